// Checks arguments, which WebAssembly would otherwise coerce in silence.

import { PlrcError } from "./error.js";

/** @typedef {{ wanted: string, holds: (value: any) => boolean }} Rule */

/** @type {(wanted: string, holds: Rule["holds"]) => Rule} */
export const rule = (wanted, holds) => ({ wanted, holds });

/** @type {(...names: string[]) => Rule} */
export const oneOf = (...names) => rule(names.map(show).join(" or "), (v) => names.includes(v));

export const BOOLEAN = rule("true or false", (v) => typeof v === "boolean");
export const STRING = rule("a string", (v) => typeof v === "string");
export const FUNCTION = rule("a function", (v) => typeof v === "function");
export const OBJECT = rule("an object", (v) => isObject(v) && !Array.isArray(v));
export const FINITE = rule("a finite number", Number.isFinite);
export const AMOUNT = rule("a number, zero or more", (v) => typeof v === "number" && v >= 0);
export const POSITIVE = rule("a positive number", (v) => typeof v === "number" && v > 0);
export const WHOLE = rule("a whole number, zero or more", (v) => Number.isSafeInteger(v) && v >= 0);
export const LIST = rule("an array", (v) => isObject(v) && WHOLE.holds(v.length));

export const QUERY_OPTIONS = { snap: AMOUNT, budget: AMOUNT, timeLimit: AMOUNT, seed: WHOLE };

const NAMES = rule("a list of names", (v) => Array.isArray(v) && Array.from(v).every(STRING.holds));

export const CLOSURE_OPTIONS = { close: NAMES, open: NAMES };

/** In the order of web/api/src/goal_heading.rs. */
export const GOAL_HEADINGS = ["exact", "either", "any"];

export const DRIVING_OPTIONS = {
  margin: rule("a finite number, zero or more", (v) => Number.isFinite(v) && v >= 0),
  goalHeading: oneOf(...GOAL_HEADINGS),
};

export const ROBOT = rule(
  'an object, or a shorthand such as "disc:0.25"',
  (v) => OBJECT.holds(v) || (STRING.holds(v) && /^(point$|disc:|car:|diff:)/.test(v)),
);

/** @param {any} value */
function isObject(value) {
  return typeof value === "object" && value !== null;
}

/**
 * A value, short enough for a message.
 * @param {unknown} value
 */
function show(value) {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return "an array";
  return isObject(value) ? "an object" : String(value);
}

/** @param {string} message */
export const invalid = (message) => new PlrcError("invalid_argument", message);

/** @type {(name: string, wanted: string, value: unknown) => PlrcError} */
export const mismatch = (name, wanted, value) =>
  invalid(`${name} must be ${wanted}, not ${show(value)}`);

/**
 * @template T
 * @param {string} name
 * @param {T} value
 * @param {Rule} rule
 */
export function checked(name, value, { wanted, holds }) {
  if (!holds(value)) throw mismatch(name, wanted, value);
  return value;
}

/**
 * Refuses an unknown option, as it is most likely a misspelt one.
 * @param {object} options
 * @param {Record<string, Rule>} rules
 */
export function checkOptions(options, rules) {
  for (const [name, value] of Object.entries(checked("the options", options, OBJECT))) {
    if (!Object.hasOwn(rules, name)) {
      throw invalid(`unknown option ${show(name)}; expected ${Object.keys(rules).join(", ")}`);
    }
    if (value !== undefined) checked(`\`${name}\``, value, rules[name]);
  }
}

/**
 * A state or a point: `length` finite numbers.
 * @param {string} name
 * @param {any} value
 * @param {number} length
 * @returns {Float64Array}
 */
export function tuple(name, value, length) {
  if (!LIST.holds(value)) throw mismatch(name, `an array of ${length} numbers`, value);
  if (value.length !== length) {
    throw invalid(`${name} needs ${length} numbers, but has ${value.length}`);
  }
  const numbers = new Float64Array(length);
  for (let index = 0; index < length; index++) {
    if (!Number.isFinite(value[index]))
      throw mismatch(`${name}[${index}]`, FINITE.wanted, value[index]);
    numbers[index] = value[index];
  }
  return numbers;
}

/**
 * The numbers of many tuples, given as a list of those or already in a row.
 * @param {string} name
 * @param {any} value
 * @param {number} length
 */
export function tuples(name, value, length) {
  if (typeof checked(name, value, LIST)[0] === "number") {
    if (value.length % length !== 0) {
      throw invalid(`${name} needs a multiple of ${length} numbers, but has ${value.length}`);
    }
    return tuple(name, value, value.length);
  }
  const numbers = new Float64Array(value.length * length);
  for (let index = 0; index < value.length; index++) {
    numbers.set(tuple(`${name}[${index}]`, value[index], length), index * length);
  }
  return numbers;
}

/**
 * A value as JSON, in which typed arrays are lists.
 * @param {string} name
 * @param {unknown} value
 */
export function jsonOf(name, value, kind = OBJECT) {
  checked(name, value, kind);
  try {
    return JSON.stringify(value, (_, part) =>
      ArrayBuffer.isView(part) ? Object.values(part) : part,
    );
  } catch (cause) {
    throw new PlrcError("invalid_argument", `${name} cannot be written as JSON`, { cause });
  }
}
