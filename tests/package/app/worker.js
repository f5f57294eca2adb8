import { Planner } from "plrc";
import { World } from "plrc/build";
import { Scene } from "plrc/planners";

self.onmessage = async ({ data }) => {
  if (data.name) return self.postMessage(await World.read(data).then((it) => it.format, String));
  const world = await World.from(data);
  const blob = world.build();
  const { cost } = (await Planner.load(blob)).plan([1, 0], [8, 0]);
  const field = Math.round((await Scene.from(world)).field([8, 0]).at([1, 0]).cost);
  self.postMessage({ blob, cost, field }, [blob.buffer]);
};
