// The exhibits of the other planners.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { PHONE, catalog, choose, drag, figure, follow, handle, linkWith } from "./harness.js";
import { middleOf, open, openWorld, requested, settle, stateOf, status, touch } from "./harness.js";

/** A digest of one of a map's canvases, `ground` or `motion`. */
async function picture(page, name, map = 0) {
  await settle(page);
  const image = await page
    .locator(`canvas.${name}`)
    .nth(map)
    .evaluate((it) => it.toDataURL());
  return createHash("sha256").update(image).digest("hex");
}

/** The robots are somewhere else halfway along, on every map. */
async function assertPlays(page) {
  const maps = [...Array(await page.locator(".map").count()).keys()];
  const pictures = () => Promise.all(maps.map((map) => picture(page, "motion", map)));
  const before = await pictures();
  await page.getByRole("slider", { name: "Progress along the path" }).fill("50");
  (await pictures()).forEach((after, map) => assert.notEqual(after, before[map]));
}

test("the crowd loads its module when chosen, walks, and follows its goal", async (t) => {
  const page = await open(t, PHONE);
  await choose(
    page,
    catalog.find(({ id }) => id === "crowd"),
  );
  assert.ok(requested(page).includes("package/planners.js"));
  const [heat, crowd] = [await picture(page, "ground"), await picture(page, "motion")];
  await handle(page, "Play").tap();
  await settle(page);
  await handle(page, "Pause").tap();
  assert.notEqual(await picture(page, "motion"), crowd);

  const [x, y] = await middleOf(handle(page, "Goal"));
  await touch(page, [[x, y]], [[x + 30, y]]);
  await linkWith(page, `to=${await stateOf(page, "Goal")}`);
  assert.equal(await status(page), "found");
  assert.notEqual(await picture(page, "ground"), heat);

  await follow(page, "#world=crowd&to=0.1,0.1&agents=7");
  assert.match(await page.locator(".callout").innerText(), /inside an obstacle/);
  assert.match(await page.getByRole("alert").innerText(), /“7” is not a number from 100 to/);
});

test("every fleet is solved and plays, and guidance saves samples", async (t) => {
  const page = await openWorld(t, "fleets");
  const scenes = await page.getByRole("radiogroup", { name: "Scene" }).getByRole("radio").all();
  const dimensions = [];
  for (const scene of scenes) {
    await scene.check();
    await settle(page);
    assert.equal(await status(page), "found");
    dimensions.push(await figure(page, "Dimensions"));
    await assertPlays(page);
  }
  assert.deepEqual(dimensions, [4, 6, 8, 4, 6, 2, 6]);

  await follow(page, "#world=fleets&scene=door");
  const guided = await figure(page, "Samples");
  await page.getByRole("switch", { name: "Guidance" }).uncheck();
  await settle(page);
  assert.ok((await figure(page, "Samples")) > guided);
});

test("a hundred robots are planned for and play, and again around a spill that moves", async (t) => {
  const page = await openWorld(t, "totes");
  assert.deepEqual([await status(page), await figure(page, "Robots")], ["found", 100]);
  // The longest trips cross most of the hall's 64 m, at 1.5 m/s.
  const makespan = await figure(page, "Makespan");
  assert.ok(makespan > 30 && makespan < 80, `${makespan}`);
  await assertPlays(page);

  const [time, floor] = [await figure(page, "Time"), await picture(page, "ground")];
  const halfway = await picture(page, "motion");
  await page.getByRole("switch", { name: "Routes" }).check();
  assert.notEqual(await picture(page, "ground"), floor);
  assert.deepEqual([await figure(page, "Time"), await picture(page, "motion")], [time, halfway]);

  const cost = await figure(page, "Cost");
  await drag(page, await middleOf(handle(page, "Spill")), [-130, 60]);
  await linkWith(page, `spill=${await stateOf(page, "Spill")}`);
  assert.equal(await status(page), "found");
  assert.notEqual(await figure(page, "Cost"), cost);

  await follow(page, "#world=totes&robots=200&seed=1");
  assert.deepEqual([await status(page), await figure(page, "Robots")], ["found", 200]);
});

test("the cover follows its slider and its pins by keyboard, and plays on both maps", async (t) => {
  const page = await openWorld(t, "cover");
  const [boxes, cost] = [await figure(page, "Boxes"), await figure(page, "Cost")];
  const cover = await picture(page, "ground", 1);
  await assertPlays(page);
  await page.getByRole("slider", { name: "Clearance" }).press("Home");
  assert.notEqual(await picture(page, "ground", 1), cover);
  assert.ok((await figure(page, "Boxes")) > 3 * boxes);
  await linkWith(page, "epsilon=0.01");

  await handle(page, "Goal").press("Shift+ArrowUp");
  await settle(page);
  assert.ok((await stateOf(page, "Goal"))[1] > 0);
  assert.notEqual(await figure(page, "Cost"), cost);
});

test("the tree grows and improves, with overlays only under guidance", async (t) => {
  const page = await openWorld(t, "tree");
  const [cost, vertices] = [await figure(page, "Cost"), await figure(page, "Vertices")];
  const [share, grounds] = [await figure(page, "Free samples"), [await picture(page, "ground")]];
  for (const name of ["Relevant region", "Learnt free space"]) {
    await page.getByRole("switch", { name }).uncheck();
    grounds.push(await picture(page, "ground"));
  }
  assert.equal(new Set(grounds).size, 3);
  assert.equal(await figure(page, "Cost"), cost);

  await follow(page, "#world=tree&guided=off");
  assert.equal(await picture(page, "ground"), grounds[2]);
  assert.ok((await figure(page, "Free samples")) < share);

  await handle(page, "Play").click();
  await handle(page, "Grow another tree").click();
  await settle(page);
  await page.locator(".readout[data-status=found]").waitFor();
  await handle(page, "Pause").click();
  assert.ok((await figure(page, "Cost")) > cost);
  assert.ok((await figure(page, "Vertices")) < vertices);
});

test("the long arm shows its progress, curls past the posts, and reuses its work", async (t) => {
  const page = await open(t);
  await page.getByRole("radio", { name: "Long arm" }).check();
  await page.getByRole("progressbar", { name: "Planning" }).waitFor();
  await settle(page);
  assert.deepEqual([await status(page), await figure(page, "Dimensions")], ["found", 36]);
  await assertPlays(page);

  const cost = await figure(page, "Cost");
  await drag(page, await middleOf(handle(page, "Start")), [0, -130]);
  assert.match(await page.locator(".callout").innerText(), /arm does not fit/);
  await drag(page, await middleOf(handle(page, "Start")), [-120, -130]);
  assert.match(await page.locator(".readout").innerText(), /reusing the value function/);
  assert.ok((await figure(page, "Cost")) < cost);
});

test("the deformable robot squeezes through its maze", async (t) => {
  const page = await openWorld(t, "squeeze");
  assert.deepEqual([await status(page), await figure(page, "Dimensions")], ["found", 14]);
  assert.ok((await figure(page, "Objective")) > (await figure(page, "Cost")));
  await assertPlays(page);
});

test("a study whose files are missing says so", async (t) => {
  const routes = { "**/tree/painter.js": { status: 404 }, "**/narrows.json": { status: 404 } };
  const page = await openWorld(t, "tree", { routes, expectedError: /404/ });
  assert.match(await page.getByRole("alert").innerText(), /Cannot load studies\/tree\/painter/);
  await follow(page, "#world=cover");
  assert.match(await page.getByRole("alert").innerText(), /narrows\.json: the server answered 404/);
});
