// As `import-robots-bundled.js`, which gives the reasons. A bundler must see each path written out, and
// would copy the readers into every program if they shared that file.

/** @type {typeof import("./import-readers.js").importReaders} */
export function importReaders() {
  // @ts-expect-error Only bundlers that also handle assets define `env`.
  if (import.meta.env?.PROD) {
    return import(/* @vite-ignore */ /* webpackIgnore: true */ locateReaders());
  } else {
    return import("../wasm/readers-bytes.js");
  }
}

export function locateReaders() {
  // Turbopack defines `env` too, but needs the plain `URL`. It gives each module a `file:` address.
  // @ts-expect-error See above.
  if (import.meta.env?.PROD && !import.meta.webpack && !import.meta.url?.startsWith("file:")) {
    const URL = class extends globalThis.URL {
      constructor(/** @type {string} */ path, /** @type {string} */ base) {
        super(path, base?.replace(/^blob:/, ""));
      }
    };
    return new URL("../wasm/readers-bytes.js", import.meta.url).href;
  } else {
    return new URL("../wasm/readers-bytes.js", import.meta.url).href;
  }
}
