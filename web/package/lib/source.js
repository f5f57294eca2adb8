// Gets bytes from wherever a user has them.

/** @import { Source } from "../index.js" */

import { mismatch } from "./check.js";
import { PlrcError, messageOf } from "./error.js";

/**
 * Unlike `instanceof`, this also knows objects from another frame.
 * @param {unknown} value
 */
export const classOf = (value) =>
  Object.prototype.toString.call(value).slice("[object ".length, -1);

/**
 * The blob behind each planner, for the other module to read; `undefined` once it is freed.
 * @type {WeakMap<object, Uint8Array | undefined>}
 */
export const loaded = new WeakMap();

/**
 * Reads a blob. `named` puts the source's name, if it has one, before a message about it.
 * @param {Source | PromiseLike<Source>} source
 */
export async function readSource(source) {
  let name = "";
  /** @param {string} message */
  const named = (message) => (name ? `${name}: ${message}` : message);
  const bytes = await reading(named, async () => {
    /** @type {any} */
    const given = await source;
    const isAddress = typeof given === "string" || classOf(given) === "URL";
    name = isAddress ? String(given) : (given?.url ?? given?.name ?? "");
    if (/^data:/i.test(name)) name = "";
    return bytesOf(isAddress ? await open(given) : given);
  });
  if (!bytes) throw mismatch("the source", "a URL, a Response or bytes", await source);
  return { bytes, named };
}

/**
 * Turns any failure of `read` into an error of ours.
 * @template T
 * @param {(message: string) => string} named
 * @param {() => Promise<T>} read
 */
export async function reading(named, read) {
  try {
    return await read();
  } catch (cause) {
    throw new PlrcError("fetch_failed", named(messageOf(cause)), { cause });
  }
}

/**
 * A copy of the bytes that a value holds, if it is of a kind that holds some.
 * @param {any} value
 * @returns {Promise<Uint8Array | undefined>}
 */
export async function bytesOf(value) {
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
  }
  if (classOf(value).endsWith("ArrayBuffer")) return new Uint8Array(value).slice();
  if (typeof value?.arrayBuffer !== "function") return undefined;
  if (value.ok === false) throw new Error(`HTTP ${value.status} ${value.statusText}`.trim());
  return new Uint8Array(await value.arrayBuffer());
}

/**
 * @param {string | URL} address
 * @returns {Promise<Response | Uint8Array>}
 */
function open(address) {
  // Asked for in this way, the module is hidden from bundlers, which would try to include it.
  const files = /** @type {any} */ (globalThis).process?.getBuiltinModule?.("node:fs/promises");
  const text = String(address);
  if (files && /^file:/i.test(text)) return files.readFile(new URL(text));
  const isPath = files && !globalThis.location && !/^[a-z][a-z\d+.-]+:/i.test(text);
  return isPath ? files.readFile(text) : fetch(address);
}
