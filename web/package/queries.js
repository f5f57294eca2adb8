export { PlrcError } from "./lib/error.js";
export { Planner } from "./lib/queries.js";
