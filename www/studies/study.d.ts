// What the page and a study's two scripts say to each other.
//
// `SCRIPT/solver.js` runs in a worker, and exports `open(scene): Promise<Solver>`.
// `SCRIPT/painter.js` runs in the window, and exports `ground` and `motion`, each a `Paint`.

import type { Point, Ring } from "../package/index.js";

/** The value of each control in the catalog, as the URL holds it. */
export type Settings = Record<string, string>;

export interface Tick {
  /** The seconds played since the last answer. */
  elapsed: number;
  isPlaying: boolean;
}

/** It is asked for another answer while its report has `work`, or `isLive`. */
export type Solver = (settings: Settings, tick: Tick) => AsyncGenerator<Answer, void, Tick>;

/** What an answer leaves out stays as it was. */
export interface Answer {
  report: Report;
  /** The maps. Giving them again resets the view. */
  sheets?: Sheet[];
  /** For the painter's function of that name; `null` paints nothing. */
  ground?: unknown;
  motion?: unknown;
  /** How long the motion plays for. */
  seconds?: number;
}

export interface Sheet {
  name: string;
  bounds: [Point, Point];
  outline: Ring[];
}

export interface Report {
  status?: string;
  figures: Figure[];
  /** It is shown beside the pin of that key, or else over the map. */
  problem?: { pin?: string; reason: string };
  /** The slow step that comes next. */
  work?: string;
  /** Whether there is another frame to show. */
  isLive?: boolean;
}

export interface Figure {
  name: string;
  value?: number;
  measure: "cost" | "micros" | "seconds" | "bytes" | "count" | "share";
  note: string;
}

/** The context is in the world's units. `seconds` is the time into the motion. */
export type Paint<Drawing> = (
  context: CanvasRenderingContext2D,
  drawing: Drawing,
  sheet: number,
  seconds: number,
) => void;
