// Times the npm package and navigation mesh libraries on one case, for `src/peers/node.rs`.

import { readFileSync } from "node:fs";
import { json } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { Planner } from "plrc";
import * as navcat from "./navcat.js";
import { SLACK } from "./navmesh.js";
import * as recast from "./recast.js";

/** @typedef {import("./navmesh.js").Xy} Xy */
/** @typedef {import("./navmesh.js").Island} Island */
/** @typedef {{blob: string, queries: [Xy, Xy][], rounds: number, island: Island, peers: (keyof typeof PEERS)[]}} Job */

const PEERS = { recast, navcat };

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

/**
 * @param {keyof typeof PEERS} name
 * @param {Job} job
 */
function runPeer(name, { island, rounds }) {
  const began = performance.now();
  const router = PEERS[name].build(island);
  const buildSeconds = (performance.now() - began) / 1e3;
  const { answers, micros } = time(island.queries, rounds, router.route);
  const paths = answers.map((corners, index) => {
    const [from, to] = island.queries[index];
    const last = corners.at(-1);
    const arrives = last && Math.hypot(to[0] - last[0], to[1] - last[1]) <= Math.SQRT2 * SLACK;
    return arrives ? [from, ...corners, to] : null;
  });
  const size = router.bytes && gzipSync(router.bytes()).length / 1e3;
  return { paths, micros, size, build_seconds: buildSeconds };
}

const job = /** @type {Job} */ (await json(process.stdin));
console.log(JSON.stringify({ ...(await runPlrc(job)), peers: job.peers.map((name) => runPeer(name, job)) }));
