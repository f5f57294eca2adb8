// A warehouse's whole fleet, planned at once.

import { World } from "../../package/build.js";
import { Scene } from "../../package/planners.js";
import { figure, pointOf, sheetOf } from "../solving.js";
import { ROBOT_RADIUS, worldWith } from "./hall.js";
import { ordersFor } from "./orders.js";

/** @import { Point } from "../../package/index.js" */
/** @import { FleetFound, FleetPlan, Task } from "../../package/planners.js" */
/** @import { Figure, Report, Solver } from "../study.js" */
/** @import { Order } from "./orders.js" */

/** @type {Task["robot"]} */
const ROBOT = { kind: "diff", radius: ROBOT_RADIUS, turn_weight: 0.3, forward_only: true };
/** In metres a second. */
const SPEED = 1.5;
/** The plan plays this many times as fast as the robots would drive it. */
const PACE = 2.5;

/** @type {() => Promise<Solver>} */
export async function open() {
  const hall = await World.from(worldWith());
  /** @type {import("../study.js").Sheet[] | undefined} */
  let sheets = [sheetOf("", hall)];
  /** @type {{ question: string, plan: FleetPlan } | undefined} */
  let known;
  return async function* (settings) {
    const [count, spill] = [Math.round(Number(settings.robots)), pointOf(settings.spill)];
    const orders = ordersFor(count, Number(settings.seed), spill);
    const question = JSON.stringify([orders, spill]);
    const floor = { orders, spill, showsRoutes: settings.routes === "on" };
    if (known?.question === question) {
      const { plan } = known;
      yield { ground: { ...floor, paths: plan.paths }, report: reportOf(orders, plan) };
      return;
    }

    known = undefined;
    const parked = { times: [0], paths: orders.map(({ from }) => [from]) };
    const work = `Planning for ${count} robots`;
    const first = sheets;
    sheets = undefined;
    yield {
      sheets: first,
      ground: floor,
      motion: { orders, schedule: parked },
      seconds: 0,
      report: { figures: figuresOf(orders), work },
    };

    const plan = await solve(orders, spill);
    known = { question, plan };
    const { times, paths } = plan.paths ? plan : parked;
    const played = times.map((time) => time / PACE);
    yield {
      ground: { ...floor, paths: plan.paths },
      motion: { orders, schedule: { times: played, paths } },
      seconds: played[played.length - 1],
      report: reportOf(orders, plan),
    };
  };
}

/** @type {(orders: Order[], spill: Point) => Promise<FleetPlan>} */
async function solve(orders, spill) {
  const world = await World.from(worldWith(spill));
  const scene = await Scene.from(world);
  const plan = scene.fleet(orders.map(({ from, to }) => ({ robot: ROBOT, from, to, speed: SPEED })));
  scene.free();
  world.free();
  return plan;
}

/** @type {(orders: Order[], plan: FleetPlan) => Report} */
function reportOf(orders, plan) {
  if (plan.status === "found") return { status: plan.status, figures: figuresOf(orders, plan) };
  const reason = `No way was found for ${plan.unplaced?.length ?? 1} of the robots: move the spill`;
  return { status: plan.status, figures: figuresOf(orders), problem: { pin: "spill", reason } };
}

/** @type {(orders: Order[], plan?: FleetFound) => Figure[]} */
const figuresOf = (orders, plan) => [
  figure("Time", plan?.micros, "micros", "to plan and to prove"),
  figure("Robots", orders.length, "count", "that never touch"),
  figure("Makespan", plan?.makespan, "seconds", `played ${PACE} times as fast`),
  figure("Cost", plan?.cost, "cost", "summed over the robots"),
];
