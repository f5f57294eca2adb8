import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";

export default defineConfig(
  globalIgnores(["**/dist/", "target/", "web/package/wasm/"]),
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["www/**", "examples/**"],
    ignores: ["www/workers/**", "**/solver.js"],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ["www/workers/**", "**/solver.js"],
    languageOptions: { globals: globals.worker },
  },
  { files: ["web/package/**"], languageOptions: { globals: globals["shared-node-browser"] } },
  { files: ["bench/**"], languageOptions: { globals: globals.node } },
  // Tests run in Node, and hand functions to the page.
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["tests/package/next/**"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
);
