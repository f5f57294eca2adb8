// Carries a build's or a fleet's progress from WebAssembly to its caller.

/** @import { Progress } from "../build.js" */

/** @type {((progress: Progress) => void) | undefined} */
let listener;

/**
 * The module calls this.
 * @param {number} done
 * @param {number} total
 */
export function reportProgress(done, total) {
  listener?.({ done, total });
}

/**
 * Runs a long call. What `onProgress` throws is held back until the end, as Rust cannot unwind here.
 * @template T
 * @param {typeof listener} onProgress
 * @param {() => T} build
 */
export function withProgress(onProgress, build) {
  const outer = listener;
  /** @type {unknown[]} */
  const thrown = [];
  listener = (progress) => {
    try {
      if (thrown.length === 0) onProgress?.(progress);
    } catch (error) {
      thrown.push(error);
    }
  };
  try {
    const result = build();
    if (thrown.length > 0) throw thrown[0];
    return result;
  } finally {
    listener = outer;
  }
}
