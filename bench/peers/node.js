// Times the npm package and `recast-navigation` on one case, for `src/peers/node.rs`.

import { readFileSync } from "node:fs";
import { json } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { Planner } from "plrc";
import { NavMeshQuery, exportNavMesh, init } from "recast-navigation";
import { generateTiledNavMesh } from "recast-navigation/generators";

/** @typedef {[number, number]} Xy */
/** @typedef {{triangles: Xy[][], queries: [Xy, Xy][], unit: number}} Island */
/** @typedef {{blob: string, queries: [Xy, Xy][], rounds: number, recast: Island}} Job */

/** A voxel's width. The world is from 512 to 1,024 wide, so this is at most half a pixel of a grid map. */
const VOXEL = 0.5;
/** Recast wears a voxel or two off the floor's edge, so an end may move this far onto its mesh. */
const SLACK = 4 * VOXEL;

/**
 * Goes through all the queries `rounds` times, and keeps each one's best time.
 * @template T
 * @param {[Xy, Xy][]} queries
 * @param {number} rounds
 * @param {(from: Xy, to: Xy) => T} answer
 */
function time(queries, rounds, answer) {
  const micros = queries.map(() => Infinity);
  /** @type {T[]} */
  const answers = [];
  for (let round = 0; round < rounds; round++) {
    queries.forEach(([from, to], index) => {
      const began = performance.now();
      answers[index] = answer(from, to);
      micros[index] = Math.min(micros[index], (performance.now() - began) * 1e3);
    });
  }
  return { answers, micros };
}

/** @param {Job} job */
async function runPlrc({ blob, queries, rounds }) {
  const bytes = readFileSync(blob);
  // The first load also compiles the module, as `init` does for Recast.
  await Planner.load(bytes);
  const began = performance.now();
  const planner = await Planner.load(bytes);
  const loadMs = performance.now() - began;
  const { answers, micros } = time(queries, rounds, (from, to) => planner.plan(from, to));
  return { plrc: { costs: answers.map((plan) => plan.cost ?? null), micros }, load_ms: loadMs };
}

/** @param {Job} job */
async function runRecast({ recast: { triangles, queries, unit }, rounds }) {
  await init();
  const positions = triangles.flatMap(([a, b, c]) => [a, c, b].flatMap(([x, y]) => [x, 0, y]));
  const indices = Array.from({ length: 3 * triangles.length }, (_, index) => index);
  const began = performance.now();
  // The floor is already where the robot's centre can be.
  const settings = { cs: VOXEL, ch: 1, tileSize: 128, walkableRadius: 0, minRegionArea: 0 };
  const built = generateTiledNavMesh(positions, indices, settings);
  if (!built.success) throw new Error(`Recast: ${built.error}`);
  const buildSeconds = (performance.now() - began) / 1e3;

  // Its default limits cut long paths short.
  const query = new NavMeshQuery(built.navMesh, { maxNodes: 65535 });
  const halfExtents = { x: SLACK, y: 4, z: SLACK };
  const options = { halfExtents, maxPathPolys: 4096, maxStraightPathPoints: 2048 };
  const lift = (/** @type {Xy} */ [x, z]) => ({ x, y: 0, z });
  const { answers, micros } = time(queries, rounds, (from, to) =>
    query.computePath(lift(from), lift(to), options),
  );
  const costs = answers.map(({ success, path }, index) => {
    const points = [lift(queries[index][0]), ...path, lift(queries[index][1])];
    const legs = points.slice(1).map(({ x, z }, leg) => Math.hypot(x - points[leg].x, z - points[leg].z));
    const arrives = success && legs[legs.length - 1] <= Math.SQRT2 * SLACK;
    return arrives ? unit * legs.reduce((a, b) => a + b) : null;
  });
  const size = gzipSync(exportNavMesh(built.navMesh)).length / 1e3;
  return { costs, micros, size, build_seconds: buildSeconds };
}

const job = /** @type {Job} */ (await json(process.stdin));
console.log(JSON.stringify({ ...(await runPlrc(job)), recast: await runRecast(job) }));
