// Turns the texts of the page's form into the package's options. `web/app/src/upload/options.rs` has the form.

/** @import { ReadOptions } from "../package/build.js" */

/** @param {string} text */
const list = (text) => text.split(",").map((item) => item.trim()).filter(Boolean);

/**
 * `NAME` or `NAME=COST`, where the name may itself be `KEY=VALUE`.
 * @param {string} text
 */
function zone(text) {
  const [, name, cost] = /^(.*?)(?:= *([\d.]+))?$/s.exec(text) ?? [];
  return { name, cost: cost && Number(cost) };
}

/** @type {Record<string, (text: string) => unknown>} */
const PARSERS = {
  where: list,
  or: list,
  layer: list,
  zones: (text) => list(text).map(zone),
  bbox: (text) => list(text).map(Number),
  walkable: Boolean,
  floors: Boolean,
  zoneProperties: Boolean,
  wallWidth: Number,
  padding: Number,
  scale: Number,
  threshold: Number,
};

/**
 * @param {Record<string, string>} texts Only those that are set.
 * @returns {ReadOptions}
 */
export function readOptions(texts) {
  const entries = Object.entries(texts).map(([key, text]) => [key, (PARSERS[key] ?? String)(text)]);
  return Object.fromEntries(entries);
}
