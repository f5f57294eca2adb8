// The `plrc` entry point, in Node.js.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { crc32 } from "node:zlib";
import { failure, importInProject, inCheckout, savedBlob, withoutTime } from "./project.js";
import { stateSampler } from "./queries.js";
import { serve } from "./server.js";

const { Planner, PlrcError } = await importInProject("plrc");

const bytes = readFileSync(savedBlob("point"));
const [point, car] = [await Planner.load(bytes), await Planner.load(savedBlob("car"))];
const ACROSS = [
  [1, 1],
  [19, 1],
];
const DRIVE = [
  [1, 8.5, 0],
  [19, 2, -1.5],
];
const IN_A_WALL = [3.25, 3];

test("a blob loads from every kind of source", async (t) => {
  const url = `${await serve(t, inCheckout("tests/saved"))}v1-point.plrc`;
  const padded = new Uint8Array([0, ...bytes, 0]);
  const file = pathToFileURL(savedBlob("point"));
  const sources = [
    ...[url, new URL(url), fetch(url), await fetch(url), savedBlob("point"), file, file.href],
    ...[padded.subarray(1, -1), padded.slice(1, -1).buffer, new Blob([bytes])],
    new DataView(padded.buffer, 1, bytes.length),
  ];
  const { path } = point.plan(...ACROSS);
  assert.deepEqual(path, [
    [1, 1],
    [3, 7],
    [4, 7],
    [10, 3],
    [16, 7],
    [17, 7],
    [19, 1],
  ]);
  for (const source of sources) {
    assert.deepEqual((await Planner.load(source)).plan(...ACROSS).path, path);
  }
});

test("a source that fails says which and why", async (t) => {
  const site = await serve(t, inCheckout("tests/saved"));
  const changed = (at, value) => Uint8Array.from(bytes).fill(value, at, at + 1);
  for (const [source, code, message] of [
    [`${site}gone.plrc`, "fetch_failed", /gone\.plrc: HTTP 404/],
    ["gone.plrc", "fetch_failed", /^gone\.plrc: ENOENT/],
    [`${site}walls.json`, "invalid_blob", /walls\.json: not a plrc blob/],
    [bytes.subarray(0, 100), "invalid_blob", /expected \d+ bytes, found 100/],
    [new File([changed(50, ~bytes[50])], "a.plrc"), "invalid_blob", /^a\.plrc: .*checksum/],
    [changed(4, 200), "newer_blob", /upgrade/],
    [undefined, "invalid_argument", /the source must be .* not undefined/],
    [[1, 2, 3], "invalid_argument", /not an array/],
  ]) {
    await assert.rejects(Planner.load(source), failure(code, message));
  }
  await assert.rejects(Planner.load(Promise.reject(new Error("offline"))), PlrcError);
});

test("a bad argument throws, and leaves the planner as it was", () => {
  const before = point.plan(...ACROSS);
  for (const [call, message] of [
    [() => point.plan([1], [2, 2]), /from needs 2 numbers, but has 1/],
    [() => point.plan([1, 1]), /to must be an array of 2 numbers, not undefined/],
    [() => point.plan("11", [2, 2]), /from must be an array/],
    [() => point.plan([1, "1"], [2, 2]), /from\[1\] must be a finite number, not "1"/],
    [() => point.plan([1, 1], [NaN, 2]), /to\[0\] .* not NaN/],
    [() => point.plan(...ACROSS, null), /options must be an object/],
    [() => point.plan(...ACROSS, { snapp: 1 }), /unknown option "snapp"; expected snap/],
    [() => point.plan(...ACROSS, { snap: -1 }), /`snap` must be/],
    [() => point.plan(...ACROSS, { seed: 0.5 }), /`seed` must be a whole number/],
    [() => point.estimate(...ACROSS, { nearest: true }), /unknown option/],
    [() => point.snap([1, 1]), /distance must be/],
    [() => point.planBatch([1, 1, 2], [1, 1, 2]), /multiple of 2/],
    [() => point.planBatch(ACROSS, [[1, 1]]), /2 starts, but 1 goals/],
    [() => point.costMatrix([[1, 1], [2]]), /sources\[1\] needs 2/],
    [() => point.figure([]), /state needs 2/],
    [() => point.resample(point.plan(IN_A_WALL, [1, 1]), 1), /plan\.path must be an array/],
    [() => point.resample(before, 0), /step must be a positive number/],
    [() => car.resample({ path: DRIVE, segments: [] }, 1), /one fewer/],
    [() => new Planner(bytes), /Planner\.load/],
  ]) {
    assert.throws(call, failure("invalid_argument", message));
  }
  assert.deepEqual(withoutTime(point.plan(...ACROSS)), withoutTime(before));
});

test("a freed planner throws, and others go on", async () => {
  for (const method of ["free", Symbol.dispose]) {
    const planner = await Planner.load(bytes);
    planner[method]();
    planner[method]();
    assert.throws(() => planner.plan(...ACROSS), failure("freed"));
    assert.throws(() => planner.outline(), failure("freed"));
  }
  assert.equal(point.plan(...ACROSS).status, "found");
});

test("many planners live at once, whatever becomes of their sources", async () => {
  const planners = [];
  for (let count = 0; count < 20; count++) {
    const source = Uint8Array.from(bytes);
    planners.push(await Planner.load(source));
    source.fill(0);
  }
  for (const planner of planners) {
    assert.equal(planner.plan(...ACROSS).cost, point.plan(...ACROSS).cost);
  }
});

test("snap gives the nearest free state, or null", () => {
  assert.deepEqual(point.snap(Float32Array.of(1, 1), 0), [1, 1]);
  const [x, y] = point.snap(IN_A_WALL, 1);
  assert.ok(Math.hypot(x - 3, y - 3) < 1e-6);
  assert.equal(point.snap(IN_A_WALL, 0.2), null);
});

test("a budget or a time limit cuts a query short, and only that query", () => {
  for (const options of [{ budget: 10 }, { timeLimit: 0 }]) {
    assert.equal(car.plan(...DRIVE, options).out_of_budget, true);
    assert.equal(car.plan(...DRIVE).out_of_budget, undefined);
  }
});

for (const planner of [point, car]) {
  const { kind } = planner.robot;

  test(`${kind}: a batch holds the answers of single queries`, () => {
    const sample = stateSampler(planner);
    const [starts, goals] = [0, 1].map(() => Array.from({ length: 30 }, sample));
    const batch = planner.planBatch(Float64Array.from(starts.flat()), goals);
    const estimates = planner.planBatch(starts, goals, { estimateOnly: true });
    starts.forEach((start, at) => {
      const plan = planner.plan(start, goals[at]);
      const part = (numbers, offsets) => [...numbers.subarray(offsets[at], offsets[at + 1])];
      assert.equal(batch.statuses[at], plan.status);
      assert.equal(batch.costs[at], plan.cost ?? Infinity);
      assert.equal(estimates.costs[at], planner.estimate(start, goals[at]).estimate ?? Infinity);
      assert.deepEqual(part(batch.paths, batch.offsets), plan.path?.flat() ?? []);
      assert.deepEqual(
        part(batch.segments, batch.segmentOffsets),
        plan.segments?.flatMap(Object.values) ?? [],
      );
    });
    assert.ok(batch.statuses.includes("found") && batch.costs.includes(Infinity));
    assert.deepEqual([...planner.planBatch([], []).offsets], [0]);
  });

  test(`${kind}: a matrix holds the costs of single queries`, () => {
    const states = Array.from({ length: 8 }, stateSampler(planner));
    const cost = (from, to) => planner.plan(from, to).cost ?? Infinity;
    const [sources, targets] = [states.slice(0, 3), states.slice(3)];
    assert.deepEqual(
      planner.costMatrix(sources, targets),
      sources.map((from) => Float64Array.from(targets, (to) => cost(from, to))),
    );
    const mirrored = (i, j) => cost(states[Math.min(i, j)], states[Math.max(i, j)]);
    assert.deepEqual(
      planner.costMatrix(states),
      states.map((_, i) => Float64Array.from(states, (_, j) => mirrored(i, j))),
    );
  });
}

test("the world, the robot and its motion can be drawn", () => {
  assert.deepEqual(
    [point.bounds, point.stretch, point.yDown],
    [
      [
        [0, 0],
        [20, 10],
      ],
      [1, 1],
      false,
    ],
  );
  assert.deepEqual(
    point
      .outline()
      .map((ring) => ring.length)
      .sort(),
    [15, 3, 4, 4],
  );
  assert.deepEqual(car.figure([0, 0, 0]), car.robot.footprint);

  const plan = structuredClone(car.plan(...DRIVE));
  const states = car.resample(plan, 0.1);
  const steps = states
    .slice(1)
    .map(([x, y], at) => Math.hypot(x - states[at][0], y - states[at][1]));
  assert.deepEqual([states[0], states.at(-1)], DRIVE);
  assert.ok(Math.max(...steps) <= 0.1 + 1e-9);
  assert.ok(Math.abs(steps.reduce((a, b) => a + b) / plan.cost - 1) < 1e-3, "it follows the arcs");
});

test("a lazy blob answers alike before and after it is prepared", async () => {
  const planner = await Planner.load(inCheckout("tests/saved/v4-point.plrc"));
  const before = planner.plan([1, 1], [119, 89]);
  assert.ok(Math.abs(before.cost - 148.85) < 0.1, `${before.cost}`);
  planner.prepare();
  assert.deepEqual(withoutTime(planner.plan([1, 1], [119, 89])), withoutTime(before));
});

test("a damaged cell of a lazy blob throws when it is found", async () => {
  const blob = readFileSync(inCheckout("tests/saved/v4-point.plrc"));
  // The last cell's regressions end just before the settings, which take 18 bytes.
  blob.fill(0xff, blob.length - 22, blob.length - 18);
  blob.writeUInt32LE(crc32(blob.subarray(16)), 12);
  const malformed = failure("invalid_blob", /malformed blob: regressions/);
  const [asked, prepared] = [await Planner.load(blob), await Planner.load(blob)];
  assert.throws(() => asked.plan([1, 1], [119, 89]), malformed);
  assert.throws(() => prepared.prepare(), malformed);
});
