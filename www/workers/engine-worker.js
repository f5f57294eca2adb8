// Plans, in a second instance of the app's own module. `web/app/src/engine/` has the jobs.

import init, { work } from "../app.js";
import { serve } from "./serve.js";

/** @param {WebAssembly.Module} module The page's, which is already compiled. */
async function start(module) {
  await init({ module_or_path: module });
}

serve({ start, work });
