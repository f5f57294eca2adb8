// `Field`, which planners.d.ts documents.

/** @import * as Api from "../../planners.js" */
/** @import { StateLike } from "../../index.js" */
/** @import { Scene as RawScene } from "../../wasm/build.js" */

import { Field as RawField } from "../../wasm/build.js";
import { start } from "../build-module.js";
import { AMOUNT, FINITE, WHOLE } from "../check.js";
import { checkOptions, checked, invalid, oneOf, rule, tuple, tuples } from "../check.js";
import { Handle, dispose } from "../handle.js";
import { classOf, readSource } from "../source.js";

const COUNT = rule(WHOLE.wanted, (v) => WHOLE.holds(v) && v < 2 ** 32);
const OPTIONS = {
  teacher: oneOf("exact", "prm-star", "complex"),
  milestones: COUNT,
  error: FINITE,
  depth: COUNT,
};
const DOUBLES = rule("a Float64Array", (v) => classOf(v) === "Float64Array");

/**
 * The handle of each field, for a scene to start from.
 * @type {WeakMap<object, Handle<RawField>>}
 */
export const fields = new WeakMap();

/**
 * @param {RawScene} scene
 * @param {StateLike} goal
 * @param {Api.FieldOptions} options
 */
export function buildField(scene, goal, options) {
  checkOptions(options, OPTIONS);
  const state = tuple("goal", goal, scene.stateLength());
  return decode(RawField.build(scene, state, JSON.stringify(options)));
}

/**
 * @param {Uint8Array} bytes
 * @param {(message: string) => string} [named]
 */
function decode(bytes, named) {
  const handle = Handle.remakable("field", () => new RawField(bytes), named);
  return new Field(handle, bytes);
}

/** @implements {Api.Field} */
export class Field {
  #handle;
  #bytes;
  #stateLength;

  /** @type {typeof Api.Field.load} */
  static async load(source) {
    const [{ bytes, named }] = await Promise.all([readSource(source), start()]);
    return decode(bytes, named);
  }

  /**
   * @param {Handle<RawField>} handle
   * @param {Uint8Array} bytes
   */
  constructor(handle, bytes) {
    if (!(handle instanceof Handle)) throw invalid("use `await Field.load(source)`");
    this.#handle = handle;
    this.#bytes = bytes;
    fields.set(this, handle);
    this.goal = handle.use((raw) => Array.from(raw.goal()));
    this.pieces = handle.use((raw) => raw.pieces());
    this.#stateLength = this.goal.length;
  }

  /** @type {Api.Field["at"]} */
  at(state) {
    const numbers = tuple("state", state, this.#stateLength);
    const [cost, ...downhill] = this.#handle.use((raw) => raw.at(numbers)) ?? [];
    return cost === undefined ? { cost: null } : { cost, downhill };
  }

  /** @type {Api.Field["costs"]} */
  costs(states) {
    const numbers = tuples("states", states, this.#stateLength);
    return /** @type {Float64Array<ArrayBuffer>} */ (this.#handle.use((raw) => raw.costs(numbers)));
  }

  /** @type {Api.Field["advance"]} */
  advance(states, cost) {
    tuples("states", checked("states", states, DOUBLES), this.#stateLength);
    checked("cost", cost, AMOUNT);
    const moved = this.#handle.use((raw) => raw.advance(states, cost));
    return /** @type {Uint8Array<ArrayBuffer>} */ (moved);
  }

  toBytes() {
    return this.#handle.use(() => this.#bytes.slice());
  }

  free() {
    this.#handle.free();
  }

  [dispose]() {
    this.free();
  }
}
