// A forklift in a whole building, where it is only a few pixels long.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertNear,
  drag,
  figure,
  openWorld,
  pixelOf,
  settle,
  stateOf,
  status,
} from "./harness.js";

/** Each is nearer to the start than the last, and has room for the forklift at any heading. */
const PLACES = [
  [134, 62],
  [85, 74],
  [30, 41.5],
];

/**
 * The last point of the drawn track in each gear that has one.
 * @param {import("playwright-core").Page} page
 * @returns {Promise<number[][]>}
 */
async function trackEnds(page) {
  const tracks = await page.locator(".track").all();
  const lines = await Promise.all(tracks.map((track) => track.getAttribute("d")));
  return lines.filter(Boolean).map((line) => line.split(/[M ]/).at(-1).split(",").map(Number));
}

test("the forklift's path follows its goal from hall to hall, during one drag", async (t) => {
  const page = await openWorld(t, "depot");
  assert.equal(await status(page), "found");
  await page.mouse.move(...(await pixelOf(page, await stateOf(page, "Goal"))));
  await page.mouse.down();
  for (const place of PLACES) {
    const cost = await figure(page, "Cost");
    await page.mouse.move(...(await pixelOf(page, place)), { steps: 5 });
    await settle(page);
    const [x, y] = await stateOf(page, "Goal");
    assertNear([x, y], place, 0.3);
    assert.equal(await status(page), "found", `at ${place}`);
    assert.ok((await figure(page, "Cost")) < cost, `at ${place}`);
    const gaps = (await trackEnds(page)).map((end) => Math.hypot(end[0] - x, end[1] - y));
    assert.ok(Math.min(...gaps) < 0.01, `at ${place}`);
  }
});

test("from afar, the forklift has a halo that drags it", async (t) => {
  const page = await openWorld(t, "depot");
  const before = await stateOf(page, "Goal");
  const [x, y] = await pixelOf(page, before);
  // This is beside the hull, and clear of the label and the knob.
  await drag(page, [x + 12, y], [0, 30]);
  assert.ok((await stateOf(page, "Goal"))[1] < before[1] - 3);

  const halo = page.locator(".goal .halo");
  const display = () => halo.evaluate((path) => getComputedStyle(path).display);
  assert.notEqual(await display(), "none");
  for (let step = 0; step < 5; step++) {
    await page.getByRole("application", { name: "Map" }).press("+");
  }
  await settle(page);
  assert.equal(await display(), "none");
});
