// Moving the ends, and what the page answers.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  PHONE,
  assertNear,
  dragTo,
  figure,
  handle,
  line,
  middleOf,
  minus,
  open,
  settle,
  stateOf,
  status,
  touch,
} from "./harness.js";

// Places in the office, which the page opens on.
const CORRIDOR = [19, 7.3];
const TABLE = [23.5, 23.3];
const LOCKED_ROOM = [15.5, 14.5];

test("the page opens on a path, with its figures", async (t) => {
  const page = await open(t);
  assert.equal(await status(page), "found");
  assert.ok((await line(page, "path")).length > 2);
  for (const name of ["Cost", "Estimate", "Query time", "Blob size"]) {
    assert.ok((await figure(page, name)) > 0, name);
  }
  assert.equal(await page.locator("#boot").count(), 0);
});

for (const [name, index] of [
  ["Start", 0],
  ["Goal", -1],
]) {
  test(`the path follows the ${name.toLowerCase()} during a drag, and not after it`, async (t) => {
    const page = await open(t);
    const [cost, path] = [await figure(page, "Cost"), await line(page, "path")];
    const grabbed = await middleOf(handle(page, name));

    await dragTo(page, name, CORRIDOR, { release: false });
    assertNear(await stateOf(page, name), CORRIDOR, 0.1);
    assert.equal(await status(page), "found");
    assert.ok((await figure(page, "Cost")) < cost);
    const dropped = await middleOf(handle(page, name));
    const pathEnd = (await line(page, "path")).at(index);
    assertNear(minus(pathEnd, path.at(index)), minus(dropped, grabbed), 0.1);

    await page.mouse.up();
    await page.mouse.move(dropped[0] + 6, dropped[1]);
    assert.deepEqual(await middleOf(handle(page, name)), dropped);
  });
}

test("the keyboard reaches an end and moves it", async (t) => {
  const page = await open(t);
  const [[x, y], cost] = [await stateOf(page, "Start"), await figure(page, "Cost")];
  // The gallery, the two ways to open a file, the tools and the map come first.
  for (let stops = 0; stops < 6; stops++) await page.keyboard.press("Tab");
  for (const key of ["ArrowUp", "ArrowLeft"]) await page.keyboard.press(key);
  await settle(page);
  const [newX, newY] = await stateOf(page, "Start");
  assert.ok(newX < x && newY > y);
  assert.notEqual(await figure(page, "Cost"), cost);
});

test("a finger drags an end", async (t) => {
  const page = await open(t, PHONE);
  const [[x, y], state] = [await middleOf(handle(page, "Start")), await stateOf(page, "Start")];
  await touch(page, [[x, y]], [[x + 60, y - 40]]);
  assertNear(await middleOf(handle(page, "Start")), [x + 60, y - 40], 1.5);
  assert.notDeepEqual(await stateOf(page, "Start"), state);
});

test("a disc and its sweep are drawn to scale", async (t) => {
  const page = await open(t);
  const path = await line(page, "path");
  const span = Math.hypot(...minus(await stateOf(page, "Start"), await stateOf(page, "Goal")));
  const radius = (0.25 * Math.hypot(...minus(path[0], path.at(-1)))) / span;
  const drawn = [
    await page.locator(".robot.start circle").getAttribute("r"),
    await page.locator(".sweep").getAttribute("stroke-width"),
  ];
  assertNear(drawn.map(Number), [radius, 2 * radius], 0.01);
});

for (const [name, place, expected, reason] of [
  ["Start", TABLE, "start_blocked", /does not fit at the start/],
  ["Goal", TABLE, "goal_blocked", /does not fit at the goal/],
  ["Goal", LOCKED_ROOM, "no_path", /cut off/],
]) {
  test(`${expected} is explained beside the handle, until it is mended`, async (t) => {
    const page = await open(t);
    const callout = page.locator(".callout");
    await dragTo(page, name, place);
    assert.equal(await status(page), expected);
    assert.match(await callout.innerText(), reason);
    assertNear(await middleOf(callout), await middleOf(handle(page, name)), 80);
    assert.deepEqual(await line(page, "path"), []);
    assert.equal(await figure(page, "Cost"), null);

    await dragTo(page, name, CORRIDOR);
    assert.equal(await status(page), "found");
    assert.equal(await callout.count(), 0);
  });
}
