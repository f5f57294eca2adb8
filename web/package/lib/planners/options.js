// Writes the options that web/api/src/bin/build/planners/options.rs reads.

/**
 * JSON has no infinity, so the largest number stands in for it.
 * @param {object} options Already checked.
 */
export const optionsJson = (options) =>
  JSON.stringify(options, (_, value) => (value === Infinity ? Number.MAX_VALUE : value));
