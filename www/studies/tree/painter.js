import { raster, route, segments, stroke } from "../painting.js";

/** @import { Grid } from "../solving.js" */
/** @import { Paint } from "../study.js" */
/** @typedef {Uint8Array | false | undefined} Overlay */

/** @type {Paint<{ grid: Grid, free: Overlay, relevant: Overlay }>} */
export function ground(context, { grid, free, relevant }) {
  /** @type {(_: number, at: number) => number} */
  const levelOf = (_, at) => (relevant && relevant[at] ? 1 : free && free[at] ? 0 : NaN);
  const levels = new Float32Array(grid.columns * grid.rows).map(levelOf);
  raster(context, grid, levels, ["learnt", "relevant"]);
}

/** @type {Paint<{ branches: Float64Array, path: number[][] }>} */
export function motion(context, { branches, path }) {
  stroke(
    context,
    segments(branches),
    "explored",
    context.canvas.clientWidth < 600 ? 0.5 : 0.8,
    0.6,
  );
  route(context, path);
}
