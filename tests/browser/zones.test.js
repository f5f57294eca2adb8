// Costs, doors, links and floors.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import {
  assertNear,
  canvasPicture,
  carry,
  catalog,
  download,
  drag,
  drop,
  figure,
  follow,
  handle,
  linkWith,
  middleOf,
  minus,
  open,
  openWorld,
  pixelOf,
  planNatively,
  requested,
  settle,
  siteFile,
  stateOf,
  status,
} from "./harness.js";

const cost = (page) => figure(page, "Cost");
const blobOf = (id) => fileURLToPath(siteFile(`worlds/${id}.plrc`));
const switchOf = (page, name) => page.getByRole("switch", { name, exact: true }).first();
const legend = (page) => page.getByRole("list", { name: "Legend" }).getByRole("listitem").allInnerTexts();
const walks = (page) => page.locator(".route .path").count();

async function toggle(page, name) {
  await switchOf(page, name).click();
  await settle(page);
}

/** The page's answer is that of `plrc plan` with these flags, which it returns. */
async function assertNative(page, id, flags = [], blob = blobOf(id)) {
  const { snap } = catalog.find((entry) => entry.id === id).exhibit.playground;
  const native = planNatively(blob, await stateOf(page, "Start"), await stateOf(page, "Goal"), snap, flags);
  assert.deepEqual([await status(page), await cost(page)], [native.status, native.cost ?? null]);
  return native;
}

test("painted mud and roads change the path, are undone, and stay in the link", async (t) => {
  const page = await open(t, { link: "#world=terrain&from=74,4&to=84,4" });
  assert.deepEqual(await legend(page), ["Road ×0.5", "Woods ×2", "Mud ×4", "River ×8"]);
  const picture = await canvasPicture(page);
  assertNear([await cost(page)], [10], 1e-4);

  await page.getByRole("radio", { name: "Mud" }).check();
  await carry(page, [79, 0.5], [79, 6]);
  const muddy = await cost(page);
  assert.ok(muddy > 14, `${muddy}`);
  assert.notEqual(await canvasPicture(page), picture);

  await page.getByRole("radio", { name: "Road" }).check();
  await carry(page, [66, 4], [86, 4]);
  assertNear([await cost(page)], [5], 0.01);
  await assertNative(page, "terrain", [], (await download(page, "Download the blob")).path);

  await linkWith(page, ";paint:0.5,2.4,");
  await page.reload();
  await settle(page);
  assertNear([await cost(page)], [5], 0.01);
  await handle(page, "Undo").click();
  await settle(page);
  assert.equal(await cost(page), muddy);
});

test("a door closes and opens at a click, with no rebuild, and stays in the link", async (t) => {
  const page = await openWorld(t, "doors");
  const before = await cost(page);
  await toggle(page, "Lounge");
  assert.ok((await cost(page)) > before);
  await toggle(page, "Side door");
  assert.equal(await status(page), "no_path");
  await switchOf(page, "Boardroom").press("Space");
  await settle(page);
  assert.equal(await status(page), "found");
  assert.deepEqual(requested(page).filter((file) => file.includes("build")), []);

  assert.match(await linkWith(page, "open="), /&close=Lounge,Side%20door&open=Boardroom$/);
  await page.reload();
  await settle(page);
  assert.ok(!(await switchOf(page, "Lounge").isChecked()));
  await assertNative(page, "doors", ["--close", "Lounge", "--close", "Side door", "--open", "Boardroom"]);

  await follow(page, "#world=doors&close=<i>Lobby</i>");
  assert.match(await page.getByRole("alert").innerText(), /no zone or link is named “<i>Lobby<\/i>”/);
  assert.equal(await cost(page), before);
});

test("a route crosses the floors by the stairs, or step-free by the lift", async (t) => {
  const page = await openWorld(t, "floors");
  const names = ({ links }) => links.map(({ name }) => name);
  assert.deepEqual(names(await assertNative(page, "floors")), ["stairs", "stairs"]);
  assert.equal(await walks(page), 3);

  await toggle(page, "Step-free");
  await linkWith(page, "close=stairs");
  assert.ok(!(await switchOf(page, "stairs").isChecked()));
  const native = await assertNative(page, "floors", ["--close", "stairs"]);
  assert.deepEqual([names(native), await walks(page)], [["lift"], 2]);

  const text = async (kind) => String((await download(page, `Download the path as ${kind}`)).buffer);
  assert.deepEqual({ ...JSON.parse(await text("JSON")), micros: 0 }, { ...native, micros: 0 });
  const [header, ...rows] = (await text("CSV")).split("\n");
  assert.deepEqual([header, rows[native.links[0].index]], ["x,y,floor,link", "15.9,2.3,0,1"]);

  await toggle(page, "lift");
  assert.equal(await status(page), "no_path");
});

test("an end is dragged from floor to floor, and a link names its floor", async (t) => {
  const page = await open(t, { link: "#world=floors&from=9,5,0&to=9,15,0" });
  assert.equal(await walks(page), 1);
  const [ground, first] = await Promise.all([0, 1].map((at) => middleOf(page.locator(".floor").nth(at))));
  await drag(page, await middleOf(handle(page, "Goal")), minus(first, ground));
  assertNear(await stateOf(page, "Goal"), [9, 15, 1], 0.1);
  assert.equal((await assertNative(page, "floors")).links.length, 1);
  await linkWith(page, `to=${await stateOf(page, "Goal")}`);

  for (const [end, message] of [["9,15", /needs 3 numbers/], ["9,15,3", /3 is not a floor from 0 to 2/]]) {
    await follow(page, `#world=floors&to=${end}`);
    assert.match(await page.getByRole("alert").innerText(), message);
  }
});

test("a user's own building is previewed and built, and its names stay text", async (t) => {
  const [markup, bounds] = ["<i>a, 100%</i>", [[0, 0], [10, 16]]];
  const band = (y) => [[0, y], [10, y], [10, y + 2], [0, y + 2]];
  const world = {
    floors: [
      { name: markup, bounds, zones: [{ name: markup, outer: band(7) }] },
      { name: "Roof", bounds, zones: [{ outer: band(7), cost: 3, direction: [0, 1] }] },
    ],
    links: [{ from: [5, 14, 0], to: [5, 2, 1], cost: 2 }],
  };
  const page = await open(t, { link: "#file=house.json&from=5,2,0&to=5,14,1" });
  await drop(page, { name: "house.json", buffer: Buffer.from(JSON.stringify(world)) });
  await switchOf(page, markup).waitFor();
  assert.deepEqual(await legend(page), ["Cost ×3", "One-way", "Open", "Closed", "Link"]);
  await handle(page, "Build").click();
  await page.locator(".readout").waitFor();
  await settle(page);
  assertNear([await cost(page)], [30], 1e-4);
  assert.deepEqual(await page.locator(".floor").allInnerTexts(), [markup, "Roof"]);
  assert.equal(await page.locator("i").count(), 0);

  await page.mouse.click(...(await pixelOf(page, [5, 8])));
  await settle(page);
  assert.equal(await status(page), "no_path");
  await follow(page, (await linkWith(page, "close=")).replace("from=5,2", "from=5,3"));
  assert.equal(await status(page), "no_path");

  await follow(page, "#file=house.json");
  assert.equal(await status(page), "found");
});
