// The `plrc/build` entry point, in Node.js.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { failure, importInProject, inCheckout, readJson } from "./project.js";

const { Planner, PlrcError } = await importInProject("plrc");
const { Editor, World } = await importInProject("plrc/build");

const sample = (name, as = name) =>
  new File([readFileSync(inCheckout(`tests/samples/${name}`))], as);
const office = await World.from(readJson("www/worlds/office.json"));
const walls = await World.from(readJson("tests/saved/walls.json"));
const box = (x, y, width, height) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

test("a world tells its frame, its robot and its warnings", async () => {
  const yard = await World.read(sample("yard.json"));
  assert.deepEqual(yard.robot, readJson("tests/samples/yard.json").robot);
  assert.deepEqual(
    [yard.bounds, yard.yDown, yard.warnings],
    [
      [
        [0, 0],
        [20, 10],
      ],
      false,
      [],
    ],
  );
  assert.equal(yard.outline().length, 3);
  assert.equal(walls.robot, null);
  assert.equal((await Planner.load(office.build())).robot.radius, office.robot.radius);

  const town = await World.read(sample("yard.geojson"));
  assert.ok(Math.abs(town.stretch[0] / town.stretch[1] - 0.5) < 0.01);
  assert.match(town.warnings.join(), /`wallWidth` makes them walls/);

  const renamed = await World.read([sample("yard.yaml"), sample("yard.pgm", "yard (1).pgm")]);
  assert.match(renamed.warnings.join(), /names yard\.pgm, but yard \(1\)\.pgm was read/);
});

test("a world that cannot be read says which file and why", async () => {
  for (const [files, options, code, message] of [
    [{ name: "a.json", data: '{"bounds": 1}' }, {}, "invalid_world", /^a\.json: bounds: .*line 1/],
    [{ name: "a.txt", data: "" }, {}, "invalid_world", /^a\.txt: unknown kind of world/],
    [sample("yard.yaml"), {}, "invalid_world", /^yard\.yaml: .*add yard\.pgm/],
    [[sample("yard.yaml"), sample("yard.svg")], {}, "invalid_world", /image yard\.svg/],
    [[sample("yard.map"), sample("yard.svg")], {}, "invalid_world", /found 2 files/],
    [[], {}, "invalid_world", /found 0 files/],
    [sample("yard.map"), { scale: 2 }, "invalid_world", /`scale` applies only to SVG/],
    [sample("yard.svg"), { paint: "fill" }, "invalid_argument", /"fills" or "strokes"/],
    [sample("yard.svg"), { scale: NaN }, "invalid_argument", /`scale`/],
    ["yard.json", {}, "invalid_argument", /a File or \{name, data\}/],
    [{ name: "a.json" }, {}, "invalid_argument", /a\.json: `data` must be/],
  ]) {
    await assert.rejects(World.read(files, options), failure(code, message));
  }
  await assert.rejects(World.from(null), PlrcError);
});

test("a build that cannot be done says why, and the world stays usable", () => {
  const before = walls.build();
  for (const [options, code, message] of [
    [{ robot: { kind: "disk" } }, "invalid_robot", /did you mean `disc`/],
    [{ robot: { kind: "disc", radius: -1 } }, "invalid_robot", /`radius` must be a positive/],
    [{ robot: { kind: "disc", radius: 50 } }, "build_failed", /fits nowhere in this world$/],
    [{ robot: "robot.json" }, "invalid_argument", /`robot` must be an object/],
    [{ detail: 100 }, "invalid_argument", /0\.1 to 10/],
    [{ onProgress: () => walls.free() }, "invalid_argument", /from its callback/],
  ]) {
    assert.throws(() => walls.build(options), failure(code, message));
  }
  assert.throws(() => walls.build({ onProgress: () => assert.fail("mine") }), { message: "mine" });
  assert.deepEqual(walls.build(), before);
});

test("progress counts every cell", async () => {
  const reports = [];
  const planner = await Planner.load(office.build({ onProgress: (p) => reports.push(p) }));
  const total = planner.info.cells;
  assert.deepEqual(
    reports,
    Array.from({ length: total }, (_, at) => ({ done: at + 1, total })),
  );
});

test("a door closes, moves, opens and is carved through", async () => {
  const editor = await Editor.open(walls.build());
  const status = async () => (await Planner.load(editor.build().blob)).plan([1, 1], [8, 1]).status;
  const door = editor.add(box(3, 7, 1, 3));
  assert.deepEqual(editor.obstacles().at(-1), {
    id: door,
    rings: [box(3, 7, 1, 3)],
    isOpening: false,
  });
  assert.equal(await status(), "no_path");
  for (const open of [
    () => editor.translate(door, [2, 0]),
    () => editor.remove(door),
    () => editor.carve(box(2, 1, 3, 1)),
  ]) {
    open();
    assert.equal(await status(), "found");
    assert.deepEqual(
      [editor.undo(), editor.redo(), editor.redo(), editor.undo()],
      [true, true, false, true],
    );
    assert.equal(await status(), "no_path");
  }
});

test("a small edit trains few cells", async () => {
  const editor = await Editor.open(office.build());
  editor.add(box(5.4, 0.9, 0.4, 0.4));
  const reports = [];
  const { blob, trained, cells } = editor.build({ onProgress: (p) => reports.push(p) });
  const planner = await Planner.load(blob);
  assert.equal(planner.snap([5.6, 1.1], 0), null);
  assert.equal(cells, planner.info.cells);
  assert.ok(trained.length > 0 && trained.length < cells / 2, `${trained.length} of ${cells}`);
  assert.equal(reports.at(-1).done, trained.length);
});

test("a bad edit changes nothing", async () => {
  await assert.rejects(Editor.open(new Uint8Array(40)), failure("invalid_blob"));
  const editor = await Editor.open(walls.build());
  assert.throws(
    () =>
      editor.add([
        [0, 0],
        [1, 1],
      ]),
    failure("invalid_edit"),
  );
  assert.throws(
    () => editor.add([[0, 0], [1, 1], [1]]),
    failure("invalid_argument", /polygon\[2\]/),
  );
  assert.throws(() => editor.remove(999), failure("invalid_edit", /999/));
  assert.throws(() => editor.remove(2 ** 32), failure("invalid_argument"));
  assert.throws(() => editor.translate(0, [NaN, 0]), failure("invalid_argument"));
  assert.equal(editor.undo(), false);
  editor.free();
  assert.throws(() => editor.obstacles(), failure("freed"));
});
