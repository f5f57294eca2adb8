// Zones, links and floors.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { setting } from "../setting.js";
import { failure, importInProject, inProject, withoutTime } from "./project.js";
import { planNatively, stateSampler } from "./queries.js";

const { Planner } = await importInProject("plrc");
const { Editor, World } = await importInProject("plrc/build");
const { Scene } = await importInProject("plrc/planners");

/** A strip across the whole height of a floor. */
const strip = (left, right) => [[left, 0], [right, 0], [right, 6], [left, 6]];
const bounds = [[0, 0], [12, 6]];

const yard = await World.from({
  bounds,
  zones: [
    { outer: strip(2, 4), cost: 3 },
    { name: "gate", outer: strip(7, 8), closed: true },
  ],
});
const building = await World.from({
  floors: [
    { name: "G", bounds, zones: [{ name: "barrier", outer: strip(9, 10), direction: [1, 0] }] },
    { name: "1", bounds, zones: [{ outer: strip(5, 6), cost: 2 }] },
  ],
  links: [
    { name: "stairs", from: [2, 3, 0], to: [2, 3, 1], cost: 4 },
    { name: "lift", from: [8, 3, 0], to: [8, 3, 1], cost: 10 },
    { from: [11, 3, 0], to: [11, 3, 1], cost: 1, one_way: true },
  ],
});
const indoors = await Planner.load(building.build());
const UPSTAIRS = [[1, 3, 0], [4, 3, 1]];

function assertCost({ cost }, expected) {
  assert.ok(Math.abs(cost - expected) < 1e-4, `${cost}, not ${expected}`);
}

test("a world, a planner and a scene list their zones, links and floors", async () => {
  const scene = await Scene.from(indoors);
  for (const { zones, links, floors } of [building, indoors, scene]) {
    const { rings, ...barrier } = zones[0];
    assert.deepEqual(barrier, { name: "barrier", cost: null, direction: [1, 0], closed: false, floor: 0 });
    assert.deepEqual(rings[0].toSorted(), strip(9, 10).toSorted());
    assert.deepEqual(links[2], {
      ...{ name: null, from: [11, 3, 0], to: [11, 3, 1] },
      ...{ cost: 1, one_way: true, closed: false },
    });
    assert.deepEqual([floors.length, floors[0]], [2, { name: "G", bounds, offset: [0, 0] }]);
  }
  assert.deepEqual([indoors.stateLength, scene.stateLength, yard.floors], [3, 3, []]);
});

test("a name closes or opens for one query, and a wrong one gets a suggestion", async () => {
  const [planner, ends] = [await Planner.load(yard.build()), [[1, 3], [11, 3]]];
  assertCost(planner.plan(...ends, { open: ["gate"] }), 14);
  assert.equal(planner.plan(...ends).status, "no_path");
  assert.equal(planner.estimate(...ends, { open: ["gate"] }).status, "found");
  assertCost({ cost: planner.costMatrix(ends, ends, { open: ["gate"] })[1][0] }, 14);
  for (const [options, message] of [
    [{ close: ["gat"] }, /no zone or link is named `gat`; the nearest name is `gate`/],
    [{ close: "gate" }, /`close` must be a list of names/],
    [{ open: [1] }, /`open` must be a list of names/],
    [{ close: ["gate"], open: ["gate"] }, /`gate` is given to both/],
  ]) {
    assert.throws(() => planner.plan(...ends, options), failure("invalid_argument", message));
  }
});

test("a route between floors names its links, and stays one jump when it is resampled", async () => {
  const plan = indoors.plan(...UPSTAIRS);
  assertCost(plan, 7);
  assert.deepEqual(plan.links, [{ name: "stairs", index: 1 }]);
  const stepFree = indoors.plan(...UPSTAIRS, { close: ["stairs", "barrier"] });
  assertCost(stepFree, 22);
  assert.equal(stepFree.links[0].name, "lift");
  assert.deepEqual(indoors.plan(...UPSTAIRS, { close: ["stairs"] }).links.map(Object.keys), [["index"]]);

  for (const player of [indoors, await Scene.from(building)]) {
    assert.deepEqual(player.resample(plan, 1), [[1, 3, 0], [2, 3, 0], [2, 3, 1], [3, 3, 1], [4, 3, 1]]);
    assert.deepEqual(player.figure([4, 3, 1]), [[4, 3]]);
  }
  assert.deepEqual(indoors.snap([13, 3, 1], 2).map(Math.round), [12, 3, 1]);
  for (const [call, message] of [
    [() => indoors.plan([1, 3], [4, 3]), /from needs 3 numbers/],
    [() => indoors.plan([1, 3, 0], [4, 3, 2]), /goal is on no floor/],
    [() => indoors.resample({ ...plan, links: [{ index: 3 }] }, 1), /plan\.links/],
  ]) {
    assert.throws(call, failure("invalid_argument", message));
  }
});

test("a batch and a matrix hold the answers of single queries, one-way ones too", () => {
  const states = [...UPSTAIRS, [11, 3, 0], [11.5, 3, 1]];
  const plans = states.map((from) => states.map((to) => indoors.plan(from, to)));
  const matrix = indoors.costMatrix(states);
  assert.deepEqual(matrix, plans.map((row) => Float64Array.from(row, ({ cost }) => cost)));
  assert.notEqual(matrix[2][3], matrix[3][2]);

  const batch = indoors.planBatch(states.map(() => states[1]), states);
  assert.deepEqual(batch.links, plans[1].map(({ links = [] }) => links));
  assert.deepEqual([...batch.paths], plans[1].flatMap(({ path }) => path.flat()));
});

for (const [name, world, robot, option, names] of [
  ["a point among floors", building, "point", "close", ["stairs"]],
  ["a disc among floors", building, "disc:0.3", "close", ["lift", "barrier"]],
  ["a car among zones", yard, "car:1,0.5,1", "open", ["gate"]],
]) {
  test(`${name} answers as the program does`, async () => {
    const file = inProject("zones.plrc");
    writeFileSync(file, world.build({ robot, detail: 0.3 }));
    const planner = await Planner.load(file);
    const [sample, budget] = [stateSampler(planner), 300_000];
    const queries = Array.from({ length: 20 }, () => [sample(), sample()]);
    for (const given of [[], names]) {
      const flags = [...given.flatMap((name) => [`--${option}`, name]), "--budget", budget];
      const native = planNatively(setting("PLRC_PROGRAM"), file, queries, flags);
      const ours = queries.map((ends) => planner.plan(...ends, { [option]: given, budget }));
      assert.deepEqual(ours.map(withoutTime), native.map(withoutTime));
      assert.ok(ours.filter(({ status }) => status === "found").length >= 3);
    }
  });
}

test("a field counts the stairs, and takes states of three numbers", async () => {
  const field = (await Scene.from(building)).field(UPSTAIRS[1]);
  assert.ok(Math.abs(field.at(UPSTAIRS[0]).cost - 7) < 0.3);
  const agent = Float64Array.from(UPSTAIRS[0]);
  for (let step = 0; step < 20; step++) field.advance(agent, 1);
  assert.deepEqual([...agent], UPSTAIRS[1]);
});

test("the planners that know only walls refuse zones", async () => {
  const [scene, ends] = [await Scene.from(yard), [[1, 3], [5, 3]]];
  const arm = await Scene.from(yard, { robot: { kind: "arm", base: [5, 3], links: [1, 1] } });
  const storeys = await Scene.from(building);
  for (const call of [
    () => scene.cover(0.5),
    () => scene.fleet([{ robot: { kind: "point" }, from: ends[0], to: ends[1] }]),
    () => scene.rrtSharp(...ends, { iterations: 10 }),
    () => storeys.tree(...UPSTAIRS),
    () => arm.field([0, 0]),
    () => arm.slashdp().plan([0, 0], [1, 0]),
  ]) {
    assert.throws(call, failure("invalid_argument", /cannot honour/), String(call));
  }
});

test("the editor adds, moves and removes zones and links, and takes that back", async () => {
  const editor = await Editor.open(building.build());
  const plan = async () => (await Planner.load(editor.build().blob)).plan(...UPSTAIRS);
  assert.deepEqual(editor.links(), building.links.map((link, at) => ({ id: 2 + at, ...link })));
  const mud = editor.addZone({ rings: [strip(2.5, 3.5)], cost: 3, floor: 1 });
  assertCost(await plan(), 9);
  editor.translateZone(mud, [1, 0]);
  assertCost(await plan(), 8);
  const chute = editor.addLink({ from: Float32Array.of(1, 3, 0), to: [4, 3, 1], cost: 2 });
  assertCost(await plan(), 2);
  editor.removeLink(chute);
  editor.removeZone(mud);
  assertCost(await plan(), 7);
  assert.ok(editor.undo());
  assert.deepEqual(editor.zones().map(({ cost }) => cost), [null, 2, 3]);

  for (const [call, code, message] of [
    [() => editor.removeZone(chute), "invalid_edit", /no zone/],
    [() => editor.addZone({ rings: [strip(1, 2)], cost: 0 }), "invalid_edit", /above 0/],
    [() => editor.addZone({ rings: [strip(1, 2)], floor: 5 }), "invalid_edit", /no floor/],
    [() => editor.addZone({ outer: strip(1, 2) }), "invalid_argument", /"outer"/],
    [() => editor.addZone({ rings: [[[0, NaN]]] }), "invalid_argument", /rings\[0\]\[0\]\[1\]/],
    [() => editor.addLink({ from: [1, 1], to: [2, 2], cost: 1 }), "invalid_edit", /x, y and a floor/],
    [() => editor.addLink({ from: [1, 1, 0], to: [2, 2, 0] }), "invalid_argument", /`cost`/],
  ]) {
    assert.throws(call, failure(code, message));
  }
  assert.ok(editor.redo());
});
