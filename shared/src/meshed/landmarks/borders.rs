//! The landmarks' distances on the districts' borders, from which all the others follow.

use crate::graph::{Districts, Graph};

/// How many landmarks each component has.
pub const COUNT: usize = 16;

/// A sample's distance to each landmark of its component. A landmark is a whole portal.
pub type Distances = [f32; COUNT];

/// The distances of the samples on the districts' borders.
#[derive(Debug, Default)]
pub struct Borders {
    pub distances: Vec<Distances>,
    /// For each slot of the districts, its sample's place among those.
    places: Vec<u32>,
    first_slot: usize,
}

impl Borders {
    /// Gathers them. `of_slot` is asked about a cell's slot, once for each sample.
    pub fn new(
        graph: &Graph,
        districts: &Districts,
        of_slot: &mut dyn FnMut(usize) -> Option<Distances>,
    ) -> Option<Self> {
        let first_slot = districts.borders().next().map_or(0, |[_, raised]| raised);
        let (mut distances, mut places) =
            (Vec::with_capacity(districts.borders().count() / 2), Vec::new());
        for [slot, raised] in districts.borders() {
            places.resize(raised - first_slot, 0);
            let earlier = places.get(districts.raise(graph.twin(slot)) - first_slot).copied();
            places.push(earlier.unwrap_or(distances.len() as u32));
            if earlier.is_none() {
                distances.push(of_slot(slot)?);
            }
        }
        Some(Self { distances, places, first_slot })
    }

    /// Those of a district's slot.
    pub(super) fn of(&self, raised: usize) -> &Distances {
        &self.distances[self.places[raised - self.first_slot] as usize]
    }
}
