//! The graph's storage: a dense matrix of costs for each cell.

use std::ops::Range;

use wide::f32x8;

/// The slots in one vector.
pub const LANES: usize = 8;
/// A vector of infinite costs.
pub const UNREACHED: f32x8 = f32x8::from_array([f32::INFINITY; LANES]);

/// The most memory that a blob's cost matrices may decode to: 1 GiB.
pub const MAX_COSTS: u64 = 1 << 28;

/// A cell's place in the graph's arrays.
#[derive(Clone, Debug)]
pub struct Block {
    pub(super) vectors: Range<usize>,
    pub(super) matrix: usize,
}

impl Block {
    pub(super) fn slots(&self) -> Range<usize> {
        self.vectors.start * LANES..self.vectors.end * LANES
    }
}

/// The same sample in the neighbouring cell.
#[derive(Clone, Copy, Debug, Default)]
pub struct Twin {
    /// The sample's slot in the neighbouring cell.
    pub slot: u32,
    /// The index of the neighbouring cell.
    pub cell: u32,
}

/// A dense matrix of crossing costs for each cell. Edges are never listed.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub(super) blocks: Vec<Block>,
    pub(super) twins: Vec<Twin>,
    pub(super) costs: Vec<f32x8>,
    /// Whether the search may turn at a sample, back into the cell that it came through. Where
    /// every crossing is known to exist, that never pays, and each sample is settled only once.
    /// A seed may still turn where the crossing from a slot to itself is free.
    pub(super) allows_turning_back: bool,
}

impl Graph {
    /// A graph with no crossings yet, from each cell's slots and each slot's twin.
    pub fn new(
        cells: impl Iterator<Item = Range<usize>> + Clone,
        twins: Vec<Twin>,
        allows_turning_back: bool,
    ) -> Result<Self, &'static str> {
        Self::check_size(cells.clone())?;
        let (mut blocks, mut total) = (Vec::new(), 0);
        for slots in cells {
            let vectors = slots.start / LANES..slots.end / LANES;
            blocks.push(Block { vectors, matrix: total / LANES });
            total += slots.len().pow(2);
        }
        Ok(Self { blocks, twins, costs: vec![UNREACHED; total / LANES], allows_turning_back })
    }

    /// Fails if cells with these slots would take too much memory.
    pub fn check_size(cells: impl Iterator<Item = Range<usize>>) -> Result<(), &'static str> {
        let total = cells.map(|slots| (slots.len() as u64).pow(2)).fold(0, u64::saturating_add);
        if total > MAX_COSTS { Err("they would decode to more than 1 GiB") } else { Ok(()) }
    }

    /// Sets the crossing between two slots of a cell, both ways.
    #[inline]
    pub fn join(&mut self, cell: usize, [one, other]: [usize; 2], cost: f64) {
        *self.crossing_mut(cell, [one, other]) = cost as f32;
        *self.crossing_mut(cell, [other, one]) = cost as f32;
    }

    /// The cost from one slot of a cell to another, to change.
    #[inline]
    pub fn crossing_mut(&mut self, cell: usize, [from, to]: [usize; 2]) -> &mut f32 {
        let Block { vectors, matrix } = &self.blocks[cell];
        let (row, column) = (from - vectors.start * LANES, to - vectors.start * LANES);
        lane_mut(&mut self.costs[matrix + row * vectors.len()..], column)
    }

    /// The same sample's slot in the neighbouring cell.
    pub fn twin(&self, slot: usize) -> usize {
        self.twins[slot].slot as usize
    }

    /// The neighbouring cell that a slot leads into, and its slot there.
    pub fn beyond(&self, slot: usize) -> Twin {
        self.twins[slot]
    }

    /// The cell that a slot belongs to.
    pub fn cell_of(&self, slot: usize) -> usize {
        self.twins[self.twin(slot)].cell as usize
    }

    /// A cell's slots, without its padding.
    pub(super) fn slots(&self, cell: usize) -> impl Iterator<Item = usize> {
        self.blocks[cell].slots().filter(|&slot| self.twin(self.twin(slot)) == slot)
    }

    /// The costs from a slot to all slots of its cell.
    #[inline]
    pub fn row(&self, cell: usize, slot: usize) -> &[f32x8] {
        let Block { vectors, matrix } = &self.blocks[cell];
        &self.costs[matrix + (slot - vectors.start * LANES) * vectors.len()..][..vectors.len()]
    }

    /// The predicted cost between two slots of one cell.
    pub fn cost(&self, from: usize, to: usize) -> f32 {
        let cell = self.cell_of(from);
        lane(self.row(cell, from), to - self.blocks[cell].vectors.start * LANES)
    }
}

/// One number of a run of vectors.
#[inline]
pub fn lane(vectors: &[f32x8], index: usize) -> f32 {
    vectors[index / LANES].as_array()[index % LANES]
}

/// One number of a run of vectors, to change.
#[inline]
pub fn lane_mut(vectors: &mut [f32x8], index: usize) -> &mut f32 {
    &mut vectors[index / LANES].as_mut_array()[index % LANES]
}
