// `Tree`, which planners.d.ts documents.

/** @import * as Api from "../../planners.js" */
/** @import { StateLike } from "../../index.js" */
/** @import { Scene as RawScene } from "../../wasm/build.js" */
/** @import { Shape } from "../shape.js" */

import { Tree as RawTree } from "../../wasm/build.js";
import { timed } from "../answer.js";
import { AMOUNT, BOOLEAN, DRIVING_OPTIONS, QUERY_OPTIONS, WHOLE } from "../check.js";
import { checkOptions, checked, tuples } from "../check.js";
import { Handle, dispose } from "../handle.js";
import { optionsJson } from "./options.js";

const { snap, budget, seed } = QUERY_OPTIONS;
export const TREE_OPTIONS = {
  snap,
  budget,
  seed,
  iterations: WHOLE,
  guided: BOOLEAN,
  ...DRIVING_OPTIONS,
};

/** @implements {Api.Tree} */
export class Tree {
  #handle;
  #shape;
  #micros;

  /**
   * @param {RawScene} scene
   * @param {Shape} shape
   * @param {StateLike} from
   * @param {StateLike} to
   * @param {Api.RrtSharpOptions} options Already checked.
   */
  constructor(scene, shape, from, to, { iterations: samples, ...rest }) {
    const [ends, json] = [shape.ends(from, to), optionsJson({ ...rest, samples })];
    const [raw, micros] = timed(() => new RawTree(scene, ...ends, json));
    this.#handle = new Handle("tree", raw);
    this.#shape = shape;
    this.#micros = micros;
  }

  /** @type {Api.Tree["grow"]} */
  grow(samples) {
    checked("samples", samples, AMOUNT);
    const [hasMore, micros] = timed(() => this.#handle.use((raw) => raw.grow(samples)));
    this.#micros += micros;
    return hasMore;
  }

  /** @type {Api.Tree["plan"]} */
  plan(options = {}) {
    checkOptions(options, { shorten: BOOLEAN });
    const { shorten = true } = options;
    const plan = this.#handle.use((raw) => this.#shape.answer(() => raw.plan(shorten)));
    return { ...plan, micros: this.#micros + plan.micros };
  }

  branches() {
    return /** @type {Float64Array<ArrayBuffer>} */ (this.#handle.use((raw) => raw.branches()));
  }

  /** @type {Api.Tree["predict"]} */
  predict(states) {
    const numbers = tuples("states", states, this.#shape.stateLength);
    const levels = this.#handle.use((raw) => raw.predict(numbers));
    if (!levels) return null;
    const atLeast = (/** @type {number} */ least) => levels.map((level) => Number(level >= least));
    return { free: atLeast(1), relevant: atLeast(2) };
  }

  counts() {
    const [samples, free, vertices, checks] = this.#handle.use((raw) => raw.counts());
    return { samples, free_samples: free, vertices, collision_checks: checks };
  }

  free() {
    this.#handle.free();
  }

  [dispose]() {
    this.free();
  }
}
