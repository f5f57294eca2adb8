export { PlrcError } from "./lib/error.js";
export { Field } from "./lib/planners/field.js";
export { Scene } from "./lib/planners/scene.js";
