//! The largest connected piece of a meshed blob's free space, which is what the peers are given.

use std::collections::HashSet;

use anyhow::{Result, anyhow, bail};
use fastrand::Rng;
use plrc_core::internal::file::{Cells, Contents};
use plrc_core::internal::lattice::{Frame, Point, Xy, orient, ring_edges};
use plrc_core::internal::meshed::Mesh;
use plrc_core::internal::zoning::Terrain;

use crate::run::Query;

/// The peers work in `f32`, with tolerances that suit a world of about this size.
const PEER_SIZE: f64 = 1024.0;

/// In the peers' coordinates. For a disc, it is where the centre can be.
pub struct Island {
    /// The outer one first.
    pub rings: Vec<Vec<Xy>>,
    pub triangles: Vec<[Xy; 3]>,
    /// A cost in the world, for one unit of the peers'.
    pub unit: f64,
    frame: Frame,
    terrain: Option<Terrain>,
    /// A power of two, which keeps pixels' corners exact.
    zoom: f64,
}

impl Island {
    pub fn of(blob: &[u8]) -> Result<Self> {
        let Contents { frame, cells, zoning, .. } = Contents::from_bytes(blob)?;
        let Cells::Meshed { mesh, .. } = cells else { bail!("the blob has no mesh") };
        let mesh =
            Mesh::assemble_on(&mesh.patches, &mesh.grounds).map_err(|cause| anyhow!(cause))?;
        let all = 0..mesh.triangle_count();
        let mut areas = vec![0.0; mesh.component_count()];
        all.clone().for_each(|t| areas[mesh.component_of(t)] += twice_area(&mesh.corners(t)));
        let largest = (0..areas.len()).max_by(|&a, &b| areas[a].total_cmp(&areas[b]));
        let own = all.clone().filter(|&triangle| Some(mesh.component_of(triangle)) == largest);
        let triangles: Vec<_> = own.map(|triangle| mesh.corners(triangle)).collect();

        let edges: HashSet<_> = triangles.iter().flat_map(|corners| ring_edges(corners)).collect();
        let mut rings = mesh.trace(all);
        rings.retain(|ring| edges.contains(&[ring[0], ring[1]]));
        rings.sort_by_cached_key(|ring| twice_area(ring) < 0.0);

        let side = frame.longer_side();
        let zoom = (PEER_SIZE / side).log2().floor().exp2();
        let zoomed = |point: Point| point.to_f64().map(|v| v * zoom);
        Ok(Self {
            rings: rings.into_iter().map(|ring| ring.into_iter().map(zoomed).collect()).collect(),
            triangles: triangles.into_iter().map(|corners| corners.map(zoomed)).collect(),
            unit: 1.0 / (zoom * frame.scale),
            frame,
            terrain: Terrain::new(&zoning),
            zoom,
        })
    }

    pub fn vertices(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    /// What a unit of length costs on each triangle. None of them lies across a zone's border.
    pub fn rates(&self) -> Vec<f64> {
        let rate = |[a, b, c]: &[Xy; 3]| {
            let middle = [0, 1].map(|axis| (a[axis] + b[axis] + c[axis]) / (3.0 * self.zoom));
            self.terrain.as_ref().map_or(1.0, |terrain| terrain.at(Point::round(middle)).0)
        };
        self.triangles.iter().map(rate).collect()
    }

    /// What a path in the peers' coordinates costs in the world.
    pub fn cost(&self, path: &[Xy]) -> f64 {
        let leg = |ends: &[Xy]| {
            let [from, to] = [ends[0], ends[1]].map(|end| end.map(|v| v / self.zoom));
            match &self.terrain {
                Some(terrain) if from != to => terrain.line_cost([from, to], &|_| true),
                _ => (to[0] - from[0]).hypot(to[1] - from[1]),
            }
        };
        path.windows(2).map(leg).sum::<f64>() * self.zoom * self.unit
    }

    /// Seeded pairs of positions in the world, uniform over the island, so each has a path.
    pub fn queries(&self, count: usize) -> Vec<Query> {
        let totals = self.triangles.iter().scan(0.0, |total, [a, b, c]| {
            *total += (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
            Some(*total)
        });
        let (totals, mut random) = (totals.collect::<Vec<f64>>(), Rng::with_seed(1));
        let mut position = || {
            let drawn = random.f64() * totals[totals.len() - 1];
            let [a, b, c] = self.triangles[totals.partition_point(|&total| total < drawn)];
            let (out, across) = (random.f64().sqrt(), random.f64());
            let along = |i: usize| a[i] + out * (b[i] - a[i] + across * (c[i] - b[i]));
            self.frame.to_world([0, 1].map(|axis| along(axis) / self.zoom)).to_vec()
        };
        (0..count).map(|_| [position(), position()]).collect()
    }

    /// Queries in the peers' coordinates.
    pub fn for_peers(&self, queries: &[Query]) -> Vec<[Xy; 2]> {
        let convert =
            |end: &Vec<f64>| self.frame.to_lattice([end[0], end[1]]).map(|v| v * self.zoom);
        queries.iter().map(|ends| ends.each_ref().map(convert)).collect()
    }
}

fn twice_area(ring: &[Point]) -> f64 {
    ring_edges(ring).map(|[a, b]| orient(ring[0], a, b) as f64).sum()
}
