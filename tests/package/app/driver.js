import { Planner } from "plrc";

self.onmessage = async ({ data: { blob, ends } }) => {
  const drive = async () => (await Planner.load(blob)).plan(...ends).status;
  self.postMessage(await drive().catch((error) => error.message));
};
