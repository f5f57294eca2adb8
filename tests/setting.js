import assert from "node:assert/strict";

/** An environment variable that `cargo xtask test` sets. */
export function setting(name) {
  assert.ok(process.env[name], `${name} is not set; run \`cargo xtask test\``);
  return process.env[name];
}
