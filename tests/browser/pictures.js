// Takes the gallery's thumbnails and the manual's screenshots from the running page. Name
// some worlds after the URL to take only their thumbnails.
//
//     PLRC_CHROMIUM=/usr/bin/chromium node tests/browser/pictures.js http://127.0.0.1:8080/ [ID]...

import { readFileSync, writeFileSync } from "node:fs";
import { launch } from "../chromium.js";

const THUMBNAIL = [168, 112];
const MAP_HEIGHT = "main .stage.stage.stage { --map-height: 480px }";
const UNADORNED = `
  .player, .view-buttons, .sheets h3, [data-world=cover] .map:first-child { display: none }`;
const BARE = `${UNADORNED}
  .handle, .knob, .floor, .marker span { display: none }
  .route .path { stroke-width: 11px }
  .route .casing { stroke-width: 20px }
  .jumps .taken { stroke-width: 8px; stroke-dasharray: 8 16 }
  .passages .closed { stroke-width: 12px }
  .manoeuvre .track { stroke-width: 8px }
  [data-world=depot] .manoeuvre .track { stroke-width: 11px }`;
const SCREENSHOTS = {
  screenshot: "#world=office&show=cells,explored,unrefined",
  "screenshot-car": "#world=car-park&show=cells",
  "screenshot-floors": "#world=floors&show=",
  "screenshot-totes": "#world=totes",
  "screenshot-cell": "#world=office&from=5.6,1.1&to=27,2&show=cells",
};
/** The studies that share one screenshot, with what each one's link adds for its pictures. */
const STUDIES = {
  crowd: "",
  fleets: "",
  cover: "&epsilon=0.12",
  tree: "",
  "long-arm": "",
  squeeze: "",
};

const [site, ...chosen] = process.argv.slice(2);
const file = (path) => new URL(`../../${path}`, import.meta.url);
const browser = await launch();

async function settle(page) {
  await page.locator(".map").last().waitFor();
  await page.waitForTimeout(1000);
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
}

async function open(link, options) {
  const page = await browser.newPage({ reducedMotion: "reduce", ...options });
  await page.goto(site + link);
  await settle(page);
  return page;
}

/** Stops a study in the middle of its motion. */
async function pose(page) {
  if (page.url().includes("crowd")) {
    await page.getByRole("button", { name: "Play" }).click();
    await page.waitForTimeout(1200);
    await page.getByRole("button", { name: "Pause" }).click();
  }
  const slider = page.getByRole("slider", { name: "Progress along the path" });
  if (await slider.isVisible()) {
    await slider.fill("43");
    await slider.blur();
  }
}

/** Runs in the page. */
async function shrink([png, [width, height]]) {
  const blob = await (await fetch(`data:image/png;base64,${png}`)).blob();
  const size = { resizeWidth: width, resizeHeight: height, resizeQuality: "high" };
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d").drawImage(await createImageBitmap(blob, size), 0, 0);
  return canvas.toDataURL("image/webp", 0.65).split(",")[1];
}

const catalog = JSON.parse(readFileSync(file("www/worlds/index.json")));
for (const id of chosen.length > 0 ? chosen : catalog.map(({ id }) => id)) {
  const isStudy = catalog.some((entry) => entry.id === id && entry.exhibit.study);
  const link = `#world=${id}${isStudy ? (STUDIES[id] ?? "") : "&show="}`;
  const page = await open(link, { viewport: { width: 720, height: 1000 } });
  if (isStudy) await pose(page);
  // A whole hall's robots would be specks.
  if (id === "totes") await page.getByRole("button", { name: "Zoom in" }).dblclick();
  await page.addStyleTag({ content: `${BARE} ${MAP_HEIGHT}` });
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await settle(page);
    const png = (await page.locator(".map").last().screenshot()).toString("base64");
    const webp = Buffer.from(await page.evaluate(shrink, [png, THUMBNAIL]), "base64");
    writeFileSync(file(`www/thumbnails/${id}-${colorScheme}.webp`), webp);
  }
  await page.close();
}

for (const [name, link] of chosen.length > 0 ? [] : Object.entries(SCREENSHOTS)) {
  const page = await open(link, { viewport: { width: 1440, height: 900 } });
  if (name.endsWith("totes")) await pose(page);
  if (name.endsWith("cell")) {
    await page.getByRole("button", { name: "Look inside one" }).click();
    await page.locator(".heat-map div").first().hover({ position: { x: 130, y: 30 } });
  }
  writeFileSync(file(`docs/${name}.png`), await page.screenshot());
  await page.close();
}

if (chosen.length === 0) {
  const shots = [];
  for (const [id, keys] of Object.entries(STUDIES)) {
    const page = await open(`#world=${id}${keys}`, { viewport: { width: 720, height: 1000 } });
    await pose(page);
    await page.addStyleTag({ content: `${UNADORNED} ${MAP_HEIGHT}` });
    await settle(page);
    shots.push((await page.locator(".map").last().screenshot()).toString("base64"));
    await page.close();
  }
  const page = await browser.newPage({ viewport: { width: 1208, height: 538 } });
  const images = shots.map((png) => `<img width="400" src="data:image/png;base64,${png}">`);
  const style = "display: grid; grid-template-columns: auto auto auto; gap: 4px; margin: 0";
  await page.setContent(`<body style="${style}">${images.join("")}`);
  writeFileSync(file("docs/screenshot-planners.png"), await page.screenshot());
}
await browser.close();
