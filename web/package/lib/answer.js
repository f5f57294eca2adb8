// Reads the rows of numbers that web/api/src/answer.rs writes.

/** @import { Batch, LinkTaken, Status } from "../index.js" */
/** @import { Shape } from "./shape.js" */

/** @type {Status[]} */
const STATUSES = ["found", "nearest", "no_path", "start_blocked", "goal_blocked", "not_found"];

const STATUS = 0;
const COST = 1;
const ESTIMATE = 2;
const OBJECTIVE = 3;
const START_SNAPPED = 4;
const GOAL_SNAPPED = 5;
const OUT_OF_BUDGET = 6;
const PATH_LENGTH = 7;
const SEGMENTS_LENGTH = 8;
const LINKS_LENGTH = 9;
const HEADER_LENGTH = 10;

/**
 * Cuts a row of numbers into states or points.
 * @param {Float64Array} numbers
 * @param {number} length
 */
export function split(numbers, length, start = 0, end = numbers.length) {
  const rows = [];
  for (let at = start; at < end; at += length) {
    /** @type {number[]} */
    const row = new Array(length);
    for (let index = 0; index < length; index++) row[index] = numbers[at + index];
    rows.push(row);
  }
  return rows;
}

/**
 * What a call gives, and its microseconds.
 * @template T
 * @param {() => T} call
 * @returns {[T, number]}
 */
export function timed(call) {
  const began = performance.now();
  return [call(), Math.round((performance.now() - began) * 1e4) / 10];
}

/**
 * The links of the answer that starts at `row`.
 * @param {Float64Array} numbers
 * @param {number} row
 * @param {Shape} shape
 * @returns {LinkTaken[]}
 */
function readLinks(numbers, row, { linkNames }) {
  const start = row + HEADER_LENGTH + numbers[row + PATH_LENGTH] + numbers[row + SEGMENTS_LENGTH];
  return split(numbers, 2, start, start + numbers[row + LINKS_LENGTH]).map(([index, link]) => {
    const name = linkNames[link];
    return name === null ? { index } : { name, index };
  });
}

/**
 * One answer, with the fields of the program's JSON.
 * @param {Float64Array} numbers
 * @param {number} micros
 * @param {Shape} shape
 * @returns {any} A `Plan` or an `Estimate`, as the query asked.
 */
export function readAnswer(numbers, micros, shape) {
  const { stateLength, isCar } = shape;
  /** @type {Record<string, unknown>} */
  const answer = { status: STATUSES[numbers[STATUS]] };
  if (numbers[COST] < Infinity) answer.cost = numbers[COST];
  if (numbers[ESTIMATE] < Infinity) answer.estimate = numbers[ESTIMATE];
  if (numbers[OBJECTIVE] < Infinity) answer.objective = numbers[OBJECTIVE];
  answer.micros = micros;
  if (numbers[START_SNAPPED]) answer.start_snapped = true;
  if (numbers[GOAL_SNAPPED]) answer.goal_snapped = true;
  if (numbers[OUT_OF_BUDGET]) answer.out_of_budget = true;
  if (numbers[PATH_LENGTH] > 0) {
    const pathEnd = HEADER_LENGTH + numbers[PATH_LENGTH];
    answer.path = split(numbers, stateLength, HEADER_LENGTH, pathEnd);
    if (isCar) {
      answer.segments = split(numbers, 2, pathEnd).map(([curvature, length]) => ({
        curvature,
        length,
      }));
    }
  }
  if (numbers[LINKS_LENGTH] > 0) answer.links = readLinks(numbers, 0, shape);
  return answer;
}

/**
 * @param {Float64Array} numbers
 * @param {number} count
 * @param {Shape} shape
 * @returns {Batch}
 */
export function readBatch(numbers, count, shape) {
  /** @type {Status[]} */
  const statuses = [];
  const costs = new Float64Array(count);
  const offsets = new Uint32Array(count + 1);
  const segmentOffsets = new Uint32Array(count + 1);
  const rows = [0];
  const links = [];

  for (let index = 0; index < count; index++) {
    const row = rows[index];
    statuses.push(STATUSES[numbers[row + STATUS]]);
    costs[index] = numbers[row + (numbers[row + COST] < Infinity ? COST : ESTIMATE)];
    offsets[index + 1] = offsets[index] + numbers[row + PATH_LENGTH];
    segmentOffsets[index + 1] = segmentOffsets[index] + numbers[row + SEGMENTS_LENGTH];
    links.push(readLinks(numbers, row, shape));
    const body = numbers[row + PATH_LENGTH] + numbers[row + SEGMENTS_LENGTH];
    rows.push(row + HEADER_LENGTH + body + numbers[row + LINKS_LENGTH]);
  }

  const paths = new Float64Array(offsets[count]);
  const segments = new Float64Array(segmentOffsets[count]);
  for (let index = 0; index < count; index++) {
    let next = rows[index] + HEADER_LENGTH;
    for (let at = offsets[index]; at < offsets[index + 1]; at++) paths[at] = numbers[next++];
    for (let at = segmentOffsets[index]; at < segmentOffsets[index + 1]; at++) {
      segments[at] = numbers[next++];
    }
  }
  return { statuses, costs, paths, offsets, segments, segmentOffsets, links };
}
