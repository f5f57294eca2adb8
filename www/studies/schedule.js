// Where a fleet's robots are at any moment of their plan.

/** @import { State } from "../package/index.js" */
/** @typedef {{ times: number[], paths: State[][] }} Schedule */

/**
 * The index of the last state that the robots have reached by some time.
 * @type {(schedule: Schedule, time: number) => number}
 */
export function stepAt({ times }, time) {
  const next = times.findIndex((each) => each > time);
  return next < 0 ? times.length - 1 : Math.max(next - 1, 0);
}

/**
 * Each robot's state. All move evenly within a step, and a heading turns the short way.
 * @type {(schedule: Schedule, time: number) => State[]}
 */
export function statesAt(schedule, time) {
  const [{ times, paths }, step] = [schedule, stepAt(schedule, time)];
  if (step === times.length - 1) return paths.map((path) => path[step]);
  const share = Math.max(time - times[step], 0) / (times[step + 1] - times[step]);
  return paths.map((path) =>
    path[step].map((value, axis) => {
      const change = path[step + 1][axis] - value;
      return value + share * (axis < 2 ? change : Math.atan2(Math.sin(change), Math.cos(change)));
    }),
  );
}
