import type { ClosureOptions, Failed, Found, Plan, PlanOptions, Point } from "./index.js";
import type { Planner as PathPlanner, QueryOptions, Ring, Source } from "./index.js";
import type { State, StateLike, States } from "./index.js";

export { PlrcError } from "./index.js";

/** A path to one of several goals. */
export interface FoundAmong extends Found {
  /** Which goal it leads to, from 0. */
  goal: number;
}

/** A path through stops. */
export interface FoundVia extends FoundAmong {
  /** Each stop's place in `path`. */
  via: number[];
  /** Present where `snap` moved any stop. */
  via_snapped?: true;
  stop?: undefined;
}

export interface FailedVia extends Failed {
  /** Which stop, from 0, is blocked or was not reached, if one is. `status` says why, as of a goal. */
  stop?: number;
}

export interface MoveOptions extends ClosureOptions {
  /** Moves a blocked start to the nearest free state within this distance. */
  snap?: number | undefined;
}

/** How far the robot got on a move. */
export interface Cast {
  /** Where it ends. This is free, so it may start the next move. */
  state: State;
  /** How far it went, whatever the ground costs. */
  distance: number;
  /** Whether it met an obstacle, or a one-way zone that leads the other way. */
  hit: boolean;
  /** For a point or a disc: where it last touched that. */
  point?: Point;
  /** With `point`: the unit vector out of the obstacle, or along the one-way zone. */
  normal?: Point;
}

/** The part of one floor that the robot's centre can reach. */
export interface Region {
  /** Its floor's index; 0 where there are no floors. */
  floor: number;
  /** Its outlines and holes, in the floor's own coordinates. Fill them by the even-odd rule. */
  rings: Ring[];
}

/** A stretch of a path between links, a link, or a stop. */
export interface Feature {
  type: "Feature";
  properties: {
    kind: "path" | "link" | "stop";
    /** The cost of the whole plan. */
    total_cost?: number;
    /** A link's, if it has one. */
    name?: string;
    /** In a world with floors: where it lies or starts. */
    floor?: number;
    /** The same, where a link ends. */
    to_floor?: number;
  };
  geometry: { type: "LineString"; coordinates: Point[] } | { type: "Point"; coordinates: Point };
}

export interface GeoJson {
  type: "FeatureCollection";
  features: Feature[];
}

export interface Planner extends PathPlanner {}

/**
 * The `Planner` of `plrc`, with more queries, in one larger module that serves every robot. For a point
 * or a disc, its `costMatrix` takes one search for each source.
 */
export class Planner {
  private constructor();

  /** Fetches, checks and decodes a blob that `plrc build` or `plrc/build` made. */
  static load(source: Source | PromiseLike<Source>): Promise<Planner>;

  /**
   * Plans one path through some stops in order, and on to a goal, or to the cheapest of a list of them.
   * A vehicle's stop of only x and y leaves its heading free. Each leg has the whole `budget`, and
   * all share the `timeLimit`.
   */
  planVia(
    from: StateLike,
    stops: readonly StateLike[],
    goals: States,
    options?: PlanOptions,
  ): FoundVia | FailedVia;

  /** Plans to the cheapest of some goals. Those that are blocked or out of reach are passed over. */
  planToAny(from: StateLike, goals: States, options?: PlanOptions): FoundAmong | Failed;

  /** Whether the robot fits in a state. */
  isFree(state: StateLike, options?: ClosureOptions): boolean;

  /**
   * Moves straight towards a state until something stops the robot; `null` if the start is blocked.
   * Any robot but a point or a disc follows its cheapest motion, such as a car's arcs and lines.
   */
  raycast(from: StateLike, to: StateLike, options?: MoveOptions): Cast | null;

  /** The same for a point or a disc, but the rest of the move goes on along whatever it hits. */
  slide(from: StateLike, to: StateLike, options?: MoveOptions): Cast | null;

  /**
   * A random state that has a path from this one, chosen by `seed`; `null` if the start is blocked,
   * or none was found. For a point or a disc, it is uniform.
   */
  randomState(from: StateLike, options?: QueryOptions & ClosureOptions): State | null;

  /** All that a point or a disc can reach for at most this cost; `null` if the start is blocked. */
  within(from: StateLike, cost: number, options?: MoveOptions): Region[] | null;

  /** A plan's path as GeoJSON, for a world in longitude and latitude. With no path, it is empty. */
  geojson(plan: Plan): GeoJson;
}

// Without this, a declaration file exports even what it does not mark.
export {};
