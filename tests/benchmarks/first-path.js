// Prints how soon a new tab of Chromium has its first path on a blob, and the memory that this takes.
//
//     cargo xtask dist && npm ci && PLRC_CHROMIUM=PROGRAM node tests/benchmarks/first-path.js BLOB

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { Planner } from "plrc";
import { launch } from "../chromium.js";
import { stateSampler } from "../package/queries.js";

const QUERIES = 12;
/** The tab's requests never reach a network, but are answered from files. */
const ORIGIN = "http://localhost/";

const blob = process.argv[2];
const inSite = (path) => fileURLToPath(new URL(`../../dist/site/${path}`, import.meta.url));

/** Random queries that have a path, each with its cost. */
async function queries() {
  const planner = await Planner.load(blob);
  const sample = stateSampler(planner);
  const found = [];
  while (found.length < QUERIES) {
    const ends = [sample(), sample()];
    const { cost } = planner.plan(...ends);
    if (cost) found.push({ ends, cost });
  }
  planner.free();
  return found;
}

/** It runs in the tab. The clock starts once the blob has arrived, and before the module is compiled. */
async function firstPath([origin, ends]) {
  const { instantiate } = WebAssembly;
  let memory;
  WebAssembly.instantiate = async (...given) => {
    const started = await instantiate(...given);
    ({ memory } = started.instance.exports);
    return started;
  };
  const bytes = await (await fetch(`${origin}blob`)).arrayBuffer();
  const { Planner } = await import(`${origin}package/index.js`);
  const began = performance.now();
  const planner = await Planner.load(bytes);
  const load = performance.now() - began;
  const { cost } = planner.plan(...ends);
  return { cost, load, first: performance.now() - began, megabytes: memory.buffer.byteLength / 1e6 };
}

const runs = [];
const browser = await launch();
for (const { ends, cost } of await queries()) {
  const page = await browser.newPage();
  await page.route(`${ORIGIN}**`, (route) => {
    const path = route.request().url().slice(ORIGIN.length);
    if (path === "") return route.fulfill({ contentType: "text/html", body: "" });
    return route.fulfill({ path: path === "blob" ? blob : inSite(path) });
  });
  await page.goto(ORIGIN);
  runs.push(await page.evaluate(firstPath, [ORIGIN, ends]));
  assert.equal(runs.at(-1).cost, cost);
  await page.close();
}
await browser.close();

const figures = ["load", "first", "megabytes"].map((name) => {
  const values = runs.map((run) => run[name]);
  const mean = values.reduce((a, b) => a + b) / values.length;
  return `${mean.toFixed(0)} / ${Math.max(...values).toFixed(0)}`;
});
console.log("| Load, ms: mean / worst | First path, ms | WebAssembly's memory, MB |\n|---|---|---|");
console.log(`| ${figures.join(" | ")} |`);
