// What the drivers of the two navigation mesh libraries share, so that both get the same settings.

/** @typedef {[number, number]} Xy */
/**
 * The floor as triangles, each with the cost of a unit of length on it.
 * @typedef {{triangles: Xy[][], rates: number[], queries: [Xy, Xy][]}} Island
 */
/**
 * A built mesh. Its `route` gives the corners of a path, or none, and `bytes` is what it would be saved as.
 * @typedef {{route: (from: Xy, to: Xy) => Xy[], bytes?: () => Uint8Array}} Router
 */

/** A voxel's width. The world is from 512 to 1,024 wide, so this is at most half a pixel of a grid map. */
export const VOXEL = 0.5;
/** A tile's width, in voxels. */
export const TILE = 128;
/** The builders wear a voxel or two off the floor's edge, so an end may move this far onto their mesh. */
export const SLACK = 4 * VOXEL;

/**
 * Flat triangles in three dimensions, facing up.
 * @param {Xy[][]} triangles
 */
export function lifted(triangles) {
  const positions = triangles.flatMap(([a, b, c]) => [a, c, b].flatMap(([x, y]) => [x, 0, y]));
  return { positions, indices: Array.from({ length: 3 * triangles.length }, (_, index) => index) };
}
