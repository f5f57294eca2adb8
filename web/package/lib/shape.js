// What depends on the form of a robot's states, and is the same for every planner.

/** @import { Found, Link, Point, Robot, StateLike } from "../index.js" */
/** @import { Handle } from "./handle.js" */

import { readAnswer, split, timed } from "./answer.js";
import { LIST, OBJECT, POSITIVE, WHOLE, checked, invalid, tuple, tuples } from "./check.js";

/**
 * @typedef {object} RawPlayback
 * @property {(state: Float64Array) => Float64Array} figure
 * @property {(path: Float64Array, segments: Float64Array, step: number) => Float64Array} resample
 * @property {() => void} free
 */

export class Shape {
  /** @param {{ robot: Robot, stateLength: number, links: Link[] }} owner */
  constructor({ robot, stateLength, links }) {
    this.stateLength = stateLength;
    this.isCar = robot.kind === "car";
    this.linkNames = links.map(({ name }) => name);
  }

  /** @type {(from: StateLike, to: StateLike) => [Float64Array, Float64Array]} */
  ends(from, to) {
    return [tuple("from", from, this.stateLength), tuple("to", to, this.stateLength)];
  }

  /** @param {() => Float64Array} plan */
  answer(plan) {
    const [numbers, micros] = timed(plan);
    return readAnswer(numbers, micros, this);
  }

  /**
   * @template {RawPlayback} Raw
   * @param {Handle<Raw>} handle
   * @param {StateLike} state
   */
  figure(handle, state) {
    const numbers = tuple("state", state, this.stateLength);
    return /** @type {Point[]} */ (handle.use((raw) => split(raw.figure(numbers), 2)));
  }

  /**
   * @template {RawPlayback} Raw
   * @param {Handle<Raw>} handle
   * @param {Pick<Found, "path" | "segments" | "links">} plan
   * @param {number} step
   */
  resample(handle, plan, step) {
    const { path, segments } = this.motion(plan);
    checked("step", step, POSITIVE);
    const walks = this.walks(path, plan.links ?? []);
    return handle.use((raw) =>
      walks.flatMap((walk) => split(raw.resample(walk, segments, step), this.stateLength)),
    );
  }

  /**
   * The numbers of a plan's states, and of a car's segments.
   * @param {Pick<Found, "path" | "segments">} plan
   */
  motion(plan) {
    const path = tuples("plan.path", checked("plan", plan, OBJECT).path, this.stateLength);
    const given = this.isCar ? checked("plan.segments", plan.segments, LIST) : [];
    const pairs = Array.from(given ?? [], (segment) => [segment?.curvature, segment?.length]);
    const segments = tuples("plan.segments", pairs, 2);
    if (this.isCar && pairs.length !== path.length / this.stateLength - 1) {
      throw invalid("plan.segments must be one fewer than the states of plan.path");
    }
    return { path, segments };
  }

  /**
   * Cuts a path at its links.
   * @param {Float64Array} path
   * @param {NonNullable<Found["links"]>} links
   */
  walks(path, links) {
    const walks = [];
    let start = 0;
    for (const link of Array.from(checked("plan.links", links, LIST))) {
      const end = (checked("a link's index", link?.index, WHOLE) + 1) * this.stateLength;
      if (this.isCar || end <= start || end >= path.length) {
        throw invalid("plan.links must be moves of plan.path, in order");
      }
      walks.push(path.subarray(start, end));
      start = end;
    }
    return [...walks, path.subarray(start)];
  }
}
