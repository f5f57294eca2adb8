//! Chooses the landmarks, and measures from them over the whole graph.

use wide::f32x8;

use super::borders::{Borders, COUNT};
use super::table::{Landmarks, SearchSpace};
use crate::graph::{Graph, LANES, Search, UNREACHED, lane, lane_mut};
use crate::meshed::mesh::Mesh;
use crate::meshed::samples::Samples;

impl Landmarks {
    /// Puts each landmark where the product of its distances from those before it is greatest, on all
    /// components at once. That spreads them along the rim, where they bound most queries best.
    ///
    /// The graph has everything open and two-way, so the distances stay lower bounds under any query.
    pub fn new(
        mesh: &Mesh,
        space @ SearchSpace { samples, graph, districts }: SearchSpace,
        least_rate: f64,
    ) -> Self {
        let mut landmarks = Self::deferred(graph, Borders::default(), least_rate);
        let mut table: Vec<_> =
            (0..mesh.cells().len()).map(|cell| landmarks.blank(space, cell)).collect();
        let (mut search, vectors) = (Search::default(), samples.points().len() / LANES);
        let mut flood = |remoteness: &[f32x8]| {
            let mut distances = vec![f32x8::ZERO; vectors];
            let mut seeds = Vec::new();
            for portal in most_remote(mesh, samples, remoteness).into_iter().flatten() {
                for side in [portal, mesh.portal_twin(portal)] {
                    seeds.extend(seeds_from(side, samples, graph));
                }
            }
            let mut record = |slot, cost| {
                *lane_mut(&mut distances, slot) = cost;
                *lane_mut(&mut distances, graph.twin(slot)) = cost;
                f32::INFINITY
            };
            search.flood(
                graph,
                &|slot| Some(graph.beyond(slot)),
                &mut seeds.into_iter(),
                &mut record,
            );
            distances
        };
        let mut remoteness = flood(&vec![UNREACHED; vectors]);
        for landmark in 0..COUNT {
            let distances = flood(&remoteness);
            let longest = distances.iter().fold(f32x8::ONE, |most, &more| most.fast_max(more));
            // It keeps the product in range.
            let shrink = 2.0 / longest.to_array().into_iter().fold(1.0, f32::max);
            for ((bearings, product), distance) in
                table.iter_mut().flatten().zip(&mut remoteness).zip(distances)
            {
                bearings.distances[landmark] = distance;
                *product = distance * shrink * if landmark == 0 { f32x8::ONE } else { *product };
            }
        }
        for (block, bearings) in landmarks.blocks.iter_mut().zip(table) {
            *block = bearings.into();
        }
        let borders =
            Borders::new(graph, districts, &mut |slot| Some(landmarks.of_slot(space, slot)));
        Self { borders: borders.unwrap_or_default(), ..landmarks }
    }
}

/// For each component that has any, the portal with the slot of greatest remoteness.
fn most_remote(mesh: &Mesh, samples: &Samples, remoteness: &[f32x8]) -> Vec<Option<usize>> {
    let (mut portals, mut most) =
        (vec![None; mesh.component_count()], vec![-1.0; mesh.component_count()]);
    for cell in mesh.cells() {
        for portal in cell.portals.clone() {
            for value in samples.of_portal(portal).map(|slot| lane(remoteness, slot)) {
                if value > most[cell.component] {
                    (portals[cell.component], most[cell.component]) = (Some(portal), value);
                }
            }
        }
    }
    portals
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
