// The package and the native program give the same answers, and build the same bytes.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setting } from "../setting.js";
import { importInProject, inCheckout, inProject, readJson } from "./project.js";
import { savedBlob, withoutTime } from "./project.js";
import { planNatively, stateSampler } from "./queries.js";

const { Planner } = await importInProject("plrc");
const { World } = await importInProject("plrc/build");
const program = setting("PLRC_PROGRAM");

const budget = 300_000;
const CHOICES = [
  ["plan", {}, []],
  ["plan", { snap: 0.5, seed: 7 }, ["--snap", 0.5, "--seed", 7]],
  ["plan", { nearest: true }, ["--nearest"]],
  ["estimate", {}, ["--estimate-only"]],
];

for (const robot of ["point", "disc", "body", "car", "arm", "paper"]) {
  test(`${robot}: every field of every answer is the program's`, async () => {
    const blob = savedBlob(robot);
    const planner = await Planner.load(blob);
    const sample = stateSampler(planner);
    const queries = Array.from({ length: 40 }, () => [sample(), sample()]);
    for (const [method, options, flags] of CHOICES) {
      const native = planNatively(program, blob, queries, [...flags, "--budget", budget]);
      const ours = queries.map((ends) => planner[method](...ends, { ...options, budget }));
      assert.deepEqual(ours.map(withoutTime), native.map(withoutTime));
      assert.ok(ours.filter(({ status }) => status === "found").length >= 5);
    }
    const info = JSON.parse(execFileSync(program, ["info", blob, "--json"]));
    assert.deepEqual({ ...planner.info, robot: planner.robot, bounds: planner.bounds }, info);
  });
}

function buildNatively(world, flags) {
  const output = inProject("native.plrc");
  execFileSync(program, ["build", inCheckout(world), "-o", output, ...flags], { stdio: "pipe" });
  return new Uint8Array(readFileSync(output));
}

for (const kind of ["body", "car", "arm"]) {
  test(`${kind}: one thread builds the program's blob`, async () => {
    const [walls, robot] = ["tests/saved/walls.json", `tests/saved/${kind}.json`];
    const world = await World.from(readJson(walls));
    assert.deepEqual(
      world.build({ robot: readJson(robot), detail: 0.2 }),
      buildNatively(walls, ["--robot", inCheckout(robot), "--detail", 0.2]),
    );
  });
}

const READINGS = [
  [["json"], {}, []],
  [["map"], {}, []],
  [["geojson"], { where: "building" }, ["--where", "building"]],
  [["geojson"], { where: ["building=yes"] }, ["--where", "building=yes"]],
  [["geojson"], { coordinates: "planar", walkable: true }, ["--planar", "--walkable"]],
  [["wkt"], { wallWidth: 0.5 }, ["--wall-width", 0.5]],
  [["svg"], { layer: "Walls", paint: "strokes" }, ["--layer", "Walls", "--paint", "strokes"]],
  [["pgm"], { scale: 0.5, threshold: 0.9 }, ["--scale", 0.5, "--threshold", 0.9]],
  [["yaml", "pgm"], {}, []],
  [["yaml", "pgm"], { unknown: "free" }, ["--unknown", "free"]],
];

for (const [extensions, options, flags] of READINGS) {
  test(`.${extensions[0]} with ${JSON.stringify(options)} gives the program's blob`, async () => {
    const paths = extensions.map((extension) => `tests/samples/yard.${extension}`);
    const files = paths.map((name) => ({ name, data: readFileSync(inCheckout(name)) }));
    const world = await World.read(files.reverse(), options);
    assert.deepEqual(
      world.build({ robot: { kind: "point" } }),
      buildNatively(paths[0], ["--robot", "point", ...flags]),
    );
  });
}
