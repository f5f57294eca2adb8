// Stops along the way, and the cheapest of several goals.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { assertNear, catalog, clickAt, download, dragTo, figure, follow } from "./harness.js";
import { handle, linkWith, open, planNatively, settle, siteFile, stateOf } from "./harness.js";

test("stops and goals are added, dragged and removed, and stay in the link", async (t) => {
  const [from, to] = [[14, 6.5], [33.5, 23.3]];
  const plain = `#world=office&from=${from}&to=${to}`;
  const page = await open(t, { link: plain });
  const direct = await figure(page, "Cost");
  for (const [button, point] of [["Add a stop", [18, 6.5]], ["Add a goal", [24, 6.5]]]) {
    await handle(page, button).click();
    await clickAt(page, point);
  }
  await dragTo(page, "Stop 1", [5.6, 1.1]);
  const [stop, goal] = [await stateOf(page, "Stop 1"), await stateOf(page, "Goal 2")];
  assertNear(stop, [5.6, 1.1], 0.1);
  const link = await linkWith(page, `&via=${stop}&or=${goal}`);

  const blob = fileURLToPath(siteFile("worlds/office.plrc"));
  const { snap } = catalog.find(({ id }) => id === "office").exhibit.playground;
  const native = planNatively(blob, from, to, snap, ["--via", stop.join(), "--to", goal.join()]);
  const saved = JSON.parse((await download(page, "Download the path as JSON")).buffer);
  assert.deepEqual({ ...saved, micros: 0 }, { ...native, micros: 0 });
  assert.equal(saved.goal, 1);
  assert.equal(await page.locator(".handle.passed-over").innerText(), "Goal");

  await handle(page, "Remove goal 2").click();
  await handle(page, "Stop 1").press("Delete");
  await settle(page);
  assert.equal(await figure(page, "Cost"), direct);
  await page.waitForFunction((plain) => location.hash === plain, plain);
  await follow(page, link);
  assert.equal(await figure(page, "Cost"), native.cost);

  await follow(page, `${plain}&via=1,2,3`);
  assert.match(await page.getByRole("alert").innerText(), /“via”.*needs 2 numbers/);
  assert.equal(await figure(page, "Cost"), direct);
});
