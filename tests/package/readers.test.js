// The large readers, which are fetched on demand, and worlds of several files.

import assert from "node:assert/strict";
import { readFileSync, renameSync } from "node:fs";
import { test } from "node:test";
import { failure, importInProject, inCheckout, inProject } from "./project.js";

const { World } = await importInProject("plrc/build");

const sample = (name) => ({ name, data: readFileSync(inCheckout(`tests/samples/${name}`)) });

test("only four formats need the module of readers, and `plrc/readers` brings it", async () => {
  const script = inProject("node_modules/plrc/wasm/readers-bytes.js");
  renameSync(script, `${script}.away`);
  for (const format of ["geojson", "svg", "wkt", "json"]) {
    assert.equal((await World.read(sample(`yard.${format}`))).format, format);
  }
  for (const name of ["lane.osm", "lane.json", "plots.zip", "yard.dxf", "yard.tmx"]) {
    await assert.rejects(World.read(sample(name)), failure("fetch_failed", /plrc\/readers/));
  }
  await assert.rejects(
    World.read({ name: "plan.dwg", data: "AC1027" }),
    failure("invalid_world", /^plan\.dwg: this is an AutoCAD DWG drawing.*save it as DXF/),
  );

  renameSync(`${script}.away`, script);
  await importInProject("plrc/readers");
  assert.equal((await World.read(sample("lane.json"))).format, "osm");
});

test("a drawing lists its layers, and says what it left out", async () => {
  const { layers, warnings } = await World.read(sample("yard.dxf"), { layer: "Walls" });
  assert.deepEqual(layers.map(({ name }) => name), ["Racks", "Walls", "Grid", "Tür"]);
  assert.equal(layers[1].shapes, 3);
  assert.match(warnings.join(), /shapes on other layers/);
  assert.match(warnings.join(), /`scale` sets another length/);
});

test("a Tiled map takes its tileset from another file", async () => {
  const whole = sample("yard.tmx");
  const [tileset] = /<tileset.*<\/tileset>/s.exec(whole.data);
  const data = String(whole.data).replace(tileset, '<tileset firstgid="1" source="../a/b.tsx"/>');
  const map = { name: "yard.tmx", data };
  await assert.rejects(World.read(map), failure("invalid_world", /b\.tsx.*add it/));
  const world = await World.read([{ name: "b.tsx", data: tileset }, map]);
  assert.deepEqual(world.outline(), (await World.read(whole)).outline());
});

test("a ROS map takes its masks from among the files", async () => {
  const yaml = (name) => ({
    name: `${name}.yaml`,
    data: `{image: ${name}.pgm, resolution: 1, origin: [0, 0, 0], negate: 0, mode: scale,
      occupied_thresh: 1, free_thresh: 0}`,
  });
  const picture = (name, greys) => ({ name: `${name}.pgm`, data: `P2 3 1 255 ${greys}\n` });
  const files = [
    ...["out", "map", "slow"].map(yaml),
    picture("map", "255 255 255"),
    picture("out", "0 255 255"),
    picture("slow", "255 255 0"),
  ];
  const masks = { keepoutMask: "out.yaml", speedMask: "slow.yaml", speedScale: [100, -0.75] };
  const { zones } = await World.read(files, masks);
  assert.ok(zones.some(({ name, closed }) => name === "keepout" && closed));
  assert.ok(zones.some(({ cost }) => cost === 4));
});

test("`links` replace a building's own, and may name their floors", async () => {
  const links = [{ name: "pole", from: [20, 505, "1"], to: [20, 505, 0], cost: 3 }];
  const world = await World.read(sample("station.geojson"), { floors: true, walkable: true, links });
  assert.deepEqual(world.links, [{ ...links[0], from: [20, 505, 2], one_way: false, closed: false }]);
});

test("a bad option or file is refused in the package's own words", async () => {
  for (const [file, options, code, message] of [
    [sample("lane.osm"), { bbox: [1, 2, 3] }, "invalid_argument", /`bbox` needs 4/],
    [sample("lane.osm"), { zones: ["park"] }, "invalid_argument", /`zones` must be a list of objects/],
    [sample("lane.osm"), { zones: [{ cost: 2 }] }, "invalid_argument", /zone's `name`/],
    [sample("lane.osm"), { links: [{ cost: 2 }] }, "invalid_world", /^`links`: .*from/],
    [sample("yard.dxf"), { floors: true }, "invalid_world", /`floors` applies only/],
    [sample("yard.dxf"), { layer: "Wall" }, "invalid_world", /^yard\.dxf: no layer/],
    [{ name: "cut.zip", data: "PK" }, {}, "invalid_world", /^cut\.zip: /],
  ]) {
    await assert.rejects(World.read(file, options), failure(code, message));
  }
});
