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
  openWorld,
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

test("the unrefined switch draws a second route between the same ends", async (t) => {
  const page = await open(t);
  const plain = await page.locator(".map").screenshot();
  assert.deepEqual(await line(page, "waypoints"), []);
  await page.getByRole("switch", { name: "Unrefined path" }).check();
  assert.ok(!plain.equals(await page.locator(".map").screenshot()));

  const [path, waypoints] = [await line(page, "path"), await line(page, "waypoints")];
  assert.notDeepEqual(waypoints, path);
  assert.deepEqual([waypoints[0], waypoints.at(-1)], [path[0], path.at(-1)]);
});

test("dragging the map pans it, and Fit brings it back", async (t) => {
  const page = await open(t);
  const [picture, cost] = [await canvasPicture(page), await figure(page, "Cost")];
  const [start] = await line(page, "path");
  await drag(page, await middleOf(page.locator(".map canvas")), [90, -50]);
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
  const [x, y] = await middleOf(page.locator(".map canvas"));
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
  const page = await open(t);
  const light = await canvasPicture(page);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await canvasPicture(page), light);
});

test("the map fills a phone's width in device pixels, upright or turned", async (t) => {
  const page = await open(t, { ...PHONE, deviceScaleFactor: 3 });
  const widths = () =>
    page.locator(".map canvas").evaluate((canvas) => [canvas.width, document.body.scrollWidth]);
  assert.deepEqual(await widths(), [3 * 390, 390]);
  await page.setViewportSize({ width: 660, height: 390 });
  await settle(page);
  assert.deepEqual(await widths(), [3 * 660, 660]);
});

test("the explored points hold every waypoint, until they are switched off", async (t) => {
  const page = await open(t, { link: "#show=explored,unrefined" });
  const dots = page.locator(".explored path");
  const waypoints = (await line(page, "waypoints")).slice(1, -1);
  const corner = await page.locator(".map").boundingBox();
  const pixels = await dots.evaluate((path) =>
    [...path.getAttribute("d").matchAll(/M([^,]+),([^h]+)/g)].map(([, x, y]) => {
      const pixel = new DOMPoint(x, y).matrixTransform(path.getScreenCTM());
      return [pixel.x, pixel.y];
    }),
  );
  assert.ok(waypoints.length > 5 && pixels.length > waypoints.length);
  for (const [x, y] of waypoints) {
    assert.ok(pixels.some((at) => Math.hypot(...minus(at, [corner.x + x, corner.y + y])) < 0.1));
  }
  await page.getByRole("switch", { name: "Explored points" }).uncheck();
  await settle(page);
  assert.equal(await dots.getAttribute("d"), "");
});

test("the keyboard pans and zooms the map", async (t) => {
  const page = await open(t);
  const [[start], before] = [await line(page, "path"), await span(page)];
  const map = page.getByRole("application", { name: "Map" });
  await map.press("ArrowRight");
  assertNear(minus((await line(page, "path"))[0], start), [-12, 0], 0.1);
  await map.press("+");
  assert.ok((await span(page)) > 1.2 * before);
  assert.equal(await map.evaluate((map) => getComputedStyle(map).outlineStyle), "solid");
});

test("a large world is stretched during a zoom, and painted sharp after it", async (t) => {
  const page = await openWorld(t, "city");
  const picture = await canvasPicture(page);
  const during = await page.locator(".map").evaluate(async (map) => {
    map.dispatchEvent(new WheelEvent("wheel", { deltaY: -300, clientX: 700, clientY: 400 }));
    for (let turns = 0; turns < 50; turns++) await Promise.resolve();
    return map.querySelector("canvas").style.transform;
  });
  assert.match(during, /scale\(2\)/);
  await page.waitForFunction(() => !document.querySelector(".map canvas").style.transform);
  assert.notEqual(await canvasPicture(page), picture);
});
