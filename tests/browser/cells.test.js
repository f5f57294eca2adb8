// Looking inside a cell.

import assert from "node:assert/strict";
import { test } from "node:test";
import { clickAt, handle, middleOf, open, openWorld, settle } from "./harness.js";

// Places in the office.
const AISLE = [4.5, 6.4];
const TABLE = [10.4, 2.9];

const card = (page) => page.getByRole("region", { name: "Inside a cell" });
const heatMap = (page, name) => page.getByRole("application", { name });

/** How many colours a heat map has. */
function colours(page, name) {
  return heatMap(page, name).locator("canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });
}

test("a click shows the cell under it, and a crossing's costs where one points", async (t) => {
  const page = await open(t);
  await clickAt(page, AISLE);
  const holds = (area, [x, y]) => area.isPointInFill(new DOMPoint(x, y));
  assert.ok(await page.locator(".inspected .area").evaluate(holds, AISLE));
  assert.ok((await colours(page, "Cost")) > 20);
  assert.ok(await card(page).locator(".partition").first().getAttribute("d"));

  const [x, y] = await middleOf(heatMap(page, "Cost"));
  await page.mouse.move(x + 60, y - 60);
  await page.locator(".inspected .chord").waitFor({ state: "attached" });
  const caption = await card(page).locator(".caption").innerText();
  const [predicted, measured, free] = caption.match(/[\d.]+(?= m)/g).map(Number);
  const chord = await page.locator(".inspected .chord").evaluate((path) => path.getTotalLength());
  assert.ok(Math.abs(free - chord) < 0.01 * chord, `${caption} across ${chord}`);
  assert.ok(measured >= free && Math.abs(predicted - measured) < 0.1 * measured, caption);

  await clickAt(page, TABLE);
  assert.match(await card(page).innerText(), /no cell to cross here/);
  await handle(page, "Close").click();
  assert.equal(await card(page).count(), 0);
});

test("the keyboard picks a cell, walks over its crossings, and shuts the card", async (t) => {
  const page = await openWorld(t, "flat");
  await page.getByRole("application", { name: "Map" }).press("Enter");
  await settle(page);
  await heatMap(page, "Error").press("ArrowRight");
  const figures = () => page.locator(".inspected .figures").getAttribute("d");
  const first = await figures();
  await heatMap(page, "Error").press("Shift+ArrowDown");
  assert.notEqual(await figures(), first);
  await page.keyboard.press("Escape");
  assert.equal(await card(page).count(), 0);
});

for (const id of ["office", "work-cell"]) {
  test(`${id}: "Look inside one" finds a cell that has learnt a detour`, async (t) => {
    const page = await openWorld(t, id);
    await handle(page, "Look inside one").click();
    await settle(page);
    assert.ok((await colours(page, "Learnt detour")) > 2);
    assert.ok(Number(await card(page).locator("data").getAttribute("value")) > 0);
  });
}
