/** @import * as Api from "../index.js" */

/** @implements {Api.PlrcError} */
export class PlrcError extends Error {
  /** @readonly */
  name = /** @type {const} */ ("PlrcError");

  /**
   * @param {Api.ErrorCode} code
   * @param {string} message
   * @param {ErrorOptions} [options]
   */
  constructor(code, message, options) {
    super(message, options);
    this.code = code;
  }
}

/** @param {unknown} thrown */
export const messageOf = (thrown) => (thrown instanceof Error ? thrown.message : String(thrown));

/**
 * Calls into WebAssembly, where anything but an error of our own is a trap.
 * @template T
 * @param {() => T} call
 * @param {(message: string) => string} [reword] Adds what only the caller knows.
 */
export function guarded(call, reword) {
  try {
    return call();
  } catch (cause) {
    if (cause instanceof PlrcError) {
      throw reword ? new PlrcError(cause.code, reword(cause.message)) : cause;
    }
    const message = `plrc ran out of memory, or has a bug: ${messageOf(cause)}`;
    throw new PlrcError("internal", message, { cause });
  }
}
