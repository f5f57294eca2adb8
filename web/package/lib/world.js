// `World`, which build.d.ts documents.

/** @import * as Api from "../build.js" */
/** @import { World as RawWorld } from "../wasm/build.js" */

import { start, withoutFlags } from "./build-module.js";
import { FINITE, FUNCTION, ROBOT } from "./check.js";
import { checkOptions, invalid, jsonOf, mismatch, rule } from "./check.js";
import { Handle, dispose } from "./handle.js";
import { withProgress } from "./progress.js";
import { encodeReadOptions } from "./read-options.js";
import { openWorld } from "./reader-modules.js";
import { Described } from "./scene.js";
import { bytesOf, reading } from "./source.js";

const BUILD_OPTIONS = {
  robot: ROBOT,
  detail: rule("a number from 0.1 to 10", (v) => FINITE.holds(v) && v >= 0.1 && v <= 10),
  onProgress: FUNCTION,
};

/**
 * The handle of each world, for a scene to start from.
 * @type {WeakMap<object, Handle<RawWorld>>}
 */
export const worlds = new WeakMap();

/**
 * @extends {Described<import("../index.js").Robot | null>}
 * @implements {Api.World}
 */
export class World extends Described {
  #handle;

  /** @type {typeof Api.World.read} */
  static async read(files, options = {}) {
    const { choices, links } = encodeReadOptions(options);
    const isMany = typeof files === "object" && files !== null && Symbol.iterator in files;
    const list = isMany && !ArrayBuffer.isView(files) ? [...files] : [files];
    const [contents] = await Promise.all([Promise.all(list.map(readFile)), start()]);
    const { raw, format } = await openWorld(contents, choices);
    const handle = new Handle("world", raw);
    if (links) handle.use((raw) => raw.setLinks(links), (cause) => `\`links\`: ${cause}`);
    return new World(handle, format);
  }

  /** @type {typeof Api.World.from} */
  static async from(json, options) {
    return World.read({ name: "world.json", data: jsonOf("the world", json) }, options);
  }

  /**
   * @param {Handle<RawWorld>} handle
   * @param {Api.Format} format
   */
  constructor(handle, format) {
    if (!(handle instanceof Handle)) throw invalid("use `await World.read(files)`");
    super(handle.use((raw) => raw.scene()));
    this.#handle = handle;
    worlds.set(this, handle);
    this.format = format;
    /** @type {[string, number][]} */
    const layers = handle.use((raw) => raw.layers());
    this.layers = layers.map(([name, shapes]) => ({ name, shapes }));
    this.warnings = handle.use((raw) => raw.warnings()).map(withoutFlags);
  }

  /** @type {Api.World["outline"]} */
  outline() {
    return this.#handle.use((raw) => raw.outline());
  }

  /** @type {Api.World["build"]} */
  build(options = {}) {
    checkOptions(options, BUILD_OPTIONS);
    const { robot, detail = 1, onProgress } = options;
    const json = robot && jsonOf("`robot`", robot, ROBOT);
    const build = () => this.#handle.use((raw) => raw.build(json, detail), withoutFlags);
    return /** @type {Uint8Array<ArrayBuffer>} */ (withProgress(onProgress, build));
  }

  free() {
    this.#handle.free();
  }

  [dispose]() {
    this.free();
  }
}

/** @param {any} file */
async function readFile(file) {
  if (typeof file?.name !== "string") throw mismatch("a file", "a File or {name, data}", file);
  const { name, data = file } = file;
  if (typeof data === "string") return { name, bytes: new TextEncoder().encode(data) };
  const bytes = await reading(
    (message) => `${name}: ${message}`,
    () => bytesOf(data),
  );
  if (!bytes) throw mismatch(`${name}: \`data\``, "text or bytes", file.data);
  return { name, bytes };
}
