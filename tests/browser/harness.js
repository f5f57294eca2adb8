// Opens the built site in headless Chromium, and acts on it as a user would.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { after } from "node:test";
import { launch } from "../chromium.js";
import { setting } from "../setting.js";

const site = setting("PLRC_SITE_URL");

export const siteFile = (path) => new URL(`../../dist/site/${path}`, import.meta.url);

export const catalog = JSON.parse(readFileSync(siteFile("worlds/index.json")));

export const PHONE = { hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } };

/** It starts when a test first opens a page. */
let browser;
after(() => browser?.close());

/** Tests with the same options share a context, and so the browser's caches. */
const contexts = new Map();

async function contextFor(options) {
  browser ??= await launch();
  const key = JSON.stringify(options);
  const usual = { viewport: { width: 1200, height: 800 }, reducedMotion: "reduce" };
  if (!contexts.has(key)) contexts.set(key, await browser.newContext({ ...usual, ...options }));
  return contexts.get(key);
}

/**
 * Opens the page for one test, which fails on any console error or request outside the site.
 * `link` is the URL's fragment. `routes` stands in for the server on the URLs that match its globs.
 * A robot stands still unless the options allow motion.
 */
export async function open(test, { link = "", routes = {}, expectedError, ...options } = {}) {
  const page = await (await contextFor(options)).newPage();
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    const isFault = message.type() === "error" && !expectedError?.test(message.text());
    if (isFault) faults.push(message.text());
  });
  page.on("request", (request) => {
    if (!request.url().startsWith(site)) faults.push(`requested ${request.url()}`);
    requests.get(page).push(request.url().slice(site.length));
  });
  requests.set(page, []);
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  for (const [glob, response] of Object.entries(routes)) {
    await page.route(glob, (route) => route.fulfill(response));
  }
  await page.goto(site + link);
  await settle(page);
  return page;
}

const requests = new WeakMap();

/** The files that a page and its workers have asked for so far. */
export const requested = (page) => requests.get(page);

/** Waits until the page has drawn the effect of every input so far, and has its full answer. */
export function settle(page) {
  const wait = async () => {
    const deadline = Date.now() + 60_000;
    for (let quietFrames = 0; quietFrames < 3; ) {
      if (Date.now() > deadline) throw new Error("the page stays busy");
      await new Promise(requestAnimationFrame);
      quietFrames = document.querySelector("[aria-busy=true], .waiting") ? 0 : quietFrames + 1;
    }
  };
  return page.evaluate(wait);
}

export async function choose(page, world) {
  await page.getByRole("radio", { name: world.name, exact: true }).check();
  await page.locator(`[data-world="${world.id}"]`).waitFor();
  await settle(page);
}

export const openWorld = (test, id, options) => open(test, { link: `#world=${id}`, ...options });

/** Follows a link within the open page, as pasting it into the address bar does. */
export async function follow(page, link) {
  await page.goto(site + link);
  await settle(page);
}

/** The fragment, once the page has put `part` in it. */
export async function linkWith(page, part) {
  await page.waitForFunction((part) => location.hash.includes(part), part);
  return page.evaluate(() => location.hash);
}

/** A file of the repository's `tests/`, perhaps under another name. */
export function sample(path, name = basename(path)) {
  const buffer = readFileSync(new URL(`../${path}`, import.meta.url));
  return { name, mimeType: "application/octet-stream", buffer };
}

export async function pick(page, ...files) {
  await page.locator("input[type=file]").setInputFiles(files);
  await page.locator(".gallery .own").waitFor();
  await settle(page);
}

export async function drop(page, ...files) {
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    files.map(({ name, buffer }) => [name, [...buffer]]),
  );
  await page.dispatchEvent("main", "dragenter", { dataTransfer });
  await page.getByText("Drop a world or a blob").waitFor();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await page.locator(".gallery .own").waitFor();
  await settle(page);
}

/** Clicks a button, and returns the file that it saves. */
export async function download(page, name) {
  const [saved] = await Promise.all([page.waitForEvent("download"), handle(page, name).click()]);
  const path = await saved.path();
  return { name: saved.suggestedFilename(), path, buffer: readFileSync(path) };
}

/** What `plrc plan` answers, within the steps that the page allows a query. */
export function planNatively(blob, start, goal, snap, flags = []) {
  const budget = robotOf(blob).forward_only ? 2_000_000 : 4_000_000;
  const args = ["plan", blob, "--from", start.join(), "--to", goal.join(), "--budget", budget];
  if (snap) args.push("--snap", snap);
  return runProgram([...args, ...flags]);
}

export const robotOf = (blob) => runProgram(["info", blob, "--json"]).robot;

function runProgram(args) {
  const { stdout, stderr, error } = spawnSync(setting("PLRC_PROGRAM"), args, { encoding: "utf8" });
  assert.ok(stdout, error ?? stderr);
  return JSON.parse(stdout);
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

/** Drags an end to a world point. */
export async function dragTo(page, name, target, options) {
  const move = minus(await pixelOf(page, target), await pixelOf(page, await stateOf(page, name)));
  await drag(page, await middleOf(handle(page, name)), move, options);
}

/** Where a world point is on the screen. */
export function pixelOf(page, point) {
  return page.locator(".layer > g[transform]").first().evaluate((layer, [x, y]) => {
    const pixel = new DOMPoint(x, y).matrixTransform(layer.getScreenCTM());
    return [pixel.x, pixel.y];
  }, point);
}

export async function clickAt(page, point) {
  await page.mouse.click(...(await pixelOf(page, point)));
  await settle(page);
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
  const image = await page.locator(".map canvas").evaluate((canvas) => canvas.toDataURL());
  return createHash("sha256").update(image).digest("hex");
}

export const minus = (a, b) => a.map((value, axis) => value - b[axis]);

export function assertNear(actual, expected, tolerance) {
  const gap = Math.hypot(...minus(actual, expected));
  assert.ok(gap <= tolerance, `${actual} is ${gap} away from ${expected}`);
}
