// A distance field, and a crowd that walks down it.

import { PlrcError, Scene } from "../../package/planners.js";
import { figure, gridOver, pointOf, sheetOf, timed, urlOf } from "../solving.js";
import { contours } from "./contours.js";
import { Crowd } from "./crowd.js";

/** @import { Field } from "../../package/planners.js" */
/** @import { Answer, Figure, Report, Solver } from "../study.js" */

const COLUMNS = 420;
/** The cost between two level lines, in pixels of the heat map. */
const CONTOUR_SPACING = 18;

/** @type {(blob: string) => Promise<Solver>} */
export async function open(blob) {
  const scene = await Scene.from(urlOf(blob), { robot: { kind: "point" } });
  const { grid, states } = gridOver(scene, COLUMNS);
  const [sheet, crowd] = [sheetOf("", scene), new Crowd(scene.bounds)];
  /** @type {{ field: Field, figures: Figure[] } | undefined} */
  let current;

  /** @param {string} goal */
  function build(goal) {
    const [field, building] = timed(() => scene.field(pointOf(goal)));
    const [costs, reading] = timed(() => field.costs(states));
    current?.field.free();
    const figures = [
      figure("Build time", building, "micros", "again for every goal"),
      figure("Field size", field.toBytes().length, "bytes", "with the map inside"),
      figure("Pieces", field.pieces, "count", "each one linear"),
      figure("Look-up", reading / costs.length, "micros", "for a pixel of the heat map"),
    ];
    current = { field, figures };
    const lines = contours(grid, costs, CONTOUR_SPACING * grid.side, 4 * grid.side);
    return { grid, heat: heatOf(costs, grid.columns), lines, outline: sheet.outline };
  }

  /** @type {Answer["sheets"]} */
  let sheets = [sheet];
  return async function* ({ to, agents }, tick) {
    /** @type {Report["problem"]} */
    let problem;
    let ground;
    try {
      if (to !== current?.field.goal.join()) ground = build(to);
    } catch (error) {
      if (!(error instanceof PlrcError && error.code === "build_failed")) throw error;
      problem = { pin: "to", reason: "The goal is inside an obstacle" };
    }
    const status = problem ? "goal_blocked" : "found";
    const report = { status, problem, figures: current?.figures ?? [], isLive: Boolean(current) };
    for (;;) {
      const motion = current && crowd.walk(current.field, Number(agents), tick.elapsed);
      const answer = { sheets, report, ground, motion };
      sheets = ground = undefined;
      tick = yield answer;
    }
  };
}

/**
 * Each cost as a share of the greatest. They spread a pixel into the walls, which hide the edge.
 * @param {Float64Array} costs
 * @param {number} columns
 */
function heatOf(costs, columns) {
  const most = costs.reduce((most, cost) => (cost < Infinity && cost > most ? cost : most), 0);
  const near = [-1, 1, -columns, columns];
  return new Float32Array(costs.length).map((_, at) => {
    let cost = costs[at];
    if (cost === Infinity) cost = Math.min(...near.map((by) => costs[at + by] ?? Infinity));
    return cost < Infinity ? cost / most : NaN;
  });
}
