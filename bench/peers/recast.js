// `recast-navigation`, which is Recast and Detour compiled to WebAssembly. It is given no area costs.

import { NavMeshQuery, exportNavMesh, init } from "recast-navigation";
import { generateTiledNavMesh } from "recast-navigation/generators";
import { SLACK, TILE, VOXEL, lifted } from "./navmesh.js";

await init();

/**
 * @param {import("./navmesh.js").Island} island
 * @returns {import("./navmesh.js").Router}
 */
export function build({ triangles }) {
  const { positions, indices } = lifted(triangles);
  // The floor is already where the robot's centre can be.
  const settings = { cs: VOXEL, ch: 1, tileSize: TILE, walkableRadius: 0, minRegionArea: 0 };
  const built = generateTiledNavMesh(positions, indices, settings);
  if (!built.success) throw new Error(`Recast: ${built.error}`);

  // Its default limits cut long paths short.
  const query = new NavMeshQuery(built.navMesh, { maxNodes: 65535 });
  const halfExtents = { x: SLACK, y: 4, z: SLACK };
  const options = { halfExtents, maxPathPolys: 4096, maxStraightPathPoints: 2048 };
  return {
    route([x, z], to) {
      const { success, path } = query.computePath({ x, y: 0, z }, { x: to[0], y: 0, z: to[1] }, options);
      return success ? path.map(({ x, z }) => [x, z]) : [];
    },
    bytes: () => exportNavMesh(built.navMesh),
  };
}
