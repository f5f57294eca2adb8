// `navcat`, a navigation mesh library in plain JavaScript, with an area for each cost of ground.
// Its ready-made generators take no areas, so this goes through the steps of one.

import * as navcat from "navcat";
import { SLACK, TILE, VOXEL, lifted } from "./navmesh.js";

/** @typedef {import("./navmesh.js").Xy} Xy */

const TILE_WIDTH = TILE * VOXEL;
/** The voxels by which a tile overlaps its neighbours. */
const BORDER = 3;
/** The walker's height and the step that it climbs, in voxels. Neither matters on a flat floor. */
const [HEIGHT, CLIMB] = [2, 2];
/** These four are Recast's defaults. */
const [MERGED_AREA, CONTOUR_ERROR, LONGEST_EDGE, MOST_CORNERS] = [400, 1.3, 12, 6];

/**
 * @param {import("./navmesh.js").Island} island
 * @returns {import("./navmesh.js").Router}
 */
export function build({ triangles, rates }) {
  // Area 0 is no floor.
  const areaRates = [NaN, ...new Set(rates)];
  const navMesh = Object.assign(navcat.createNavMesh(), { tileWidth: TILE_WIDTH, tileHeight: TILE_WIDTH });
  for (const { column, row, members } of byTile(triangles)) {
    const areas = members.map((member) => areaRates.indexOf(rates[member]));
    const tile = buildTile(column, row, lifted(members.map((member) => triangles[member])), areas);
    if (tile) navcat.addTile(navMesh, tile);
  }

  // Its search takes a straight line as a bound, so no ground may cost less than its length.
  const leastRate = Math.min(...areaRates.slice(1));
  /** @type {navcat.QueryFilter} */
  const weighted = {
    passFilter: () => true,
    getCost(from, to, mesh, _previous, current) {
      const rate = areaRates[navcat.getNodeByRef(mesh, current).area] / leastRate;
      return rate * Math.sqrt((to[0] - from[0]) ** 2 + (to[2] - from[2]) ** 2);
    },
  };
  const filter = areaRates.length > 2 ? weighted : navcat.DEFAULT_QUERY_FILTER;
  return {
    route(from, to) {
      const found = navcat.findPath(navMesh, [from[0], 0, from[1]], [to[0], 0, to[1]], [SLACK, 4, SLACK], filter);
      return found.success ? found.path.map(({ position }) => [position[0], position[2]]) : [];
    },
  };
}

/**
 * The tiles that have any floor, each with the triangles whose boxes reach it or its border.
 * @param {Xy[][]} triangles
 */
function byTile(triangles) {
  /** @type {Map<string, {column: number, row: number, members: number[]}>} */
  const tiles = new Map();
  triangles.forEach((corners, member) => {
    const [columns, rows] = [0, 1].map((axis) => {
      const along = corners.map((corner) => corner[axis]);
      const ends = [Math.min(...along) - BORDER * VOXEL, Math.max(...along) + BORDER * VOXEL];
      return ends.map((end) => Math.floor(end / TILE_WIDTH));
    });
    for (let column = columns[0]; column <= columns[1]; column++) {
      for (let row = rows[0]; row <= rows[1]; row++) {
        const tile = tiles.get(`${column},${row}`) ?? { column, row, members: [] };
        tiles.set(`${column},${row}`, tile);
        tile.members.push(member);
      }
    }
  });
  return tiles.values();
}

/**
 * @param {number} column
 * @param {number} row
 * @param {ReturnType<typeof lifted>} floor
 * @param {number[]} areas
 */
function buildTile(column, row, { positions, indices }, areas) {
  const context = navcat.BuildContext.create();
  const side = TILE + 2 * BORDER;
  const [x, z] = [column, row].map((index) => index * TILE_WIDTH - BORDER * VOXEL);
  const field = navcat.createHeightfield(side, side, [x, 0, z, x + side * VOXEL, 1, z + side * VOXEL], VOXEL, 1);
  navcat.rasterizeTriangles(context, field, positions, indices, areas, CLIMB);
  navcat.filterLedgeSpans(field, HEIGHT, CLIMB);
  const compact = navcat.buildCompactHeightfield(context, HEIGHT, CLIMB, field);
  navcat.buildDistanceField(compact);
  navcat.buildRegions(context, compact, BORDER, 0, MERGED_AREA);
  const { CONTOUR_TESS_WALL_EDGES } = navcat.ContourBuildFlags;
  const contours = navcat.buildContours(context, compact, CONTOUR_ERROR, LONGEST_EDGE, CONTOUR_TESS_WALL_EDGES);
  const mesh = navcat.buildPolyMesh(context, contours, MOST_CORNERS);
  if (mesh.nPolys === 0) return null;

  mesh.flags.fill(1);
  const { vertices, polys } = navcat.polyMeshToTilePolys(mesh);
  return navcat.buildTile({
    ...navcat.polysToTileDetailMesh(polys),
    vertices,
    polys,
    bounds: mesh.bounds,
    tileX: column,
    tileY: row,
    tileLayer: 0,
    cellSize: VOXEL,
    cellHeight: 1,
    walkableHeight: HEIGHT,
    walkableRadius: 0,
    walkableClimb: CLIMB,
  });
}
