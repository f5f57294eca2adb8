import { frameAt } from "../film.js";
import { discs, fill, pixel, stroke, trace } from "../painting.js";

/** @import { Point } from "../../package/index.js" */
/** @import { Film } from "../film.js" */
/** @import { Paint } from "../study.js" */
/** @typedef {{ radius: number, ends: Point[][] }} Member */
/** @typedef {{ members: Member[], film: Film }} Fleet */

/** @type {Paint<Fleet>} */
export function ground(context, { members, film }) {
  const frames = film.frames.map((frame) => figuresIn(frame, members));
  members.forEach((member, index) => {
    const track = trace([frames.map((figures) => middleOf(figures[index]))]);
    stroke(context, track, `side-${index}`, 2.5, 0.7);
  });
  context.setLineDash([4, 5].map((length) => length * pixel(context)));
  members.forEach((member, index) => {
    const goal = shapeOf(member, member.ends[1], 1.35);
    fill(context, goal, `side-${index}`, 0.12);
    stroke(context, goal, `side-${index}`, 2);
  });
}

/** @type {Paint<Fleet>} */
export function motion(context, { members, film }, _, seconds) {
  figuresIn(frameAt(film, seconds), members).forEach((figure, index) => {
    const member = members[index];
    fill(context, shapeOf(member, figure), `side-${index}`);
    // A body's dot is at its front, which shows that it has turned round.
    const middle = middleOf(figure);
    const dot = member.radius > 0 ? middle : middleOf([middle, figure[1], figure[2]]);
    fill(context, discs([dot], 0.13), "linen");
  });
}

/** @type {(frame: Point[], members: Member[]) => Point[][]} */
function figuresIn(frame, members) {
  let end = 0;
  return members.map(({ ends }) => frame.slice(end, (end += ends[0].length)));
}

/** @type {(member: Member, figure: Point[], growth?: number) => Path2D} */
const shapeOf = ({ radius }, figure, growth = 1) =>
  radius > 0 ? discs(figure, growth * radius) : trace([figure], true);

/** @param {number[][]} points */
const middleOf = (points) =>
  [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
