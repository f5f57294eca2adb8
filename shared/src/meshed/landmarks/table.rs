//! Each slot's distances to the landmarks, laid out for the heuristic.

use std::sync::OnceLock;

use wide::f32x8;

use super::borders::{Borders, COUNT, Distances};
use crate::graph::{Districts, Graph, LANES, Search};
use crate::meshed::samples::Samples;

/// What the heuristic knows of [`LANES`] slots.
#[derive(Clone, Debug, Default)]
#[repr(align(64))]
pub struct Bearings {
    pub position: [f32x8; 2],
    pub distances: [f32x8; COUNT],
}

/// The bearings of every slot, which may be worked out a district at a time.
#[derive(Debug, Default)]
pub struct Landmarks {
    /// For each block of the graph.
    pub(super) blocks: Vec<OnceLock<Vec<Bearings>>>,
    /// What any that are missing follow from.
    pub(super) borders: Borders,
    /// The least that it costs to get a unit of length further. Positions are multiplied by it.
    pub least_rate: f64,
}

/// The parts of a complex that a search runs over.
#[derive(Clone, Copy)]
pub struct SearchSpace<'a> {
    pub samples: &'a Samples,
    pub graph: &'a Graph,
    pub districts: &'a Districts,
}

impl Landmarks {
    /// Landmarks of which only the distances on the districts' borders are known so far.
    pub fn deferred(graph: &Graph, borders: Borders, least_rate: f64) -> Self {
        Self {
            blocks: (0..graph.block_count()).map(|_| OnceLock::new()).collect(),
            borders,
            least_rate,
        }
    }

    /// The bearings of a cell's or a district's slots.
    #[inline]
    pub fn of_block(&self, space: SearchSpace, block: usize) -> &[Bearings] {
        match self.blocks[block].get() {
            Some(bearings) => bearings,
            None => self.work_out(space, block),
        }
    }

    /// The distances of a cell's slot.
    #[inline]
    pub fn of_slot(&self, space: SearchSpace, slot: usize) -> Distances {
        let cell = space.graph.cell_of(slot);
        let bearings =
            &self.of_block(space, cell)[(slot - space.graph.padded_slots(cell).start) / LANES];
        bearings.distances.each_ref().map(|distances| distances.as_array()[slot % LANES])
    }

    /// A block's bearings, with no distances yet.
    pub(super) fn blank(
        &self,
        SearchSpace { samples, graph, districts }: SearchSpace,
        block: usize,
    ) -> Vec<Bearings> {
        let slots = graph.padded_slots(block);
        let mut bearings = vec![Bearings::default(); slots.len() / LANES];
        for (index, slot) in slots.enumerate() {
            let Some(point) = samples.points().get(districts.lower(slot).unwrap_or(slot)) else {
                continue;
            };
            for (lanes, part) in bearings[index / LANES].position.iter_mut().zip(point.to_f64()) {
                lanes.as_mut_array()[index % LANES] = (self.least_rate * part) as f32;
            }
        }
        bearings
    }

    /// Threads that race here find the same, so it does not matter whose result is kept.
    #[cold]
    fn work_out(
        &self,
        space @ SearchSpace { graph, districts, .. }: SearchSpace,
        block: usize,
    ) -> &[Bearings] {
        let border = |district: usize| {
            graph
                .padded_slots(district)
                .filter_map(|raised| Some((districts.lower(raised)?, self.borders.of(raised))))
        };
        let Some((district, cells)) = districts.around(block) else {
            let mut bearings = self.blank(space, block);
            for (index, (_, distances)) in border(block).enumerate() {
                (0..COUNT)
                    .for_each(|landmark| set(&mut bearings, index, landmark, distances[landmark]));
            }
            return self.blocks[block].get_or_init(|| bearings);
        };
        // The way from any landmark comes in over the border. If one is inside, this is still a true bound.
        let mut table: Vec<_> = cells.iter().map(|&cell| self.blank(space, cell)).collect();
        let (mut search, inside) = (Search::default(), districts.inside(graph, block));
        for landmark in 0..COUNT {
            let mut seeds =
                border(district).map(|(slot, distances)| (graph.twin(slot), distances[landmark]));
            search.flood(graph, &inside, &mut seeds, &mut |entry, cost| {
                for slot in [entry, graph.twin(entry)] {
                    let cell = graph.cell_of(slot);
                    if let Some(place) = cells.iter().position(|&other| other == cell) {
                        set(
                            &mut table[place],
                            slot - graph.padded_slots(cell).start,
                            landmark,
                            cost,
                        );
                    }
                }
                f32::INFINITY
            });
        }
        for (&cell, bearings) in cells.iter().zip(table) {
            _ = self.blocks[cell].set(bearings);
        }
        self.of_block(space, block)
    }
}

fn set(bearings: &mut [Bearings], index: usize, landmark: usize, distance: f32) {
    bearings[index / LANES].distances[landmark].as_mut_array()[index % LANES] = distance;
}
