// What the robots must do: every other one takes a tote to a station, and the rest go back for more.

import { FACES, ROBOT_RADIUS, SPILL_RADIUS, STATIONS, range } from "./hall.js";

/** @import { Point, State } from "../../package/index.js" */
/** @typedef {{ from: State, to: State, station: number, isLaden: boolean }} Order */

/**
 * The same seed gives the same orders, but for those whose place the spill has taken.
 * @type {(count: number, seed: number, spill: Point) => Order[]}
 */
export function ordersFor(count, seed, spill) {
  const faces = shuffled(FACES, seed);
  const isClear = (/** @type {State} */ [x, y]) =>
    Math.hypot(x - spill[0], y - spill[1]) > SPILL_RADIUS + 3 * ROBOT_RADIUS;
  // Pick-ups come from one end of the list and returns from the other, and spares from past them.
  const [pickUps, returns] = [faces, [...faces].reverse()].map((list) => {
    const spares = list.slice(Math.ceil(count / 2)).filter(isClear);
    return list.map((face) => (isClear(face) ? face : (spares.pop() ?? face)));
  });
  return range(count).map((index) => {
    const [pair, isLaden] = [index >> 1, index % 2 === 0];
    const station = pair % STATIONS.length;
    const bay = STATIONS[station].bays[Math.floor(pair / STATIONS.length)];
    const [from, to] = isLaden ? [pickUps[pair], bay] : [bay, returns[pair]];
    return { from, to, station, isLaden };
  });
}

/**
 * @template T
 * @param {T[]} list
 * @param {number} seed
 */
function shuffled(list, seed) {
  let state = (seed % 1_000_000) * 2003 + 12_345;
  const keyed = list.map((item) => ({ item, key: (state = (state * 48_271) % 2_147_483_647) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}
