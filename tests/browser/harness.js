// Opens the built site in headless Chromium, and acts on it as a user would.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { chromium } from "playwright-core";

export function setting(name) {
  assert.ok(process.env[name], `${name} is not set; run \`cargo xtask test browser\``);
  return process.env[name];
}

const site = setting("PLRC_SITE_URL");

export const siteFile = (path) => new URL(`../../dist/site/${path}`, import.meta.url);

export const catalog = JSON.parse(readFileSync(siteFile("worlds/index.json")));

export const PHONE = { hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } };

let browser;
before(async () => {
  browser = await chromium.launch({ executablePath: setting("PLRC_CHROMIUM") });
});
after(() => browser?.close());

/**
 * Opens the page for one test, which fails on any console error or request outside the site.
 * `routes` stands in for the server on the URLs that match its globs.
 */
export async function open(test, { routes = {}, expectedError, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    const isFault = message.type() === "error" && !expectedError?.test(message.text());
    if (isFault) faults.push(message.text());
  });
  page.on("request", (request) => {
    if (!request.url().startsWith(site)) faults.push(`requested ${request.url()}`);
  });
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  for (const [glob, response] of Object.entries(routes)) {
    await page.route(glob, (route) => route.fulfill(response));
  }
  await page.goto(site);
  await page.locator(".map, [role=alert]").waitFor();
  await settle(page);
  return page;
}

/** Waits until the page has drawn the effect of every input so far, and has its full answer. */
export async function settle(page) {
  await page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
  await page.locator("[aria-busy=true]").waitFor({ state: "detached" });
}

export async function choose(page, world) {
  await page.getByRole("radio", { name: world.name }).check();
  await page.locator(`.map[data-world="${world.id}"]`).waitFor();
  await settle(page);
}

/** Opens the page on one world. The robot stands still unless `options` allow motion. */
export async function openWorld(test, id, options) {
  const json = catalog.filter((world) => world.id === id);
  const routes = { "**/worlds/index.json": { json } };
  return open(test, { routes, reducedMotion: "reduce", ...options });
}

export const handle = (page, name) => page.getByRole("button", { name, exact: true });

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Where an end is in the world. */
export async function stateOf(page, name) {
  return (await handle(page, name).getAttribute("data-state")).split(",").map(Number);
}

export async function drag(page, [x, y], [dx, dy], { release = true } = {}) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 3 });
  if (release) await page.mouse.up();
  await settle(page);
}

/** Drags an end to a world point, judging the map's scale from where the two handles stand. */
export async function dragTo(page, name, target, options) {
  const other = name === "Start" ? "Goal" : "Start";
  const [state, otherState] = [await stateOf(page, name), await stateOf(page, other)];
  const [pixel, otherPixel] = [
    await middleOf(handle(page, name)),
    await middleOf(handle(page, other)),
  ];
  const scale = Math.hypot(...minus(pixel, otherPixel)) / Math.hypot(...minus(state, otherState));
  const [across, up] = minus(target, state);
  await drag(page, pixel, [across * scale, -up * scale], options);
}

/** Where a world point is on the screen, in a world whose robot turns. */
export function pixelOf(page, point) {
  return page.locator(".trail").evaluate((trail, [x, y]) => {
    const pixel = new DOMPoint(x, y).matrixTransform(trail.getScreenCTM());
    return [pixel.x, pixel.y];
  }, point);
}

/** Takes hold of whatever is at one world point, and drags it to another. */
export async function carry(page, from, to, options) {
  const pixel = await pixelOf(page, from);
  await drag(page, pixel, minus(await pixelOf(page, to), pixel), options);
}

/** Puts fingers down at `from`, slides them to `to`, and lifts them. */
export async function touch(page, from, to) {
  const session = await page.context().newCDPSession(page);
  for (const [type, points] of [
    ["touchStart", from],
    ["touchMove", to],
    ["touchEnd", []],
  ]) {
    const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await settle(page);
  }
}

/** The exact value behind a figure in the readout, or null where it shows none. */
export async function figure(page, name) {
  const value = await page.locator(`dt:text-is("${name}") + dd data`).getAttribute("value");
  return value === null ? null : Number(value);
}

export const status = (page) => page.locator(".readout").getAttribute("data-status");

/** The pixels that the "path" or the "waypoints" line passes through. */
export async function line(page, name) {
  const points = await page.locator(`.route .${name}`).getAttribute("points");
  return points ? points.split(" ").map((point) => point.split(",").map(Number)) : [];
}

/** A digest of what the canvas holds. */
export async function canvasPicture(page) {
  await settle(page);
  const image = await page.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  return createHash("sha256").update(image).digest("hex");
}

export const minus = (a, b) => a.map((value, axis) => value - b[axis]);

export function assertNear(actual, expected, tolerance) {
  const gap = Math.hypot(...minus(actual, expected));
  assert.ok(gap <= tolerance, `${actual} is ${gap} away from ${expected}`);
}
