// `Scene`, which planners.d.ts documents.

/** @import * as Api from "../../planners.js" */
/** @import { Robot } from "../../index.js" */

import { Scene as RawScene, planFleet } from "../../wasm/build.js";
import { timed } from "../answer.js";
import { start, withoutFlags } from "../build-module.js";
import { BOOLEAN, FINITE, FUNCTION, QUERY_OPTIONS, ROBOT } from "../check.js";
import { checkOptions, checked, invalid, jsonOf, rule } from "../check.js";
import { PlrcError, guarded } from "../error.js";
import { Handle, dispose } from "../handle.js";
import { keptPlan } from "../kept-plan.js";
import { withProgress } from "../progress.js";
import { Described } from "../scene.js";
import { Shape } from "../shape.js";
import { loaded, readSource } from "../source.js";
import { worlds } from "../world.js";
import { Cover } from "./cover.js";
import { buildField, fields } from "./field.js";
import { optionsJson } from "./options.js";
import { Slashdp } from "./slashdp.js";
import { TREE_OPTIONS, Tree } from "./tree.js";

const { budget, timeLimit, seed } = QUERY_OPTIONS;
const FLEET_OPTIONS = { budget, timeLimit, seed, guided: BOOLEAN, onProgress: FUNCTION };

/**
 * @extends {Described<Robot>}
 * @implements {Api.Scene}
 */
export class Scene extends Described {
  #handle;
  #shape;

  /** @type {typeof Api.Scene.from} */
  static async from(source, options = {}) {
    checkOptions(options, { robot: ROBOT });
    const robot = options.robot && jsonOf("`robot`", options.robot, ROBOT);
    return new Scene(new Handle("scene", await open(source, robot)));
  }

  /** @param {Handle<RawScene>} handle */
  constructor(handle) {
    if (!(handle instanceof Handle)) throw invalid("use `await Scene.from(source)`");
    super(handle.use((raw) => raw.scene()));
    this.#handle = handle;
    this.stateLength = handle.use((raw) => raw.stateLength());
    this.#shape = new Shape(this);
  }

  /** @type {Api.Scene["outline"]} */
  outline() {
    return this.#handle.use((raw) => raw.outline());
  }

  /** @type {Api.Scene["figure"]} */
  figure(state) {
    return this.#shape.figure(this.#handle, state);
  }

  /** @type {Api.Scene["resample"]} */
  resample(plan, step) {
    return this.#shape.resample(this.#handle, plan, step);
  }

  /** @type {Api.Scene["geojson"]} */
  geojson(plan) {
    const kept = keptPlan(plan, this.#shape);
    return this.#handle.use((raw) => raw.geojson(kept));
  }

  /** @type {Api.Scene["field"]} */
  field(goal, options = {}) {
    return this.#handle.use((raw) => buildField(raw, goal, options), withoutFlags);
  }

  /** @type {Api.Scene["fleet"]} */
  fleet(tasks, options = {}) {
    checkOptions(options, FLEET_OPTIONS);
    const given = jsonOf("tasks", tasks, rule("an array", Array.isArray));
    const { onProgress, ...rest } = options;
    const plan = () => this.#handle.use((raw) => planFleet(raw, given, optionsJson(rest)));
    const [result, micros] = timed(() => withProgress(onProgress, plan));
    return { ...result, micros };
  }

  /** @type {Api.Scene["cover"]} */
  cover(epsilon) {
    if (epsilon !== undefined) checked("epsilon", epsilon, FINITE);
    return this.#handle.use((raw) => new Cover(raw, this.#shape, epsilon));
  }

  /** @type {Api.Scene["rrtSharp"]} */
  rrtSharp(from, to, options = {}) {
    checkOptions(options, { ...TREE_OPTIONS, timeLimit });
    const tree = this.#handle.use((raw) => new Tree(raw, this.#shape, from, to, options));
    tree.grow(Infinity);
    const plan = tree.plan();
    tree.free();
    return plan;
  }

  /** @type {Api.Scene["tree"]} */
  tree(from, to, options = {}) {
    checkOptions(options, TREE_OPTIONS);
    return this.#handle.use((raw) => new Tree(raw, this.#shape, from, to, options));
  }

  /** @type {Api.Scene["slashdp"]} */
  slashdp() {
    return this.#handle.use((raw) => new Slashdp(raw, this.#shape));
  }

  free() {
    this.#handle.free();
  }

  [dispose]() {
    this.free();
  }
}

/**
 * @param {any} source
 * @param {string | undefined} robot
 * @returns {Promise<RawScene>}
 */
async function open(source, robot) {
  // `readSource` names the failure of a promise that is not one of ours.
  const given = await Promise.resolve(source).catch((cause) => {
    if (cause instanceof PlrcError) throw cause;
  });
  const [world, field, blob] = [worlds.get(given), fields.get(given), loaded.get(given)];
  if (world) return world.use((raw) => RawScene.ofWorld(raw, robot));
  if (field) return field.use((raw) => raw.scene(robot));
  if (loaded.has(given) && !blob) throw new PlrcError("freed", "the planner was freed");
  const [{ bytes, named }] = await Promise.all([readSource(blob ?? source), start()]);
  return guarded(() => RawScene.ofBlob(bytes, robot), named);
}
