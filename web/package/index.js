export { PlrcError } from "./lib/error.js";
export { Planner } from "./lib/planner.js";
