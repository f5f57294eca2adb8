// Takes the gallery's thumbnails and the manual's screenshots from the running page. Name
// some worlds after the URL to take only their thumbnails.
//
//     PLRC_CHROMIUM=/usr/bin/chromium node tests/browser/pictures.js http://127.0.0.1:8080/

import { readFileSync, writeFileSync } from "node:fs";
import { launch } from "../chromium.js";

const THUMBNAIL = [168, 112];
const BARE = `
  .handle, .knob, .player, .view-buttons { display: none }
  .route .path { stroke-width: 11px }
  .route .casing { stroke-width: 20px }
  .manoeuvre .track { stroke-width: 8px }`;
const SCREENSHOTS = {
  screenshot: "#world=office&show=cells,explored,unrefined",
  "screenshot-car": "#world=car-park&show=cells",
  "screenshot-cell": "#world=office&from=5.6,1.1&to=27,2&show=cells",
};

const [site, ...chosen] = process.argv.slice(2);
const file = (path) => new URL(`../../${path}`, import.meta.url);
const browser = await launch();

async function settle(page) {
  await page.locator(".map").waitFor();
  await page.waitForTimeout(1000);
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
}

async function open(link, options) {
  const page = await browser.newPage({ reducedMotion: "reduce", ...options });
  await page.goto(site + link);
  await settle(page);
  return page;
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
  const page = await open(`#world=${id}&show=`, { viewport: { width: 720, height: 1000 } });
  await page.addStyleTag({ content: `${BARE} main { --map-height: 480px }` });
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await settle(page);
    const png = (await page.locator(".map").screenshot()).toString("base64");
    const webp = Buffer.from(await page.evaluate(shrink, [png, THUMBNAIL]), "base64");
    writeFileSync(file(`www/thumbnails/${id}-${colorScheme}.webp`), webp);
  }
  await page.close();
}

for (const [name, link] of chosen.length > 0 ? [] : Object.entries(SCREENSHOTS)) {
  const page = await open(link, { viewport: { width: 1440, height: 900 } });
  if (name.endsWith("cell")) {
    await page.getByRole("button", { name: "Look inside one" }).click();
    await page.locator(".heat-map div").first().hover({ position: { x: 130, y: 30 } });
  }
  writeFileSync(file(`docs/${name}.png`), await page.screenshot());
  await page.close();
}
await browser.close();
