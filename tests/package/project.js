// A user's project: a folder outside the checkout, with the package installed from its tarball.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { setting } from "../setting.js";

export const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const project = realpathSync(mkdtempSync(join(tmpdir(), "plrc-user-")));
process.on("exit", () => rmSync(project, { recursive: true, force: true }));

export const inProject = (...path) => join(project, ...path);

writeFileSync(inProject("package.json"), '{"private": true, "type": "module"}');
execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", setting("PLRC_TARBALL")], {
  cwd: project,
});

/** Imports as the project's own code would, through the package's `exports`. */
export function importInProject(specifier) {
  const file = inProject(`import-${specifier.replace("/", "-")}.js`);
  writeFileSync(file, `export * from "${specifier}";`);
  return import(pathToFileURL(file));
}

/** A blob of tests/saved/walls.json. */
export const savedBlob = (robot) => inCheckout(`tests/saved/v1-${robot}.plrc`);

export const readJson = (path) => JSON.parse(readFileSync(inCheckout(path)));

export const withoutTime = (result) => ({ ...result, micros: 0 });

/** For `assert.throws` and `assert.rejects`. */
export const failure = (code, message = /./) => ({ name: "PlrcError", code, message });
