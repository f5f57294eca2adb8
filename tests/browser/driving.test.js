// The margin, the goal's heading, the gears, and the worlds that show them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import {
  download,
  drop,
  figure,
  follow,
  handle,
  linkWith,
  open,
  openWorld,
  planNatively,
  robotOf,
  sample,
  settle,
  siteFile,
  stateOf,
  status,
} from "./harness.js";

const margin = (page) => page.getByRole("slider", { name: "Margin" });
const headings = (page) => page.getByRole("radiogroup", { name: "Goal heading" });
const gearSwitch = (page, name) => page.getByRole("switch", { name });

async function assertNativeCost(page, id, flags) {
  const blob = fileURLToPath(siteFile(`worlds/${id}.plrc`));
  const [start, goal] = [await stateOf(page, "Start"), await stateOf(page, "Goal")];
  assert.equal(await figure(page, "Cost"), planNatively(blob, start, goal, 0, flags).cost);
}

test("the margin lengthens the path as `--margin` does, and stays in the link", async (t) => {
  const page = await openWorld(t, "office");
  assert.equal(await headings(page).count(), 0);
  const plain = await figure(page, "Cost");
  await margin(page).fill("0.3");
  await linkWith(page, "&margin=0.3");
  await page.reload();
  await settle(page);
  assert.equal(await margin(page).inputValue(), "0.3");
  assert.ok((await figure(page, "Cost")) > plain);
  await assertNativeCost(page, "office", ["--margin", 0.3]);

  await margin(page).fill("0");
  await settle(page);
  assert.equal(await figure(page, "Cost"), plain);
  await page.waitForFunction(() => !location.hash.includes("margin"));
});

test("a free goal heading turns the robot at the goal, which is not a snap", async (t) => {
  const page = await open(t, { link: "#world=harbour&from=20,78,0&to=90,72,3" });
  const exact = await figure(page, "Cost");
  const drawn = () => page.locator(".end.goal .rigid").getAttribute("style");
  const before = await drawn();
  await headings(page).getByLabel("any").check();
  await linkWith(page, "&heading=any");
  await settle(page);
  assert.ok((await figure(page, "Cost")) < exact);
  assert.notEqual(await drawn(), before);
  await assertNativeCost(page, "harbour", ["--goal-heading", "any"]);
  const { buffer } = await download(page, "Download the path as JSON");
  assert.equal(JSON.parse(buffer).goal_snapped, undefined);
});

test("a bad margin or heading in a link is named, and an arm takes neither", async (t) => {
  const page = await open(t);
  for (const [link, message] of [
    ["cafe&margin=-1", /“-1” is not a distance/],
    ["cafe&margin=wide", /“wide” is not a number/],
    ["cafe&heading=<i>up</i>", /“<i>up<\/i>” is none of exact, either, any/],
    ["work-cell&margin=1", /“margin”.*takes only/],
  ]) {
    await follow(page, `#world=${link}`);
    assert.match(await page.getByRole("alert").innerText(), message);
    assert.equal(await status(page), "found");
  }
  assert.equal(await margin(page).count(), 0);
});

test("the boat never reverses, and soon says why it has no path", async (t) => {
  const page = await openWorld(t, "harbour");
  assert.ok(!(await page.locator(".track.reverse").getAttribute("d")));
  assert.equal(await page.locator(".wheel").count(), 0);
  for (const [ends, expected] of [
    ["from=88,20,-1.5708&to=90,72,0", "no_path"],
    ["from=16,30,-1.5708&to=90,72,0", "not_found"],
  ]) {
    await follow(page, `#world=harbour&${ends}`);
    assert.equal(await status(page), expected);
    assert.match(await page.locator(".callout").innerText(), /only forward/);
    t.diagnostic(`${expected} after ${await figure(page, "Query time")} µs`);
  }
});

test("the differential drive backs out of its dock, and its turns are not reversals", async (t) => {
  const page = await openWorld(t, "cafe");
  assert.equal(await figure(page, "Reversals"), 1);
  assert.equal(await page.locator(".end.start .wheel").count(), 2);
  await page.getByRole("slider", { name: "Progress" }).fill("2");
  await page.locator(".runner .reversing").waitFor();
  const csv = await download(page, "Download the path as CSV");
  assert.match(csv.buffer.toString(), /^x,y,heading\n/);
  const json = await download(page, "Download the path as JSON");
  assert.equal(JSON.parse(json.buffer).segments, undefined);
});

test("the form's switches choose the gears, which start out natural", async (t) => {
  const page = await open(t);
  await drop(page, sample("samples/yard.json"));
  const choose = (name) => page.locator(".workshop").getByLabel(name, { exact: true }).check();
  async function built() {
    await handle(page, "Build").click();
    await page.locator(".readout").waitFor();
    await settle(page);
    assert.equal(await status(page), "found");
    const robot = robotOf((await download(page, "Download the blob")).path);
    await handle(page, "Change the robot").click();
    return [robot.kind, robot.reverse_cost, robot.gear_change_cost, robot.forward_only];
  }

  await choose("Diff");
  await page.getByLabel("Length").fill("2");
  assert.deepEqual(await built(), ["diff", 2, 1, undefined]);

  await choose("Car");
  await gearSwitch(page, "Reversing costs double").uncheck();
  assert.deepEqual(await built(), ["car", undefined, 1, undefined]);

  await gearSwitch(page, "Forward only").check();
  await settle(page);
  assert.ok(await gearSwitch(page, "Changing gear costs").isDisabled());
  assert.deepEqual(await built(), ["car", undefined, undefined, true]);

  await choose("Box");
  await settle(page);
  assert.equal(await gearSwitch(page, "Forward only").count(), 0);
});
