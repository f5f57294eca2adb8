// Vite's build cannot split a Worker's script by default: on a plain `import()` it fails, or from
// version 8 on includes the whole file. So in such a build the file is an asset, imported by its URL.

/** @type {typeof import("./import-robots.js").importRobots} */
export function importRobots() {
  // @ts-expect-error Only bundlers that also handle such assets define `env`.
  if (import.meta.env?.PROD) {
    const asset = new URL("../wasm/robots-bytes.js", import.meta.url);
    return import(/* @vite-ignore */ /* webpackIgnore: true */ asset.href);
  } else {
    return import("../wasm/robots-bytes.js");
  }
}
