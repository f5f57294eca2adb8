// WebAssembly and the native program give the same answers from the same blob.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import {
  catalog,
  drag,
  figure,
  handle,
  middleOf,
  minus,
  openWorld,
  planNatively,
  robotOf,
  siteFile,
  stateOf,
  status,
} from "./harness.js";

async function assertSameAnswer(page, blob, snap) {
  const [start, goal] = [await stateOf(page, "Start"), await stateOf(page, "Goal")];
  const native = planNatively(blob, start, goal, snap);
  assert.deepEqual(
    [await status(page), await figure(page, "Cost"), await figure(page, "Estimate")],
    [native.status, native.cost ?? null, native.estimate ?? null],
  );
  if (native.segments && !robotOf(blob).forward_only) {
    const gears = native.segments.map(({ length }) => Math.sign(length));
    const changes = gears.slice(1).filter((gear, index) => gear !== gears[index]);
    assert.equal(await figure(page, "Reversals"), changes.length);
  }
}

for (const world of catalog.filter(({ exhibit }) => exhibit.playground)) {
  test(`${world.name}: the page answers as \`plrc plan\` does`, async (t) => {
    const blob = fileURLToPath(siteFile(`worlds/${world.id}.plrc`));
    const page = await openWorld(t, world.id);
    const { snap } = world.exhibit.playground;
    assert.equal(await figure(page, "Blob size"), statSync(blob).size);
    assert.equal(await status(page), "found");
    await assertSameAnswer(page, blob, snap);

    // Whatever lies towards the start, free or blocked.
    const place = (name) => middleOf(handle(page, name).locator("span"));
    const stride = minus(await place("Start"), await place("Goal")).map((pixels) => 0.15 * pixels);
    for (let strides = 0; strides < 5; strides++) {
      const before = await stateOf(page, "Goal");
      await drag(page, await place("Goal"), stride);
      assert.notDeepEqual(await stateOf(page, "Goal"), before);
      await assertSameAnswer(page, blob, snap);
    }
  });
}
