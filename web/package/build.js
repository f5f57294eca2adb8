export { Editor } from "./lib/editor.js";
export { PlrcError } from "./lib/error.js";
export { World } from "./lib/world.js";
