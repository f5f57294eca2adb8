//! Square cells over the world.

use crate::geometry::{Frame, Xy};

#[derive(Clone, Copy)]
pub struct Grid {
    /// The side of a cell.
    pub step: f64,
    counts: [usize; 2],
}

impl Grid {
    pub fn new(frame: &Frame, step: f64) -> Self {
        Self { step, counts: frame.size.map(|side| (f64::from(side) / step) as usize + 1) }
    }

    pub fn cells(&self) -> usize {
        self.counts[0] * self.counts[1]
    }

    /// The cell that holds a position, or else the nearest.
    pub fn cell(&self, position: Xy) -> usize {
        self.index(position, 1) * self.counts[0] + self.index(position, 0)
    }

    pub fn centre(&self, cell: usize) -> Xy {
        [cell % self.counts[0], cell / self.counts[0]].map(|index| (index as f64 + 0.5) * self.step)
    }

    /// The cells that meet the box around two positions, grown by a margin.
    pub fn around(&self, [a, b]: [Xy; 2], margin: f64) -> impl Iterator<Item = usize> + use<> {
        let low = [a[0].min(b[0]) - margin, a[1].min(b[1]) - margin];
        let high = [a[0].max(b[0]) + margin, a[1].max(b[1]) + margin];
        let range = |axis: usize| self.index(low, axis)..self.index(high, axis) + 1;
        let (columns, width) = (range(0), self.counts[0]);
        range(1).flat_map(move |row| row * width + columns.start..row * width + columns.end)
    }

    fn index(&self, position: Xy, axis: usize) -> usize {
        ((position[axis] / self.step) as usize).min(self.counts[axis] - 1)
    }
}
