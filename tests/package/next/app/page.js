// A server component, which plans for a car at each request.

import { connection } from "next/server";
import { Planner } from "plrc";
import { Client } from "./client.js";

export default async function Page() {
  await connection();
  const planner = await Planner.load("car.plrc");
  return (
    <>
      <p id="server">{planner.plan([1, 8.5, 0], [19, 2, -1.5]).status}</p>
      <Client />
    </>
  );
}
