// Dropping a world, choosing a robot and building.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  canvasPicture,
  download,
  drag,
  drop,
  figure,
  handle,
  middleOf,
  minus,
  open,
  pick,
  planNatively,
  requested,
  sample,
  settle,
  stateOf,
  status,
} from "./harness.js";

const choose = (page, name) => page.locator(".workshop").getByLabel(name, { exact: true }).check();
const summary = (page) => page.locator(".about p").innerText();

async function build(page) {
  await handle(page, "Build").click();
  await page.locator(".readout").waitFor();
  await settle(page);
  assert.equal(await status(page), "found");
}

/** Waits for the preview of a file. */
async function preview(page, name) {
  await page.locator(".workshop h2", { hasText: name }).waitFor();
  await settle(page);
}

test("a world in each format builds, and opens on a path", async (t) => {
  const page = await open(t);
  for (const name of ["yard.json", "yard.wkt", "yard.svg", "yard.map", "yard.pgm"]) {
    await pick(page, sample(`samples/${name}`));
    await preview(page, name);
    assert.match(await summary(page), /×.*corners/, name);
    await choose(page, "Point");
    await build(page);
  }
});

test("an OpenStreetMap export gives a route with no settings, and only it fetches its reader", async (t) => {
  const page = await open(t);
  const hasReaders = () => requested(page).some((file) => file.includes("readers-bytes"));
  await drop(page, sample("samples/yard.geojson"));
  assert.ok(!hasReaders());
  await drop(page, sample("samples/lane.osm", "map.osm"));
  await preview(page, "map.osm");
  assert.ok(hasReaders());
  await build(page);
  assert.match(await page.locator('dt:text-is("Cost") + dd data').innerText(), / m$/);
});

test("a drawing's layers are ticked, a shapefile comes in parts, and levels become floors", async (t) => {
  const page = await open(t);
  await drop(page, sample("samples/yard.dxf"));
  const layer = (name) => page.getByRole("group", { name: "Layers" }).getByLabel(name);
  const whole = await canvasPicture(page);
  await layer("Walls").check();
  assert.notEqual(await canvasPicture(page), whole);
  await layer("Racks").check();
  await layer("Tür").check();
  assert.equal(await canvasPicture(page), whole);

  const warnings = () => page.locator(".warnings").innerText();
  await drop(page, sample("samples/plots.prj"), sample("samples/plots.shp"));
  await preview(page, "plots.shp");
  assert.match(await warnings(), /no \.dbf/);
  await drop(page, sample("samples/plots.dbf"));
  assert.doesNotMatch(await warnings(), /no \.(dbf|prj)/);

  await drop(page, sample("samples/station.geojson"));
  assert.match(await warnings(), /mixes floors.*“Levels are”/);
  await page.getByLabel("Levels are").selectOption("Floors");
  await page.getByLabel("Shapes are").selectOption("Free space");
  await settle(page);
  await build(page);
  assert.equal((await stateOf(page, "Start")).length, 3);
});

test("a ROS map asks for its image, which may come later", async (t) => {
  const page = await open(t);
  const [yaml, image] = [sample("samples/yard.yaml"), sample("samples/yard.pgm")];
  await drop(page, yaml);
  assert.match(await page.getByRole("alert").innerText(), /yard\.pgm/);
  await drop(page, image);
  const size = await summary(page);
  await drop(page, image, yaml);
  assert.equal(await summary(page), size);
  await build(page);
  assert.match(await summary(page), /disc/);
  assert.match(await page.locator('dt:text-is("Cost") + dd data').innerText(), / m$/);
});

test("GeoJSON is filtered, drawn in metres, and planned in degrees", async (t) => {
  const page = await open(t);
  await drop(page, sample("samples/yard.geojson", "<b>yard.json"));
  assert.equal(await page.locator(".about h2").innerText(), "<b>yard.json");
  assert.match(await page.getByRole("list", { name: "Warnings" }).innerText(), /line/i);
  assert.equal(await page.locator("#properties option").first().getAttribute("value"), "building");
  const whole = await canvasPicture(page);
  await page.getByLabel("Keep features with").fill("building=yes");
  assert.notEqual(await canvasPicture(page), whole);
  await choose(page, "Disc");
  await page.getByLabel("Radius, m").fill("0.5");
  await build(page);

  const { path } = await download(page, "Download the blob");
  const track = `${path}.geojson`;
  planNatively(path, await stateOf(page, "Start"), await stateOf(page, "Goal"), 0, ["--geojson", track]);
  const { buffer } = await download(page, "Download the path as GeoJSON");
  assert.deepEqual(JSON.parse(buffer), JSON.parse(readFileSync(track)));

  // A drag along a diagonal of the screen goes as far east as north: twice the degrees, at 60° N.
  const before = await stateOf(page, "Goal");
  const sign = before[1] > 60.0005 ? 1 : -1;
  const towardsMiddle = [before[0] > 10.0005 ? -20 : 20, 20 * sign];
  await drag(page, await middleOf(handle(page, "Goal")), towardsMiddle);
  const [east, north] = minus(await stateOf(page, "Goal"), before);
  assert.ok(Math.abs(Math.abs(east / north) - 2) < 0.05, `${east}, ${north}`);

  const [start, goal] = [await stateOf(page, "Start"), await stateOf(page, "Goal")];
  assert.equal(planNatively(path, start, goal).cost ?? null, await figure(page, "Cost"));
});

test("each robot builds, a file's own is offered first, and a bad one is refused", async (t) => {
  const page = await open(t);
  await drop(page, sample("samples/yard.json"));
  assert.match(await page.getByLabel("Robot as JSON").inputValue(), /"turning_radius":2/);
  // A large robot needs few cells, so it builds quickly.
  await choose(page, "Car");
  await page.getByLabel("Length").fill("4");
  for (const [robot, wanted] of [["Car", /car/], ["Box", /body/], ["Arm", /3-joint arm/]]) {
    await choose(page, robot);
    await build(page);
    assert.match(await summary(page), wanted);
    await handle(page, "Change the robot").click();
    await preview(page, "yard.json");
    assert.ok(await page.locator(".workshop").getByLabel(robot, { exact: true }).isChecked());
  }
  await choose(page, "JSON");
  for (const [json, message] of [["{kind", /not JSON/], ['{"kind": "disc"}', /radius/]]) {
    await page.getByLabel("Robot as JSON").fill(json);
    await handle(page, "Build").click();
    await page.getByRole("alert").filter({ hasText: message }).waitFor();
  }
});

test("a damaged world, and a file of no known kind, say what is wrong", async (t) => {
  const page = await open(t);
  for (const [name, text, message] of [
    ["broken.json", '{"bounds": [[0, 0],\n [1, ', /broken\.json.*line 2/],
    ["plan.pdf", "%PDF-1.7", /plan\.pdf: this is a PDF.*pdftocairo/],
    ["notes.txt", "hello", /notes\.txt.*\.geojson/],
  ]) {
    await drop(page, { name, buffer: Buffer.from(text) });
    await preview(page, name);
    assert.match(await page.getByRole("alert").innerText(), message);
    assert.ok(await handle(page, "Build").isDisabled());
  }
});

test("a build shows progress, and Cancel ends its worker", async (t) => {
  const page = await open(t);
  const buffer = readFileSync(new URL("../../www/worlds/office.json", import.meta.url));
  await drop(page, { name: "office.json", buffer });
  await choose(page, "Car");
  const worker = page.workers().find((worker) => worker.url().endsWith("build-worker.js"));
  await handle(page, "Build").click();
  await page.locator("progress[value]").waitFor();
  await Promise.all([worker.waitForEvent("close"), handle(page, "Cancel").click()]);
  assert.equal(await page.locator(".readout").count(), 0);

  await choose(page, "Point");
  await build(page);
});
