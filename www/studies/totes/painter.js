import { discs, fill, pixel, stroke, trace } from "../painting.js";
import { statesAt, stepAt } from "../schedule.js";
import { RACKS, ROBOT_RADIUS, STATIONS, box, fenceAround, range, ringOf } from "./hall.js";

/** @import { Point, State } from "../../package/index.js" */
/** @import { Context } from "../painting.js" */
/** @import { Schedule } from "../schedule.js" */
/** @import { Paint } from "../study.js" */
/** @import { Box } from "./hall.js" */
/** @import { Order } from "./orders.js" */

/** The seconds of each stroke of a robot's wake. They overlap, so it fades towards its tail. */
const WAKES = [1.1, 0.7, 0.35];
const BIN = 0.7;
const STOCK = ["wood", "sand", "wood", "steel", "linen", "wood", "sand"];

/** In a robot's own frame, in radii. */
const TOTE = ringOf(box(-0.62, -0.52, 1.04, 1.04));
const VISOR = [-0.6, -0.3, 0, 0.3, 0.6].map((angle) => [Math.cos, Math.sin].map((f) => 0.72 * f(angle)));

/** @type {Paint<{ orders: Order[], spill: Point, showsRoutes: boolean, paths?: State[][] }>} */
export function ground(context, { orders, spill, showsRoutes, paths }) {
  STATIONS.forEach(({ counter, apron, bays }, index) => {
    fill(context, boxes([apron]), `side-${index}`, 0.13);
    fill(context, boxes([counter]), `side-${index}`);
    const marks = bays.map(([x, y]) => box(x - 0.7, y - 0.7, 1.4, 1.4));
    stroke(context, boxes(marks), `side-${index}`, 1, 0.45);
    const [left, bottom] = counter[0];
    const parcels = range(6).map((at) => box(left + 0.35, bottom + 0.6 + 2 * at, 0.7, 0.8));
    fill(context, boxes(parcels), "cushion");
  });
  stock(context);
  if (paths && showsRoutes) {
    for (const [name, lines] of byColour(orders, paths)) stroke(context, trace(lines), name, 1, 0.5);
  }
  const goals = orders.filter(({ isLaden }) => !isLaden).map(({ to }) => to);
  stroke(context, discs(goals, 0.7 * ROBOT_RADIUS), "portal", 1, 0.7);

  const fence = trace([fenceAround(spill)], true);
  fill(context, fence, "free", 0.75);
  fill(context, fence, "side-4", 0.35);
  stroke(context, fence, "side-4", 3);
  context.setLineDash([3, 8].map((length) => length * pixel(context)));
  stroke(context, fence, "iron", 3);
}

/** @type {Paint<{ orders: Order[], schedule: Schedule }>} */
export function motion(context, { orders, schedule }, _, seconds) {
  const states = statesAt(schedule, seconds);
  const width = (0.9 * ROBOT_RADIUS) / pixel(context);
  for (const length of WAKES) {
    const [first, last] = [seconds - length, seconds].map((time) => stepAt(schedule, time) + 1);
    const wakes = statesAt(schedule, seconds - length).map((tail, robot) => [
      tail,
      ...schedule.paths[robot].slice(first, last),
      states[robot],
    ]);
    for (const [name, lines] of byColour(orders, wakes)) {
      stroke(context, trace(lines), name, width, 0.17);
    }
  }
  for (const [name, alike] of byColour(orders, states)) {
    fill(context, discs(alike, ROBOT_RADIUS), name);
  }
  const laden = states.filter((_, robot) => orders[robot].isLaden);
  fill(context, trace(laden.map((state) => placed(TOTE, state))), "tote");
  const visors = trace(states.map((state) => placed(VISOR, state)));
  stroke(context, visors, "free", 0.25 * width);
}

/**
 * Fills the racks' bins, with a few left empty.
 * @param {Context} context
 */
function stock(context) {
  const bins = RACKS.flatMap(([[left, bottom], [right]]) =>
    range(Math.round((right - left) / BIN)).flatMap((column) =>
      [0.16, 0.88].map((up) => box(left + BIN * column + 0.09, bottom + up, BIN - 0.18, 0.56)),
    ),
  );
  const kindOf = (/** @type {number} */ bin) => (Math.imul(bin * bin, 2_654_435_761) >>> 20) % 9;
  STOCK.forEach((name, kind) => {
    fill(context, boxes(bins.filter((_, bin) => kindOf(bin) === kind)), name, 0.9);
  });
}

/**
 * Groups what belongs to each robot by its colour: its station's while it is laden.
 * @template T
 * @param {Order[]} orders
 * @param {T[]} items
 */
function byColour(orders, items) {
  /** @type {Map<string, T[]>} */
  const groups = new Map();
  orders.forEach(({ station, isLaden }, robot) => {
    const name = isLaden ? `side-${station}` : "unladen";
    groups.set(name, [...(groups.get(name) ?? []), items[robot]]);
  });
  return groups;
}

/** @param {Box[]} list */
const boxes = (list) => trace(list.map(ringOf), true);

/** @type {(shape: number[][], state: State) => number[][]} */
function placed(shape, [x, y, heading]) {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)].map((part) => ROBOT_RADIUS * part);
  return shape.map(([ahead, left]) => [x + ahead * cos - left * sin, y + ahead * sin + left * cos]);
}
