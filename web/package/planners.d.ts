import type { Progress, World } from "./build.js";
import type { Drawable, Failed, Found, Freeable, Plan, Planner, Point } from "./index.js";
import type { DrivingOptions, QueryOptions, Robot, Shorthand, Source } from "./index.js";
import type { Segment, State, StateLike, States } from "./index.js";
import type { GeoJson } from "./queries.js";

export { PlrcError } from "./index.js";

export interface SceneOptions {
  /** By default the source's own robot, or else a point. */
  robot?: Robot | Shorthand | undefined;
}

export interface Scene extends Drawable, Freeable, Pick<Planner, "figure" | "resample"> {}

/** A robot in a world, with nothing precomputed. Every method blocks its thread. */
export class Scene {
  private constructor();

  /** From a world, or from the one inside a loaded planner, a field or a blob. */
  static from(
    source: World | Planner | Field | Source | PromiseLike<World | Planner | Field | Source>,
    options?: SceneOptions,
  ): Promise<Scene>;

  readonly robot: Robot;
  /** How many numbers make up one of its states. */
  readonly stateLength: number;

  /** A plan's path as GeoJSON, for a world in longitude and latitude. */
  geojson(plan: Plan): GeoJson;

  /** Builds the field of the cost to one goal, for a robot of up to four numbers. */
  field(goal: StateLike, options?: FieldOptions): Field;

  /**
   * Plans for up to 500 points, discs, bodies, differential drives and cars at once. The scene's own
   * robot plays no part.
   */
  fleet(tasks: readonly Task[], options?: FleetOptions): FleetPlan;

  /**
   * Covers the states that keep a clearance of `epsilon`, for a robot of up to four numbers. By
   * default, that is the least that builds in a second or two.
   */
  cover(epsilon?: number): Cover;

  /** Improves a path by RRT# until `timeLimit`, `iterations` or `budget` ends it. */
  rrtSharp(from: StateLike, to: StateLike, options?: RrtSharpOptions): Plan;

  /** Starts the same query, to be grown a little at a time. */
  tree(from: StateLike, to: StateLike, options?: TreeOptions): Tree;

  /** Prepares SLASHDP, for an arm of up to 144 joints or a deformable robot. */
  slashdp(): Slashdp;
}

export interface FieldOptions {
  /**
   * What gives the costs: by default `"exact"` for a point or a disc, and else `"complex"`, the
   * blob that the scene was made from, or `"prm-star"` where there is none for this robot.
   */
  teacher?: "exact" | "prm-star" | "complex" | undefined;
  /** The size of the roadmap of `"prm-star"`. The default is 10,000. */
  milestones?: number | undefined;
  /** Splits pieces until they are within this cost of the teacher. */
  error?: number | undefined;
  /** Splits each triangle (up to 16) or box (up to 8) this often; with `error`, at most this often. */
  depth?: number | undefined;
}

/** What a field says of a state. It has no cost where it is blocked, or has no known way. */
export type Reading =
  | {
      cost: number;
      /** The change of state for each unit of cost, on the steepest way down. */
      downhill: State;
    }
  | { cost: null; downhill?: undefined };

export interface Field extends Freeable {}

/** The cost and the way to one goal, from every state. */
export class Field {
  private constructor();

  /** Reads a file that `plrc field` or `toBytes` made. */
  static load(source: Source | PromiseLike<Source>): Promise<Field>;

  readonly goal: State;
  /** How many linear pieces it has. */
  readonly pieces: number;

  at(state: StateLike): Reading;

  /** The cost of each state, or `Infinity` where it has none. */
  costs(states: States): Float64Array<ArrayBuffer>;

  /**
   * Moves each state downhill in place, by a free motion of up to `cost`, and gives 1 for each
   * that moved and 0 for the rest. Points and discs reach the goal; others may stop in a dip.
   */
  advance(states: Float64Array, cost: number): Uint8Array<ArrayBuffer>;

  /** Its file. */
  toBytes(): Uint8Array<ArrayBuffer>;
}

/** One robot of a fleet, with where it starts and where it must go. */
export interface Task {
  robot: Extract<Robot, { kind: "point" | "disc" | "body" | "diff" | "car" }>;
  from: StateLike;
  to: StateLike;
  /** Its top speed, 1 by default. While it turns on the spot, its furthest point swings no faster. */
  speed?: number | undefined;
}

export interface FleetOptions extends Omit<QueryOptions, "snap"> {
  /** With `false`, up to 8 points, discs and bodies go straight to the joint search, with no fields. */
  guided?: boolean | undefined;
  /**
   * Called after each robot's search. `done` is the most robots that have had a way at once. If it
   * throws, the planning runs to its end and then throws that.
   */
  onProgress?: ((progress: Progress) => void) | undefined;
}

interface FleetAnswer extends Pick<Found, "micros" | "out_of_budget"> {
  /** The states that the searches placed. */
  samples: number;
}

/** Motions in which no robot ever meets another or an obstacle. */
export interface FleetFound extends FleetAnswer {
  status: "found";
  /** The sum over the robots. */
  cost: number;
  /** One for each task. All go from their state `i` to their state `i + 1` together, evenly. */
  paths: State[][];
  /** When the robots are in each state of their paths, from 0 to `makespan`. */
  times: number[];
  /** When the last robot arrives. */
  makespan: number;
  /**
   * Only if there is a car: a list for each task, which is empty but for cars. A car drives its
   * segment `i` in step `i`, and waits where the length is 0.
   */
  segments?: Segment[][];
  task?: undefined;
  unplaced?: undefined;
}

export interface FleetFailed extends FleetAnswer {
  status: Failed["status"];
  /** The index of the task that is to blame, if one is. */
  task?: number;
  /** With `"not_found"`: the tasks that were left over when the most robots had a way. */
  unplaced?: number[];
  cost?: undefined;
  paths?: undefined;
  times?: undefined;
  makespan?: undefined;
  segments?: undefined;
}

export type FleetPlan = FleetFound | FleetFailed;

/** Boxes of states. Steering between any two states of one box is free of collisions. */
export interface Cover extends Freeable {
  /** Every state with this clearance lies in a box. */
  readonly epsilon: number;
  /** How many boxes it has. */
  readonly cells: number;
  /** Its memory. */
  readonly bytes: number;

  /**
   * For drawing: each box that holds the state's third and fourth numbers, as its corners in the
   * first two. The default state is all zeros.
   */
  slice(state?: StateLike): [Point, Point, Point, Point][];

  /** Searches the boxes' boundaries, and shortens the result. */
  plan(from: StateLike, to: StateLike, options?: QueryOptions & DrivingOptions): Plan;
}

export interface TreeOptions extends Omit<QueryOptions, "timeLimit">, DrivingOptions {
  /** The most samples. It lifts the default `budget`. */
  iterations?: number | undefined;
  /** Whether it learns where samples are free and useful. By default it does not. */
  guided?: boolean | undefined;
}

export interface RrtSharpOptions extends TreeOptions, QueryOptions {}

/** The work that a tree has done. */
export interface Counts {
  samples: number;
  free_samples: number;
  vertices: number;
  collision_checks: number;
}

/** For each state, 1 or 0. */
export interface Predictions {
  /** Whether the classifier expects it to be free. */
  free: Uint8Array<ArrayBuffer>;
  /** Whether, besides, a path through it is expected to be able to beat the best. */
  relevant: Uint8Array<ArrayBuffer>;
}

/** One query of RRT#, under way. Its answer does not depend on how it is divided into goes. */
export interface Tree extends Freeable {
  /** Draws up to this many samples, and says whether more may follow. */
  grow(samples: number): boolean;

  /**
   * The best path so far, shortened unless `shorten` is false. Its `estimate` is the tree's own
   * cost, and its `micros` include all the growing.
   */
  plan(options?: { shorten?: boolean | undefined }): Plan;

  /** The numbers of a parent and then of its child, for each branch, in a row. */
  branches(): Float64Array<ArrayBuffer>;

  /** What the guidance makes of states, without checking them; `null` where there is none. */
  predict(states: States): Predictions | null;

  counts(): Counts;
}

export interface SlashdpOptions extends QueryOptions {
  /** How many generalised shortcuts to try. By default up to 24, or until 8 in a row fail. */
  iterations?: number | undefined;
  /** Where the goal is the last query's, follows its value function: quicker, and maybe worse. */
  reuse?: boolean | undefined;
}

export interface SlashdpFound extends Found {
  /** The path's length, weighted by a cost that rises near obstacles. */
  objective: number;
}

/** Plans in many dimensions. Its paths keep their distance from obstacles, so are not the shortest. */
export interface Slashdp extends Freeable {
  plan(
    from: StateLike,
    to: StateLike,
    options?: SlashdpOptions,
  ): SlashdpFound | (Failed & { objective?: undefined });
}

// Without this, a declaration file exports even what it does not mark.
export {};
