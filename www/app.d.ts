// The build generates `app.js` with wasm-bindgen.

/** Runs the app's module. */
export default function init(options: { module_or_path: ArrayBuffer }): Promise<unknown>;
