// Drawing, moving and deleting obstacles.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  PHONE,
  assertNear,
  carry,
  clickAt,
  download,
  figure,
  handle,
  linkWith,
  open,
  pixelOf,
  planNatively,
  sample,
  settle,
  status,
  touch,
} from "./harness.js";

// A small saved blob, served as `room.plrc`.
const ROOM = { "**/room.plrc": { body: sample("saved/v1-point.plrc").buffer } };

// Along a clear corridor of the office.
const CORRIDOR = "#world=office&from=14,6.5&to=24,6.5";

const cost = (page) => figure(page, "Cost");

async function use(page, name) {
  await page.getByRole("radio", { name, exact: true }).check();
  await settle(page);
}

async function press(page, key) {
  await page.keyboard.press(key);
  await settle(page);
}

test("a box is drawn, moved and deleted, and each step is undone and redone", async (t) => {
  const page = await open(t, { link: CORRIDOR });
  const costs = [await cost(page)];
  await use(page, "Draw");
  await carry(page, [18, 6], [19, 7.2]);
  costs.push(await cost(page));
  assert.ok(costs[1] > costs[0]);

  const outcome = await page.locator(".outcome").innerText();
  const [, trained, cells] = outcome.match(/Trained (\d+) of (\d+) cells again, in [\d.]+ \S+/);
  assert.ok(trained > 0 && trained < cells / 4, outcome);
  const covers = (area) => [18.5, 3].map((x) => area.isPointInFill(new DOMPoint(x - 0.9, 6.5)));
  assert.deepEqual(await page.locator(".trained").evaluate(covers), [true, false]);

  await use(page, "Move");
  await carry(page, [18.5, 6.5], [16, 6.7]);
  costs.push(await cost(page));
  assert.ok(costs[2] > costs[0] && costs[2] !== costs[1]);
  await handle(page, "Delete").click();
  await settle(page);
  assertNear([await cost(page)], [costs[0]], 1e-6);

  for (const earlier of costs.toReversed()) {
    await press(page, "Control+z");
    assertNear([await cost(page)], [earlier], 1e-6);
  }
  assert.ok(await handle(page, "Undo").isDisabled());
  await handle(page, "Redo").click();
  await settle(page);
  assertNear([await cost(page)], [costs[1]], 1e-6);

  const { path } = await download(page, "Download the blob");
  assert.equal(planNatively(path, [14, 6.5], [24, 6.5]).cost, await cost(page));
  await page.waitForFunction(() => /edits=block:[^;]*$/.test(location.hash));
  await page.reload();
  await settle(page);
  assertNear([await cost(page)], [costs[1]], 1e-6);
});

test("a polygon carves a door into the locked room", async (t) => {
  const page = await open(t, { link: "#world=office&from=15.5,19&to=13.7,15.5" });
  assert.equal(await status(page), "no_path");
  await use(page, "Carve");
  for (const corner of [[16, 15.5], [17.5, 15.5], [17.5, 18], [16, 18], [16, 15.5]]) {
    await clickAt(page, corner);
  }
  assert.equal(await status(page), "found");
  assert.match(await linkWith(page, "edits"), /edits=carve:([\d.]+,){7}[\d.]+$/);
});

test("a released link with each kind of edit still opens", async (t) => {
  const edits = "block:18,6,19,6,19,7,18,7;move:18.5,6.5,-2,0;block:21,6,22,6,22,7;delete:21.9,6.1";
  const page = await open(t, { link: `${CORRIDOR}&edits=${edits};carve:15,6,18,6,18,7,15,7` });
  assertNear([await cost(page)], [10], 1e-6);
  await press(page, "Control+z");
  assert.ok((await cost(page)) > 10.1);
});

test("the keyboard alone draws, selects, moves and deletes", async (t) => {
  const page = await open(t, { link: "#blob=room.plrc", routes: ROOM });
  await use(page, "Draw");
  const map = page.getByRole("application", { name: "Map" });
  await map.focus();
  for (const key of ["Enter", "Shift+ArrowRight", "Enter", "Shift+ArrowUp", "Enter", "Enter"]) {
    await press(page, key);
  }
  await use(page, "Move");
  await map.focus();
  for (const key of ["ArrowLeft", "ArrowDown", "ArrowDown", "Enter", "ArrowUp", "ArrowUp", "Delete"]) {
    await press(page, key);
  }
  assert.match(await linkWith(page, "delete"), /edits=block:[^;]+;move:[^;]+,0,[\d.]+;delete:[^;]+$/);
});

test("a finger draws a box, and two fingers still zoom", async (t) => {
  const page = await open(t, { link: "#world=office&from=10,6.5&to=28,6.5", ...PHONE });
  const before = await cost(page);
  await use(page, "Draw");
  const [from, to] = [await pixelOf(page, [18, 6]), await pixelOf(page, [20, 7.3])];
  await touch(page, [from], [to]);
  const after = await cost(page);
  assert.ok(after > before);
  await touch(page, [from, to], [[from[0] - 30, from[1]], to]);
  assert.notDeepEqual(await pixelOf(page, [18, 6]), from);
  assert.doesNotMatch(await linkWith(page, "block"), /;/);
});

test("a moved car takes its picture along, and few cells are trained again", async (t) => {
  const page = await open(t, { link: "#world=car-park" });
  const colourAt = async (point) =>
    page.locator(".map canvas").evaluate((canvas, [x, y]) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [...canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data];
    }, await pixelOf(page, point));
  const [parked, aisle] = [[5.85, 23.7], [5.85, 18]];
  const colour = await colourAt(parked);
  await use(page, "Move");
  await carry(page, parked, aisle);
  assert.deepEqual(await colourAt(aisle), colour);
  assert.notDeepEqual(await colourAt(parked), colour);
  const [trained, cells] = (await page.locator(".outcome").innerText()).match(/\d+/g);
  assert.ok(trained > 0 && trained < cells / 2);
});
