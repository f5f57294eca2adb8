// Gears, differential drives, margins and goal headings.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { setting } from "../setting.js";
import { failure, importInProject, inProject, savedBlob, withoutTime } from "./project.js";
import { planNatively, stateSampler } from "./queries.js";

const { Planner } = await importInProject("plrc");
const { World } = await importInProject("plrc/build");
const { Scene } = await importInProject("plrc/planners");
const program = setting("PLRC_PROGRAM");

const BLOCK = [[13, 8], [17, 8], [17, 12], [13, 12]];
const yard = { bounds: [[0, 0], [30, 20]], obstacles: [{ outer: BLOCK }] };
const world = await World.from(yard);
const load = (robot) => Planner.load(world.build({ robot, detail: 0.2 }));

const footprint = [[-0.4, -0.5], [1.6, -0.5], [1.6, 0.5], [-0.4, 0.5]];
const CAR = { kind: "car", footprint, turning_radius: 2 };
const ROBOTS = {
  "a geared car": { ...CAR, reverse_cost: 2, gear_change_cost: 1 },
  "a forward-only car": { ...CAR, forward_only: true },
  "a differential drive": { kind: "diff", footprint, turn_weight: 0.5, reverse_cost: 3 },
  "a round one": { kind: "diff", radius: 0.5, turn_weight: 0.5, forward_only: true },
};

const budget = 300_000;
const CHOICES = [
  [{}, []],
  [{ margin: 1 }, ["--margin", 1]],
  [{ goalHeading: "either" }, ["--goal-heading", "either"]],
  [{ goalHeading: "any", margin: 0.5 }, ["--goal-heading", "any", "--margin", 0.5]],
];

/** The second lies straight ahead of the first. */
const IN_LINE = [[5, 4, 0], [8, 4, 0]];

const singleCosts = (planner, states, options) =>
  states.map((from) => Float64Array.from(states, (to) => planner.plan(from, to, options).cost));

/** The least distance from the block to the states. */
function clearance(states) {
  const beyond = (value, middle) => Math.max(Math.abs(value - middle) - 2, 0);
  return Math.min(...states.map(([x, y]) => Math.hypot(beyond(x, 15), beyond(y, 10))));
}

for (const [name, robot] of Object.entries(ROBOTS)) {
  test(`${name} comes back as it went in, and answers as the program does`, async () => {
    const [blob, file] = [world.build({ robot, detail: 0.2 }), inProject("driving.plrc")];
    writeFileSync(file, blob);
    const planner = await Planner.load(blob);
    assert.deepEqual(planner.robot, robot);
    assert.deepEqual(JSON.parse(execFileSync(program, ["info", file, "--json"])).robot, robot);
    assert.deepEqual((await World.from({ ...yard, robot })).robot, robot);
    assert.deepEqual((await Scene.from(planner)).robot, robot);

    const sample = stateSampler(planner);
    const queries = Array.from({ length: 20 }, () => [sample(), sample()]);
    for (const [options, flags] of CHOICES) {
      const native = planNatively(program, file, queries, [...flags, "--budget", budget]);
      const ours = queries.map((ends) => planner.plan(...ends, { ...options, budget }));
      assert.deepEqual(ours.map(withoutTime), native.map(withoutTime));
      assert.ok(ours.filter(({ status }) => status === "found").length >= 5);
    }
  });

  test(`${name} pays more for the way back, in a matrix too`, async () => {
    const planner = await load(robot);
    const matrix = planner.costMatrix(IN_LINE);
    assert.deepEqual(matrix, singleCosts(planner, IN_LINE));
    assert.ok(matrix[1][0] > matrix[0][1] + 1, matrix.join(" "));
  });
}

test("a matrix is not mirrored where the goal's heading is free", async () => {
  const [planner, states] = [await load(CAR), [[5, 4, 0], [8, 4, 1.5]]];
  const matrix = planner.costMatrix(states, states, { goalHeading: "any" });
  assert.deepEqual(matrix, singleCosts(planner, states, { goalHeading: "any" }));
  assert.notEqual(matrix[0][1], matrix[1][0]);
});

test("gear fields that change nothing give a plain car", async () => {
  const robot = { ...CAR, reverse_cost: 1, gear_change_cost: 0, forward_only: false };
  assert.deepEqual((await Scene.from(world, { robot })).robot, CAR);
});

test("a shorthand stands for a robot that drives naturally", async () => {
  const gears = { reverse_cost: 2, gear_change_cost: 1 };
  assert.deepEqual((await load("car:2,1,2")).robot, { ...CAR, ...gears });
  for (const [robot, expected] of [
    ["point", { kind: "point" }],
    ["disc:0.5", { kind: "disc", radius: 0.5 }],
    ["diff:1", { kind: "diff", radius: 1, turn_weight: 1, ...gears }],
  ]) {
    assert.deepEqual((await Scene.from(world, { robot })).robot, expected);
  }
});

test("a differential drive has no segments, and is resampled without sliding", async () => {
  const planner = await load("diff:1,0.6");
  const plan = planner.plan([5, 10, 2], [25, 10, -1]);
  assert.equal(plan.segments, undefined);
  const states = planner.resample(plan, 0.5);
  assert.ok(states.length > 40);
  for (let index = 1; index < states.length; index++) {
    const [[x, y, heading], [nextX, nextY]] = [states[index - 1], states[index]];
    const slide = (nextY - y) * Math.cos(heading) - (nextX - x) * Math.sin(heading);
    assert.ok(Math.abs(slide) < 1e-6, `${slide} at ${index}`);
  }
});

test("a blob, RRT# and a cover keep a margin, and only for the query that asks", async () => {
  const [planner, scene] = [await load("point"), await Scene.from(world)];
  const [ends, cover] = [[[5, 10], [25, 10]], scene.cover(0.5)];
  for (const plan of [
    (options) => planner.plan(...ends, options),
    (options) => scene.rrtSharp(...ends, { ...options, iterations: 300 }),
    (options) => cover.plan(...ends, options),
  ]) {
    assert.ok(clearance(scene.resample(plan({ margin: 1.5 }), 0.1)) > 1.3);
    assert.ok(clearance(scene.resample(plan({ goalHeading: undefined }), 0.1)) < 0.6);
  }
});

test("RRT# and a cover may arrive with another heading", async () => {
  const scene = await Scene.from(world, { robot: { kind: "body", footprint, turn_weight: 1 } });
  const [ends, cover] = [[[5, 4, 0], [8, 4, 3]], scene.cover(1)];
  for (const plan of [
    (options) => scene.rrtSharp(...ends, { ...options, iterations: 100 }),
    (options) => cover.plan(...ends, options),
  ]) {
    const [exact, either, any] = ["exact", "either", "any"].map(
      (goalHeading) => plan({ goalHeading }).cost,
    );
    assert.ok(any < either && either < exact - 2, `${exact}, ${either}, ${any}`);
  }
});

test("a bad option or robot is refused, and named", async () => {
  const [point, arm] = [await load("point"), await Planner.load(savedBlob("arm"))];
  const [scene, geared] = [await Scene.from(world), await Scene.from(world, { robot: "diff:1" })];
  const [ends, rest] = [[[1, 1], [2, 2]], Array(arm.stateLength).fill(0)];
  const slashdp = (await Scene.from(arm)).slashdp();
  for (const [call, message] of [
    [() => point.plan(...ends, { margin: -1 }), /`margin` must be a finite number, zero or more/],
    [() => point.costMatrix(ends, ends, { margin: NaN }), /`margin`/],
    [() => scene.rrtSharp(...ends, { margin: Infinity }), /`margin`/],
    [() => scene.cover(1).plan(...ends, { margin: "1" }), /`margin`/],
    [() => point.planBatch(ends, ends, { goalHeading: "free" }), /"exact" or "either" or "any"/],
    [() => arm.plan(rest, rest, { margin: 0.1 }), /margin is only for/],
    [() => slashdp.plan(rest, rest, { margin: 0.1 }), /unknown option "margin"/],
    [() => world.build({ robot: "boat" }), /`robot` must be an object, or a shorthand/],
  ]) {
    assert.throws(call, failure("invalid_argument", message));
  }
  for (const [call, message] of [
    [() => world.build({ robot: { ...CAR, reverse_cost: 0.5 } }), /reverse_cost/],
    [() => world.build({ robot: { ...CAR, gear_change_cost: -1 } }), /gear_change_cost/],
    [() => world.build({ robot: { kind: "disc", radius: 1, forward_only: true } }), /forward_only/],
    [() => world.build({ robot: { kind: "diff", turn_weight: 1 } }), /`footprint` or a `radius`/],
    [() => world.build({ robot: "car:4,2" }), /car:LENGTH,WIDTH,TURNING_RADIUS/],
    [() => geared.cover(1), /diff/],
  ]) {
    assert.throws(call, failure("invalid_robot", message));
  }
});
