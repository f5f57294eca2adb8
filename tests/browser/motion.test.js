// How the path of a car, a body or an arm is drawn and played.

import assert from "node:assert/strict";
import { test } from "node:test";
import { catalog, choose, figure, handle, open, openWorld, settle } from "./harness.js";

const runner = (page) => page.locator(".runner > :first-child");
const slider = (page) => page.getByRole("slider", { name: "Progress" });

async function seek(page, percent) {
  await slider(page).fill(String(percent));
  await settle(page);
}

/** Whether the middle of the played robot, or of its last link, lies in the swept area. */
function isSweptUnderRunner(page) {
  return runner(page).evaluate((robot) => {
    const place = robot.points
      ? robot.getPointAtLength(0.9 * robot.getTotalLength())
      : new DOMPoint().matrixTransform(new DOMMatrix(robot.style.transform));
    return [...document.querySelectorAll(".swept")].some((area) => area.isPointInFill(place));
  });
}

for (const id of ["car-park", "flat", "work-cell"]) {
  test(`${id}: the robot moves within its sweep, which leaves the rest clear`, async (t) => {
    const page = await openWorld(t, id);
    const places = new Set();
    for (const percent of [20, 40, 60, 80]) {
      await seek(page, percent);
      places.add(JSON.stringify(await runner(page).boundingBox()));
      assert.ok(await isSweptUnderRunner(page), `at ${percent}%`);
    }
    assert.equal(places.size, 4);

    const coversItsBox = await page.locator(".swept.forward").evaluate((area) => {
      const { x, y, width, height } = area.getBBox();
      return area.isPointInFill(new DOMPoint(x + 0.01 * width, y + 0.99 * height));
    });
    assert.ok(!coversItsBox);
  });
}

test("reversing has its own colour and dash, and each reversal starts a stretch", async (t) => {
  const page = await openWorld(t, "car-park");
  const track = (gear) =>
    page.locator(`.track.${gear}`).evaluate((path) => {
      const { stroke, strokeDasharray } = getComputedStyle(path);
      const key = document.querySelector(`.legend .${path.classList[1]}`);
      return {
        stroke,
        dash: strokeDasharray,
        legend: getComputedStyle(key, "::before").borderTopColor,
        stretches: path.getAttribute("d").split("M").length - 1,
      };
    });
  const [forward, reverse] = [await track("forward"), await track("reverse")];
  assert.notEqual(forward.stroke, reverse.stroke);
  assert.notEqual(forward.dash, reverse.dash);
  assert.deepEqual([forward.legend, reverse.legend], [forward.stroke, reverse.stroke]);
  assert.equal(forward.stretches + reverse.stretches, (await figure(page, "Reversals")) + 1);

  // The car starts nose in, so it must back out.
  await seek(page, 3);
  assert.equal(await page.locator(".runner .reversing").count(), 1);
});

test("the robot plays by itself until it is paused, or its world goes", async (t) => {
  const page = await open(t, { reducedMotion: "no-preference" });
  await choose(page, catalog.find(({ id }) => id === "car-park"));
  await page.locator(".runner .hull").waitFor();
  await handle(page, "Pause").click();
  await settle(page);
  const paused = await runner(page).getAttribute("style");
  await settle(page);
  assert.equal(await runner(page).getAttribute("style"), paused);

  await handle(page, "Play").click();
  await page.locator(`.runner > :not([style="${paused}"])`).waitFor();
  await choose(page, catalog[0]);
  assert.equal(await page.locator(".player").count(), 0);
});

test("with reduced motion, the robot waits for Play", async (t) => {
  const page = await openWorld(t, "flat", { reducedMotion: "reduce" });
  assert.ok(await page.locator(".runner .hull").isHidden());
  await handle(page, "Play").click();
  await page.locator(".runner .hull").waitFor();
});

test("an arm costs radians, has no cells to show, and its waypoints are ghost arms", async (t) => {
  const page = await openWorld(t, "work-cell");
  assert.match(await page.locator('dt:text-is("Cost") + dd data').innerText(), / rad$/);
  assert.ok(await page.getByRole("switch", { name: "Cells" }).isDisabled());

  const ghosts = () => page.locator(".waypoints").getAttribute("d");
  assert.equal(await ghosts(), null);
  await page.getByRole("switch", { name: "Unrefined path" }).check();
  assert.match(await ghosts(), /^(M0,0( \S+,[^M ]+){3})+$/);
});
