// Reads, builds and edits worlds with `plrc/build`. `web/app/src/builder.rs` gives the jobs.

import { Editor, World } from "../package/build.js";
import { readOptions } from "./read-options.js";
import { report, serve } from "./serve.js";

/** @import { NewZone, Progress } from "../package/build.js" */
/**
 * @typedef {{add: number[][]} | {carve: number[][]} | {translate: [number, number[]]} |
 *   {remove: number} | {zone: NewZone}} Command
 */

/** How many of a GeoJSON file's properties are suggested as filters. */
const SUGGESTIONS = 30;

/** @param {Progress} progress */
function onProgress({ done, total }) {
  const percent = (/** @type {number} */ cells) => Math.floor((100 * cells) / total);
  if (total > 0 && percent(done) !== percent(done - 1)) report(done / total);
}

/**
 * @template T
 * @param {File[]} files
 * @param {Record<string, string>} options
 * @param {(world: World) => T} use
 */
async function withWorld(files, options, use) {
  const world = await World.read(files, readOptions(options));
  try {
    return use(world);
  } finally {
    world.free();
  }
}

/**
 * @param {File[]} files
 * @param {Record<string, string>} options
 */
async function read(files, options) {
  const properties = await propertiesOf(files[0]);
  return withWorld(files, options, (world) => {
    const { bounds, stretch, yDown, zones, links, floors, format } = world;
    const layers = world.layers.map(({ name, shapes }) => [name, shapes]);
    const contents = { format, properties, layers };
    const warnings = warningsOf(world);
    const robot = world.robot && JSON.stringify(world.robot);
    const [outline, zoning] = [world.outline(), { zones, links, floors }];
    return JSON.stringify({ bounds, stretch, yDown, outline, zoning, warnings, robot, contents });
  });
}

/**
 * A world's warnings, with all that was skipped in the last one.
 * @param {World} world
 */
function warningsOf({ warnings, layers }) {
  const skipped = warnings.flatMap((text) => /^skipped (.*)/s.exec(text)?.[1] ?? []);
  // The form lists a drawing's layers.
  const isListed = (/** @type {string} */ text) => layers.length > 1 && /^all visible/.test(text);
  const others = warnings.filter((text) => !text.startsWith("skipped ") && !isListed(text));
  return skipped.length > 0 ? [...others, `skipped ${skipped.join("; ")}`] : others;
}

/**
 * The properties of a GeoJSON file's features, commonest first; none for any other file.
 * @param {File} file
 */
async function propertiesOf(file) {
  if (!/json$/i.test(file.name)) return [];
  try {
    const json = JSON.parse(await file.text());
    /** @type {Map<string, number>} */
    const counts = new Map();
    for (const feature of json.features ?? []) {
      for (const [key, value] of Object.entries(feature.properties ?? {})) {
        if (value !== null) counts.set(key, (counts.get(key) ?? 0) + 1);
      }
    }
    const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, SUGGESTIONS);
    return commonest.map(([key]) => key);
  } catch {
    // The reader proper says what is wrong with the file.
    return [];
  }
}

/**
 * @param {File[]} files
 * @param {Record<string, string>} options
 * @param {string} robotJson
 */
function build(files, options, robotJson) {
  let robot;
  try {
    robot = JSON.parse(robotJson);
  } catch (cause) {
    throw new Error(`the robot is not JSON: ${/** @type {Error} */ (cause).message}`, { cause });
  }
  return withWorld(files, options, (world) => world.build({ robot, onProgress }));
}

/** An editor, and the commands that it has applied. */
class Session {
  /** @type {{text: string, shapesBefore: number}[]} */
  #applied = [];

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.obstacles = editor.obstacles();
    /** The editor's id for each shape, in the order that the page numbers them. */
    this.ids = this.obstacles.map(({ id }) => id);
  }

  /**
   * Undoes what `commands` no longer hold, and applies what is new in them.
   * @param {Command[]} commands
   */
  follow(commands) {
    const texts = commands.map((command) => JSON.stringify(command));
    const parting = this.#applied.findIndex(({ text }, index) => text !== texts[index]);
    for (const { shapesBefore } of parting < 0 ? [] : this.#applied.splice(parting).reverse()) {
      this.editor.undo();
      this.ids.length = shapesBefore;
    }
    for (let index = this.#applied.length; index < commands.length; index++) {
      const shapesBefore = this.ids.length;
      this.#apply(commands[index]);
      this.#applied.push({ text: texts[index], shapesBefore });
    }
  }

  /** @param {Command} command */
  #apply(command) {
    const { editor, ids } = this;
    if ("add" in command) ids.push(editor.add(command.add));
    else if ("carve" in command) ids.push(editor.carve(command.carve));
    else if ("zone" in command) editor.addZone(command.zone);
    else if ("remove" in command) editor.remove(ids[command.remove]);
    else editor.translate(ids[command.translate[0]], command.translate[1]);
  }
}

/** @type {Session | undefined} */
let session;

/** @param {Uint8Array} blob The same one, for as long as the worker lives. */
async function sessionFor(blob) {
  return (session ??= new Session(await Editor.open(blob)));
}

/** @param {Uint8Array} blob */
async function obstacles(blob) {
  return JSON.stringify((await sessionFor(blob)).obstacles.map(({ rings }) => rings));
}

/**
 * @param {Uint8Array} original
 * @param {string} commandsJson
 */
async function edit(original, commandsJson) {
  const session = await sessionFor(original);
  const began = performance.now();
  session.follow(JSON.parse(commandsJson));
  const { blob, trained, cells } = session.editor.build({ onProgress });
  return { blob, training: JSON.stringify({ trained, cells, millis: performance.now() - began }) };
}

serve({ read, build, obstacles, edit });
