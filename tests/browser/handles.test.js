// Moving and turning a car, a body and an arm.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  PHONE,
  assertNear,
  carry,
  drag,
  figure,
  handle,
  middleOf,
  minus,
  openWorld,
  pixelOf,
  settle,
  stateOf,
  status,
  touch,
} from "./harness.js";

const { PI, cos, sin } = Math;

/** A moved end is rounded to four decimals here, so that a link holds it exactly. */
const ROUNDING = 2e-4;

// Places in the car park.
const AISLE = [14, 18];
const VACANT_BAY = [8.55, 23.7];
const HEDGE = [18, 9.4];

// A place in the flat.
const BOX_ROOM = [11.35, 0.72];

const middleOfCar = ([x, y, heading]) => [x + 1.3 * cos(heading), y + 1.3 * sin(heading)];
const goalCar = async (page) => middleOfCar(await stateOf(page, "Goal"));

/** An arm's base, joints and tip. */
function chain(angles) {
  let [x, y, direction] = [0, 0, 0];
  const ends = [0.7, 0.55, 0.35].map((length, joint) => {
    direction += angles[joint];
    return [(x += length * cos(direction)), (y += length * sin(direction))];
  });
  return [[0, 0], ...ends];
}

async function press(page, name, key) {
  await handle(page, name).press(key);
  await settle(page);
}

test("a car is dragged by its bonnet, and keeps its heading", async (t) => {
  const page = await openWorld(t, "car-park");
  const [[x, y], cost] = [await goalCar(page), await figure(page, "Cost")];
  await carry(page, [x + 1.6, y], [AISLE[0] + 1.6, AISLE[1]], { release: false });
  assertNear(await stateOf(page, "Goal"), [AISLE[0] - 1.3, AISLE[1], 0], 0.1);
  assert.equal(await status(page), "found");
  assert.ok((await figure(page, "Cost")) < cost);
});

test("a car lines itself up in a vacant bay, and lets go of one that it passes", async (t) => {
  const page = await openWorld(t, "car-park");
  await carry(page, await goalCar(page), minus(VACANT_BAY, [0.6, 0.7]), { release: false });
  assertNear(await stateOf(page, "Goal"), [VACANT_BAY[0], VACANT_BAY[1] - 1.3, PI / 2], ROUNDING);
  assert.equal(await status(page), "found");

  await page.mouse.move(...(await pixelOf(page, AISLE)));
  await settle(page);
  assertNear(await stateOf(page, "Goal"), [AISLE[0] - 1.3, AISLE[1], 0], 0.1);
});

test("a car that nearly fits slides clear, and one that does not says so", async (t) => {
  const page = await openWorld(t, "car-park");
  const outline = () => page.locator(".goal .asked").getAttribute("points");
  assert.equal(await outline(), null);
  await carry(page, await goalCar(page), minus(HEDGE, [0, 1.3]));
  assert.equal(await status(page), "found");
  assert.ok(await outline());

  await carry(page, await goalCar(page), HEDGE);
  const callout = page.locator(".callout");
  assert.match(await callout.innerText(), /car does not fit at the goal/);
  assertNear(await middleOf(callout), await pixelOf(page, HEDGE), 80);
  assert.equal(await figure(page, "Reversals"), null);
  assert.ok(!(await page.locator(".track.forward").getAttribute("d")));
});

test("a knob turns a car about its middle", async (t) => {
  const page = await openWorld(t, "car-park");
  await carry(page, await goalCar(page), AISLE);
  const [middle, knob] = [await goalCar(page), await middleOf(handle(page, "Goal heading"))];
  await drag(page, knob, minus(await pixelOf(page, minus(middle, [3, -3])), knob));
  assertNear((await stateOf(page, "Goal")).slice(2), [0.75 * PI], 0.03);
  assertNear(await goalCar(page), middle, ROUNDING);
});

test("a finger turns a body, and the keyboard turns and moves it", async (t) => {
  const page = await openWorld(t, "flat", PHONE);
  const [x, y] = await stateOf(page, "Start");
  const knob = await middleOf(handle(page, "Start heading"));
  await touch(page, [knob], [await pixelOf(page, [x + 2, y + 2])]);
  const turned = await stateOf(page, "Start");
  assertNear(turned, [x, y, PI / 4], 0.03);

  await press(page, "Start heading", "Shift+ArrowRight");
  assertNear(await stateOf(page, "Start"), [x, y, turned[2] - PI / 9], ROUNDING);
  await press(page, "Start", "ArrowUp");
  assert.ok((await stateOf(page, "Start"))[1] > y);
});

test("a room that the sofa cannot enter is explained at the end that went there", async (t) => {
  const page = await openWorld(t, "flat");
  await carry(page, await stateOf(page, "Start"), BOX_ROOM);
  assert.equal(await status(page), "no_path");
  const callout = page.locator(".callout");
  assert.match(await callout.innerText(), /cut off/);
  assertNear(await middleOf(callout), await pixelOf(page, BOX_ROOM), 100);
  assert.ok(!(await page.locator(".swept.forward").getAttribute("d")));
});

test("an arm's knob turns its own joint alone, and stops at the limit", async (t) => {
  const page = await openWorld(t, "work-cell");
  const [shoulder, elbow, wrist] = await stateOf(page, "Goal");
  await carry(page, chain([shoulder, elbow, wrist])[2], chain([shoulder, 0.5, wrist])[2]);
  assertNear(await stateOf(page, "Goal"), [shoulder, 0.5, wrist], 0.02);

  await carry(page, chain([shoulder, 0.5, wrist])[2], chain([shoulder, 2.9, wrist])[2]);
  assert.deepEqual(await stateOf(page, "Goal"), [shoulder, 2.5, wrist]);
  await press(page, "Goal joint 2", "ArrowLeft");
  assert.deepEqual(await stateOf(page, "Goal"), [shoulder, 2.5, wrist]);
  await press(page, "Goal joint 2", "ArrowRight");
  assert.ok((await stateOf(page, "Goal"))[1] < 2.5);
});

test("an arm's label leads its tip", async (t) => {
  const page = await openWorld(t, "work-cell");
  const tip = async () => chain(await stateOf(page, "Goal"))[3];
  const move = minus(await pixelOf(page, [0.55, 1]), await pixelOf(page, await tip()));
  await drag(page, await middleOf(handle(page, "Goal").locator("span")), move);
  assertNear(await tip(), [0.55, 1], 0.02);
});
