// Opening blobs, and taking blobs and paths away.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  catalog,
  choose,
  download,
  dragTo,
  drop,
  figure,
  handle,
  linkWith,
  open,
  openWorld,
  pick,
  planNatively,
  sample,
  settle,
  siteFile,
  stateOf,
  status,
} from "./harness.js";

const MARKUP = "<img src=x onerror=alert(1)> & co.plrc";

test("a blob for each robot opens on a path, by picker or by drop", async (t) => {
  const page = await open(t);
  for (const [index, robot] of ["point", "disc", "body", "car", "arm", "paper"].entries()) {
    const file = sample(`saved/v1-${robot}.plrc`);
    await (index % 2 ? drop : pick)(page, file);
    await page.getByRole("heading", { name: file.name }).waitFor();
    await settle(page);
    assert.equal(await figure(page, "Blob size"), file.buffer.length);
    assert.equal(await status(page), "found", robot);
    assert.ok((await figure(page, "Cost")) > 1, robot);
  }
});

test("markup in a file's name stays text, and the file stays in the gallery", async (t) => {
  const page = await open(t);
  const file = sample("saved/v1-disc.plrc", MARKUP);
  await drop(page, { ...file, buffer: file.buffer.subarray(0, 200) });
  const message = await page.getByRole("alert").innerText();
  assert.ok(message.includes(`Cannot load ${MARKUP}`), message);
  assert.match(message, /damaged|short/);

  await drop(page, file);
  await choose(page, catalog[0]);
  await page.getByRole("radio", { name: MARKUP }).check();
  await page.getByRole("heading", { name: MARKUP }).waitFor();
  assert.equal(await page.locator("img[src=x]").count(), 0);
  await page.reload();
  assert.ok((await page.getByRole("alert").innerText()).includes(MARKUP));
});

test("a link to a file asks for it, and then follows its query", async (t) => {
  const page = await open(t, { link: "#file=v1-point.plrc&from=1,1&to=19,1" });
  assert.match(await page.getByRole("alert").innerText(), /v1-point\.plrc.*drop it here/s);
  await drop(page, sample("saved/v1-point.plrc"));
  assert.deepEqual([await stateOf(page, "Start"), await stateOf(page, "Goal")], [[1, 1], [19, 1]]);
});

test("a blob opens from a URL, and a 404 is reported", async (t) => {
  const page = await open(t, { expectedError: /404/ });
  await handle(page, "From a URL").click();
  const load = async (url) => {
    await page.getByLabel("URL of a blob").fill(url);
    await page.keyboard.press("Enter");
    await settle(page);
  };
  await load("worlds/missing.plrc");
  assert.match(await page.getByRole("alert").innerText(), /missing\.plrc.*404/s);
  await load("worlds/warehouse.plrc?a=1&b=2");
  assert.equal(await linkWith(page, "warehouse"), "#blob=worlds/warehouse.plrc%3Fa%3D1%26b%3D2");
  await page.reload();
  await settle(page);
  assert.equal(await page.locator(".about h2").innerText(), "warehouse.plrc");
  assert.equal(await status(page), "found");
});

test("the blob and the path download, and agree with `plrc plan`", async (t) => {
  const page = await openWorld(t, "car-park");
  const blob = await download(page, "Download the blob");
  assert.equal(blob.name, "car-park.plrc");
  assert.ok(blob.buffer.equals(readFileSync(siteFile("worlds/car-park.plrc"))));
  const native = planNatively(blob.path, await stateOf(page, "Start"), await stateOf(page, "Goal"));
  const text = async (kind) => String((await download(page, `Download the path as ${kind}`)).buffer);

  assert.deepEqual({ ...JSON.parse(await text("JSON")), micros: 0 }, { ...native, micros: 0 });

  const [header, ...rows] = (await text("CSV")).trimEnd().split("\n");
  assert.equal(header, "x,y,heading,curvature,length");
  assert.deepEqual(
    rows.map((row) => row.split(",").filter(Boolean).map(Number)),
    native.path.map((state, index) => [...state, ...Object.values(native.segments[index] ?? {})]),
  );

  const { corners, isFree } = await page.evaluate((text) => {
    const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    document.body.append(svg);
    const points = [...svg.querySelector("#path").points];
    const isFree = points.every((point) => svg.querySelector("path").isPointInFill(point));
    svg.remove();
    return { corners: points.length, isFree };
  }, await text("SVG"));
  assert.ok(corners >= native.path.length && isFree);

  await dragTo(page, "Goal", [16.7, 9.4]);
  assert.ok(await handle(page, "Download the path as JSON").isDisabled());
});
