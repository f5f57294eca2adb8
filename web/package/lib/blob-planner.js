// What the `Planner` of `plrc` and that of `plrc/queries` share. index.d.ts documents it.

/** @import * as Api from "../index.js" */
/** @import { Planner as RawPlanner } from "../wasm/discs.js" */
/** @import { Planner as RawQueries } from "../wasm/queries.js" */

import { readBatch } from "./answer.js";
import { AMOUNT, BOOLEAN, CLOSURE_OPTIONS, DRIVING_OPTIONS, GOAL_HEADINGS } from "./check.js";
import { QUERY_OPTIONS, checkOptions, checked, invalid, tuple, tuples } from "./check.js";
import { Handle, dispose } from "./handle.js";
import { Described } from "./scene.js";
import { Shape } from "./shape.js";
import { loaded } from "./source.js";

export const ESTIMATE_OPTIONS = { ...QUERY_OPTIONS, ...CLOSURE_OPTIONS };
export const PLAN_OPTIONS = { ...ESTIMATE_OPTIONS, ...DRIVING_OPTIONS, nearest: BOOLEAN };
const MATRIX_OPTIONS = { ...ESTIMATE_OPTIONS, ...DRIVING_OPTIONS, estimateOnly: BOOLEAN };
const BATCH_OPTIONS = { ...PLAN_OPTIONS, ...MATRIX_OPTIONS };

/**
 * @extends {Described<Api.Robot>}
 * @implements {Api.Planner}
 */
export class BlobPlanner extends Described {
  #handle;
  #shape;

  /**
   * @param {Handle<RawPlanner> | Handle<RawQueries>} given
   * @param {Uint8Array} bytes Its blob.
   */
  constructor(given, bytes) {
    const handle = /** @type {Handle<RawPlanner | RawQueries>} */ (given);
    if (!(handle instanceof Handle)) throw invalid("use `await Planner.load(source)`");
    super(handle.use((raw) => raw.scene()));
    this.#handle = handle;
    const [counts, sections] = handle.use((raw) => raw.info()).map(Object.fromEntries);
    this.stateLength = handle.use((raw) => raw.stateLength());
    /** @type {Api.Info} */
    this.info = { ...counts, sections };
    this.#shape = new Shape(this);
    loaded.set(this, bytes);
  }

  /** @type {Api.Planner["plan"]} */
  plan(from, to, options = {}) {
    checkOptions(options, PLAN_OPTIONS);
    return this.#answer(from, to, options);
  }

  /** @type {Api.Planner["estimate"]} */
  estimate(from, to, options = {}) {
    checkOptions(options, ESTIMATE_OPTIONS);
    return this.#answer(from, to, { ...options, estimateOnly: true });
  }

  /** @type {Api.Planner["snap"]} */
  snap(state, distance) {
    const numbers = tuple("state", state, this.stateLength);
    checked("distance", distance, AMOUNT);
    const snapped = this.#handle.use((raw) => raw.snap(numbers, distance));
    return snapped ? Array.from(snapped) : null;
  }

  /** @type {Api.Planner["planBatch"]} */
  planBatch(starts, goals, options = {}) {
    checkOptions(options, BATCH_OPTIONS);
    const from = tuples("starts", starts, this.stateLength);
    const to = tuples("goals", goals, this.stateLength);
    const [count, goalCount] = [from.length / this.stateLength, to.length / this.stateLength];
    if (count !== goalCount) throw invalid(`there are ${count} starts, but ${goalCount} goals`);
    return query(this.#handle, options, (raw) => readBatch(raw.plan(from, to), count, this.#shape));
  }

  /** @type {Api.Planner["costMatrix"]} */
  costMatrix(sources, targets = sources, options = {}) {
    checkOptions(options, MATRIX_OPTIONS);
    const length = this.stateLength;
    const [from, to] = [tuples("sources", sources, length), tuples("targets", targets, length)];
    const isSquare = from.length === to.length && from.every((value, at) => value === to[at]);
    const isSymmetric = isSquare && !hasDirectedCosts(this, options);
    return query(this.#handle, options, (raw) => {
      const whole = "matrix" in raw && suitsOneSearch(this, options) && raw.matrix(from, to);
      /** @type {Float64Array<ArrayBuffer>[]} */
      const rows = [];
      for (let source = 0; source < from.length / length; source++) {
        const row = new Float64Array(to.length / length);
        const known = isSymmetric ? source : 0;
        for (let target = 0; target < known; target++) row[target] = rows[target][source];
        const state = from.subarray(source * length, (source + 1) * length);
        const costs = whole
          ? whole.subarray(source * row.length + known, (source + 1) * row.length)
          : raw.costs(state, to.subarray(known * length));
        row.set(costs, known);
        rows.push(row);
      }
      return rows;
    });
  }

  /** @type {Api.Planner["prepare"]} */
  prepare() {
    this.#handle.use((raw) => raw.prepare());
  }

  /** @type {Api.Planner["outline"]} */
  outline() {
    return this.#handle.use((raw) => raw.outline());
  }

  /** @type {Api.Planner["figure"]} */
  figure(state) {
    return this.#shape.figure(this.#handle, state);
  }

  /** @type {Api.Planner["resample"]} */
  resample(plan, step) {
    return this.#shape.resample(this.#handle, plan, step);
  }

  free() {
    this.#handle.free();
    loaded.set(this, undefined);
  }

  [dispose]() {
    this.free();
  }

  /**
   * @param {Api.StateLike} from
   * @param {Api.StateLike} to
   * @param {Api.BatchOptions} options
   */
  #answer(from, to, options) {
    const ends = this.#shape.ends(from, to);
    return query(this.#handle, options, (raw) => this.#shape.answer(() => raw.plan(...ends)));
  }
}

/**
 * Sets a planner's options, and asks it something.
 * @template {RawPlanner | RawQueries} Raw
 * @template T
 * @param {Handle<Raw>} handle
 * @param {Api.BatchOptions} options Already checked.
 * @param {(raw: Raw) => T} ask
 */
export function query(handle, options, ask) {
  const { snap = 0, nearest = false, estimateOnly = false, seed = 0 } = options;
  const { budget, timeLimit, margin = 0, goalHeading = "exact", close = [], open = [] } = options;
  const both = close.find((name) => open.includes(name));
  if (both !== undefined) throw invalid(`\`${both}\` is given to both \`close\` and \`open\``);
  return handle.use((raw) => {
    raw.configure(snap, nearest, estimateOnly, seed, budget, timeLimit);
    raw.configureDriving(margin, GOAL_HEADINGS.indexOf(goalHeading));
    for (const name of close) raw.configureName(name, true);
    for (const name of open) raw.configureName(name, false);
    return ask(raw);
  });
}

/**
 * Whether one search fills a row of a matrix. Otherwise each pair is a query, with its own time limit.
 * @param {Api.Planner} planner
 * @param {Api.MatrixOptions} options
 */
function suitsOneSearch({ robot, info }, { margin, timeLimit }) {
  const isRound = robot.kind === "point" || robot.kind === "disc";
  return isRound && info.triangles > 0 && !margin && timeLimit === undefined;
}

/**
 * Whether the way back may cost more or less than the way there.
 * @param {Api.Planner} planner
 * @param {Api.DrivingOptions} options
 */
function hasDirectedCosts({ robot, zones, links }, { goalHeading = "exact" }) {
  if (goalHeading !== "exact") return true;
  if (zones.some((zone) => zone.direction) || links.some((link) => link.one_way)) return true;
  if (robot.kind !== "car" && robot.kind !== "diff") return false;
  const { reverse_cost = 1, forward_only = false } = robot;
  return reverse_cost !== 1 || forward_only;
}
