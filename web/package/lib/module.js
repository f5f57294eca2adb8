// Starts a WebAssembly module that is embedded in a script.
//
// A .wasm file would need a URL, which every bundler and runtime finds in its own way, and some
// lose. Packed with LZMA and written as Base64, the module travels smaller than a gzipped file.

import { PlrcError, messageOf } from "./error.js";
import { decompress } from "./lzma.js";
import { joinStreams } from "./streams.js";

/**
 * What `plrc/robots` and `plrc/readers` have brought along.
 * @type {{ robots?: string, readers?: string }}
 */
export const embedded = {};

/**
 * @param {(options: { module_or_path: ArrayBuffer }) => Promise<unknown>} init
 * @returns {(packed: string) => Promise<unknown>} Starts the module, the first time that it is called.
 */
export function starter(init) {
  /** @type {Promise<unknown> | undefined} */
  let started;
  /** @param {string} packed */
  const start = async (packed) => {
    try {
      return await init({ module_or_path: unpack(packed) });
    } catch (cause) {
      started = undefined;
      const message = `plrc needs WebAssembly with SIMD, which did not start: ${messageOf(cause)}`;
      throw new PlrcError("unsupported", message, { cause });
    }
  };
  return (packed) => (started ??= start(packed));
}

/** @param {string} packed */
function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return joinStreams(decompress(bytes)).buffer;
}
