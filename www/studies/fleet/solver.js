// Several robots that must make way for each other.

import { Scene } from "../../package/planners.js";
import { filmOf } from "../film.js";
import { fetchScene, figure, readWorld, sheetOf } from "../solving.js";

/** @import { FleetPlan, Task } from "../../package/planners.js" */
/** @import { Solver } from "../study.js" */

/** Of the fastest robot, in widths of the world a second. */
const SPEED = 0.24;
/** The frames between two ticks of a plan, so that a turn is an arc. */
const FRAMES = 12;

/** @type {() => Promise<Solver>} */
export async function open() {
  let shown = "";
  return async function* ({ scene: name, guided }) {
    const [place] = name.split("-");
    /** @type {[Awaited<ReturnType<typeof readWorld>>, Task[]]} */
    const [world, tasks] = await Promise.all([readWorld(place), fetchScene(`${name}.tasks`)]);
    const scenes = await Promise.all(tasks.map(({ robot }) => Scene.from(world, { robot })));
    const members = tasks.map(({ robot, from, to }, index) => ({
      radius: robot.kind === "disc" ? robot.radius : 0,
      ends: [from, to].map((end) => scenes[index].figure(end)),
    }));
    const sheets = place === shown ? undefined : [sheetOf("", world)];
    shown = place;
    const waiting = filmOf([members.flatMap(({ ends }) => ends[0])], 1);
    const work = "Searching the robots' joint space";
    yield { sheets, ...drawn(members, waiting), report: { figures: figuresOf(tasks), work } };

    const plan = scenes[0].fleet(tasks, { guided: guided === "on" });
    const frames = plan.paths?.map((path, index) =>
      blended(path).map((at) => scenes[index].figure(at)),
    );
    const together = frames?.[0].map((_, frame) => frames.flatMap((figures) => figures[frame]));
    const width = world.bounds[1][0] - world.bounds[0][0];
    const problem = together ? undefined : { reason: "No plan was found within the budget" };
    yield {
      ...drawn(members, together ? filmOf(together, SPEED * width) : waiting),
      report: { status: plan.status, figures: figuresOf(tasks, plan), problem },
    };
  };
}

/** @type {(members: unknown, film: import("../film.js").Film) => object} */
const drawn = (members, film) => ({
  ground: { members, film },
  motion: { members, film },
  seconds: film.seconds,
});

/** @type {(tasks: Task[], plan?: FleetPlan) => import("../study.js").Figure[]} */
const figuresOf = (tasks, plan) => [
  figure("Time", plan?.micros, "micros", "with building the fields"),
  figure("Cost", plan?.cost, "cost", "summed over the robots"),
  figure(
    "Dimensions",
    tasks.reduce((sum, { from }) => sum + from.length, 0),
    "count",
    "searched together",
  ),
  figure("Samples", plan?.samples, "count", "placed by the search"),
];

/**
 * States at even steps between a path's own. A heading turns the short way.
 * @param {number[][]} path
 */
function blended(path) {
  const legs = path.slice(1).flatMap((to, leg) => {
    const change = to.map((value, axis) => value - path[leg][axis]);
    if (change.length > 2) change[2] = Math.atan2(Math.sin(change[2]), Math.cos(change[2]));
    return Array.from({ length: FRAMES }, (_, frame) =>
      path[leg].map((value, axis) => value + (change[axis] * frame) / FRAMES),
    );
  });
  return [...legs, ...path.slice(-1)];
}
