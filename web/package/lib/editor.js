// `Editor`, which build.d.ts documents.

/** @import * as Api from "../build.js" */

import { Editor as RawEditor } from "../wasm/build.js";
import { split } from "./answer.js";
import { start, withoutFlags } from "./build-module.js";
import { BOOLEAN, FINITE, FUNCTION, LIST, OBJECT, STRING, WHOLE } from "./check.js";
import { checkOptions, checked, invalid, jsonOf, rule, tuple, tuples } from "./check.js";
import { guarded } from "./error.js";
import { Handle, dispose } from "./handle.js";
import { withProgress } from "./progress.js";
import { readSource } from "./source.js";

const ID = rule("an id that the editor gave", (v) => WHOLE.holds(v) && v < 2 ** 32);

/** @type {(given: import("./check.js").Rule) => import("./check.js").Rule} */
const orNull = ({ wanted, holds }) => rule(wanted, (v) => v === null || holds(v));

/** An `id` is let through, so that what the editor lists can be added again. */
const SHARED_FIELDS = { id: ID, name: orNull(STRING), closed: BOOLEAN };
const ZONE_FIELDS = {
  ...SHARED_FIELDS,
  rings: LIST,
  cost: orNull(FINITE),
  direction: orNull(LIST),
  floor: rule(WHOLE.wanted, ID.holds),
};
const LINK_FIELDS = { ...SHARED_FIELDS, from: LIST, to: LIST, cost: FINITE, one_way: BOOLEAN };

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

  /** @type {Api.Editor["zones"]} */
  zones() {
    return this.#handle.use((raw) => raw.zones()).map(withId);
  }

  /** @type {Api.Editor["addZone"]} */
  addZone(zone) {
    checkOptions(checked("zone", zone, OBJECT), ZONE_FIELDS);
    const { name, cost, closed = false, floor = 0 } = zone;
    const rings = Array.from(checked("`rings`", zone.rings, LIST), (ring, index) =>
      split(tuples(`rings[${index}]`, ring, 2), 2),
    );
    const direction = zone.direction && tuple("direction", zone.direction, 2);
    const json = jsonOf("zone", { name, rings, cost, direction, closed, floor });
    return this.#handle.use((raw) => raw.addZone(json));
  }

  /** @type {Api.Editor["translateZone"]} */
  translateZone(id, offset) {
    checked("id", id, ID);
    const [dx, dy] = tuple("offset", offset, 2);
    this.#handle.use((raw) => raw.translateZone(id, dx, dy));
  }

  /** @type {Api.Editor["removeZone"]} */
  removeZone(id) {
    checked("id", id, ID);
    this.#handle.use((raw) => raw.removeZone(id));
  }

  /** @type {Api.Editor["links"]} */
  links() {
    return this.#handle.use((raw) => raw.links()).map(withId);
  }

  /** @type {Api.Editor["addLink"]} */
  addLink(link) {
    checkOptions(checked("link", link, OBJECT), LINK_FIELDS);
    const { name, one_way = false, closed = false } = link;
    const [from, to] = /** @type {const} */ (["from", "to"]).map((end) =>
      tuple(end, link[end], checked(`\`${end}\``, link[end], LIST).length),
    );
    const cost = checked("`cost`", link.cost, FINITE);
    const json = jsonOf("link", { name, from, to, cost, one_way, closed });
    return this.#handle.use((raw) => raw.addLink(json));
  }

  /** @type {Api.Editor["removeLink"]} */
  removeLink(id) {
    checked("id", id, ID);
    this.#handle.use((raw) => raw.removeLink(id));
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

/** @param {[number, object]} pair */
const withId = ([id, item]) => ({ id, ...item });

/** @param {RawEditor} editor */
function rebuild(editor) {
  const rebuilt = editor.build();
  const { blob, trained, cells } = rebuilt;
  rebuilt.free();
  return { blob: /** @type {Uint8Array<ArrayBuffer>} */ (blob), trained: [...trained], cells };
}
