//! The search's heuristic: distances to a few landmarks, and the triangle inequality.
//!
//! They follow from the regressions, so loading works them out and the blob does not store them.

use wide::f32x8;

use super::mesh::Mesh;
use super::samples::Samples;
use crate::geometry::Point;
use crate::graph::{Graph, LANES, Search, UNREACHED, lane, lane_mut};

const COUNT: usize = 16;

/// What the heuristic knows of [`LANES`] slots.
#[derive(Clone, Debug)]
struct Bearings {
    position: [f32x8; 2],
    distances: [f32x8; COUNT],
}

/// Each slot's distance to each landmark of its component. A landmark is a whole portal.
#[derive(Debug, Default)]
pub struct Landmarks {
    table: Vec<Bearings>,
    /// The least that it costs to get a unit of length further. Positions are multiplied by it.
    pub least_rate: f64,
}

impl Landmarks {
    /// Puts each landmark as far as possible from those before it, on all components at once.
    /// The graph has everything open and two-way, so the distances stay lower bounds under any query.
    pub fn new(mesh: &Mesh, samples: &Samples, graph: &Graph, least_rate: f64) -> Self {
        let bearings = |points: &[Point]| Bearings {
            position: [0, 1].map(|axis| {
                std::array::from_fn(|i| (least_rate * points[i].to_f64()[axis]) as f32).into()
            }),
            distances: [f32x8::ZERO; COUNT],
        };
        let mut table: Vec<_> = samples.points().chunks(LANES).map(bearings).collect();
        let mut search = Search::default();
        let mut flood = |remoteness: &[f32x8]| {
            let mut distances = vec![f32x8::ZERO; remoteness.len()];
            let sides =
                most_remote(mesh, samples, remoteness).flat_map(|p| [p, mesh.portal_twin(p)]);
            let seeds = sides.flat_map(|portal| seeds_from(portal, samples, graph));
            let record = |slot, cost| {
                *lane_mut(&mut distances, slot) = cost;
                *lane_mut(&mut distances, graph.twin(slot)) = cost;
                f32::INFINITY
            };
            search.run(graph, seeds, &[], |_| f32x8::ZERO, record);
            distances
        };
        let mut remoteness = flood(&vec![UNREACHED; table.len()]);
        for landmark in 0..COUNT {
            for (vector, distance) in flood(&remoteness).into_iter().enumerate() {
                table[vector].distances[landmark] = distance;
                let nearest = remoteness[vector].fast_min(distance);
                remoteness[vector] = if landmark == 0 { distance } else { nearest };
            }
        }
        Self { table, least_rate }
    }

    /// Extends it to further slots, each of which repeats one of these.
    pub fn repeat(&mut self, slots: &[usize]) {
        self.table.reserve_exact(slots.len() / LANES);
        for slots in slots.chunks(LANES) {
            let gather = |field: &dyn Fn(&Bearings) -> &f32x8| -> f32x8 {
                let value = |slot: usize| field(&self.table[slot / LANES]).as_array()[slot % LANES];
                std::array::from_fn(|lane| value(slots[lane])).into()
            };
            self.table.push(Bearings {
                position: std::array::from_fn(|axis| gather(&|known| &known.position[axis])),
                distances: std::array::from_fn(|mark| gather(&|known| &known.distances[mark])),
            });
        }
    }

    /// A lower bound, for a vector of slots, on the cost to `goal`. The goal is reached through
    /// `exits`: slots, each with the cost that remains from there.
    pub fn heuristic(
        &self,
        goal: Point,
        exits: impl Iterator<Item = (usize, f32)>,
    ) -> impl Fn(usize) -> f32x8 {
        let (mut beyond, mut before) = ([f32::INFINITY; COUNT], [f32::NEG_INFINITY; COUNT]);
        for (slot, rest) in exits {
            for (landmark, distances) in self.table[slot / LANES].distances.iter().enumerate() {
                let distance = distances.as_array()[slot % LANES];
                beyond[landmark] = beyond[landmark].min(distance + rest);
                before[landmark] = before[landmark].max(distance - rest);
            }
        }
        let goal = goal.to_f64().map(|v| f32x8::splat((self.least_rate * v) as f32));
        move |vector| {
            let Bearings { position, distances } = &self.table[vector];
            let (x, y) = (position[0] - goal[0], position[1] - goal[1]);
            let mut bound = (x * x + y * y).sqrt();
            for (landmark, &distance) in distances.iter().enumerate() {
                let nearer = f32x8::splat(beyond[landmark]) - distance;
                let further = distance - f32x8::splat(before[landmark]);
                bound = bound.fast_max(nearer.fast_max(further));
            }
            bound
        }
    }
}

/// The portal of each component that has the slot of greatest remoteness.
fn most_remote(
    mesh: &Mesh,
    samples: &Samples,
    remoteness: &[f32x8],
) -> impl Iterator<Item = usize> {
    let mut best: Vec<Option<(usize, f32)>> = vec![None; mesh.component_count()];
    for cell in mesh.cells() {
        for slot in cell.portals.clone().flat_map(|portal| samples.of_portal(portal)) {
            let value = lane(remoteness, slot);
            if best[cell.component].is_none_or(|(_, most)| value > most) {
                best[cell.component] = Some((samples.portal_of(slot), value));
            }
        }
    }
    best.into_iter().flatten().map(|(portal, _)| portal)
}

/// Every slot of a portal's cell, with its cost from the nearest sample of that portal.
fn seeds_from(
    portal: usize,
    samples: &Samples,
    graph: &Graph,
) -> impl Iterator<Item = (usize, f32)> {
    let own = samples.of_portal(portal);
    let costs = samples.of_cell(graph.cell_of(own.start)).map(move |slot| {
        let offers = own.clone().map(|from| graph.cost(from, slot));
        (slot, if own.contains(&slot) { 0.0 } else { offers.fold(f32::INFINITY, f32::min) })
    });
    costs.filter(|(_, cost)| cost.is_finite())
}
