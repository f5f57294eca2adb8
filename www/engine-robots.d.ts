// The build generates `engine-robots.js` with wasm-bindgen.

import type { Engine } from "./engine-discs.js";

/** Starts the module. */
export default function init(options: { module_or_path: ArrayBuffer }): Promise<unknown>;

/** Decodes a blob for any robot. */
export function load(blob: Uint8Array): Engine;
