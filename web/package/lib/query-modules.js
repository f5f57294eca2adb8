// The two modules behind `Planner`. The small one, for points and discs, comes with the package. The
// bytes of the other are fetched when a blob first needs them.

import initDiscs, { load as loadDiscs } from "../wasm/discs.js";
import discsBytes from "../wasm/discs-bytes.js";
import initRobots, { load as loadRobots } from "../wasm/robots.js";
import { PlrcError } from "./error.js";
import { Handle } from "./handle.js";
import { importRobots, locateRobots } from "./import-robots.js";
import { fetchPacked } from "./lazy-module.js";
import { embedded, starter } from "./module.js";
import { readSource, reading } from "./source.js";

const startDiscs = starter(initDiscs);
const startRobots = starter(initRobots);
const fetchRobots = () => fetchPacked(importRobots, locateRobots);

/**
 * Reads a blob, and decodes it in the smaller module that serves it.
 * @param {Parameters<typeof readSource>[0]} source
 */
export async function openBlob(source) {
  const [{ bytes, named }] = await Promise.all([readSource(source), startDiscs(discsBytes)]);
  try {
    return { bytes, handle: Handle.remakable("planner", () => loadDiscs(bytes), named) };
  } catch (error) {
    if (!(error instanceof PlrcError && error.code === "unsupported")) throw error;
  }
  const blame = (/** @type {string} */ cause) =>
    named(`the code for its robot is missing: ${cause}; \`import "plrc/robots"\` includes it`);
  await startRobots(embedded.robots ?? (await reading(blame, fetchRobots)));
  return { bytes, handle: Handle.remakable("planner", () => loadRobots(bytes), named) };
}
