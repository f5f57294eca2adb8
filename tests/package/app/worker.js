import { Planner } from "plrc";
import { World } from "plrc/build";

self.onmessage = async ({ data }) => {
  const blob = (await World.from(data)).build();
  const { cost } = (await Planner.load(blob)).plan([1, 0], [8, 0]);
  self.postMessage({ blob, cost }, [blob.buffer]);
};
