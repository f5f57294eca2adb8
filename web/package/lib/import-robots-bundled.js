/** @type {typeof import("./import-robots.js").importRobots} */
export function importRobots() {
  // Vite's build cannot split a Worker's script: a plain `import()` fails, or includes the whole file.
  // @ts-expect-error Only bundlers that also handle assets define `env`.
  if (import.meta.env?.PROD) {
    return import(/* @vite-ignore */ /* webpackIgnore: true */ locateRobots());
  } else {
    return import("../wasm/robots-bytes.js");
  }
}

export function locateRobots() {
  // Turbopack defines `env` too, but needs the plain `URL`. It gives each module a `file:` address.
  // @ts-expect-error See above.
  if (import.meta.env?.PROD && !import.meta.webpack && !import.meta.url?.startsWith("file:")) {
    // Vite resolves the asset's path against the script's address. That of an inline Worker is no
    // base until it loses its `blob:`, and only this class gets to see it.
    const URL = class extends globalThis.URL {
      constructor(/** @type {string} */ path, /** @type {string} */ base) {
        super(path, base?.replace(/^blob:/, ""));
      }
    };
    return new URL("../wasm/robots-bytes.js", import.meta.url).href;
  } else {
    return new URL("../wasm/robots-bytes.js", import.meta.url).href;
  }
}
