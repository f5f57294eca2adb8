// What the solvers share.

import { World } from "../package/build.js";

/** @import { Drawable, Point, Status } from "../package/index.js" */
/** @import { Figure, Report, Sheet } from "./study.js" */

/** @param {string} path From the root of the site. */
export const urlOf = (path) => new URL(`../${path}`, import.meta.url);

/** @param {string} name Of a file in `scenes/`, without its `.json`. */
export async function fetchScene(name) {
  const response = await fetch(urlOf(`scenes/${name}.json`));
  if (!response.ok) throw new Error(`scenes/${name}.json: the server answered ${response.status}`);
  return response.json();
}

/** @param {string} name */
export const readWorld = async (name) => World.from(await fetchScene(name));

/** @type {(name: string, world: Drawable) => Sheet} */
export const sheetOf = (name, world) => ({ name, bounds: world.bounds, outline: world.outline() });

/** @param {string} text A pin's setting. */
export const pointOf = (text) => /** @type {Point} */ (text.split(",").map(Number));

/** @type {(name: string, value: number | undefined, measure: Figure["measure"], note: string) => Figure} */
export const figure = (name, value, measure, note) => ({ name, value, measure, note });

/**
 * What a call gives, and its microseconds.
 * @template T
 * @param {() => T} call
 * @returns {[T, number]}
 */
export function timed(call) {
  const began = performance.now();
  return [call(), 1000 * (performance.now() - began)];
}

/**
 * Why a query between the pins `from` and `to` failed, if it did.
 * @param {Status} status
 * @param {string} noun What to call the robot.
 * @returns {Report["problem"]}
 */
export function problemOf(status, noun) {
  const blocked = `The ${noun} does not fit here`;
  if (status === "start_blocked") return { pin: "from", reason: blocked };
  if (status === "goal_blocked") return { pin: "to", reason: blocked };
  if (status === "no_path") return { pin: "to", reason: "No path: the goal is cut off" };
  if (status === "not_found")
    return { pin: "to", reason: "No path found: the way may be too tight" };
}

/**
 * The middles of square pixels over a world, row by row from its least corner.
 * @param {Drawable} world
 * @param {number} columns
 */
export function gridOver({ bounds: [low, high] }, columns) {
  const side = (high[0] - low[0]) / columns;
  const rows = Math.ceil((high[1] - low[1]) / side);
  const states = new Float64Array(2 * columns * rows).map((_, at) => {
    const pixel = at >> 1;
    return low[at % 2] + side * (0.5 + (at % 2 ? Math.floor(pixel / columns) : pixel % columns));
  });
  return { grid: { corner: low, side, columns, rows }, states };
}

/** @typedef {ReturnType<typeof gridOver>["grid"]} Grid */
