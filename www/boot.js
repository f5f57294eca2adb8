// Starts the app, or says why it cannot start.

import init from "./app.js";
import { unpack } from "./unpack.js";

const notice = /** @type {HTMLElement} */ (document.getElementById("boot"));

try {
  await init(await unpack("app"));
  notice.remove();
} catch (error) {
  notice.classList.remove("waiting");
  notice.role = "alert";
  notice.textContent =
    error instanceof WebAssembly.CompileError
      ? "The planner cannot start: it needs a browser with WebAssembly SIMD."
      : `The planner cannot start: ${error instanceof Error ? error.message : error}`;
}
