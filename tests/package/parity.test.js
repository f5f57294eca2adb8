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
  [["yard.json"], {}, []],
  [["yard.map"], {}, []],
  [["yard.geojson"], { where: "building" }, ["--where", "building"]],
  [["yard.geojson"], { where: ["building=yes"] }, ["--where", "building=yes"]],
  [["yard.geojson"], { coordinates: "planar", walkable: true }, ["--planar", "--walkable"]],
  [["yard.wkt"], { wallWidth: 0.5 }, ["--wall-width", 0.5]],
  [["yard.svg"], { layer: "Walls", paint: "strokes" }, ["--layer", "Walls", "--paint", "strokes"]],
  [["yard.pgm"], { scale: 0.5, threshold: 0.9 }, ["--scale", 0.5, "--threshold", 0.9]],
  [["yard.yaml", "yard.pgm"], {}, []],
  [["yard.yaml", "yard.pgm"], { unknown: "free" }, ["--unknown", "free"]],
  [["yard.tsv"], { scale: 2 }, ["--scale", 2]],
  [["yard.map"], { zones: [{ name: "water", cost: 5 }] }, ["--zone", "water=5"]],
  [["lane.osm"], {}, []],
  [["lane.osm"], { padding: 20 }, ["--padding", 20]],
  [["lane.osm.pbf"], { bbox: [10, 60, 10.002, 60.0004] }, ["--bbox", "10,60,10.002,60.0004"]],
  [["lane.json"], { where: "building", or: "barrier" }, ["--where", "building", "--or", "barrier"]],
  [["plots.zip"], { layer: "plots" }, ["--layer", "plots"]],
  [["shp", "shx", "dbf", "prj", "cpg"].map((part) => `plots.${part}`), {}, []],
  [["yard.dxf"], { layer: ["Walls", "Tür"] }, ["--layer", "Walls", "--layer", "Tür"]],
  [["yard.tmx"], { zones: [{ name: "Pond" }] }, ["--zone", "Pond"]],
  [["yard.tmj"], {}, []],
  [
    ["station.geojson"],
    { floors: true, walkable: true, zoneProperties: true },
    ["--floors", "--walkable", "--zone-properties"],
  ],
];

for (const [names, options, flags] of READINGS) {
  test(`${names[0]} with ${JSON.stringify(options)} gives the program's blob`, async () => {
    const paths = names.map((name) => `tests/samples/${name}`);
    const files = paths.map((name) => ({ name, data: readFileSync(inCheckout(name)) }));
    const world = await World.read(files.reverse(), options);
    assert.deepEqual(
      world.build({ robot: { kind: "point" } }),
      buildNatively(paths[0], ["--robot", "point", ...flags]),
    );
  });
}
