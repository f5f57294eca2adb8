// Fetches the page's WebAssembly modules. Packed with LZMA, they are a third smaller than gzipped.

import { decompress } from "./package/lib/lzma.js";
import { joinStreams } from "./package/lib/streams.js";

/** The first byte of what `xtask/src/wasm.rs` writes. */
const LZMA_PROPERTIES = 1;

/**
 * The options for the `init` that wasm-bindgen has written for a module.
 * @param {string} name
 */
export async function unpack(name) {
  const file = `${name}.wasm.lzma`;
  const response = await fetch(new URL(file, import.meta.url));
  if (!response.ok) throw new Error(`${file}: HTTP ${response.status}`);
  const packed = new Uint8Array(await response.arrayBuffer());
  // A server may answer with a page of its own, and the decoder checks nothing.
  if (packed[0] !== LZMA_PROPERTIES) throw new Error(`${file} is some other kind of file`);
  return { module_or_path: joinStreams(decompress(packed)).buffer };
}
