// Reads `Scene` of web/api/src/lib.rs.

/** @import { Drawable, Robot } from "../index.js" */

/**
 * The variants of Rust's `RobotSpec` that are not named after their kind.
 * @type {Record<string, string>}
 */
const KINDS = { GearedCar: "car", RoundDiff: "diff" };

/** A world file leaves out the gear fields that have these values. */
const DEFAULT_GEARS = { reverse_cost: 1, gear_change_cost: 0, forward_only: false };

/**
 * @param {any} scene
 * @returns {Omit<Drawable, "outline"> & { robot: Robot | null }}
 */
export function readScene(scene) {
  const { robot, ...frame } = scene;
  return { ...frame, robot: robot === null ? null : readRobot(robot) };
}

/**
 * @param {any} spec Serde writes `"Point"` or `{"Disc": {"radius": 1}}`.
 * @returns {Robot}
 */
function readRobot(spec) {
  const [variant, fields] = typeof spec === "string" ? [spec, {}] : Object.entries(spec)[0];
  const { gears = DEFAULT_GEARS, ...measures } = fields;
  const robot = { kind: KINDS[variant] ?? variant.toLowerCase(), ...measures };
  for (const [name, usual] of Object.entries(DEFAULT_GEARS)) {
    if (gears[name] !== usual) robot[name] = gears[name];
  }
  return robot;
}
