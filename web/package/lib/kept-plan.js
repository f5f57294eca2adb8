// Checks a plan that a user hands back, and shapes it for web/api/src/kept_plan.rs.

/** @import { Found, Plan } from "../index.js" */
/** @import { Shape } from "./shape.js" */

import { FINITE, LIST, OBJECT, STRING, WHOLE, checked, invalid } from "./check.js";

const NO_MOTION = { path: new Float64Array(), segments: new Float64Array() };

/**
 * @param {Plan & { via?: number[] | undefined }} plan
 * @param {Shape} shape
 */
export function keptPlan(plan, shape) {
  const hasFailed = STRING.holds(checked("plan", plan, OBJECT).status) && plan.path === undefined;
  const { cost, via = [], links = [] } = plan;
  const { path, segments } = hasFailed ? NO_MOTION : shape.motion(/** @type {Found} */ (plan));
  shape.walks(path, links);
  const isInPath = (/** @type {number} */ index) =>
    WHOLE.holds(index) && index * shape.stateLength < path.length;
  if (!Array.from(checked("plan.via", via, LIST)).every(isInPath)) {
    throw invalid("plan.via must be places in plan.path");
  }
  const names = Array.from(links, ({ name }) => name && checked("a link's name", name, STRING));
  return {
    cost: cost === undefined ? undefined : checked("plan.cost", cost, FINITE),
    path,
    segments,
    via: Uint32Array.from(via),
    linkIndices: Uint32Array.from(links, ({ index }) => index),
    linkName: (/** @type {number} */ link) => names[link] || undefined,
  };
}
