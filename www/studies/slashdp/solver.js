// SLASHDP, for a long arm or the deformable robot: first a path, and then its shortcuts.

import { Scene } from "../../package/planners.js";
import { filmOf } from "../film.js";
import { figure, pointOf, problemOf, readWorld, sheetOf } from "../solving.js";

/** @import { Point } from "../../package/index.js" */
/** @import { SlashdpFound } from "../../package/planners.js" */
/** @import { Answer, Report, Solver } from "../study.js" */

/** Of the robot's fastest point, in units a second. */
const SPEED = 1.7;
/** The cost between two frames. */
const STEP = 0.03;
/** How far a pin may be from a place where the deformable robot can rest. */
const SNAP = 3;
/** The deformable robot is made wider than the corridors of its maze, and rests with some room. */
const RADIUS = 0.57;
const ROOM = 1.02;

/** @type {(name: string) => Promise<Solver>} */
export async function open(name) {
  const world = await readWorld(name);
  const wider = world.robot?.kind === "deformable" ? { ...world.robot, radius: RADIUS } : undefined;
  const scene = await Scene.from(world, { robot: wider });
  const { robot, stateLength } = scene;
  const [planner, isArm] = [scene.slashdp(), robot.kind === "arm"];
  const stateAt = await posing(world, scene);
  /** @type {Answer["sheets"]} */
  let sheets = [sheetOf("", scene)];
  /** The goal whose value function the planner holds. */
  let solved = "";

  return async function* (settings) {
    const [from, to] = [settings.from, settings.to].map((pin) => stateAt(pointOf(pin)));
    const ends = [from, to].map((end) => scene.figure(end));
    const reuses = solved === to.join();

    /** @type {(plan: SlashdpFound | undefined, micros: number | undefined, more: Partial<Report>) => Answer} */
    const answer = (plan, micros, more) => {
      const film =
        plan &&
        filmOf(
          scene.resample(plan, STEP).map((at) => scene.figure(at)),
          SPEED,
        );
      const figures = [
        figure(
          "Dimensions",
          stateLength,
          "count",
          isArm ? "one for each joint" : "place and shape",
        ),
        figure(
          "First path",
          micros,
          "micros",
          reuses ? "reusing the value function" : "from nothing",
        ),
        figure("Cost", plan?.cost, "cost", isArm ? "largest joint turns" : "moving and reshaping"),
        figure("Objective", plan?.objective, "cost", "dearer near walls"),
      ];
      const drawing = { film, ends, isArm };
      const report = { status: plan?.status, figures, ...more };
      return { ground: drawing, motion: drawing, seconds: film?.seconds ?? 0, report };
    };

    const doing = reuses ? "following the value function" : "learning a basis, and marching in it";
    const opening = { ...answer(undefined, undefined, { work: `Step 1 of 2: ${doing}` }), sheets };
    sheets = undefined;
    yield opening;

    const first = planner.plan(from, to, { iterations: 0, reuse: true });
    if (!first.status.endsWith("blocked")) solved = to.join();
    if (!first.path) {
      const problem = problemOf(first.status, isArm ? "arm" : "robot");
      yield answer(undefined, undefined, { status: first.status, problem });
      return;
    }
    const rough = answer(first, first.micros, { work: "Step 2 of 2: trying shortcuts" });
    yield rough;

    const second = planner.plan(from, to, { reuse: true });
    const isBetter = second.path && second.objective < first.objective;
    yield isBetter
      ? answer(second, first.micros, {})
      : { report: { ...rough.report, work: undefined } };
  };
}

/**
 * How a pin gives a state. An arm points straight at it, and the deformable robot rests, round, at
 * the nearest place where it fits.
 * @param {import("../../package/build.js").World} world
 * @param {Scene} scene
 * @returns {Promise<(pin: Point) => number[]>}
 */
async function posing(world, { robot, stateLength }) {
  /** @param {number[]} numbers */
  const padded = (numbers) => Array.from({ length: stateLength }, (_, at) => numbers[at] ?? 0);
  if (robot.kind !== "deformable") return ([x, y]) => padded([Math.atan2(y, x)]);
  const { Planner } = await import("../../package/index.js");
  const disc = await Planner.load(
    world.build({ robot: { kind: "disc", radius: ROOM * robot.radius } }),
  );
  return (pin) => padded(disc.snap(pin, SNAP) ?? pin);
}
