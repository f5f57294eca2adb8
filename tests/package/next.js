// Builds and serves a Next.js app in the user's project, with no configuration.

import { execFile, execFileSync, spawn } from "node:child_process";
import { cpSync } from "node:fs";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { inCheckout, inProject } from "./project.js";

const NEXT = inProject("node_modules/next/dist/bin/next");
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };

/** Turbopack follows no link out of the project, so the packages are copied. */
function install() {
  const query = ["query", "#next, #next *"];
  for (const { location } of JSON.parse(execFileSync("npm", query, { cwd: inCheckout("") }))) {
    cpSync(inCheckout(location), inProject(location), { recursive: true });
  }
}

/** Serves the production build of the app in a folder until the test ends, and returns its URL. */
export async function startNext(test, cwd) {
  install();
  await promisify(execFile)(process.execPath, [NEXT, "build"], { cwd, env });
  const start = [NEXT, "start", "--hostname", "127.0.0.1", "--port", "0"];
  const server = spawn(process.execPath, start, { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  test.after(() => server.kill());
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
    if (address) return `${address[0]}/`;
  }
  throw new Error("Next.js ended without serving");
}
