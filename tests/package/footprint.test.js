// What the package costs to download, and to keep running.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { failure, importInProject, inCheckout, inProject } from "./project.js";
import { stateSampler } from "./queries.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

const { Planner } = await importInProject("plrc");
const blob = readFileSync(inCheckout("examples/canvas/office.plrc"));

/** The module's memory, which the package does not show. It only ever grows. */
let memory;

test("a host without WebAssembly gets an error, and may try again", async (t) => {
  const { instantiate } = WebAssembly;
  let isForbidden = true;
  t.mock.method(WebAssembly, "instantiate", async (source, imports) => {
    // Node's own HTTP parser is WebAssembly too.
    if (imports.env) return instantiate(source, imports);
    if (isForbidden) throw new Error("forbidden");
    const started = await instantiate(source, imports);
    ({ memory } = started.instance.exports);
    return started;
  });
  await assert.rejects(Planner.load(blob), failure("unsupported"));
  isForbidden = false;
  await Planner.load(blob);
});

/** The gzipped size of some scripts of the package, with all that they import statically. */
function download(t, ...scripts) {
  const files = new Set(scripts.map((script) => inProject("node_modules/plrc", script)));
  let bytes = 0;
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    bytes += gzipSync(text).length;
    for (const [, path] of text.matchAll(/\b(?:import|from) ?["'](\.[^"']+)["']/g)) {
      files.add(join(dirname(file), path));
    }
  }
  t.diagnostic(`${bytes} bytes in ${files.size} files`);
  assert.ok(files.has(inProject("node_modules/plrc/wasm/discs-bytes.js")));
  return bytes;
}

test("points and discs need at most 90 KB of gzipped download", (t) => {
  assert.ok(download(t, "index.js") <= 90_000);
});

test("other robots need at most 290 KB", (t) => {
  assert.ok(download(t, "index.js", "wasm/robots-bytes.js") <= 290_000);
});

/** Runs `step` a tenth of `count` times to warm up, and then `count` times with no growth. */
async function assertFlat(t, count, step) {
  const run = async (times) => {
    for (let index = 0; index < times; index++) await step(index);
    collect();
    return [memory.buffer.byteLength, process.memoryUsage().heapUsed];
  };
  const [before, heapBefore] = await run(count / 10);
  const [after, heapAfter] = await run(count);
  t.diagnostic(`${after} bytes of WebAssembly memory`);
  assert.equal(after, before);
  assert.ok(heapAfter - heapBefore < 2e6, `the heap grew by ${heapAfter - heapBefore} bytes`);
}

test("memory is flat over 100,000 queries", async (t) => {
  const planner = await Planner.load(blob);
  const sample = stateSampler(planner);
  await assertFlat(t, 100_000, () => planner.plan(sample(), sample(), { snap: 1 }));
});

const loadAndPlan = async () => {
  const planner = await Planner.load(blob);
  assert.equal(planner.plan([5.6, 1.1], [33.5, 23.3]).status, "found");
  return planner;
};

test("memory is flat over 1,000 loads that are freed", async (t) => {
  await assertFlat(t, 1000, async () => (await loadAndPlan()).free());
});

test("memory is flat over 1,000 loads that fail", async (t) => {
  await assertFlat(t, 1000, () => assert.rejects(Planner.load(blob.subarray(0, -1))));
});

test("memory is flat over 1,000 loads that are dropped, though no finalizer can run", async (t) => {
  await assertFlat(t, 1000, loadAndPlan);
});

test("the collector frees planners that were in use together", async (t) => {
  const useMany = async () => {
    const planners = await Promise.all(Array.from({ length: 12 }, () => Planner.load(blob)));
    planners.forEach((planner) => planner.outline());
  };
  await assertFlat(t, 30, async () => {
    await useMany();
    await setImmediate();
    collect();
    // Each registry's finalizers take a turn of the event loop.
    for (let turn = 0; turn < 10; turn++) await setImmediate();
  });
});
