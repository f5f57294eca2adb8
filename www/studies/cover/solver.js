// A two-joint arm's safe cover, and a path through it.

import { Scene } from "../../package/planners.js";
import { filmOf } from "../film.js";
import { figure, pointOf, problemOf, readWorld, sheetOf, timed } from "../solving.js";

/** @import { Point } from "../../package/index.js" */
/** @import { Answer, Sheet, Solver } from "../study.js" */

/** A cover this fine passes for the free space itself. */
const FINEST = 0.004;
/** Of the arm's tip, in units a second. */
const SPEED = 1.6;
/** Radians between two frames, and that a blocked end may move. */
const STEP = 0.04;
const SNAP = 0.2;

/** @type {Sheet} */
const ANGLES = {
  name: "Joint angles: shoulder →, elbow ↑",
  bounds: [
    [-Math.PI, -Math.PI],
    [Math.PI, Math.PI],
  ],
  outline: [],
};

/** @type {(name: string) => Promise<Solver>} */
export async function open(name) {
  const scene = await Scene.from(await readWorld(name));
  const workspace = sheetOf("Workspace", scene);
  const finest = scene.cover(FINEST);
  const free = new Float32Array(finest.slice().flatMap(([low, , high]) => [...low, ...high]));
  finest.free();
  /** @type {Answer["sheets"]} */
  let sheets = [workspace, ANGLES];
  /** @type {[import("../../package/planners.js").Cover, number] | undefined} */
  let built;

  return async function* (settings) {
    const [epsilon, ends] = [Number(settings.epsilon), [settings.from, settings.to].map(pointOf)];
    let ground;
    if (built?.[0].epsilon !== epsilon) {
      built?.[0].free();
      built = timed(() => scene.cover(epsilon));
      ground = { free, epsilon, boxes: built[0].slice(), outline: workspace.outline };
    }
    const [cover, micros] = built;
    const plan = cover.plan(ends[0], ends[1], { snap: SNAP });
    const states = /** @type {Point[]} */ (plan.path ? scene.resample(plan, STEP) : []);
    // Each frame ends with the state itself, which is the arm's place on the second map.
    const frames = states.map((state) => [...scene.figure(state), state]);
    const film = plan.path && filmOf(frames, SPEED);
    const reached = plan.path ? [states[0], states[states.length - 1]] : ends;
    const figures = [
      figure("Boxes", cover.cells, "count", "each safe to move in"),
      figure("Build time", micros, "micros", "for the whole cover"),
      figure("Cost", plan.cost, "cost", "largest joint turns"),
      figure("Query time", plan.micros, "micros", "through the boxes"),
    ];
    const answer = {
      sheets,
      ground,
      motion: { film, ends: reached.map((end) => [...scene.figure(end), end]) },
      seconds: film?.seconds ?? 0,
      report: { status: plan.status, figures, problem: problemOf(plan.status, "arm") },
    };
    sheets = undefined;
    yield answer;
  };
}
