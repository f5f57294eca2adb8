// The build generates `app.js` with wasm-bindgen.

/** Fetches the app's module, unless it is given, and runs it. */
export default function init(options?: { module_or_path: WebAssembly.Module }): Promise<unknown>;

/** Does one of the engine's jobs. Both the job and its output are in postcard's encoding. */
export function work(name: string, job: Uint8Array): Uint8Array;
