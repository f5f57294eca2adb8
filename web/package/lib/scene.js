// Reads `Scene` of web/api/src/lib.rs.

/** @import { Floor, Link, Point, Robot, Zone } from "../index.js" */

/**
 * The variants of Rust's `RobotSpec` that are not named after their kind.
 * @type {Record<string, string>}
 */
const KINDS = { GearedCar: "car", RoundDiff: "diff" };

/** A world file leaves out the gear fields that have these values. */
const DEFAULT_GEARS = { reverse_cost: 1, gear_change_cost: 0, forward_only: false };

/** @type {(...names: string[]) => (values: unknown[]) => any} */
const withKeys =
  (...names) =>
  (values) =>
    Object.fromEntries(names.map((name, index) => [name, values[index]]));

/**
 * What a world and a planner both tell of their place and their robot.
 * @template {Robot | null} Mover
 */
export class Described {
  /** @param {any[]} scene */
  constructor([bounds, stretch, yDown, zones, links, floors, robot]) {
    /** @type {[Point, Point]} */
    this.bounds = bounds;
    /** @type {[number, number]} */
    this.stretch = stretch;
    /** @type {boolean} */
    this.yDown = yDown;
    /** @type {Zone[]} */
    this.zones = zones.map(withKeys("name", "rings", "cost", "direction", "closed", "floor"));
    /** @type {Link[]} */
    this.links = links.map(withKeys("name", "from", "to", "cost", "one_way", "closed"));
    /** @type {Floor[]} */
    this.floors = floors.map(withKeys("name", "bounds", "offset"));
    this.robot = /** @type {Mover} */ (robot === null ? null : readRobot(robot));
  }
}

/**
 * @param {any} spec Serde writes `"Point"` or `{"Disc": {"radius": 1}}`. The small module gives a radius.
 * @returns {Robot}
 */
function readRobot(spec) {
  if (typeof spec === "number") return spec > 0 ? { kind: "disc", radius: spec } : { kind: "point" };
  const [variant, fields] = typeof spec === "string" ? [spec, {}] : Object.entries(spec)[0];
  const { gears = DEFAULT_GEARS, ...measures } = fields;
  const robot = { kind: KINDS[variant] ?? variant.toLowerCase(), ...measures };
  for (const [name, usual] of Object.entries(DEFAULT_GEARS)) {
    if (gears[name] !== usual) robot[name] = gears[name];
  }
  return robot;
}
