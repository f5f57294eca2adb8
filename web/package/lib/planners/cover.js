// `Cover`, which planners.d.ts documents.

/** @import * as Api from "../../planners.js" */
/** @import { Scene as RawScene } from "../../wasm/build.js" */
/** @import { Shape } from "../shape.js" */

import { Cover as RawCover } from "../../wasm/build.js";
import { split } from "../answer.js";
import { DRIVING_OPTIONS, QUERY_OPTIONS, checkOptions, tuple } from "../check.js";
import { Handle, dispose } from "../handle.js";
import { optionsJson } from "./options.js";

/** @implements {Api.Cover} */
export class Cover {
  #handle;
  #shape;

  /**
   * @param {RawScene} scene
   * @param {Shape} shape
   * @param {number | undefined} epsilon
   */
  constructor(scene, shape, epsilon) {
    const raw = new RawCover(scene, epsilon);
    this.#handle = new Handle("cover", raw);
    this.#shape = shape;
    this.epsilon = raw.epsilon;
    this.cells = raw.cells;
    this.bytes = raw.bytes;
  }

  /** @type {Api.Cover["slice"]} */
  slice(state = new Float64Array(this.#shape.stateLength)) {
    const numbers = tuple("state", state, this.#shape.stateLength);
    const corners = this.#handle.use((raw) => raw.slice(numbers));
    /** @type {(_: unknown, box: number) => any} */
    const boxAt = (_, box) => split(corners, 2, 8 * box, 8 * (box + 1));
    return Array.from({ length: corners.length / 8 }, boxAt);
  }

  /** @type {Api.Cover["plan"]} */
  plan(from, to, options = {}) {
    checkOptions(options, { ...QUERY_OPTIONS, ...DRIVING_OPTIONS });
    const [ends, json] = [this.#shape.ends(from, to), optionsJson(options)];
    return this.#handle.use((raw) => this.#shape.answer(() => raw.plan(...ends, json)));
  }

  free() {
    this.#handle.free();
  }

  [dispose]() {
    this.free();
  }
}
