// The warehouse: racks in the middle, and three packing stations along each side. Lengths are metres.

/** @import { Point, Ring, State } from "../../package/index.js" */
/** @typedef {[low: Point, high: Point]} Box */

/** @type {Box} */
export const BOUNDS = [
  [0, 0],
  [64, 42],
];
export const ROBOT_RADIUS = 0.45;
export const SPILL_RADIUS = 1.7;

const RACK = { length: 8.4, depth: 1.6, across: 4, rows: 8, pitch: [11.2, 4.8], corner: [11, 3.4] };
const BAY_PITCH = 2;
/** From a rack's face to the middle of a robot that is served there. */
const REACH = ROBOT_RADIUS + 0.1;

/** @param {number} count */
export const range = (count) => [...Array(count).keys()];

/** @type {(x: number, y: number, width: number, height: number) => Box} */
export const box = (x, y, width, height) => [
  [x, y],
  [x + width, y + height],
];

/** @type {(box: Box) => Ring} */
export const ringOf = ([[left, bottom], [right, top]]) => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

export const RACKS = range(RACK.rows).flatMap((row) =>
  range(RACK.across).map((column) => {
    const [x, y] = [column, row].map((at, axis) => RACK.corner[axis] + at * RACK.pitch[axis]);
    return box(x, y, RACK.length, RACK.depth);
  }),
);

/**
 * Where a robot stands to be served, facing its rack. The two sides of an aisle are staggered, so
 * that there is always a way past.
 * @type {State[]}
 */
export const FACES = RACKS.flatMap(([[left, bottom], [, top]]) =>
  range(3).flatMap((at) => [
    [left + 0.7 + 2.8 * at, bottom - REACH, Math.PI / 2],
    [left + 2.1 + 2.8 * at, top + REACH, -Math.PI / 2],
  ]),
);

/** Each has a counter against the wall, and before it an apron of bays, the nearest first. */
export const STATIONS = range(6).map((index) => {
  const [isLeft, bottom] = [index < 3, 1.5 + 13.5 * (index % 3)];
  const x = (/** @type {number} */ depth) => (isLeft ? depth : BOUNDS[1][0] - depth);
  const bays = range(3).flatMap((column) =>
    [2, 3, 1, 4, 0, 5].map((row) => [
      x(2.4 + BAY_PITCH * column),
      bottom + BAY_PITCH * (row + 0.5),
      isLeft ? Math.PI : 0,
    ]),
  );
  const counter = box(x(isLeft ? 0 : 1.4), bottom, 1.4, 12);
  return { counter, apron: box(x(isLeft ? 1.4 : 7.4), bottom, 6, 12), bays };
});

/**
 * The world file, perhaps with a spill that is fenced off.
 * @param {Point} [spill]
 */
export function worldWith(spill) {
  const fixtures = [...RACKS, ...STATIONS.map(({ counter }) => counter)];
  const fences = spill ? [fenceAround(spill)] : [];
  return { bounds: BOUNDS, obstacles: [...fixtures.map(ringOf), ...fences] };
}

/** @type {(spill: Point) => Ring} */
export const fenceAround = ([x, y]) =>
  range(8).map((corner) => {
    const angle = ((corner + 0.5) * Math.PI) / 4;
    return [x + SPILL_RADIUS * Math.cos(angle), y + SPILL_RADIUS * Math.sin(angle)];
  });
