import { Planner } from "plrc";

const planner = await Planner.load(new URL("office.plrc", import.meta.url));
const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
const scale = canvas.width / planner.bounds[1][0];
const floor = new Path2D(planner.outline().map((ring) => `M${ring.join(" ")}Z`).join(""));
context.scale(scale, scale);
Object.assign(context, { fillStyle: "#f6f4ee", strokeStyle: "#e8590c", lineWidth: 3 / scale });

/** @param {number[]} goal */
function draw(goal) {
  const { path } = planner.plan([5.6, 1.1], goal, { snap: 1 });
  context.clearRect(0, 0, ...planner.bounds[1]);
  context.fill(floor, "evenodd");
  if (path) context.stroke(new Path2D(`M${path.join(" ")}`));
}

canvas.onpointermove = (event) => draw([event.offsetX / scale, event.offsetY / scale]);
draw([33.5, 23.3]);
