// Browsers' bundlers take `import-readers-bundled.js` instead, as `browser` in package.json tells them.

export const importReaders = () => import("../wasm/readers-bytes.js");

export const locateReaders = () => new URL("../wasm/readers-bytes.js", import.meta.url).href;
