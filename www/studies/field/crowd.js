// Agents that each follow a field to its goal, and then start again somewhere else.

/** @import { Point } from "../../package/index.js" */
/** @import { Field } from "../../package/planners.js" */

/** Each share of the crowd has one of these, in widths of the world a second. */
const SPEEDS = [0.06, 0.075, 0.09, 0.11];
/** The seconds that an agent's tail lags by. */
const TAIL = 0.09;

export class Crowd {
  #bounds;
  #states = new Float64Array();
  #tails = new Float64Array();

  /** @param {[Point, Point]} bounds */
  constructor(bounds) {
    this.#bounds = bounds;
  }

  /**
   * Moves everyone, and gives a segment from each agent's tail to its head.
   * @param {Field} field
   * @param {number} count
   * @param {number} seconds
   */
  walk(field, count, seconds) {
    if (this.#states.length !== 2 * count) this.#scatter(field, count);
    const [states, tails, [low, high]] = [this.#states, this.#tails, this.#bounds];
    for (const [group, speed] of seconds > 0 ? SPEEDS.entries() : []) {
      const [first, end] = [group, group + 1].map((at) => Math.floor((at * count) / SPEEDS.length));
      const step = speed * (high[0] - low[0]) * seconds;
      field.advance(states.subarray(2 * first, 2 * end), step).forEach((hasMoved, agent) => {
        if (!hasMoved) this.#place(field, first + agent);
      });
    }
    const pull = 1 - Math.exp(-seconds / TAIL);
    tails.forEach((tail, at) => (tails[at] = tail + pull * (states[at] - tail)));
    return new Float32Array(4 * count).map(
      (_, at) => (at & 2 ? states : tails)[2 * (at >> 2) + (at & 1)],
    );
  }

  /** @type {(field: Field, count: number) => void} */
  #scatter(field, count) {
    [this.#states, this.#tails] = [new Float64Array(2 * count), new Float64Array(2 * count)];
    for (let agent = 0; agent < count; agent++) this.#place(field, agent);
  }

  /**
   * Where few places lead to the goal, an agent may wait there for its next turn.
   * @type {(field: Field, agent: number, tries?: number) => void}
   */
  #place(field, agent, tries = 4) {
    const [low, high] = this.#bounds;
    const place = low.map((least, axis) => least + Math.random() * (high[axis] - least));
    const { downhill } = field.at(place);
    if (!downhill && tries > 1) return this.#place(field, agent, tries - 1);
    const state = downhill ? place : field.goal;
    const lag = TAIL * SPEEDS[0] * (high[0] - low[0]);
    this.#states.set(state, 2 * agent);
    this.#tails.set(
      state.map((value, axis) => value - lag * (downhill?.[axis] ?? 0)),
      2 * agent,
    );
  }
}
