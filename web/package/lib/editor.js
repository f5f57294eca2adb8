// `Editor`, which build.d.ts documents.

/** @import * as Api from "../build.js" */

import { Editor as RawEditor } from "../wasm/build.js";
import { start, withoutFlags } from "./build-module.js";
import { FUNCTION, WHOLE, checkOptions, checked, invalid, rule, tuple, tuples } from "./check.js";
import { guarded } from "./error.js";
import { Handle, dispose } from "./handle.js";
import { withProgress } from "./progress.js";
import { readSource } from "./source.js";

const ID = rule("an obstacle's id", (v) => WHOLE.holds(v) && v < 2 ** 32);

/** @implements {Api.Editor} */
export class Editor {
  #handle;

  /** @type {typeof Api.Editor.open} */
  static async open(source) {
    const [{ bytes, named }] = await Promise.all([readSource(source), start()]);
    const raw = guarded(() => new RawEditor(bytes), named);
    return new Editor(new Handle("editor", raw));
  }

  /** @param {Handle<RawEditor>} handle */
  constructor(handle) {
    if (!(handle instanceof Handle)) throw invalid("use `await Editor.open(source)`");
    this.#handle = handle;
  }

  /** @type {Api.Editor["obstacles"]} */
  obstacles() {
    return this.#handle.use((raw) => raw.obstacles());
  }

  /** @type {Api.Editor["add"]} */
  add(polygon) {
    const corners = tuples("polygon", polygon, 2);
    return this.#handle.use((raw) => raw.add(corners));
  }

  /** @type {Api.Editor["carve"]} */
  carve(polygon) {
    const corners = tuples("polygon", polygon, 2);
    return this.#handle.use((raw) => raw.carve(corners));
  }

  /** @type {Api.Editor["translate"]} */
  translate(id, offset) {
    checked("id", id, ID);
    const [dx, dy] = tuple("offset", offset, 2);
    this.#handle.use((raw) => raw.translate(id, dx, dy));
  }

  /** @type {Api.Editor["remove"]} */
  remove(id) {
    checked("id", id, ID);
    this.#handle.use((raw) => raw.remove(id));
  }

  undo() {
    return this.#handle.use((raw) => raw.undo());
  }

  redo() {
    return this.#handle.use((raw) => raw.redo());
  }

  /** @type {Api.Editor["build"]} */
  build(options = {}) {
    checkOptions(options, { onProgress: FUNCTION });
    return withProgress(options.onProgress, () => this.#handle.use(rebuild, withoutFlags));
  }

  free() {
    this.#handle.free();
  }

  [dispose]() {
    this.free();
  }
}

/** @param {RawEditor} editor */
function rebuild(editor) {
  const rebuilt = editor.build();
  const { blob, trained, cells } = rebuilt;
  rebuilt.free();
  return { blob: /** @type {Uint8Array<ArrayBuffer>} */ (blob), trained: [...trained], cells };
}
