// Seeded queries, and the native program's answers to them.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Returns a function that draws states from all over a planner's world, free or not. */
export function stateSampler({ robot, bounds: [low, high], stateLength, floors }) {
  const ranges = robot.limits ?? [
    [low[0], high[0]],
    [low[1], high[1]],
    [-Math.PI, Math.PI],
  ];
  let seed = 20_240_607;
  const fraction = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const within = ([from, to]) => from + fraction() * (to - from);
  if (floors.length === 0) return () => ranges.slice(0, stateLength).map(within);
  return () => {
    const floor = Math.floor(fraction() * floors.length);
    const [least, greatest] = floors[floor].bounds;
    return [...[0, 1].map((axis) => within([least[axis], greatest[axis]])), floor];
  };
}

/** What `plrc plan --queries` prints for these pairs of states. */
export function planNatively(program, blob, queries, flags = []) {
  const folder = mkdtempSync(join(tmpdir(), "plrc-queries-"));
  try {
    const table = join(folder, "queries.csv");
    writeFileSync(table, queries.map((query) => query.flat().join()).join("\n"));
    const args = ["plan", blob, "--queries", table, ...flags];
    const run = spawnSync(program, args, { encoding: "utf8", maxBuffer: Infinity });
    assert.equal(run.status, 0, run.error ?? run.stderr);
    return run.stdout.trim().split("\n").map(JSON.parse);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
