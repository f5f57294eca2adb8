// The `plrc/planners` entry point, in Node.js. With a seed and a budget, it answers as the program does.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { setting } from "../setting.js";
import { failure, importInProject, inCheckout, inProject, readJson } from "./project.js";
import { savedBlob, withoutTime } from "./project.js";
import { stateSampler } from "./queries.js";

const { Planner } = await importInProject("plrc");
const { World } = await importInProject("plrc/build");
const { Field, Scene } = await importInProject("plrc/planners");

const pathOf = (name) => inCheckout(`www/scenes/${name}.json`);
const sceneOf = (name, options) =>
  Scene.from(World.from(readJson(`www/scenes/${name}.json`)), options);

/** The program's lines of JSON. An array among the arguments is a state. */
function natively(...args) {
  const run = spawnSync(setting("PLRC_PROGRAM"), args.map(String), { encoding: "utf8" });
  assert.ok(run.stdout, run.error ?? run.stderr);
  return run.stdout.trim().split("\n").map(JSON.parse);
}

function assertSame(ours, [native], status = "found") {
  assert.equal(ours.status, status);
  assert.deepEqual(withoutTime(ours), withoutTime(native));
}

function tableOf(rows) {
  writeFileSync(inProject("rows.csv"), rows.join("\n"));
  return inProject("rows.csv");
}

const padded = (first, length) => [first, ...Array(length - 1).fill(0)];

for (const [robot, goal, options, flags] of [
  ["point", [19, 1], {}, []],
  ["disc", [19, 1], { teacher: "complex", depth: 1 }, ["--teacher", "complex", "--depth", 1]],
  ["body", null, { depth: 0 }, ["--depth", 0]],
  ["arm", null, { milestones: 300, error: 0.5 }, ["--milestones", 300, "--error", 0.5]],
]) {
  test(`${robot}: a field has the program's bytes and readings`, async () => {
    const [scene, file] = [await Scene.from(savedBlob(robot)), inProject("native.plrf")];
    const states = Array.from({ length: 60 }, stateSampler(scene));
    const target = goal ?? (await Planner.load(savedBlob(robot))).snap(states[0], 3);
    natively("field", savedBlob(robot), "--goal", target, "-o", file, ...flags);
    assert.deepEqual(scene.field(target, options).toBytes(), new Uint8Array(readFileSync(file)));

    const [field, native] = [
      await Field.load(file),
      natively("field", file, "--queries", tableOf(states)),
    ];
    // JSON has no negative zero to compare with.
    assert.equal(JSON.stringify(states.map((state) => field.at(state))), JSON.stringify(native));
    assert.deepEqual(
      [...field.costs(states)],
      native.map(({ cost }) => cost ?? Infinity),
    );
    assert.deepEqual(new Set(native.map(({ cost }) => cost === null)), new Set([true, false]));
  });
}

test("thousands of agents advance to the goal, and those with no way stay put", async () => {
  const scene = await Scene.from(savedBlob("disc"));
  const field = scene.field([19, 1]);
  const starts = new Float64Array(Array.from({ length: 2000 }, stateSampler(scene)).flat());
  const [agents, costs] = [starts.slice(), field.costs(starts)];
  assert.deepEqual(
    [...field.advance(agents, 0.25)],
    [...costs].map((cost) => Number(cost < Infinity)),
  );
  for (let step = 0; step < 400 && field.advance(agents, 0.25).includes(1); step++);
  const ends = [...costs].flatMap((cost, at) =>
    cost < Infinity ? [19, 1] : [starts[2 * at], starts[2 * at + 1]],
  );
  assert.deepEqual([...agents], ends);
});

test("a fleet's plan is the program's, and so is its blame", async () => {
  const [scene, tasks] = [await sceneOf("rooms"), readJson("www/scenes/rooms-4.tasks.json")];
  const command = ["fleet", pathOf("rooms"), "--seed", 3, "--tasks"];
  assertSame(scene.fleet(tasks, { seed: 3 }), natively(...command, pathOf("rooms-4.tasks")));
  assertSame(
    scene.fleet(tasks, { seed: 3, guided: false, budget: 20_000 }),
    natively(...command, pathOf("rooms-4.tasks"), "--guidance", "off", "--budget", 20_000),
    "not_found",
  );
  const { status, task } = scene.fleet(
    tasks.with(2, { ...tasks[2], to: new Float32Array([1, 1]) }),
  );
  assert.deepEqual([status, task], ["goal_blocked", 2]);
});

test("a fleet keeps to its speeds, tells its progress, and names the robots left over", async () => {
  const scene = await Scene.from(World.from({ bounds: [[0, 0], [30, 12]] }));
  const footprint = [[-0.5, -0.5], [1.5, -0.5], [1.5, 0.5], [-0.5, 0.5]];
  const tasks = [
    { robot: { kind: "disc", radius: 0.5 }, from: [3, 2], to: [27, 2], speed: 2 },
    { robot: { kind: "diff", radius: 0.5, turn_weight: 1 }, from: [3, 6, 0], to: [9, 6, 0] },
    { robot: { kind: "car", footprint, turning_radius: 2 }, from: [3, 10, 0], to: [9, 10, 0] },
  ];
  const reports = [];
  const { times, makespan, paths, segments } = scene.fleet(tasks, {
    onProgress: (progress) => reports.push(progress),
  });
  assert.deepEqual(reports.at(-1), { done: 3, total: 3 });
  assert.deepEqual([times[0], times.at(-1), times.length], [0, makespan, paths[0].length]);
  assert.ok(makespan >= 11.999 && makespan < 15, `${makespan}`);
  assert.deepEqual(segments.map(({ length }) => length), [0, 0, times.length - 1]);

  const { status, unplaced } = scene.fleet(tasks, { budget: 0 });
  assert.deepEqual([status, unplaced], ["not_found", [0, 1, 2]]);
  const stalled = [{ ...tasks[0], speed: 0 }];
  assert.throws(() => scene.fleet(stalled), failure("invalid_argument", /task 0: `speed`/));
});

test("a cover has the program's size and path, and its slice holds both ends", async () => {
  const [cover, from, to] = [(await sceneOf("narrows")).cover(0.05), [0, 0], [1.9, 0]];
  const flags = [pathOf("narrows"), "--epsilon", 0.05];
  assert.equal(cover.cells, natively("cover", ...flags, "--json")[0].cells);
  const native = natively("plan", ...flags, "--planner", "cover", "--from", from, "--to", to);
  assertSame(cover.plan(from, to), native);

  const boxes = cover.slice();
  const isHeld = (state) =>
    boxes.some(([low, , high]) =>
      state.every((value, at) => low[at] <= value && value <= high[at]),
    );
  assert.equal(boxes.length, cover.cells);
  assert.deepEqual([from, to, [0.6, 0]].map(isHeld), [true, true, false]);
});

test("RRT# gives the program's path for a car, at once or in steps", async () => {
  const scene = await Scene.from(await Planner.load(savedBlob("car")));
  const planner = await Planner.load(savedBlob("car"));
  const [from, to] = [
    [1, 1, 1.57],
    [19, 1, 1.57],
  ].map((end) => planner.snap(end, 2));
  for (const guidance of ["on", "off"]) {
    const options = { iterations: 1500, seed: 5, guided: guidance === "on" };
    const flags = [
      "--planner",
      "rrt-sharp",
      "--iterations",
      1500,
      "--seed",
      5,
      "--guidance",
      guidance,
    ];
    const native = natively("plan", savedBlob("car"), "--from", from, "--to", to, ...flags);
    assertSame(scene.rrtSharp(from, to, options), native);
    const tree = scene.tree(from, to, options);
    while (tree.grow(70));
    assertSame(tree.plan(), native);
    assert.equal(tree.counts().samples, 1500);
    assert.equal(tree.predict([from]) !== null, options.guided);
  }
  assert.ok(scene.rrtSharp(from, to, { timeLimit: 5, budget: Infinity }).out_of_budget);
});

test("a tree shows its branches, its own path and what it has learnt", async () => {
  const scene = await sceneOf("door");
  const tree = scene.tree([3, 3], [21, 3], { guided: true });
  assert.equal(tree.plan().status, "not_found");
  tree.grow(2000);
  const { path, cost } = tree.plan({ shorten: false });
  assert.ok(tree.plan().cost < cost);
  const branches = `,${tree.branches()},`;
  path.slice(1).forEach((_, leg) => {
    if (leg > 0 && leg < path.length - 2) assert.ok(branches.includes(`,${path[leg + 1]},`));
  });
  const { free, relevant } = tree.predict([path[1], [1, 15]]);
  assert.deepEqual(
    [[...free], [...relevant]],
    [
      [1, 1],
      [1, 0],
    ],
  );
});

test("SLASHDP gives the program's paths for a long arm, from a second start too", async () => {
  const scene = await sceneOf("posts");
  const [goal, starts] = [padded(3, 36), [0, 0.95].map((angle) => padded(angle, 36))];
  const table = tableOf(starts.map((start) => [start, goal]));
  const native = natively("plan", pathOf("posts"), "--queries", table, "--iterations", 2);
  const planner = scene.slashdp();
  starts.forEach((start, index) => {
    assertSame(planner.plan(start, goal, { iterations: 2, reuse: true }), [native[index]]);
  });
  assert.equal(planner.plan(starts[0], goal, { budget: 1000 }).status, "not_found");
  assert.equal(scene.figure(goal).length, 37);
});

test("the deformable robot has the program's path, and a boundary to draw", async () => {
  const scene = await sceneOf("diagonal-maze");
  const [from, to] = [-5.374, -2.687].map((x) => padded(x, scene.stateLength));
  const plan = scene.slashdp().plan(from, to, { iterations: 0 });
  assertSame(
    plan,
    natively("plan", pathOf("diagonal-maze"), "--from", from, "--to", to, "--iterations", 0),
  );
  assert.equal(scene.robot.kind, "deformable");
  assert.ok(
    scene.figure(from).every(([x, y]) => Math.abs(Math.hypot(x - from[0], y) - 0.5) < 0.01),
  );
  assert.ok(scene.resample(plan, 0.01).length > plan.cost / 0.01);
});

test("a scene comes from a field too, and may have another robot", async () => {
  const robot = { kind: "disc", radius: 0.2 };
  const [first, planner] = [
    await Scene.from(savedBlob("point")),
    await Planner.load(savedBlob("point")),
  ];
  const second = await Scene.from(first.field([19, 1]), { robot });
  assert.deepEqual([second.robot, second.bounds], [robot, planner.bounds]);
  assert.equal(second.outline().length, planner.outline().length);
  planner.free();
  await assert.rejects(Scene.from(planner), failure("freed"));
});

test("bad input throws an error with a code, and leaves everything usable", async () => {
  const [door, arm, long] = await Promise.all(
    ["door", "narrows", "posts"].map((it) => sceneOf(it)),
  );
  const [field, [task]] = [door.field([3, 3]), readJson("www/scenes/door.tasks.json")];
  const [bytes, freed] = [field.toBytes(), arm.cover(0.3)];
  freed.free();
  for (const [call, code, message] of [
    [() => Scene.from(7), "invalid_argument", /the source/],
    [() => Scene.from(bytes), "invalid_blob", /blob/],
    [() => Scene.from(World.from({})), "invalid_world", /world\.json/],
    [() => Scene.from(Promise.reject(new Error("offline"))), "fetch_failed", /offline/],
    [() => Scene.from(field, { robot: { kind: "disc" } }), "invalid_robot", /radius/],
    [() => Field.load(bytes.subarray(0, -1)), "invalid_field", /field/],
    [() => Field.load(savedBlob("point")), "invalid_field", /v1-point\.plrc: not a plrc field/],
    [() => door.field([12, 1]), "build_failed", /goal is blocked/],
    [() => door.field([3, 3], { depth: 99 }), "invalid_argument", /at most 16/],
    [() => door.field([3, 3], { teacher: "complex" }), "invalid_argument", /from a blob/],
    [() => long.field(padded(0, 36)), "invalid_robot", /links/],
    [() => field.at([1]), "invalid_argument", /needs 2 numbers/],
    [() => field.advance([1, 1], 1), "invalid_argument", /Float64Array/],
    [() => field.advance(new Float64Array([1, NaN]), 1), "invalid_argument", /states\[1\]/],
    [() => door.fleet([]), "invalid_argument", /1 to 500 tasks/],
    [() => door.fleet([task, task]), "invalid_argument", /starts of tasks 0 and 1 overlap/],
    [() => door.fleet([{ ...task, robot: arm.robot }]), "invalid_robot", /task 0/],
    [() => arm.cover(0), "invalid_argument", /positive/],
    [() => arm.cover(1e-9), "too_large", /cells and \d+ MB/],
    [() => door.tree([3, 3], [4, 4], { timeLimit: 1 }), "invalid_argument", /unknown option/],
    [() => door.slashdp(), "invalid_robot", /`arm` or `deformable`/],
    [() => freed.slice(), "freed", /cover/],
  ]) {
    await assert.rejects(async () => call(), failure(code, message), String(call));
  }
  assert.equal(field.at([3, 3]).cost, 0);
  assert.equal(door.fleet([task]).status, "found");
});
