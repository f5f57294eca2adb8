// Compiles only if the declarations accept what is right, and refuse each marked line.

import { type ErrorCode, Planner, PlrcError, type Point, type Robot } from "plrc";
import { Editor, World } from "plrc/build";
import { Field, Scene } from "plrc/planners";
import { Planner as Querier } from "plrc/queries";

using planner = await Planner.load(fetch("office.plrc"));
const plan = planner.plan([1, 1], new Float64Array([9, 7]), { snap: 0.5 });

// @ts-expect-error There may be no path.
plan.path.length;
if (plan.status === "found") {
  plan.cost satisfies number;
  planner.resample(plan, 0.1) satisfies number[][];
} else if (plan.status === "no_path") {
  plan.cost satisfies undefined;
  // @ts-expect-error A failure has nothing to resample.
  planner.resample(plan, 0.1);
}
// @ts-expect-error No such status.
if (plan.status === "ok") throw new Error();
// @ts-expect-error No such option.
planner.plan([1, 1], [9, 7], { snapp: 1 });
// @ts-expect-error Only `load` makes one.
new Planner();

const estimate = planner.estimate([1, 1], [9, 7]);
// @ts-expect-error An estimate has no path.
if (estimate.status === "found") estimate.path;

planner.snap([1, 1], 2) satisfies number[] | null;
planner.costMatrix([[1, 1], [2, 2]]) satisfies Float64Array[];
planner.planBatch(new Float32Array(4), [[1, 1], [2, 2]]).costs satisfies Float64Array;
planner.outline() satisfies Point[][];
if (planner.robot.kind === "disc") planner.robot.radius satisfies number;

declare const picker: HTMLInputElement;
const world = await World.read(picker.files ?? [], { where: "building", paint: "fills" });
await World.read([], { layer: ["A", "B"], bbox: [0, 0, 1, 1], zones: [{ name: "Mud", cost: 3 }] });
await World.read([], { floors: true, links: [{ from: [0, 0, "G"], to: [0, 0, 1], cost: 5 }] });
if (world.format === "dxf") world.layers[0]?.shapes satisfies number | undefined;
const robot: Robot = world.robot ?? { kind: "arm", base: [0, 0], links: [1, 1] };
const blob = world.build({ robot, onProgress: ({ done, total }) => done / total });
new Blob([blob]);
// @ts-expect-error A disc has a radius.
world.build({ robot: { kind: "disc" } });

const editor = await Editor.open(blob);
editor.translate(editor.add([[0, 0], [1, 0], [0, 1]]), [1, 1]);
await Planner.load(editor.build().blob).catch((error: unknown) => {
  if (error instanceof PlrcError) error.code satisfies ErrorCode;
});

using scene = await Scene.from(planner, { robot: { kind: "deformable", radius: 1, scales: [1] } });
const field = await Field.load((await Scene.from(world)).field([1, 1], { depth: 2 }).toBytes());
const reading = field.at([2, 2]);
if (reading.cost !== null) reading.downhill satisfies number[];
// @ts-expect-error Only a Float64Array can be moved in place.
field.advance([2, 2], 0.1);

const fleet = scene.fleet([{ robot: { kind: "point" }, from: [1, 1], to: [2, 2] }]);
if (fleet.status === "found") fleet.paths satisfies number[][][];
if (fleet.paths) [fleet.makespan, ...fleet.times] satisfies number[];
else fleet.unplaced satisfies number[] | undefined;
const drive = { kind: "diff", radius: 1, turn_weight: 1 } as const;
scene.fleet([{ robot: drive, from: [1, 1, 0], to: [2, 2, 0], speed: 2 }], { onProgress: ({ done }) => done });
// @ts-expect-error A fleet has no arms.
scene.fleet([{ robot: { kind: "arm", base: [0, 0], links: [1, 1] }, from: [1, 1], to: [2, 2] }]);

const querier = await Querier.load("office.plrc");
querier satisfies Planner;
const tour = querier.planVia([1, 1], [[2, 2]], [9, 7], { snap: 1 });
if (tour.status === "found") tour.path[tour.via[0]] satisfies number[];
else tour.stop satisfies number | undefined;
querier.geojson(tour).features[0].geometry.type satisfies "LineString" | "Point";
querier.within([1, 1], 5)?.[0].rings satisfies Point[][] | undefined;
// @ts-expect-error The start may be blocked.
querier.slide([1, 1], [2, 2]).state;
// @ts-expect-error The small entry point has only paths.
planner.isFree([1, 1]);

scene.cover(0.1).slice() satisfies Point[][];
scene.rrtSharp([1, 1], [2, 2], { timeLimit: 100, guided: true }).cost satisfies number | undefined;
// @ts-expect-error A tree has no clock.
scene.tree([1, 1], [2, 2], { timeLimit: 100 });
// @ts-expect-error There may be no guidance.
scene.tree([1, 1], [2, 2]).predict([[1, 1]]).free;

const curled = scene.slashdp().plan([1, 1], [2, 2], { reuse: true });
if (curled.status === "found") scene.resample(curled, curled.objective / 100);

world.build({ robot: "car:4.5,1.8,5" });
world.build({ robot: { kind: "diff", radius: 0.3, turn_weight: 0.3, forward_only: true } });
if (planner.robot.kind === "car") planner.robot.reverse_cost satisfies number | undefined;
planner.plan([1, 1, 0], [9, 7, 0], { margin: 0.3, goalHeading: "either" });
scene.rrtSharp([1, 1, 0], [2, 2, 0], { margin: 0.3, goalHeading: "any" });
// @ts-expect-error A differential drive has a footprint or a radius, not both.
world.build({ robot: { kind: "diff", radius: 1, footprint: [], turn_weight: 1 } });
// @ts-expect-error A disc has no gears.
world.build({ robot: { kind: "disc", radius: 1, reverse_cost: 2 } });
// @ts-expect-error No such shorthand.
world.build({ robot: "boat:4,2" });
// @ts-expect-error No such choice.
planner.plan([1, 1, 0], [9, 7, 0], { goalHeading: "free" });
// @ts-expect-error SLASHDP keeps its own distance.
scene.slashdp().plan([1, 1], [2, 2], { margin: 1 });

const stepFree = planner.plan([1, 1, 0], [9, 7, 2], { close: ["stairs"], open: ["gate"] as const });
stepFree.links?.map(({ name, index }) => [name satisfies string | undefined, index satisfies number]);
planner.estimate([1, 1], [9, 7], { close: ["gate"] });
[planner, world, scene].map(({ zones, links, floors }) => [zones[0].rings, links[0].to, floors[0].offset]);
editor.translateZone(editor.addZone({ rings: [[[0, 0], [1, 0], [0, 1]]], cost: 3 }), [1, 1]);
editor.removeLink(editor.addLink({ from: [1, 1], to: [2, 2], cost: 1, one_way: true }));
editor.addZone(editor.zones()[0]);
// @ts-expect-error Names come in a list.
planner.plan([1, 1], [9, 7], { close: "stairs" });
// @ts-expect-error Only a blob's planner closes zones.
scene.rrtSharp([1, 1], [2, 2], { close: ["gate"] });
// @ts-expect-error A link has a cost.
editor.addLink({ from: [1, 1], to: [2, 2] });
