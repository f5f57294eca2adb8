// The `plrc/queries` entry point.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { setting } from "../setting.js";
import { failure, importInProject, inProject, readJson } from "./project.js";
import { savedBlob, withoutTime } from "./project.js";
import { stateSampler } from "./queries.js";

const { Planner, PlrcError } = await importInProject("plrc/queries");
const plain = await importInProject("plrc");
const { World } = await importInProject("plrc/build");
const { Scene } = await importInProject("plrc/planners");

const box = (left, bottom, right, top) => [[left, bottom], [right, bottom], [right, top], [left, top]];
const load = async (world, robot) => Planner.load((await World.from(world)).build({ robot }));

/** A gate that starts closed cuts off all beyond x = 10. */
const room = await load({
  bounds: [[0, 0], [20, 10]],
  obstacles: [box(4, 8, 6, 10)],
  zones: [{ name: "gate", outer: box(10, 0, 11, 10), closed: true }],
});
const car = await Planner.load(savedBlob("car"));
const open = ["gate"];

function assertNear(actual, expected, tolerance = 1e-3) {
  const [ours, theirs] = [actual, expected].map((numbers) => [numbers].flat(2));
  const isNear = theirs.every((number, at) => Math.abs(ours[at] - number) <= tolerance);
  assert.ok(isNear && ours.length === theirs.length, `${ours} is not ${theirs}`);
}

function natively(blob, from, stops, goals, ...flags) {
  const each = (flag, states) => states.flatMap((state) => [flag, state]);
  const args = ["plan", blob, "--from", from, ...each("--via", stops), ...each("--to", goals), ...flags];
  const run = spawnSync(setting("PLRC_PROGRAM"), args.map(String), { encoding: "utf8" });
  assert.ok(run.stdout, run.error ?? run.stderr);
  return JSON.parse(run.stdout);
}

test("a path goes through its stops, and blames the one that it cannot reach", () => {
  const plan = room.planVia([1, 1], [[4, 5], new Float32Array([7, 1])], [9, 1]);
  assertNear(plan.cost, 12);
  assert.deepEqual([plan.via, plan.goal, plan.path.length], [[1, 2], 0, 4]);
  assert.deepEqual(room.planVia([1, 1], [], [9, 1]).via, []);
  for (const [stop, status] of [[[5, 9], "goal_blocked"], [[15, 5], "no_path"]]) {
    const failed = room.planVia([1, 1], [[2, 2], stop], [9, 1]);
    assert.deepEqual(withoutTime(failed), { status, stop: 1, micros: 0 });
  }
  assert.equal(room.planVia([1, 1], [[5, 8.2]], [9, 1], { snap: 1 }).via_snapped, true);
});

test("the cheapest goal is the one that can be reached", () => {
  const goals = [[5, 9], [1, 1], [12, 1]];
  const [shut, opened] = [{}, { open }].map((options) => room.planToAny([9, 1], goals, options));
  assertNear([shut.goal, shut.cost, opened.goal, opened.cost], [1, 8, 2, 3]);
});

test("a car's stops and goals give the program's answer, with a heading left free", () => {
  const [from, stops, goals] = [[6, 5, 0], [[13, 4]], [[7, 4, 3], [14, 6, 1]]];
  const plan = car.planVia(from, stops, goals, { budget: 300_000 });
  assert.equal(plan.status, "found");
  const native = natively(savedBlob("car"), from, stops, goals, "--budget", 300_000);
  assert.deepEqual(withoutTime(plan), withoutTime(native));
  assert.ok(car.resample(plan, 0.5).length > plan.path.length);
});

for (const robot of ["point", "disc", "paper"]) {
  test(`${robot}: paths and matrices are those of the small entry point`, async () => {
    const [ours, theirs] = await Promise.all(
      [Planner, plain.Planner].map((each) => each.load(savedBlob(robot))),
    );
    const states = Array.from({ length: 12 }, stateSampler(ours));
    for (const ends of [[states], [states.slice(0, 4), states.slice(4)], [states, []]]) {
      const [found, expected] = [ours, theirs].map((planner) => planner.costMatrix(...ends));
      assert.deepEqual(found.map((row) => row.length), expected.map((row) => row.length));
      expected.forEach((row, from) =>
        row.forEach((cost, to) => {
          const other = found[from][to];
          assert.ok(other === cost || Math.abs(other / cost - 1) < 0.005, `${other}, ${cost}`);
        }),
      );
    }
    const [first, second] = [ours, theirs].map((planner) => planner.plan([1, 1], [19, 1]));
    assert.deepEqual(withoutTime(first), withoutTime(second));
  });
}

test("a game loop tests, casts and slides, and sees what is opened", () => {
  assert.deepEqual([[1, 1], [5, 9], [10.5, 5]].map((at) => room.isFree(at)), [true, false, false]);
  assert.equal(room.isFree([10.5, 5], { open }), true);

  const { state, distance, hit, point, normal } = room.raycast([6, 1], [14, 7]);
  assert.equal(hit, true);
  assertNear([state, distance, point, normal], [10, 4, 5, 10, 4, -1, 0]);
  assert.equal(room.raycast([6, 1], [14, 7], { open }).hit, false);
  assertNear(room.slide([6, 1], [14, 7]).state, [10, 7]);
  assert.equal(room.raycast([5, 9], [1, 1]), null);
  assert.equal(room.slide([5, 9], [1, 1]), null);
  assert.equal(car.raycast([6, 5, 0], [7, 5, 0]).hit, false);
});

test("random states follow their seed and can be reached, and so can all within a cost", () => {
  const states = Array.from({ length: 20 }, (_, seed) => room.randomState([1, 1], { seed }));
  assert.equal(new Set(states.map(String)).size, 20);
  assert.deepEqual(room.randomState([1, 1], { seed: 7 }), states[7]);
  assert.ok(states.every((state) => room.plan([1, 1], state).status === "found"));
  assert.equal(room.randomState([5, 9]), null);

  const [{ floor, rings }, ...others] = room.within([5, 4], 2);
  assert.deepEqual([floor, rings.length, others], [0, 1, []]);
  for (const [x, y] of rings[0]) assertNear(Math.hypot(x - 5, y - 4), 2, 0.05);
  assert.equal(room.within([5, 9], 2), null);
});

test("a planner and a scene write the program's GeoJSON", async () => {
  const [file, output] = [inProject("yard.plrc"), inProject("route.geojson")];
  const world = await World.from(readJson("tests/samples/yard.geojson"));
  writeFileSync(file, world.build({ robot: "point" }));
  const planner = await Planner.load(file);
  const from = planner.snap(planner.bounds[0], 10);
  const [stop, goal] = [1, 2].map((seed) => planner.randomState(from, { seed }));
  natively(file, from, [stop], [goal], "--geojson", output);
  const expected = JSON.parse(readFileSync(output));
  assert.deepEqual(expected.features.map(({ properties }) => properties.kind), ["path", "stop"]);
  for (const writer of [planner, await Scene.from(planner)]) {
    assert.deepEqual(writer.geojson(planner.planVia(from, [stop], goal)), expected);
    assert.deepEqual(writer.geojson(planner.plan([0, 0], goal)).features, []);
  }
  const jump = { path: [from, stop], links: [{ name: "ferry", index: 0 }] };
  assert.deepEqual(planner.geojson(jump).features[0].properties, { kind: "link", name: "ferry" });
});

test("bad arguments throw, and leave the planner usable", async () => {
  assert.equal(PlrcError, plain.PlrcError);
  const plan = room.plan([1, 1], [2, 2]);
  for (const [call, message, code = "invalid_argument"] of [
    [() => room.planVia([1, 1], [2, 2], [3, 3]), /stops\[0\] must be an array of 2/],
    [() => room.planVia([1, 1], null, [3, 3]), /stops must be an array/],
    [() => car.planVia([6, 5, 0], [[1]], [7, 5, 0]), /stops\[0\] needs 3/],
    [() => room.planToAny([1, 1], []), /at least one goal/],
    [() => room.isFree([1, NaN]), /state\[1\] must be a finite/],
    [() => room.isFree([1, 1], { open: ["gat"] }), /nearest name is `gate`/],
    [() => room.raycast([1, 1], [2, 2], { margin: 1 }), /unknown option "margin"/],
    [() => room.randomState([1, 1], { seed: -1 }), /`seed`/],
    [() => room.within([1, 1], -1), /cost must be a number, zero or more/],
    [() => room.geojson(plan), /longitude and latitude/],
    [() => room.geojson({ ...plan, via: [2] }), /places in plan\.path/],
    [() => room.geojson({}), /plan\.path must be an array/],
    [() => car.slide([6, 5, 0], [7, 5, 0]), /only for a point or a disc/, "invalid_robot"],
    [() => car.within([6, 5, 0], 1), /only for a point or a disc/, "invalid_robot"],
  ]) {
    assert.throws(call, failure(code, message));
  }
  assert.equal(room.isFree([1, 1]), true);
  const freed = await Planner.load(savedBlob("point"));
  freed.free();
  assert.throws(() => freed.isFree([1, 1]), failure("freed"));
  await assert.rejects(Planner.load(new Uint8Array(9)), failure("invalid_blob"));
});
