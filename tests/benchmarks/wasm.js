// Prints the npm package's query time beside the native program's, for every world of the demo.
//
//     cargo xtask dist && npm ci && node tests/benchmarks/wasm.js [PROGRAM]

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Planner } from "plrc";
import { planNatively, stateSampler } from "../package/queries.js";

/** The two take turns, and each query counts at its best, so that other load cancels out. */
const ROUNDS = 5;
const budget = 4_000_000;

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const program = process.argv[2] ?? inCheckout("target/release/plrc");
const mean = (numbers) => numbers.reduce((a, b) => a + b) / numbers.length;

/** Random queries that have a path. */
function queriesFor(planner) {
  const sample = stateSampler(planner);
  const queries = [];
  while (queries.length < (["point", "disc"].includes(planner.robot.kind) ? 1000 : 30)) {
    const ends = [sample(), sample()];
    if (planner.plan(...ends, { budget }).status === "found") queries.push(ends);
  }
  return queries;
}

console.log("| World | Robot | Native, µs | Package, µs | Ratio |\n|---|---|---|---|---|");
const catalog = JSON.parse(readFileSync(inCheckout("dist/site/worlds/index.json")));
for (const { id } of catalog.filter(({ exhibit }) => exhibit.playground)) {
  const blob = inCheckout(`dist/site/worlds/${id}.plrc`);
  const planner = await Planner.load(blob);
  const queries = queriesFor(planner);
  const [native, wasm] = [0, 1].map(() => queries.map(() => Infinity));
  for (let round = 0; round < ROUNDS; round++) {
    planNatively(program, blob, queries, ["--budget", budget]).forEach(({ micros, cost }, at) => {
      // The whole call, with its checks and the making of the result.
      const began = performance.now();
      const plan = planner.plan(...queries[at], { budget });
      wasm[at] = Math.min(wasm[at], (performance.now() - began) * 1e3);
      native[at] = Math.min(native[at], micros);
      assert.equal(plan.cost, cost);
    });
  }
  const figures = [
    mean(native).toFixed(0),
    mean(wasm).toFixed(0),
    (mean(wasm) / mean(native)).toFixed(2),
  ];
  console.log(`| ${[id, planner.robot.kind, ...figures].join(" | ")} |`);
}
