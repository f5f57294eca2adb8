// `ReadOptions` of build.d.ts: their checks, and their form for web/api/src/bin/build/read_options.rs.

/** @import { ReadOptions } from "../build.js" */

import { BOOLEAN, FINITE, OBJECT, STRING, checkOptions, checked } from "./check.js";
import { jsonOf, oneOf, rule, tuple } from "./check.js";

const STRINGS = rule("a string or a list of them", (v) => [v].flat().every(STRING.holds));
const OBJECTS = rule(
  "a list of objects",
  (v) => Array.isArray(v) && Array.from(v).every(OBJECT.holds),
);
const NUMBERS = rule("an array of numbers", (v) => Array.isArray(v) || ArrayBuffer.isView(v));

const RULES = {
  where: STRINGS,
  or: STRINGS,
  layer: STRINGS,
  walkable: BOOLEAN,
  wallWidth: FINITE,
  padding: FINITE,
  bbox: NUMBERS,
  coordinates: oneOf("planar", "lon-lat"),
  paint: oneOf("fills", "strokes"),
  scale: FINITE,
  threshold: FINITE,
  zones: OBJECTS,
  zoneProperties: BOOLEAN,
  floors: BOOLEAN,
  links: OBJECTS,
  unknown: oneOf("blocked", "free"),
  keepoutMask: STRING,
  speedMask: STRING,
  speedScale: NUMBERS,
};

/**
 * The JSON of the choices for reading, and that of the links to set afterwards.
 * @param {ReadOptions} options
 */
export function encodeReadOptions(options) {
  checkOptions(options, RULES);
  const { where = [], or = [], layer = [], zones = [], bbox, speedScale, links, ...rest } = options;
  const choices = JSON.stringify({
    ...rest,
    filters: [where].flat().map(keyAndValue),
    alternatives: [or].flat().map(keyAndValue),
    layers: [layer].flat(),
    zones: zones.map(nameAndCost),
    bbox: bbox && [...tuple("`bbox`", bbox, 4)],
    speedScale: speedScale && [...tuple("`speedScale`", speedScale, 2)],
  });
  return { choices, links: links && jsonOf("`links`", links, OBJECTS) };
}

/** @param {string} filter */
function keyAndValue(filter) {
  const [key, value = null] = filter.split(/=(.*)/s);
  return [key, value];
}

/** @param {NonNullable<ReadOptions["zones"]>[number]} zone */
function nameAndCost(zone) {
  checkOptions(zone, { name: STRING, cost: FINITE });
  return [checked("a zone's `name`", zone.name, STRING), zone.cost ?? null];
}
