// The build generates `engine-discs.js` with wasm-bindgen.

/** Starts the module. */
export default function init(options: { module_or_path: ArrayBuffer }): Promise<unknown>;

/** Decodes a blob, unless it needs the module for other robots. */
export function load(blob: Uint8Array): Engine | undefined;

export interface Engine {
  /** Does a job. Both the job and its output are in postcard's encoding. */
  work(name: string, job: Uint8Array): Uint8Array;
}
