// What the tarball holds besides code that runs.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { inCheckout, inProject, savedBlob } from "./project.js";

function run(args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: inProject(),
    encoding: "utf8",
  });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

for (const [module, resolution] of [
  ["nodenext", "nodenext"],
  ["esnext", "bundler"],
]) {
  test(`the types are exact under ${resolution} resolution`, () => {
    cpSync(inCheckout("tests/package/usage.ts"), inProject("usage.ts"));
    const flags = ["--strict", "--exactOptionalPropertyTypes", "--noEmit", "--target", "es2022"];
    const tsc = inCheckout("node_modules/typescript/bin/tsc");
    run([tsc, ...flags, "--module", module, "--moduleResolution", resolution, "usage.ts"]);
  });
}

test("it has its licences, and no stray files", () => {
  assert.deepEqual(readdirSync(inProject("node_modules/plrc")).sort(), [
    ...["LICENSE-APACHE", "LICENSE-MIT", "README.md", "build.d.ts", "build.js"],
    ...["index.d.ts", "index.js", "lib", "package.json", "planners.d.ts", "planners.js"],
    ...["queries.d.ts", "queries.js", "readers.d.ts", "readers.js"],
    ...["robots.d.ts", "robots.js", "wasm"],
  ]);
});

test("the code in its README runs", () => {
  const readme = readFileSync(inProject("node_modules/plrc/README.md"), "utf8");
  const blocks = [...readme.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
  cpSync(savedBlob("point"), inProject("walls.plrc"));
  const printed = blocks.map((code) => {
    writeFileSync(inProject("readme.js"), code);
    return run(["readme.js"]);
  });
  assert.match(printed[0], /^29\.07/);
  assert.deepEqual(printed.slice(1), ["found\nno_path\n", "8,0,8,0\nfound\n"]);
});
