// Several robots that must make way for each other.

import { Scene } from "../../package/planners.js";
import { filmOf } from "../film.js";
import { statesAt } from "../schedule.js";
import { fetchScene, figure, readWorld, sheetOf } from "../solving.js";

/** @import { FleetPlan, Task } from "../../package/planners.js" */
/** @import { Solver } from "../study.js" */

/** Of a robot at its top speed, in widths of the world a second. */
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
    const work = "Planning the robots' motions";
    yield { sheets, ...drawn(members, waiting), report: { figures: figuresOf(tasks), work } };

    const plan = scenes[0].fleet(tasks, { guided: guided === "on" });
    const width = world.bounds[1][0] - world.bounds[0][0];
    const problem = plan.paths ? undefined : { reason: "No plan was found within the budget" };
    yield {
      ...drawn(members, plan.paths ? filmed(plan, scenes, SPEED * width) : waiting),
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
  figure("Time", plan?.micros, "micros", "to plan and to prove"),
  figure("Cost", plan?.cost, "cost", "summed over the robots"),
  figure(
    "Dimensions",
    tasks.reduce((sum, { from }) => sum + from.length, 0),
    "count",
    "of the joint space",
  ),
  figure("Samples", plan?.samples, "count", "placed by the searches"),
  figure("Makespan", plan?.makespan, "seconds", "at 1 m/s"),
];

/**
 * The robots' figures, frame by frame, at the plan's own times.
 * @param {import("../schedule.js").Schedule} schedule
 * @param {Scene[]} scenes One for each robot.
 * @param {number} pace The units of the plan's time that play in a second.
 */
function filmed(schedule, scenes, pace) {
  const { times } = schedule;
  const between = (/** @type {number} */ end, /** @type {number} */ step) =>
    Array.from({ length: FRAMES }, (_, at) => end - ((end - times[step]) * at) / FRAMES).reverse();
  const instants = [0, ...times.slice(1).flatMap(between)];
  const frames = instants.map((time) =>
    statesAt(schedule, time).flatMap((state, index) => scenes[index].figure(state)),
  );
  const played = instants.map((time) => time / pace);
  return { frames, times: played, seconds: played[played.length - 1] };
}
