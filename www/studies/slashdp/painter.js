import { frameAt, stillsOf } from "../film.js";
import { arm, fill, pixel, stroke, trace } from "../painting.js";

/** @import { Point } from "../../package/index.js" */
/** @import { Film } from "../film.js" */
/** @import { Paint } from "../study.js" */
/** @typedef {{ film?: Film, ends: Point[][], isArm: boolean }} Drawing */

/** The stills that are left along the way, for each second of it. */
const ARM_GHOSTS = 7;
const BODY_GHOSTS = 1.5;
/** In the world's units. */
const LINK_WIDTH = 0.06;

/** @type {Paint<Drawing>} */
export function ground(context, { film, ends, isArm }) {
  const count = Math.round((film?.seconds ?? 0) * (isArm ? ARM_GHOSTS : BODY_GHOSTS));
  for (const still of film ? stillsOf(film, count) : []) {
    const shape = trace([still], !isArm);
    if (!isArm) fill(context, shape, "accent", 0.12);
    stroke(context, shape, "accent", 1.25, isArm ? 0.4 : 0.55);
  }
  if (film && isArm) {
    stroke(context, trace([film.frames.map((chain) => chain[chain.length - 1])]), "accent", 2.5);
  }
  robot(context, ends[0], "start", isArm);
  robot(context, ends[1], "goal", isArm);
}

/** @type {Paint<Drawing>} */
export function motion(context, { film, isArm }, _, seconds) {
  if (film && seconds > 0) robot(context, frameAt(film, seconds), "accent", isArm);
}

/** @type {(context: CanvasRenderingContext2D, figure: Point[], name: string, isArm: boolean) => void} */
function robot(context, figure, name, isArm) {
  if (isArm) arm(context, figure, name, LINK_WIDTH / pixel(context));
  else fill(context, trace([figure]), name, name === "accent" ? 1 : 0.55);
}
