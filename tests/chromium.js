// The browser that the tests and the pictures use.

import { chromium } from "playwright-core";
import { setting } from "./setting.js";

/** Every window would otherwise render pages of Chromium's own, which costs more than ours. */
const OWN_PAGES = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "InitialWebUI", "PreloadTopChromeWebUI"];

/** The flag replaces Playwright's own, so this repeats the part of that list that matters here. */
const DISTURBANCES = ["PaintHolding", "HttpsUpgrades", "OptimizationHints", "MediaRouter", "AimEnabled"];

export function launch() {
  const args = [`--disable-features=${[...OWN_PAGES, ...DISTURBANCES]}`];
  return chromium.launch({ executablePath: setting("PLRC_CHROMIUM"), args });
}
