// Indoor wayfinding: a route across three floors, with directions and a step-free choice.

import { Planner } from "plrc";
import { World } from "plrc/build";

const building = await (await fetch(new URL("building.json", import.meta.url))).json();
const planner = await Planner.load((await World.from(building)).build());
const { floors } = planner;

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const stepFree = /** @type {HTMLInputElement} */ (document.querySelector("input"));
const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
const scale = canvas.width / planner.bounds[1][0];
context.scale(scale, scale);
Object.assign(context, { fillStyle: "#f6f4ee", strokeStyle: "#e8590c", lineWidth: 3 / scale });

// A state is x, y and a floor. The outline shows the floors side by side.
const sheet = new Path2D(planner.outline().map((ring) => `M${ring.join(" ")}Z`).join(""));
/** @param {number[]} state */
const onSheet = ([x, y, floor]) => [x + floors[floor].offset[0], y + floors[floor].offset[1]];

const entrance = [6, 20, 0];
let goal = [10, 20, 2];

function draw() {
  const close = stepFree.checked ? ["stairs"] : [];
  const { path = [], links = [] } = planner.plan(entrance, goal, { close, snap: 1 });
  // The pen lifts at each link.
  const follows = new Set([0, ...links.map(({ index }) => index + 1)]);
  const line = path.map((state, index) => `${follows.has(index) ? "M" : "L"}${onSheet(state)}`);
  context.clearRect(0, 0, ...planner.bounds[1]);
  context.fill(sheet, "evenodd");
  context.stroke(new Path2D(line.join("")));

  const steps = links.map(({ name, index }) => {
    const textContent = `Take the ${name} to ${floors[path[index + 1][2]].name}`;
    return Object.assign(document.createElement("li"), { textContent });
  });
  document.querySelector("ol")?.replaceChildren(...steps);
}

canvas.onclick = (event) => {
  const [x, y] = [event.offsetX / scale, event.offsetY / scale];
  const floor = floors.filter(({ offset }) => offset[0] <= x).length - 1;
  goal = [x - floors[floor].offset[0], y, floor];
  draw();
};
stepFree.onchange = draw;
draw();
