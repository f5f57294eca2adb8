/** Fetches and runs the app. The build generates `app.js` with wasm-bindgen. */
export default function init(): Promise<unknown>;
