import { raster, segments, stroke, trace } from "../painting.js";

/** @import { Ring } from "../../package/index.js" */
/** @import { Grid } from "../solving.js" */
/** @import { Paint } from "../study.js" */

const RAMP = ["heat-0", "heat-1", "heat-2", "heat-3", "heat-4"];
/** One long path that overlaps itself is far slower to paint than several short ones. */
const BATCH = 4 * 100;

/** @type {Paint<{ grid: Grid, heat: Float32Array, lines: Float32Array, outline: Ring[] }>} */
export function ground(context, { grid, heat, lines, outline }) {
  context.clip(trace(outline), "evenodd");
  raster(context, grid, heat, RAMP);
  stroke(context, segments(lines), "contour", 1);
}

/** @type {Paint<Float32Array>} */
export function motion(context, agents) {
  const width = Math.min(Math.max(context.canvas.clientWidth / 520, 1), 2);
  for (let at = 0; at < agents.length; at += BATCH) {
    stroke(context, segments(agents.subarray(at, at + BATCH)), "agent", width, 0.8);
  }
}
