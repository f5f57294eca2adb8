// RRT#, grown a little in each frame.

import { Scene } from "../../package/planners.js";
import { figure, gridOver, pointOf, problemOf, readWorld, sheetOf } from "../solving.js";

/** @import { Tree } from "../../package/planners.js" */
/** @import { Answer, Solver } from "../study.js" */

const SAMPLES = 4000;
/** The tree draws this many samples a second at first, and then grows by this share a second. */
const PACE = 60;
const GROWTH = 0.45;
/** The overlays have this many columns, and are drawn again when the samples grow by this factor. */
const COLUMNS = 128;
const STALE = 1.3;

/** @type {(name: string) => Promise<Solver>} */
export async function open(name) {
  const scene = await Scene.from(await readWorld(name));
  const { grid, states } = gridOver(scene, COLUMNS);
  /** @type {Answer["sheets"]} */
  let sheets = [sheetOf("", scene)];
  /** @type {{ query: string, tree: Tree, due: number } | undefined} */
  let current;

  return async function* ({ from, to, guided, seed, free, relevant }, tick) {
    const query = [from, to, guided, seed].join(" ");
    if (current?.query !== query) {
      current?.tree.free();
      const options = { guided: guided === "on", seed: Number(seed), iterations: SAMPLES, snap: 1 };
      // Where nothing may move, it is shown full-grown.
      const due = tick.isPlaying ? 0 : SAMPLES;
      current = { query, tree: scene.tree(pointOf(from), pointOf(to), options), due };
    }
    const { tree } = current;
    for (let predictedAt = -1; ;) {
      current.due += (PACE + GROWTH * current.due) * tick.elapsed;
      const isLive = tree.grow(Math.floor(current.due) - tree.counts().samples);
      const [plan, counts] = [tree.plan({ shorten: false }), tree.counts()];
      let ground;
      if (counts.samples > STALE * predictedAt || !isLive) {
        const guess = free === "on" || relevant === "on" ? tree.predict(states) : null;
        const shown = {
          free: free === "on" && guess?.free,
          relevant: relevant === "on" && guess?.relevant,
        };
        [ground, predictedAt] = [{ grid, ...shown }, counts.samples];
      }
      const share = counts.samples > 0 ? counts.free_samples / counts.samples : undefined;
      const figures = [
        figure("Cost", plan.cost, "cost", "of the tree's own path"),
        figure("Vertices", counts.vertices, "count", "in the graph"),
        figure("Free samples", share, "share", "of all drawn so far"),
        figure("Collision checks", counts.collision_checks, "count", "of states and motions"),
      ];
      const problem = isLive ? undefined : problemOf(plan.status, "robot");
      const motion = { branches: tree.branches(), path: plan.path ?? [] };
      const answer = {
        sheets,
        ground,
        motion,
        report: { status: plan.status, figures, problem, isLive },
      };
      sheets = undefined;
      tick = yield answer;
      if (!isLive) return;
    }
  };
}
