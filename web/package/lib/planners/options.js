// Writes the options that web/api/src/bin/build/planners/options.rs reads.

import { GOAL_HEADINGS } from "../check.js";

/** @param {object} options Already checked. */
export function optionsJson(options) {
  return JSON.stringify(options, (name, value) => {
    if (name === "goalHeading") return GOAL_HEADINGS.indexOf(value ?? "exact");
    // JSON has no infinity, so the largest number stands in for it.
    return value === Infinity ? Number.MAX_VALUE : value;
  });
}
