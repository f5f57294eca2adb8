// Reads `Scene` of web/api/src/lib.rs.

/** @import { Drawable, Robot } from "../index.js" */

/**
 * @param {string} json
 * @returns {Omit<Drawable, "outline"> & { robot: Robot | null }}
 */
export function readScene(json) {
  const { robot, ...frame } = JSON.parse(json);
  if (robot === null) return { ...frame, robot };
  // Serde writes `"Point"` or `{"Disc": {"radius": 1}}`.
  const [kind, measures] = typeof robot === "string" ? [robot, {}] : Object.entries(robot)[0];
  return { ...frame, robot: { kind: kind.toLowerCase(), ...measures } };
}
