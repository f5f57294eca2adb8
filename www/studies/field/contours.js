// The level lines of values on a grid.

/** @import { Grid } from "../solving.js" */

/**
 * The ends of a short segment wherever the values pass a multiple of `spacing`. Neighbours that
 * differ by more than `cliff`, as across a wall, have none between them.
 * @param {Grid} grid
 * @param {ArrayLike<number>} values
 * @param {number} spacing
 * @param {number} cliff
 */
export function contours({ corner, side, columns, rows }, values, spacing, cliff) {
  /** @type {number[]} */
  const ends = [];
  const [across, up] = [
    [0, 1, 1, 0],
    [0, 0, 1, 1],
  ];
  for (let row = 0; row + 1 < rows; row++) {
    for (let column = 0; column + 1 < columns; column++) {
      const at = row * columns + column;
      const around = [values[at], values[at + 1], values[at + columns + 1], values[at + columns]];
      const [least, most] = [Math.min(...around), Math.max(...around)];
      const level = Math.floor(most / spacing) * spacing;
      if (!(least < level && most - least <= cliff)) continue;
      around.forEach((value, from) => {
        const to = (from + 1) % 4;
        if (value < level === around[to] < level) return;
        const share = (level - value) / (around[to] - value);
        const x = column + 0.5 + across[from] + share * (across[to] - across[from]);
        const y = row + 0.5 + up[from] + share * (up[to] - up[from]);
        ends.push(corner[0] + side * x, corner[1] + side * y);
      });
    }
  }
  return new Float32Array(ends);
}
