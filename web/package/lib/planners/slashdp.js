// `Slashdp`, which planners.d.ts documents.

/** @import * as Api from "../../planners.js" */
/** @import { Scene as RawScene } from "../../wasm/build.js" */
/** @import { Shape } from "../shape.js" */

import { Slashdp as RawSlashdp } from "../../wasm/build.js";
import { BOOLEAN, QUERY_OPTIONS, WHOLE, checkOptions } from "../check.js";
import { Handle, dispose } from "../handle.js";
import { optionsJson } from "./options.js";

const OPTIONS = { ...QUERY_OPTIONS, iterations: WHOLE, reuse: BOOLEAN };

/** @implements {Api.Slashdp} */
export class Slashdp {
  #handle;
  #shape;

  /**
   * @param {RawScene} scene
   * @param {Shape} shape
   */
  constructor(scene, shape) {
    this.#handle = new Handle("planner", new RawSlashdp(scene));
    this.#shape = shape;
  }

  /** @type {Api.Slashdp["plan"]} */
  plan(from, to, options = {}) {
    checkOptions(options, OPTIONS);
    const { iterations: shortcuts, reuse = false, ...rest } = options;
    const [ends, json] = [this.#shape.ends(from, to), optionsJson({ ...rest, shortcuts })];
    return this.#handle.use((raw) => this.#shape.answer(() => raw.plan(...ends, json, reuse)));
  }

  free() {
    this.#handle.free();
  }

  [dispose]() {
    this.free();
  }
}
