// Joins the package's scripts for its tarball. Gzipped one by one and with their comments, they would
// be twice the download for a page that has no bundler.

import { defineConfig } from "rolldown";

export default defineConfig({
  cwd: `${import.meta.dirname}/package`,
  input: ["index.js", "build.js", "planners.js"],
  // These stay files of their own, for the user's bundler to split off or to replace.
  external: [/-bytes\.js$/, /import-robots\.js$/],
  // Names are kept for stack traces.
  output: { chunkFileNames: "lib/[name].js", minify: { mangle: false, compress: false } },
});
