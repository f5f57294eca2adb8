// The package and its examples in Chromium, with no bundler and with each one's default settings.

import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import * as vite from "vite";
import webpack from "webpack";
import { launch } from "../chromium.js";
import { startNext } from "./next.js";
import { inCheckout, inProject, savedBlob } from "./project.js";
import { serve } from "./server.js";

const browser = await launch();
after(() => browser.close());

const robotsBytes = readFileSync(inProject("node_modules/plrc/wasm/robots-bytes.js"), "utf8");
const readersBytes = readFileSync(inProject("node_modules/plrc/wasm/readers-bytes.js"), "utf8");

/** Opens a page. The test fails on any console error, or on a request to another origin. */
async function open(t, url) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
  });
  const responses = [];
  page.on("response", (response) => responses.push(response.text().catch(() => "")));
  await page.goto(url);
  t.after(() => page.close());
  return { page, faults, scripts: () => Promise.all(responses) };
}

/** Copies the app into a folder of the project. */
function app(name) {
  cpSync(inCheckout("tests/package/app"), inProject(name), { recursive: true });
  cpSync(savedBlob("point"), inProject(name, "walls.plrc"));
  cpSync(savedBlob("car"), inProject(name, "car.plrc"));
  return inProject(name);
}

async function assertAppRuns(t, url) {
  const { page, faults, scripts } = await open(t, url);
  const text = await page
    .locator("output")
    .textContent()
    .catch(() => "null");
  assert.deepEqual(faults, []);
  assert.deepEqual(JSON.parse(text), {
    fetched: 5,
    inWorker: 11,
    field: 11,
    fromWorker: 11,
    error: "invalid_blob",
  });

  const isForReaders = (script) => script.includes(readersBytes.slice(-200, -100));
  const read = (name) => {
    const data = readFileSync(inCheckout(`tests/samples/${name}`), "utf8");
    return page.evaluate((file) => window.read(file), { name, data });
  };
  assert.deepEqual([await read("yard.geojson"), await read("yard.svg")], ["geojson", "svg"]);
  assert.ok(!(await scripts()).some(isForReaders), "those need no large reader");
  assert.equal(await read("lane.osm"), "osm");
  assert.ok((await scripts()).some(isForReaders));

  const isForRobots = (script) => script.includes(robotsBytes.slice(-200, -100));
  assert.ok(!(await scripts()).some(isForRobots), "a point needs no code for other robots");
  assert.deepEqual(await page.evaluate(() => window.drive()), ["found", "found"]);
  assert.ok((await scripts()).some(isForRobots));
  assert.deepEqual(faults, []);
}

async function startVite(t, root) {
  const server = await vite.createServer({
    root,
    logLevel: "warn",
    server: { host: "127.0.0.1", port: 0 },
  });
  t.after(() => server.close());
  return (await server.listen()).resolvedUrls.local[0];
}

test("a plain module script and its Worker", async (t) => {
  app("plain");
  for (const file of ["main.js", "worker.js", "driver.js"].map((name) => inProject("plain", name))) {
    const script = readFileSync(file, "utf8")
      .replace('"plrc"', '"../node_modules/plrc/index.js"')
      .replace(/"plrc\/(\w+)"/g, '"../node_modules/plrc/$1.js"');
    writeFileSync(file, script);
  }
  await assertAppRuns(t, `${await serve(t, inProject())}plain/`);
});

test("Vite's build", async (t) => {
  const root = app("vite-build");
  await vite.build({ root, logLevel: "error" });
  await assertAppRuns(t, await serve(t, inProject("vite-build/dist")));
});

test("Vite's development server, which bundles dependencies ahead", async (t) => {
  await assertAppRuns(t, await startVite(t, app("vite-dev")));
  assert.ok(existsSync(inProject("node_modules/.vite/deps/plrc.js")));
});

test("webpack 5", async (t) => {
  const context = app("webpack");
  const output = { path: inProject("webpack/dist") };
  const stats = await promisify(webpack)({
    mode: "production",
    context,
    entry: "./main.js",
    output,
  });
  const { errors, warnings } = stats.toJson();
  // Any asset over 244 KiB draws advice about its size.
  assert.deepEqual(
    [...errors, ...warnings.filter(({ message }) => !/size limit|performance/.test(message))],
    [],
  );
  // The builder goes only into the Worker's chunk.
  const { length } = gzipSync(readFileSync(inProject("webpack/dist/main.js")));
  t.diagnostic(`${length} bytes in the first script`);
  assert.ok(length <= 90_000);
  const html =
    '<!doctype html><link rel="icon" href="data:,"><script defer src="main.js"></script>';
  writeFileSync(inProject("webpack/dist/index.html"), html);
  await assertAppRuns(t, await serve(t, output.path));
});

test("Next.js, in the browser and on the server", async (t) => {
  const root = app("next");
  cpSync(inCheckout("tests/package/next"), root, { recursive: true });
  const url = await startNext(t, root);
  await assertAppRuns(t, url);
  assert.match(await (await fetch(url)).text(), /<p id="server">found</);
});

/** A page that asks the worker of some expression to plan for a car, and shows its answer. */
function appWith(name, imports, worker) {
  const root = app(name);
  const script = `${imports}
    const blob = await (await fetch(new URL("./car.plrc", import.meta.url))).arrayBuffer();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => document.body.append(Object.assign(document.createElement("output"), { value: data }));
    (${worker}).postMessage({ blob, ends: [[1, 8.5, 0], [19, 2, -1.5]] }, [port2]);`;
  writeFileSync(inProject(name, "main.js"), script);
  return root;
}

const serviceWorker = (url) =>
  `await navigator.serviceWorker.register(${url}, { type: "module" }).then((it) => it.installing)`;

function editService(name, edit) {
  const file = inProject(name, "service.js");
  writeFileSync(file, edit(readFileSync(file, "utf8")));
}

async function assertDrives(t, url) {
  const { page } = await open(t, url);
  assert.equal(await page.locator("output").textContent(), "found");
}

test("a car plans where there is no `import()`, or no address", async (t) => {
  await t.test("in a plain service worker", async (t) => {
    appWith("service", "", serviceWorker('"./service.js"'));
    editService("service", (script) => script.replace('"plrc"', '"../node_modules/plrc/index.js"'));
    await assertDrives(t, `${await serve(t, inProject())}service/`);
  });

  await t.test("in a service worker from webpack", async (t) => {
    const context = appWith("webpack-service", "", serviceWorker('new URL("./service.js", import.meta.url)'));
    const output = { path: inProject("webpack-service/dist") };
    await promisify(webpack)({ mode: "production", context, entry: "./main.js", output });
    cpSync(inProject("webpack-service/index.html"), inProject("webpack-service/dist/index.html"));
    await assertDrives(t, await serve(t, output.path));
  });

  const inline = 'import Inline from "./service.js?worker&inline";';
  for (const [host, imports, worker, base, first = ""] of [
    ["a service worker", 'import url from "./service.js?worker&url";', serviceWorker("url"), "/"],
    ["an inline Worker", inline, "new Inline()", "/"],
    ["one with a relative base, given `plrc/robots`", inline, "new Inline()", "./", 'import "plrc/robots";'],
  ]) {
    await t.test(`from Vite, in ${host}`, async (t) => {
      const root = appWith("vite-worker", imports, worker);
      editService("vite-worker", (script) => first + script);
      await vite.build({ root, base, logLevel: "error" });
      await assertDrives(t, await serve(t, inProject("vite-worker/dist")));
    });
  }
});

test("the examples", async (t) => {
  cpSync(inCheckout("examples"), inProject("examples"), { recursive: true });
  cpSync(inCheckout("node_modules/leaflet"), inProject("node_modules/leaflet"), {
    recursive: true,
  });
  const site = await startVite(t, inProject("examples"));

  await t.test("on a canvas, the path follows the pointer", async (t) => {
    const { page, faults } = await open(t, `${site}canvas/`);
    const hasPathAt = ([x, y]) => {
      const [red, , blue] = document
        .querySelector("canvas")
        .getContext("2d")
        .getImageData(x, y, 1, 1).data;
      return red > blue + 50;
    };
    await page.waitForFunction(() => document.querySelector("canvas").onpointermove);
    // Halfway along a straight path from the start, which is at (134, 26).
    assert.equal(await page.evaluate(hasPathAt, [146, 26]), false);
    await page.locator("canvas").hover({ position: { x: 156, y: 26 } });
    await page.waitForFunction(hasPathAt, [146, 26]);
    assert.deepEqual(faults, []);
  });

  await t.test("indoors, the step-free route takes the lift", async (t) => {
    const { page, faults } = await open(t, `${site}wayfinding/`);
    await page.getByText("Take the stairs to Second floor").waitFor();
    await page.getByLabel("Step-free").check();
    await page.getByText("Take the lift to Second floor").waitFor();
    assert.deepEqual(faults, []);
  });

  await t.test("on Leaflet, the route goes round the buildings and follows a pin", async (t) => {
    const { page, faults } = await open(t, `${site}leaflet/`);
    const metres = async () =>
      parseInt(
        await page
          .getByText(/^\d+ m$/)
          .and(page.locator("output"))
          .textContent(),
      );
    const far = await metres();
    assert.ok(far > 400 && far < 500, `${far} m, between pins that are 383 m apart`);
    await page.locator(".pin", { hasText: "B" }).dragTo(page.locator(".water"));
    assert.ok((await metres()) < 300);
    assert.deepEqual(faults, []);
  });
});
