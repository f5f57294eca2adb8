// Browsers' bundlers take `import-robots-bundled.js` instead, as `browser` in package.json tells them.

export const importRobots = () => import("../wasm/robots-bytes.js");
