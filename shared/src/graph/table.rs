//! The least costs across a group of cells, found by eliminating the samples inside it.

use wide::f32x8;

use super::matrix::{Graph, LANES, lane};

/// Joining takes time with the cube of the slots, so it is not tried on more than these.
const MOST_SLOTS: usize = 768;

/// The cost between each two slots on a group's border, without leaving the group.
pub(super) struct Table {
    pub slots: Vec<usize>,
    /// A symmetric matrix. Only the part below the diagonal has meaning.
    costs: Vec<f32>,
    /// The length of each row, padded to whole vectors.
    width: usize,
}

impl Table {
    /// For some cells, whose halves should be compact too. `None` if a border is too long.
    pub fn across(graph: &Graph, cells: &[usize]) -> Option<Self> {
        if let [cell] = *cells {
            return Self::of_cell(graph, cell);
        }
        let (first, second) = cells.split_at(cells.len() / 2);
        Self::join(graph, [Self::across(graph, first)?, Self::across(graph, second)?])
    }

    /// The cost between two different entries of `slots`.
    #[inline]
    pub fn cost(&self, one: usize, other: usize) -> f32 {
        self.costs[one.max(other) * self.width + one.min(other)]
    }

    fn blank(slots: Vec<usize>) -> Option<Self> {
        if slots.len() > MOST_SLOTS {
            return None;
        }
        let width = slots.len().next_multiple_of(LANES);
        Some(Self { costs: vec![f32::INFINITY; slots.len() * width], slots, width })
    }

    fn of_cell(graph: &Graph, cell: usize) -> Option<Self> {
        // Padding comes last, so a slot's place in the list is its column.
        let mut table = Self::blank(graph.slots(cell).collect())?;
        for (row, &slot) in table.slots.iter().enumerate() {
            let known = graph.row(cell, slot);
            for column in 0..row {
                table.costs[row * table.width + column] = lane(known, column);
            }
        }
        Some(table)
    }

    /// Both tables as one, with the samples that they share put last, and then eliminated.
    fn join(graph: &Graph, halves: [Self; 2]) -> Option<Self> {
        let partner = |&slot: &usize| {
            let twin = graph.twin(slot);
            halves[1].slots.iter().position(|&other| other == twin)
        };
        let partners = halves[0].slots.iter().map(partner).enumerate();
        let shared: Vec<_> = partners.filter_map(|(one, other)| Some([one, other?])).collect();
        // Where each slot of each half goes.
        let mut places = halves.each_ref().map(|half| vec![usize::MAX; half.slots.len()]);
        let mut slots = vec![0; places[0].len() + places[1].len()];
        let mut next = slots.len() - 2 * shared.len()..;
        for &[one, other] in &shared {
            (places[0][one], places[1][other]) = (next.next()?, next.next()?);
        }
        let outer = places.iter_mut().flatten().filter(|place| **place == usize::MAX);
        for (index, place) in outer.enumerate() {
            *place = index;
        }
        let known = halves.iter().flat_map(|half| &half.slots);
        for (&place, &slot) in places.iter().flatten().zip(known) {
            slots[place] = slot;
        }

        let mut table = Self::blank(slots)?;
        for (half, places) in halves.iter().zip(&places) {
            table.copy(half, places);
        }
        for _ in &shared {
            table.eliminate_last_sample();
        }
        Some(table)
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
