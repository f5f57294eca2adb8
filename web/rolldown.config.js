// Joins the package's scripts for its tarball. Gzipped one by one and with their comments, they would
// be twice the download for a page that has no bundler.

import { defineConfig } from "rolldown";

export default defineConfig({
  cwd: `${import.meta.dirname}/package`,
  input: ["index.js", "build.js", "planners.js", "queries.js", "readers.js", "robots.js"],
  // These stay files of their own, for the user's bundler to split off or to replace.
  external: [/-bytes\.js$/, /import-(readers|robots)\.js$/],
  // The names of functions and classes are kept for stack traces.
  output: {
    chunkFileNames: "lib/[name].js",
    minify: {
      mangle: { keepNames: true },
      compress: { keepNames: { function: true, class: true } },
    },
  },
});
