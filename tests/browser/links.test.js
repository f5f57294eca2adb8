// The URL. Released links must keep working, so the ones written out here never change.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  catalog,
  choose,
  dragTo,
  figure,
  follow,
  handle,
  linkWith,
  open,
  settle,
  stateOf,
  status,
} from "./harness.js";

const isOn = (page, name) => page.getByRole("switch", { name }).isChecked();

test("a link opens its world, its query and its layers", async (t) => {
  const page = await open(t, { link: "#world=maze&from=-25,22.123456789&to=0,0&show=unrefined" });
  assert.ok(await page.getByRole("radio", { name: "Maze" }).isChecked());
  assert.deepEqual(await stateOf(page, "Start"), [-25, 22.123456789]);
  assert.equal(await status(page), "found");
  assert.deepEqual([await isOn(page, "Cells"), await isOn(page, "Unrefined path")], [false, true]);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("the URL follows the query exactly, and Back and Reload return to it", async (t) => {
  const page = await open(t, { permissions: ["clipboard-read", "clipboard-write"] });
  await dragTo(page, "Goal", [19, 7.3]);
  await page.getByRole("switch", { name: "Cells" }).uncheck();
  const [goal, cost] = [await stateOf(page, "Goal"), await figure(page, "Cost")];
  const link = await linkWith(page, "show=");
  assert.equal(link, `#world=office&from=5.6,1.1&to=${goal}&show=explored`);
  assert.match(goal.join(), /^\d+(\.\d{1,4})?,\d+(\.\d{1,4})?$/);

  await handle(page, "Copy link").click();
  await handle(page, "Copied").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), page.url());

  await choose(page, catalog[1]);
  assert.equal(await linkWith(page, catalog[1].id), `#world=${catalog[1].id}`);
  for (const move of ["goBack", "reload"]) {
    await page[move]();
    await settle(page);
    assert.deepEqual([await stateOf(page, "Goal"), await figure(page, "Cost")], [goal, cost]);
  }
});

test("a fault in a link is named, and the rest of the link is followed", async (t) => {
  const page = await open(t);
  for (const [fault, message] of [
    ["from=1,2,3", /“from”.*needs 2 numbers, but it has 3/],
    ["from=1,<i>x</i>", /“<i>x<\/i>” is not a number/],
    ["from=NaN,1", /“NaN” is not a number/],
    ["from=1e300,1", /outside the world/],
    ["from=%E0%A4", /broken % escape/],
    ["to=1,1", /“to”.*comes twice/],
    ["blob=other.plrc", /already names what to open/],
    ["form=1,1", /“form”.*takes only from, to, show, edits/],
    ["show=cell", /“cell” is none of cells, explored, unrefined/],
    ["edits=delete:1,1;block:1,1,2,2", /edit 2, block needs/],
    ["edits=delete:19,7.3", /no obstacle at 19,7\.3/],
  ]) {
    await follow(page, `#world=office&to=19,7.3&${fault}`);
    assert.match(await page.getByRole("alert").innerText(), message);
    assert.deepEqual(await stateOf(page, "Goal"), [19, 7.3]);
    assert.equal(await status(page), "found");
  }
  await handle(page, "Dismiss").click();
  assert.equal(await page.getByRole("alert").count(), 0);

  await follow(page, "#world=../atlantis");
  assert.match(await page.getByRole("alert").innerText(), /atlantis\s+the gallery has no such/);
});
