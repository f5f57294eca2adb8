// Overlays, the camera, themes and screens.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  PHONE,
  assertNear,
  canvasPicture,
  drag,
  figure,
  line,
  middleOf,
  minus,
  open,
  settle,
  touch,
} from "./harness.js";

/** The distance on screen from the start to the goal. */
async function span(page) {
  const path = await line(page, "path");
  return Math.hypot(...minus(path[0], path.at(-1)));
}

test("the cells switch repaints the map", async (t) => {
  const page = await open(t);
  const cells = page.getByRole("switch", { name: "Cells" });
  const withCells = await canvasPicture(page);
  await cells.uncheck();
  assert.notEqual(await canvasPicture(page), withCells);
  await cells.check();
  assert.equal(await canvasPicture(page), withCells);
});

test("the waypoints switch draws a second route between the same ends", async (t) => {
  const page = await open(t);
  const plain = await page.locator(".map").screenshot();
  assert.deepEqual(await line(page, "waypoints"), []);
  await page.getByRole("switch", { name: "Waypoints" }).check();
  assert.ok(!plain.equals(await page.locator(".map").screenshot()));

  const [path, waypoints] = [await line(page, "path"), await line(page, "waypoints")];
  assert.notDeepEqual(waypoints, path);
  assert.deepEqual([waypoints[0], waypoints.at(-1)], [path[0], path.at(-1)]);
});

test("dragging the map pans it, and Fit brings it back", async (t) => {
  const page = await open(t);
  const [picture, cost] = [await canvasPicture(page), await figure(page, "Cost")];
  const [start] = await line(page, "path");
  await drag(page, await middleOf(page.locator("canvas")), [90, -50]);
  assert.notEqual(await canvasPicture(page), picture);
  assertNear(minus((await line(page, "path"))[0], start), [90, -50], 0.1);
  assert.equal(await figure(page, "Cost"), cost);

  await page.getByRole("button", { name: "Fit" }).click();
  assert.equal(await canvasPicture(page), picture);
});

test("the wheel zooms about the pointer", async (t) => {
  const page = await open(t);
  const [picture, before] = [await canvasPicture(page), await span(page)];
  const [start] = await line(page, "path");
  const corner = await page.locator(".map").boundingBox();
  await page.mouse.move(corner.x + start[0], corner.y + start[1]);
  await page.mouse.wheel(0, -300);
  assert.notEqual(await canvasPicture(page), picture);
  assert.ok((await span(page)) > 1.5 * before);
  assertNear((await line(page, "path"))[0], start, 2);
});

test("the buttons zoom in and out", async (t) => {
  const page = await open(t);
  const before = await span(page);
  await page.getByRole("button", { name: "Zoom in" }).click();
  assert.ok((await span(page)) > 1.2 * before);
  await page.getByRole("button", { name: "Zoom out" }).click({ clickCount: 2 });
  assert.ok((await span(page)) < before / 1.2);
});

test("a pinch zooms as far as the fingers spread", async (t) => {
  const page = await open(t, PHONE);
  const [picture, before] = [await canvasPicture(page), await span(page)];
  const [x, y] = await middleOf(page.locator("canvas"));
  await touch(
    page,
    [
      [x - 40, y],
      [x + 40, y],
    ],
    [
      [x - 80, y],
      [x + 80, y],
    ],
  );
  assert.notEqual(await canvasPicture(page), picture);
  assert.ok(Math.abs((await span(page)) / before - 2) < 0.05);
});

test("the canvas follows the colour scheme", async (t) => {
  const page = await open(t, { colorScheme: "light" });
  const light = await canvasPicture(page);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await canvasPicture(page), light);
});

test("the map fills a phone's width in device pixels, upright or turned", async (t) => {
  const page = await open(t, { ...PHONE, deviceScaleFactor: 3 });
  const widths = () =>
    page.locator("canvas").evaluate((canvas) => [canvas.width, document.body.scrollWidth]);
  assert.deepEqual(await widths(), [3 * 390, 390]);
  await page.setViewportSize({ width: 660, height: 390 });
  await settle(page);
  assert.deepEqual(await widths(), [3 * 660, 660]);
});
