// Reads a world's files in the module that has their reader. The large readers have one of their own,
// which is fetched when a file first needs it, and hands each world over to the build module.

/** @import { Format } from "../build.js" */

import { Files, World } from "../wasm/build.js";
import initReaders, { Files as ReadersFiles, read } from "../wasm/readers.js";
import { withoutFlags } from "./build-module.js";
import { guarded } from "./error.js";
import { importReaders, locateReaders } from "./import-readers.js";
import { fetchPacked } from "./lazy-module.js";
import { embedded, starter } from "./module.js";
import { reading } from "./source.js";

/** @typedef {{ name: string, bytes: Uint8Array }[]} Contents */

const LARGE = ["osm", "shapefile", "dxf", "tiled"];

const startReaders = starter(initReaders);
const fetchReaders = () => fetchPacked(importReaders, locateReaders);

/**
 * The build module must have started.
 * @param {Contents} contents
 * @param {string} choices
 */
export async function openWorld(contents, choices) {
  const files = guarded(() => filled(new Files(choices), contents));
  let format;
  try {
    // Files that have no format are refused by `World.read`.
    format = /** @type {Format} */ (guarded(() => files.format()));
    if (!LARGE.includes(format)) {
      return { format, raw: guarded(() => World.read(files), withoutFlags) };
    }
  } finally {
    files.free();
  }
  const blame = (/** @type {string} */ cause) =>
    `${contents[0].name}: its reader is missing: ${cause}; \`import "plrc/readers"\` includes it`;
  await startReaders(embedded.readers ?? (await reading(blame, fetchReaders)));
  const handOver = () => World.receive(read(filled(new ReadersFiles(choices), contents)));
  return { format, raw: guarded(handOver, withoutFlags) };
}

/**
 * @template {Files | ReadersFiles} T
 * @param {T} files
 * @param {Contents} contents
 */
function filled(files, contents) {
  for (const { name, bytes } of contents) files.add(name, bytes);
  return files;
}
