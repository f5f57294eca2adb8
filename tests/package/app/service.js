import { Planner } from "plrc";

self.onmessage = async ({ data: { blob, ends }, ports: [port] }) => {
  const drive = async () => (await Planner.load(blob)).plan(...ends).status;
  port.postMessage(await drive().catch((error) => error.message));
};
