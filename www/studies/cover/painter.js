import { frameAt, stillsOf } from "../film.js";
import { arm, colour, discs, fill, pixel, route, stroke, trace } from "../painting.js";

/** @import { Point, Ring } from "../../package/index.js" */
/** @import { Film } from "../film.js" */
/** @import { Paint } from "../study.js" */

const WORKSPACE = 0;
const TINTS = 6;
const GHOSTS = 24;

/** @type {Paint<{ free: Float32Array, epsilon: number, boxes: Ring[], outline: Ring[] }>} */
export function ground(context, { free, epsilon, boxes, outline }, sheet) {
  if (sheet === WORKSPACE) {
    context.clip(trace(outline), "evenodd");
    return stroke(context, trace(outline, true), "margin", (2 * epsilon) / pixel(context));
  }
  // The boxes overlap by a little, or their seams would show.
  const seam = 0.4 * pixel(context);
  context.fillStyle = colour(context, "margin");
  for (let at = 0; at < free.length; at += 4) {
    const [left, bottom, right, top] = free.subarray(at, at + 4);
    context.fillRect(left - seam, bottom - seam, right - left + 2 * seam, top - bottom + 2 * seam);
  }
  const tints = Array.from({ length: TINTS }, (_, tint) => colour(context, `tint-${tint}`));
  Object.assign(context, {
    strokeStyle: colour(context, "portal"),
    lineWidth: 0.6 * pixel(context),
  });
  boxes.forEach(([[left, bottom], , [right, top]], index) => {
    context.fillStyle = tints[index % TINTS];
    context.fillRect(left, bottom, right - left, top - bottom);
    context.strokeRect(left, bottom, right - left, top - bottom);
  });
}

/**
 * A frame is the arm's base, elbow and tip, and then its state.
 * @type {Paint<{ film?: Film, ends: Point[][] }>}
 */
export function motion(context, { film, ends }, sheet, seconds) {
  /** @type {[Point[], string][]} */
  const poses = [
    [ends[0], "start"],
    [ends[1], "goal"],
  ];
  if (film && seconds > 0) poses.push([frameAt(film, seconds), "accent"]);
  if (sheet === WORKSPACE) {
    const ghosts = film ? stillsOf(film, GHOSTS).map((frame) => frame.slice(0, 3)) : [];
    stroke(context, trace(ghosts), "accent", 1.25, 0.25);
    stroke(context, trace([film?.frames.map((frame) => frame[2]) ?? []]), "accent", 2.5);
    for (const [frame, name] of poses) arm(context, frame.slice(0, 3), name, 7);
  } else {
    route(context, film?.frames.map((frame) => frame[3]) ?? []);
    for (const [frame, name] of poses) {
      const dot = discs([frame[3]], 6 * pixel(context));
      fill(context, dot, name);
      stroke(context, dot, "panel", 2);
    }
  }
}
