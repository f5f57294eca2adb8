// The one instance of the module behind `plrc/build` and `plrc/planners`.

import init from "../wasm/build.js";
import packed from "../wasm/build-bytes.js";
import { starter } from "./module.js";

const startOnce = starter(init);
export const start = () => startOnce(packed);

/** The program's flags that the readers' messages name, and the options that stand for them. */
const OPTIONS = new Map([
  ["--where", "where"],
  ["--or", "or"],
  ["--zone-properties", "zoneProperties"],
  ["--zone", "zones"],
  ["--floors", "floors"],
  ["--padding", "padding"],
  ["--bbox", "bbox"],
  ["--speed-mask", "speedMask"],
  ["--speed-scale", "speedScale"],
  ["--walkable", "walkable"],
  ["--wall-width", "wallWidth"],
  ["--planar", 'coordinates: "planar"'],
  ["--lon-lat", 'coordinates: "lon-lat"'],
  ["--layer", "layer"],
  ["--paint", "paint"],
  ["--scale", "scale"],
  ["--threshold", "threshold"],
  ["--unknown free", 'unknown: "free"'],
  ["--unknown blocked", 'unknown: "blocked"'],
  ["--unknown", "unknown"],
]);
const FLAG = new RegExp(`(?<=[ (])(${[...OPTIONS.keys()].join("|")})(?![\\w-])`, "g");

/**
 * Rewords a message of the builder for those who have no command line.
 * @param {string} message
 */
export function withoutFlags(message) {
  return message
    .replace("--links names a file of links", "`links` gives them, or a file NAME.links.json")
    .replace(FLAG, (flag) => `\`${OPTIONS.get(flag)}\``)
    .replace(/; `plrc preview` [^;]*$/, "");
}
