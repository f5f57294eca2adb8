// The SVG reader blocks what Chromium draws dark, and nothing that it leaves light.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launch } from "../chromium.js";
import { setting } from "../setting.js";

const drawings = fileURLToPath(new URL("drawings/", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "plrc-drawings-"));

let browser, page;
before(async () => {
  browser = await launch();
  page = await browser.newPage({ locale: "en-GB", colorScheme: "light" });
});
after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

/** Runs in the page. Every fourth pixel that lies on no edge, as shares of the picture's sides. */
async function samplePixels(text) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const { width, height } = image;
  const canvas = new OffscreenCanvas(width, height).getContext("2d");
  canvas.fillStyle = "white";
  canvas.fillRect(0, 0, width, height);
  canvas.drawImage(image, 0, 0);
  const { data } = canvas.getImageData(0, 0, width, height);
  const isDarkAt = (i) => 0.299 * data[4 * i] + 0.587 * data[4 * i + 1] + 0.114 * data[4 * i + 2] < 127.5;
  const around = [-width, 0, width].flatMap((row) => [row - 1, row, row + 1]);
  const samples = [];
  for (let y = 1; y < height - 1; y += 4) {
    for (let x = 1; x < width - 1; x += 4) {
      const isDark = isDarkAt(y * width + x);
      if (around.every((step) => isDarkAt(y * width + x + step) === isDark)) {
        samples.push({ shares: [(x + 0.5) / width, (y + 0.5) / height], isDark });
      }
    }
  }
  return samples;
}

function plrc(...args) {
  const output = execFileSync(setting("PLRC_PROGRAM"), args, { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 });
  return output.trim().split("\n").map((line) => JSON.parse(line));
}

for (const name of readdirSync(drawings)) {
  test(`${name} is read as Chromium draws it`, async () => {
    const [file, blob, queries] = [join(drawings, name), join(scratch, "world.plrc"), join(scratch, "points.csv")];
    const samples = await page.evaluate(samplePixels, readFileSync(file, "utf8"));
    assert.ok(samples.filter(({ isDark }) => isDark).length > 100);

    const [low, high] = plrc("preview", file)[0].bounds;
    const points = samples.map(({ shares }) => shares.map((share, i) => low[i] + share * (high[i] - low[i])));
    writeFileSync(queries, points.map((point) => `${point},${point}\n`).join(""));
    plrc("build", file, "-o", blob);
    const answers = plrc("plan", blob, "--queries", queries);
    const misread = points.filter((_, i) => (answers[i].status === "start_blocked") !== samples[i].isDark);
    assert.deepEqual(misread.slice(0, 20), [], `${misread.length} points differ, such as ${misread.slice(0, 20).join(" ")}`);
  });
}
