// WebAssembly and the native program give the same answers from the same blob.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { choose, dragTo, figure, open, setting, siteFile, stateOf, status } from "./harness.js";

const catalog = JSON.parse(readFileSync(siteFile("worlds/index.json")));

function planNatively(blob, start, goal, snap) {
  const args = ["plan", blob, "--from", start.join(), "--to", goal.join()];
  if (snap) args.push("--snap", snap);
  const { stdout, stderr, error } = spawnSync(setting("PLRC_PROGRAM"), args, { encoding: "utf8" });
  assert.ok(stdout, error ?? stderr);
  return JSON.parse(stdout);
}

async function assertSameAnswer(page, blob, snap) {
  const [start, goal] = [await stateOf(page, "Start"), await stateOf(page, "Goal")];
  const native = planNatively(blob, start, goal, snap);
  assert.deepEqual(
    [await status(page), await figure(page, "Cost"), await figure(page, "Estimate")],
    [native.status, native.cost ?? null, native.estimate ?? null],
  );
}

for (const world of catalog) {
  test(`${world.name}: the page answers as \`plrc plan\` does`, async (t) => {
    const blob = fileURLToPath(siteFile(`worlds/${world.id}.plrc`));
    const page = await open(t);
    await choose(page, world);
    assert.equal(await figure(page, "Blob size"), statSync(blob).size);
    assert.equal(await status(page), "found");
    await assertSameAnswer(page, blob, world.snap);

    // Whatever lies towards the start, free or blocked.
    for (const share of [0.15, 0.3, 0.45, 0.6, 0.75]) {
      const place = world.goal.map((x, axis) => x + share * (world.start[axis] - x));
      await dragTo(page, "Goal", place);
      await assertSameAnswer(page, blob, world.snap);
    }
  });
}
