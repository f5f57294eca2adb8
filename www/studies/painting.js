// What the painters share. Shapes are in the world's units, line widths in CSS pixels, and colours
// are the names of properties in theme.css.

/** @import { Point } from "../package/index.js" */
/** @import { Grid } from "./solving.js" */
/** @typedef {CanvasRenderingContext2D} Context */

/** @type {(context: Context, name: string) => string} */
export const colour = ({ canvas }, name) => getComputedStyle(canvas).getPropertyValue(`--${name}`);

/**
 * The length of a CSS pixel in the world.
 * @param {Context} context
 */
export const pixel = (context) => devicePixelRatio / context.getTransform().a;

/** @param {number[][][]} lines */
export function trace(lines, isClosed = false) {
  const path = new Path2D();
  for (const line of lines) {
    line.forEach(([x, y], index) => (index === 0 ? path.moveTo(x, y) : path.lineTo(x, y)));
    // `closePath` is far slower on a long path.
    if (isClosed && line.length > 0) path.lineTo(line[0][0], line[0][1]);
  }
  return path;
}

/** @param {ArrayLike<number>} numbers The x and y of each one's two ends, in a row. */
export function segments(numbers) {
  const path = new Path2D();
  for (let at = 0; at < numbers.length; at += 4) {
    path.moveTo(numbers[at], numbers[at + 1]);
    path.lineTo(numbers[at + 2], numbers[at + 3]);
  }
  return path;
}

/** @type {(centres: number[][], radius: number) => Path2D} */
export function discs(centres, radius) {
  const path = new Path2D();
  for (const [x, y] of centres) {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  }
  return path;
}

/** @type {(context: Context, path: Path2D, name: string, opacity?: number) => void} */
export function fill(context, path, name, opacity = 1) {
  Object.assign(context, { fillStyle: colour(context, name), globalAlpha: opacity });
  context.fill(path);
}

/** @type {(context: Context, path: Path2D, name: string, width: number, opacity?: number) => void} */
export function stroke(context, path, name, width, opacity = 1) {
  Object.assign(context, { strokeStyle: colour(context, name), globalAlpha: opacity });
  Object.assign(context, {
    lineWidth: width * pixel(context),
    lineCap: "round",
    lineJoin: "round",
  });
  context.stroke(path);
}

/**
 * A path as the playground draws it, in a casing.
 * @type {(context: Context, line: number[][]) => void}
 */
export function route(context, line) {
  stroke(context, trace([line]), "panel", 7.5, 0.85);
  stroke(context, trace([line]), "accent", 3.5);
}

/** @type {(context: Context, chain: Point[], name: string, width: number) => void} */
export function arm(context, chain, name, width) {
  stroke(context, trace([chain]), name, width);
  fill(context, discs(chain.slice(0, -1), 0.27 * width * pixel(context)), "panel");
}

/**
 * Paints each pixel of a grid by its level, from 0 to 1, along a ramp of colours. NaN is clear.
 * @type {(context: Context, grid: Grid, levels: ArrayLike<number>, ramp: string[], opacity?: number) => void}
 */
export function raster(context, { corner, side, columns, rows }, levels, ramp, opacity = 1) {
  const [table, image] = [shades(context, ramp), new ImageData(columns, rows)];
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < pixels.length; at++) {
    if (levels[at] >= 0) pixels[at] = table[Math.round(levels[at] * (table.length - 1))];
  }
  const picture = scratch(columns, rows);
  picture.putImageData(image, 0, 0);
  context.globalAlpha = opacity;
  context.drawImage(picture.canvas, ...corner, side * columns, side * rows);
}

/** @type {(context: Context, ramp: string[]) => Uint32Array} */
function shades(context, ramp, count = 256) {
  const strip = scratch(count, 1);
  const gradient = strip.createLinearGradient(0, 0, count, 0);
  ramp.forEach((name, at) => gradient.addColorStop(at / (ramp.length - 1), colour(context, name)));
  strip.fillStyle = gradient;
  strip.fillRect(0, 0, count, 1);
  return new Uint32Array(strip.getImageData(0, 0, count, 1).data.buffer);
}

/** @type {(width: number, height: number) => Context} */
function scratch(width, height) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return /** @type {Context} */ (canvas.getContext("2d", { willReadFrequently: true }));
}
