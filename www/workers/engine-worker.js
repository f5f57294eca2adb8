// Plans on one blob. `web/engine/` has the jobs.

import init, { load as loadForDiscs } from "../engine-discs.js";
import { unpack } from "../unpack.js";
import { serve } from "./serve.js";

/** @type {import("../engine-discs.js").Engine} */
let engine;

/**
 * @param {unknown} cause
 * @returns {never}
 */
function cannotStart(cause) {
  throw new Error(`the planner cannot start: ${cause instanceof Error ? cause.message : cause}`);
}

/** Runs while the window fetches the blob. */
async function start() {
  await unpack("engine-discs").then(init).catch(cannotStart);
}

/** @param {Uint8Array} blob */
async function load(blob) {
  engine = loadForDiscs(blob) ?? (await startRobots().catch(cannotStart)).load(blob);
}

async function startRobots() {
  const [robots, module] = await Promise.all([
    import("../engine-robots.js"),
    unpack("engine-robots"),
  ]);
  await robots.default(module);
  return robots;
}

serve({ start, load, work: (name, job) => engine.work(name, job) });
