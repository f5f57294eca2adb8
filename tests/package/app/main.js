// A user's page: it plans on a blob from a URL, and on one that a Worker builds.

import { Planner } from "plrc";

const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
const built = await new Promise((resolve, reject) => {
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = () => reject(new Error("the worker failed"));
  worker.postMessage({
    bounds: [
      [0, 0],
      [8, 6],
    ],
    obstacles: [
      [
        [4, 0],
        [5, 0],
        [5, 4],
        [4, 4],
      ],
    ],
  });
});

const fetched = await Planner.load(new URL("./walls.plrc", import.meta.url));
const output = document.body.appendChild(document.createElement("output"));
output.textContent = JSON.stringify({
  fetched: fetched.plan([0, 3], [3, 7]).cost,
  inWorker: built.cost,
  field: built.field,
  fromWorker: (await Planner.load(built.blob)).plan([1, 0], [8, 0]).cost,
  error: await Planner.load(new Uint8Array(9)).catch((error) => error.code),
});

// Later, the Worker reads a file.
window.read = (file) =>
  new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage(file);
  });

// Later still, it plans for a car, here and in a second Worker.
window.drive = async () => {
  const blob = await (await fetch(new URL("./car.plrc", import.meta.url))).arrayBuffer();
  const ends = [
    [1, 8.5, 0],
    [19, 2, -1.5],
  ];
  const driver = new Worker(new URL("./driver.js", import.meta.url), { type: "module" });
  const inWorker = new Promise((resolve) => (driver.onmessage = ({ data }) => resolve(data)));
  driver.postMessage({ blob, ends });
  return [(await Planner.load(blob)).plan(...ends).status, await inWorker];
};
