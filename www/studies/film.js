// A motion as frames of points, near enough to be blended. A solver makes it, and a painter plays it.

/** @import { Point } from "../package/index.js" */
/** @typedef {{ frames: Point[][], times: number[], seconds: number }} Film */

/**
 * Times the frames so that the fastest point keeps to a speed, in units a second.
 * @param {Point[][]} frames
 * @param {number} speed
 * @returns {Film}
 */
export function filmOf(frames, speed) {
  let seconds = 0;
  const times = frames.map((frame, index) => {
    const before = frames[Math.max(index - 1, 0)];
    const moves = frame.map(([x, y], at) => Math.hypot(x - before[at][0], y - before[at][1]));
    return (seconds += Math.max(...moves) / speed);
  });
  return { frames, times, seconds };
}

/**
 * @param {Film} film
 * @param {number} seconds
 * @returns {Point[]}
 */
export function frameAt({ frames, times }, seconds) {
  const next = times.findIndex((time) => time > seconds);
  if (next < 1) return frames[frames.length - 1];
  const share = (seconds - times[next - 1]) / (times[next] - times[next - 1]);
  return frames[next - 1].map(([x, y], at) => {
    const [toX, toY] = frames[next][at];
    return [x + share * (toX - x), y + share * (toY - y)];
  });
}

/**
 * Frames at even times, without the two ends.
 * @param {Film} film
 * @param {number} count
 */
export const stillsOf = (film, count) =>
  Array.from({ length: count }, (_, at) => frameAt(film, (film.seconds * (at + 1)) / (count + 1)));
