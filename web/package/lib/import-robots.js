// Browsers' bundlers take `import-robots-bundled.js` instead, as `browser` in package.json tells them.

export const importRobots = () => import("../wasm/robots-bytes.js");

export const locateRobots = () => new URL("../wasm/robots-bytes.js", import.meta.url).href;
