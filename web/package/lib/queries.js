// The `Planner` of `plrc/queries`, which queries.d.ts documents.

/** @import { StateLike } from "../index.js" */
/** @import * as Api from "../queries.js" */
/** @import { Planner as RawPlanner } from "../wasm/queries.js" */

import init, { load } from "../wasm/queries.js";
import packed from "../wasm/queries-bytes.js";
import { timed } from "./answer.js";
import { BlobPlanner, ESTIMATE_OPTIONS, PLAN_OPTIONS, query } from "./blob-planner.js";
import { AMOUNT, CLOSURE_OPTIONS, LIST, checkOptions, checked, tuple, tuples } from "./check.js";
import { Handle } from "./handle.js";
import { keptPlan } from "./kept-plan.js";
import { starter } from "./module.js";
import { Shape } from "./shape.js";
import { readSource } from "./source.js";

const MOVE_OPTIONS = { snap: AMOUNT, ...CLOSURE_OPTIONS };
const HAVE_HEADINGS = ["body", "car", "diff"];

const start = starter(init);

/** @implements {Api.Planner} */
export class Planner extends BlobPlanner {
  #handle;
  #shape;

  /** @type {typeof Api.Planner.load} */
  static async load(source) {
    const [{ bytes, named }] = await Promise.all([readSource(source), start(packed)]);
    const handle = Handle.remakable("planner", () => load(bytes), named);
    return new Planner(handle, bytes);
  }

  /**
   * @param {Handle<RawPlanner>} handle
   * @param {Uint8Array} bytes
   */
  constructor(handle, bytes) {
    super(handle, bytes);
    this.#handle = handle;
    this.#shape = new Shape(this);
  }

  /** @type {Api.Planner["planVia"]} */
  planVia(from, stops, goals, options = {}) {
    checkOptions(options, PLAN_OPTIONS);
    const [first, last] = [this.#from(from), tuples("goals", goals, this.stateLength)];
    const states = Array.from(checked("stops", stops, LIST), (stop, at) => this.#stop(stop, at));
    const numbers = Float64Array.from(states.flatMap((state) => [...state]));
    const lengths = Uint32Array.from(states, (state) => state.length);
    const plan = this.#plan(options, (raw) => raw.planVia(first, numbers, lengths, last));
    return plan.path ? { via: [], ...plan } : plan;
  }

  /** @type {Api.Planner["planToAny"]} */
  planToAny(from, goals, options = {}) {
    checkOptions(options, PLAN_OPTIONS);
    const [first, last] = [this.#from(from), tuples("goals", goals, this.stateLength)];
    return this.#plan(options, (raw) => raw.planToAny(first, last));
  }

  /** @type {Api.Planner["isFree"]} */
  isFree(state, options = {}) {
    checkOptions(options, CLOSURE_OPTIONS);
    const numbers = tuple("state", state, this.stateLength);
    return query(this.#handle, options, (raw) => raw.isFree(numbers));
  }

  /** @type {Api.Planner["raycast"]} */
  raycast(from, to, options = {}) {
    checkOptions(options, MOVE_OPTIONS);
    const ends = this.#shape.ends(from, to);
    return query(this.#handle, options, (raw) => raw.raycast(...ends));
  }

  /** @type {Api.Planner["slide"]} */
  slide(from, to, options = {}) {
    checkOptions(options, MOVE_OPTIONS);
    const ends = this.#shape.ends(from, to);
    return query(this.#handle, options, (raw) => raw.slide(...ends));
  }

  /** @type {Api.Planner["randomState"]} */
  randomState(from, options = {}) {
    checkOptions(options, ESTIMATE_OPTIONS);
    const first = this.#from(from);
    return query(this.#handle, options, (raw) => raw.randomState(first));
  }

  /** @type {Api.Planner["within"]} */
  within(from, cost, options = {}) {
    checkOptions(options, MOVE_OPTIONS);
    const first = this.#from(from);
    checked("cost", cost, AMOUNT);
    return query(this.#handle, options, (raw) => raw.within(first, cost));
  }

  /** @type {Api.Planner["geojson"]} */
  geojson(plan) {
    const kept = keptPlan(plan, this.#shape);
    return this.#handle.use((raw) => raw.geojson(kept));
  }

  /** @param {StateLike} state */
  #from(state) {
    return tuple("from", state, this.stateLength);
  }

  /** @type {(stop: StateLike, index: number) => Float64Array} */
  #stop(stop, index) {
    const isHeadingFree = stop?.length === 2 && HAVE_HEADINGS.includes(this.robot.kind);
    return tuple(`stops[${index}]`, stop, isHeadingFree ? 2 : this.stateLength);
  }

  /** @type {(options: import("../index.js").PlanOptions, ask: (raw: RawPlanner) => any) => any} */
  #plan(options, ask) {
    const [plan, micros] = timed(() => query(this.#handle, options, ask));
    return { ...plan, micros };
  }
}
