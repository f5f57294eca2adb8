// Files that are missing, damaged or odd.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { catalog, choose, figure, open, requested, siteFile, status } from "./harness.js";

const [first, second] = catalog;
const blobPath = `worlds/${first.id}.plrc`;
const blob = readFileSync(siteFile(blobPath));
const flipped = blob.map((byte, index) => (index === blob.length >> 1 ? byte ^ 1 : byte));

for (const [fault, response, cause] of [
  ["a flipped bit", { body: flipped }, /checksum|damaged/],
  ["half its bytes", { body: blob.subarray(0, blob.length >> 1) }, /checksum|damaged|short/],
  ["a web page for its body", { body: "<!doctype html><p>Sign in to continue</p>" }, /not a/],
  ["a 404", { status: 404 }, /404/],
]) {
  test(`a blob with ${fault} is reported, and other worlds still load`, async (t) => {
    const page = await open(t, { routes: { [`**/${blobPath}`]: response }, expectedError: /404/ });
    const message = await page.getByRole("alert").innerText();
    assert.ok(message.includes(`Cannot load ${blobPath}`), message);
    assert.match(message, cause);

    await choose(page, second);
    assert.equal(await status(page), "found");
    assert.equal(await page.getByRole("alert").count(), 0);
  });
}

test("the blob that the demo starts with is of today's first world", async (t) => {
  const body = readFileSync(new URL(`../../xtask/${first.id}.plrc`, import.meta.url));
  const saved = await open(t, { routes: { [`**/${blobPath}`]: { body } } });
  assert.equal(await figure(saved, "Blob size"), body.length);
  const fresh = await open(t);
  const ratio = (await figure(saved, "Cost")) / (await figure(fresh, "Cost"));
  assert.ok(Math.abs(ratio - 1) < 0.01, "build it again, as docs/development.md describes");
});

test("leaving a world abandons its download", async (t) => {
  const page = await open(t);
  const file = `**/worlds/${second.id}.plrc`;
  await page.route(file, () => {});
  const radio = page.getByRole("radio", { name: second.name, exact: true });
  const [request] = await Promise.all([page.waitForRequest(file), radio.check()]);
  await Promise.all([page.waitForEvent("requestfailed", (it) => it === request), choose(page, first)]);
  assert.equal(await status(page), "found");
});

for (const [file, message] of [
  ["worlds/index.json", /Cannot load worlds\/index\.json/],
  ["workers/engine-worker.js", /engine-worker\.js cannot run/],
  ["app.wasm.lzma", /The planner cannot start/],
  ["engine-discs.wasm.lzma", /the planner cannot start: engine-discs/],
]) {
  test(`a missing ${file} is reported`, async (t) => {
    const page = await open(t, {
      routes: { [`**/${file}`]: { status: 404 } },
      expectedError: /404/,
    });
    assert.match(await page.getByRole("alert").innerText(), message);
  });
}

test("a missing module for vehicles is reported, and a disc's world still loads", async (t) => {
  const routes = { "**/engine-robots.wasm.lzma": { status: 404 } };
  const page = await open(t, { link: "#world=car-park", routes, expectedError: /404/ });
  assert.match(await page.getByRole("alert").innerText(), /the planner cannot start: engine-robots/);
  await choose(page, first);
  assert.equal(await status(page), "found");
});

test("missing scenery is reported", async (t) => {
  const routes = {
    "**/worlds/index.json": { json: [{ ...first, exhibit: { playground: { scenery: true } } }] },
    "**/*.scenery.json": { status: 404 },
  };
  const page = await open(t, { routes, expectedError: /404/ });
  assert.match(await page.getByRole("alert").innerText(), /Cannot load .*scenery\.json/);
});

test("markup in the catalog stays text", async (t) => {
  const markup = "<i>tilted</i>";
  const json = [{ ...first, name: markup, description: markup, unit: markup }];
  const page = await open(t, { routes: { "**/worlds/index.json": { json } } });
  assert.equal(await page.locator("i").count(), 0);
  for (const part of [".gallery", ".about h2", ".about p", ".readout"]) {
    assert.ok((await page.locator(part).innerText()).includes(markup), part);
  }
});

test("the first path needs at most 500 KB of gzipped download, and no builder or vehicles", async (t) => {
  const page = await open(t);
  assert.equal(await status(page), "found");
  // The thumbnails wait until all else has come.
  const all = requested(page).map((file) => file || "index.html");
  const files = all.filter((file) => !file.startsWith("thumbnails/"));
  assert.deepEqual(all.slice(0, files.length), files);
  assert.ok(files.includes(blobPath) && files.includes("workers/serve.js"), files.join());
  assert.deepEqual(files.filter((file) => /build|package\/wasm|robots|studies/.test(file)), []);
  const sizes = files.map((file) => gzipSync(readFileSync(siteFile(file))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  t.diagnostic(`${total} bytes in ${files.length} requests`);
  assert.ok(total <= 500_000, `${total} bytes`);
});

test("every world has a thumbnail in both themes", async (t) => {
  const page = await open(t);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction(
      ([count, theme]) =>
        [...document.querySelectorAll(".gallery img")].filter(
          (image) => image.currentSrc.includes(theme) && image.naturalWidth > 0,
        ).length === count,
      [catalog.length, colorScheme],
    );
  }
});
