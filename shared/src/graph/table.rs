//! The least costs across a group of cells, found by eliminating the samples inside it.

use std::borrow::Cow;

use wide::f32x8;

use super::matrix::{Graph, LANES};

/// Joining takes time with the cube of the slots, so it is not tried on more than these.
pub(super) const MOST_SLOTS: usize = 768;

/// The cost between each two slots on a group's border, without leaving the group.
pub(super) struct Table {
    /// In the order of their cells.
    pub slots: Vec<usize>,
    /// A symmetric matrix. Only the part below the diagonal has meaning.
    costs: Vec<f32>,
    /// The length of each row, padded to whole vectors.
    width: usize,
}

impl Table {
    /// For some cells with these matrices. Their halves should be compact too.
    pub fn across(graph: &Graph, cells: &[usize], crossings: &[Cow<[f32x8]>]) -> Self {
        if let [cell] = *cells {
            return Self::of_cell(graph, cell, &crossings[0]);
        }
        let halves = [0..cells.len() / 2, cells.len() / 2..cells.len()];
        Self::join(
            graph,
            halves.map(|half| Self::across(graph, &cells[half.clone()], &crossings[half])),
        )
    }

    /// The cost between two different entries of `slots`.
    #[inline]
    pub fn cost(&self, one: usize, other: usize) -> f32 {
        self.costs[one.max(other) * self.width + one.min(other)]
    }

    fn blank(slots: Vec<usize>) -> Self {
        let width = slots.len().next_multiple_of(LANES);
        Self { costs: vec![f32::INFINITY; slots.len() * width], slots, width }
    }

    fn of_cell(graph: &Graph, cell: usize, crossings: &[f32x8]) -> Self {
        // Padding comes last, so a slot's place in the list is its column.
        let costs = Vec::from_iter(crossings.iter().map(|costs| costs.to_array())).into_flattened();
        Self { slots: graph.slots(cell).collect(), costs, width: graph.padded_slots(cell).len() }
    }

    /// Both tables as one, with the samples that they share put last, and then eliminated.
    fn join(graph: &Graph, halves: [Self; 2]) -> Self {
        let partner = |&slot: &usize| {
            let twin = graph.twin(slot);
            halves[1].slots.iter().position(|&other| other == twin)
        };
        let partners = halves[0].slots.iter().map(partner).enumerate();
        let shared: Vec<_> = partners.filter_map(|(one, other)| Some([one, other?])).collect();
        // Where each slot of each half goes.
        let mut places = halves.each_ref().map(|half| vec![usize::MAX; half.slots.len()]);
        let (mut slots, mut next) = (vec![0; places[0].len() + places[1].len()], 0);
        for (&[one, other], place) in
            shared.iter().zip((slots.len() - 2 * shared.len()..).step_by(2))
        {
            (places[0][one], places[1][other]) = (place, place + 1);
        }
        for (half, places) in halves.iter().zip(&mut places) {
            for (place, &slot) in places.iter_mut().zip(&half.slots) {
                if *place == usize::MAX {
                    (*place, next) = (next, next + 1);
                }
                slots[*place] = slot;
            }
        }

        let mut table = Self::blank(slots);
        for (half, places) in halves.iter().zip(&places) {
            table.copy(half, places);
        }
        for _ in &shared {
            table.eliminate_last_sample();
        }
        table
    }

    /// Takes over the costs of `part`, whose slots are at these `places` here.
    fn copy(&mut self, part: &Self, places: &[usize]) {
        for (row, &one) in places.iter().enumerate() {
            for (&other, &cost) in places[..row].iter().zip(&part.costs[row * part.width..]) {
                self.costs[one.max(other) * self.width + one.min(other)] = cost;
            }
        }
    }

    /// Drops the last two slots, which are twins, and lets every way pass from either to the other.
    fn eliminate_last_sample(&mut self) {
        let count = self.slots.len() - 2;
        self.slots.truncate(count);
        let (rows, dropped) = self.costs.split_at_mut(count * self.width);
        let (near, far) = dropped.split_at(self.width);
        for (index, row) in rows.chunks_exact_mut(self.width).enumerate() {
            let [to_near, to_far] = [near[index], far[index]].map(f32x8::splat);
            let costs = row[..index.next_multiple_of(LANES)].as_chunks_mut().0;
            for ((cost, &near), &far) in
                costs.iter_mut().zip(near.as_chunks().0).zip(far.as_chunks().0)
            {
                let through =
                    (to_near + f32x8::from_array(far)).fast_min(to_far + f32x8::from_array(near));
                *cost = f32x8::from_array(*cost).fast_min(through).to_array();
            }
        }
    }
}
