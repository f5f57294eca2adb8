// The main flow in Firefox, which meets each of the page's workers.
//
// Playwright needs a Firefox of its own making, so Puppeteer drives the system's.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { launch } from "puppeteer-core";
import { setting } from "../setting.js";
import { catalog, planNatively, settle, siteFile } from "./harness.js";

async function open(t) {
  const browser = await launch({
    browser: "firefox",
    executablePath: setting("PLRC_FIREFOX"),
    defaultViewport: { width: 1200, height: 800 },
    extraPrefsFirefox: { "ui.prefersReducedMotion": 1 },
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.goto(setting("PLRC_SITE_URL"));
  await settle(page);
  return { page, faults };
}

const CORRIDOR = [19, 7.3];

const entry = (id) => catalog.find((entry) => entry.id === id);
const find = (page, xpath) => page.waitForSelector(`::-p-xpath(${xpath})`);
const handle = (page, name) => page.waitForSelector(`[aria-label="${name}"][data-state]`);
const status = (page) => page.$eval(".readout", (readout) => readout.dataset.status);

async function stateOf(page, name) {
  return (await handle(page, name)).evaluate((it) => it.dataset.state.split(",").map(Number));
}

async function cost(page) {
  const figure = await find(page, '//dt[.="Cost"]/following-sibling::dd[1]//data');
  return figure.evaluate((it) => Number(it.value));
}

function pixelOf(page, point) {
  const onScreen = (layer, [x, y]) => {
    const pixel = new DOMPoint(x, y).matrixTransform(layer.getScreenCTM());
    return [pixel.x, pixel.y];
  };
  return page.$eval(".layer > g[transform]", onScreen, point);
}

async function choose(page, id) {
  await (await find(page, `//label[normalize-space()="${entry(id).name}"]`)).click();
  await page.waitForSelector(`[data-world="${id}"]`);
  await settle(page);
}

async function assertSameAnswer(page, id) {
  const blob = fileURLToPath(siteFile(`worlds/${id}.plrc`));
  const [start, goal] = [await stateOf(page, "Start"), await stateOf(page, "Goal")];
  const native = planNatively(blob, start, goal, entry(id).exhibit.playground.snap);
  assert.deepEqual([await status(page), await cost(page)], ["found", native.cost]);
}

test("in Firefox", async (t) => {
  const { page, faults } = await open(t);

  await t.test("the page opens on the path that `plrc plan` finds", async () => {
    await assertSameAnswer(page, "office");
  });

  await t.test("the path follows a dragged goal", async () => {
    const before = await cost(page);
    const { x, y } = await (await handle(page, "Goal")).clickablePoint();
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(...(await pixelOf(page, CORRIDOR)), { steps: 3 });
    await page.mouse.up();
    await settle(page);
    assert.notEqual(await cost(page), before);
    await assertSameAnswer(page, "office");
  });

  await t.test("a car parks as `plrc plan` does", async () => {
    await choose(page, "car-park");
    await assertSameAnswer(page, "car-park");
  });

  await t.test("a study finds its answer", async () => {
    await choose(page, "fleets");
    assert.equal(await status(page), "found");
  });

  await t.test("a user's file builds, and opens on a path", async () => {
    const file = fileURLToPath(new URL("../samples/yard.svg", import.meta.url));
    await (await page.$("input[type=file]")).uploadFile(file);
    await page.waitForSelector(".workshop");
    await settle(page);
    await (await find(page, '//button[.="Build"]')).click();
    await page.waitForSelector(".readout");
    await settle(page);
    assert.equal(await status(page), "found");
    assert.ok((await cost(page)) > 0);
  });

  assert.deepEqual(faults, []);
});
