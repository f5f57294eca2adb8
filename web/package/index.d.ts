/// <reference lib="esnext.disposable" />

/** `x, y` in the world's own frame, or `longitude, latitude`. */
export type Point = [x: number, y: number];

/** A closed polygon. Its first point is not repeated. */
export type Ring = Point[];

/**
 * `x, y` for a point or a disc, and then the floor's index where the world has floors;
 * `x, y, heading` for a body or a vehicle; an arm's joint angles.
 */
export type State = number[];

/** A state as an argument: an array or a typed array. */
export type StateLike = ArrayLike<number>;

/** Many states: a list of them, or all their numbers in a row. */
export type States = readonly StateLike[] | ArrayLike<number>;

/** What reversing costs a car or a differential drive. By default, the same as driving forward. */
export interface Gears {
  /** A length that is driven in reverse costs this many times as much. At least 1. */
  reverse_cost?: number;
  /** Added each time that a drive goes the other way than the drive before. */
  gear_change_cost?: number;
  /** It never reverses. */
  forward_only?: boolean;
}

/** A robot, as in a world file. Angles are radians, counter-clockwise. */
export type Robot =
  | { kind: "point" }
  | { kind: "disc"; radius: number }
  | { kind: "body"; footprint: Point[]; turn_weight: number }
  | ({ kind: "car"; footprint: Point[]; turning_radius: number } & Gears)
  /** A differential drive, which turns on the spot and drives straight. */
  | ({ kind: "diff"; footprint: Point[]; radius?: never; turn_weight: number } & Gears)
  | ({ kind: "diff"; radius: number; footprint?: never; turn_weight: number } & Gears)
  | { kind: "arm"; base: Point; links: number[]; limits?: [low: number, high: number][] }
  /** Only `plrc/planners` serves this, and an arm of more than four links. */
  | { kind: "deformable"; radius: number; scales: number[] };

/**
 * A robot in a word: `disc:RADIUS`, `car:LENGTH,WIDTH,TURNING_RADIUS`, `diff:LENGTH,WIDTH` or
 * `diff:RADIUS`. Reversing costs such a vehicle double, and a change of gear half its length.
 */
export type Shorthand = "point" | `${"disc" | "car" | "diff"}:${string}`;

/** An area that has a cost of its own, is one-way, or can be closed. */
export interface Zone {
  /** What `close` and `open` call it. Several zones and links may share a name. */
  name: string | null;
  /** Its outlines and holes, in its floor's own coordinates. Fill them by the even-odd rule. */
  rings: Ring[];
  /** Multiplies each length inside. Where such zones overlap, the last one counts. */
  cost: number | null;
  /** Inside, the robot never moves against this vector. */
  direction: Point | null;
  /** Whether it is an obstacle until a query opens it. */
  closed: boolean;
  /** Its floor's index; 0 where there are no floors. */
  floor: number;
}

/** A jump between two states of a point or a disc, such as a stair, a lift or a ferry. */
export interface Link {
  /** What `close` and `open` call it. */
  name: string | null;
  from: State;
  to: State;
  cost: number;
  /** Whether it leads only from `from` to `to`. */
  one_way: boolean;
  /** Whether it is gone until a query opens it. */
  closed: boolean;
}

/** One floor of a building. `outline()` and a world's `bounds` show them side by side, on one sheet. */
export interface Floor {
  name: string;
  /** The box around it, in its own coordinates. */
  bounds: [least: Point, greatest: Point];
  /** What is added to its own coordinates to place them on the sheet. */
  offset: Point;
}

/** A file's contents. A Node.js `Buffer` is one too. */
export type Bytes = ArrayBuffer | ArrayBufferView | Blob;

/** Where a blob comes from. A string is a URL; Node.js also reads paths and `file:` URLs. */
export type Source = string | URL | Response | Bytes;

/** Choices for any query. */
export interface QueryOptions {
  /** Moves a blocked end to the nearest free state within this distance. */
  snap?: number | undefined;
  /** The most work for one query, in steps. The default is 50 million, a few seconds. */
  budget?: number | undefined;
  /** Also bounds each query by the clock, in milliseconds, so answers may differ between runs. */
  timeLimit?: number | undefined;
  /** Seeds the random choices. The same seed and budget give the same path everywhere. */
  seed?: number | undefined;
}

/** Choices of how a robot drives. */
export interface DrivingOptions {
  /**
   * Keeps this distance from obstacles wherever there is room, and takes the middle of anything
   * narrower. An arm or a deformable robot refuses it.
   */
  margin?: number | undefined;
  /** Arrives with the goal's heading (the default), with it or its opposite, or with any. */
  goalHeading?: "exact" | "either" | "any" | undefined;
}

/** Changes the world for one query. A name that it lacks, or that is in both lists, is an error. */
export interface ClosureOptions {
  /** Makes the zones of these names obstacles, and takes away the links of these names. */
  close?: readonly string[] | undefined;
  /** The reverse, for zones and links that start closed. */
  open?: readonly string[] | undefined;
}

export interface PlanOptions extends QueryOptions, ClosureOptions, DrivingOptions {
  /** Where the goal is blocked or out of reach, plans to the nearest state that can be reached. */
  nearest?: boolean | undefined;
}

export interface MatrixOptions extends QueryOptions, ClosureOptions, DrivingOptions {
  /** Gives the regressions' estimates, which are quicker than the costs of refined paths. */
  estimateOnly?: boolean | undefined;
}

export interface BatchOptions extends PlanOptions, MatrixOptions {}

/** One arc or line of a car's path. */
export interface Segment {
  /** Positive steers left, and zero is a line. */
  curvature: number;
  /** Negative in reverse. */
  length: number;
}

/** A link that a path takes. */
export interface LinkTaken {
  name?: string;
  /** The move from `path[index]` to `path[index + 1]` is the link. */
  index: number;
}

interface Answer {
  /** The query's time in microseconds, as finely as the host's clock tells it. */
  micros: number;
  /** Present where `snap` moved the start. */
  start_snapped?: true;
  /** Present where `snap` moved the goal. */
  goal_snapped?: true;
  /** Present where `budget` or `timeLimit` cut the query short. */
  out_of_budget?: true;
}

/** A path that is collision-free along its whole length. */
export interface Found extends Answer {
  /** `"nearest"` comes only with that option, and ends short of the goal. */
  status: "found" | "nearest";
  cost: number;
  /** The cost that was predicted before refinement. */
  estimate: number;
  /** Both ends included. */
  path: State[];
  /** For a car: what it drives from each state of `path` to the next. */
  segments?: Segment[];
  /** The links that `path` takes, in order, if it takes any. */
  links?: LinkTaken[];
}

/** A route that was not refined into a path. */
export interface Estimated extends Answer {
  status: "found";
  estimate: number;
}

/** No path, and why. `"no_path"` is proved; after `"not_found"`, one may still exist. */
export interface Failed extends Answer {
  status: "no_path" | "not_found" | "start_blocked" | "goal_blocked";
  cost?: undefined;
  estimate?: undefined;
  path?: undefined;
  segments?: undefined;
  links?: undefined;
}

export type Plan = Found | Failed;
export type Estimate = Estimated | Failed;
export type Status = Plan["status"];

/** The answers to a batch, in the order of its queries. */
export interface Batch {
  statuses: Status[];
  /** `Infinity` where there is no path. */
  costs: Float64Array<ArrayBuffer>;
  /** The numbers of every state of every path, in a row. */
  paths: Float64Array<ArrayBuffer>;
  /** Path `i` is `paths.subarray(offsets[i], offsets[i + 1])`. */
  offsets: Uint32Array<ArrayBuffer>;
  /** For a car: the curvature and the length of every segment of every path, in a row. */
  segments: Float64Array<ArrayBuffer>;
  /** Divides `segments` as `offsets` divides `paths`. */
  segmentOffsets: Uint32Array<ArrayBuffer>;
  /** The links that each path takes. */
  links: LinkTaken[][];
}

/** What a blob holds. */
export interface Info {
  format: number;
  bytes: number;
  /** The bytes in each part of the blob. */
  sections: Record<string, number>;
  islands: number;
  triangles: number;
  cells: number;
  portals: number;
  samples: number;
  leaves: number;
}

/** What it takes to draw a world. */
export interface Drawable {
  /** The least and the greatest corner of the box around the world. */
  readonly bounds: [least: Point, greatest: Point];
  /** The length of a unit of each coordinate: `[1, 1]`, or the metres in a degree of each. */
  readonly stretch: [x: number, y: number];
  /** Whether y grows downwards, as in pictures and Moving AI maps. */
  readonly yDown: boolean;
  /** From the bottom up. */
  readonly zones: Zone[];
  readonly links: Link[];
  /** Empty where a state has no floor. */
  readonly floors: Floor[];
  /** The rings around the free space. Fill them by the even-odd rule. */
  outline(): Ring[];
}

/** Holds WebAssembly memory, which is given back when the object is collected. */
export interface Freeable {
  /** Gives the memory back now. Any later call throws, except to free it again. */
  free(): void;
  [Symbol.dispose](): void;
}

export interface Planner extends Drawable, Freeable {}

/** Answers queries on one blob: one world, prepared for one robot. */
export class Planner {
  private constructor();

  /** Fetches, checks and decodes a blob that `plrc build` or `plrc/build` made. */
  static load(source: Source | PromiseLike<Source>): Promise<Planner>;

  /** The robot that the blob was built for. */
  readonly robot: Robot;
  /** How many numbers make up one of its states. */
  readonly stateLength: number;
  readonly info: Info;

  /** Plans a path. A blocked end or an unreachable goal is a `status`, not an error. */
  plan(from: StateLike, to: StateLike, options?: PlanOptions): Plan;

  /** Predicts a path's cost without refining it. */
  estimate(from: StateLike, to: StateLike, options?: QueryOptions & ClosureOptions): Estimate;

  /** The state itself if it is free, or else the nearest free one within `distance`, or `null`. */
  snap(state: StateLike, distance: number): State | null;

  /** Plans from each start to the goal of the same index, in one call. */
  planBatch(starts: States, goals: States, options?: BatchOptions): Batch;

  /**
   * The cost from every source to every target, as `matrix[source][target]`, with `Infinity` where
   * there is no path. Without `targets`, it is among the sources, and takes half the work unless
   * `reverse_cost`, `forward_only`, `goalHeading` or a one-way zone or link gives the costs a direction.
   */
  costMatrix(
    sources: States,
    targets?: States,
    options?: MatrixOptions,
  ): Float64Array<ArrayBuffer>[];

  /**
   * Decodes all the cells of a very large blob now, so that no query waits for one. It changes no
   * answer, and does nothing for any other blob.
   */
  prepare(): void;

  /** The points that draw the robot: a centre, a footprint, or an arm's base, joints and tip. */
  figure(state: StateLike): Point[];

  /**
   * States along a path, at most `step` of plain cost and a few degrees apart, to draw or play it. A
   * link stays one jump.
   */
  resample(plan: Pick<Found, "path" | "segments" | "links">, step: number): State[];
}

/** Later releases may add codes. */
export type ErrorCode =
  /** An argument or an option has the wrong type, length or range. */
  | "invalid_argument"
  /** A URL or a file could not be read, or a module could not be fetched. */
  | "fetch_failed"
  /** The bytes are not a blob, or are damaged. */
  | "invalid_blob"
  /** A later release wrote the blob. */
  | "newer_blob"
  /** The bytes are not a distance field, are damaged, or come from a later release. */
  | "invalid_field"
  /** A world's files could not be understood, or an option does not suit them. */
  | "invalid_world"
  /** A robot's description makes no sense, or the planner does not serve its kind. */
  | "invalid_robot"
  /** An edit's polygon, obstacle, zone or link is not usable. */
  | "invalid_edit"
  /** The world and the robot give no blob or field, as when the robot fits nowhere. */
  | "build_failed"
  /** A cover would take too much memory. */
  | "too_large"
  /** The object was used after `free()`. */
  | "freed"
  /** The host cannot run WebAssembly with SIMD, or forbids it. */
  | "unsupported"
  /** WebAssembly ran out of memory, or plrc has a bug. */
  | "internal";

/** What every function of the package throws. */
export class PlrcError extends Error {
  private constructor();
  readonly name: "PlrcError";
  readonly code: ErrorCode;
}

// Without this, a declaration file exports even what it does not mark.
export {};
