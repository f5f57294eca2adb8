//! The graph's storage: a dense matrix of costs for each cell.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use wide::f32x8;

/// The slots in one vector.
pub const LANES: usize = 8;
/// A vector of infinite costs.
pub const UNREACHED: f32x8 = f32x8::from_array([f32::INFINITY; LANES]);

/// The most memory that a blob's cost matrices may decode to: 1 GiB.
pub const MAX_COSTS: u64 = 1 << 28;

/// Fills a block's matrix when a search first needs it. It may read other blocks, but not in a circle.
pub type Source = Arc<dyn Fn(&Graph, usize, Matrix) + Send + Sync>;

/// A cell's slots, and the costs between them.
#[derive(Clone)]
pub struct Block {
    pub(super) vectors: Range<usize>,
    costs: OnceLock<Vec<f32x8>>,
    source: Option<Source>,
}

impl Block {
    pub(super) fn new(slots: Range<usize>, source: Option<Source>) -> Self {
        Self { vectors: slots.start / LANES..slots.end / LANES, costs: OnceLock::new(), source }
    }

    pub(super) fn slots(&self) -> Range<usize> {
        self.vectors.start * LANES..self.vectors.end * LANES
    }
}

/// One block's costs, to change.
pub struct Matrix<'a> {
    slots: Range<usize>,
    costs: &'a mut [f32x8],
}

impl Matrix<'_> {
    /// The slots that it is for, padding included.
    pub fn slots(&self) -> Range<usize> {
        self.slots.clone()
    }

    /// The cost from one slot to another.
    #[inline]
    pub fn at(&mut self, [from, to]: [usize; 2]) -> &mut f32 {
        let Range { start, end } = self.slots;
        lane_mut(self.costs, (from - start) * (end - start) + (to - start))
    }

    /// Sets the crossing between two slots, both ways.
    #[inline]
    pub fn join(&mut self, [one, other]: [usize; 2], cost: f64) {
        *self.at([one, other]) = cost as f32;
        *self.at([other, one]) = cost as f32;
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
#[derive(Clone, Default)]
pub struct Graph {
    pub(super) blocks: Vec<Block>,
    pub(super) twins: Vec<Twin>,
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
        let blocks = cells.map(|slots| Block::new(slots, None)).collect();
        Ok(Self { blocks, twins, allows_turning_back })
    }

    /// Leaves every cell's crossings to a source, until they are needed.
    pub fn defer(&mut self, source: &Source) {
        self.blocks.iter_mut().for_each(|block| block.source = Some(source.clone()));
    }

    /// Works out all the crossings that are still deferred.
    pub fn fill(&self) {
        (0..self.blocks.len()).for_each(|block| _ = self.costs(block));
    }

    /// How many costs its matrices have, once all are filled.
    pub fn cost_count(&self) -> u64 {
        costs_among(self.blocks.iter().map(Block::slots))
    }

    /// How many cells and districts it has.
    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// The slots of a cell or a district, padding included.
    pub fn padded_slots(&self, block: usize) -> Range<usize> {
        self.blocks[block].slots()
    }

    /// Fails if cells with these slots would take too much memory.
    pub fn check_size(cells: impl Iterator<Item = Range<usize>>) -> Result<(), &'static str> {
        let total = costs_among(cells);
        if total > MAX_COSTS { Err("they would decode to more than 1 GiB") } else { Ok(()) }
    }

    /// A cell's crossings, to change.
    pub fn matrix(&mut self, cell: usize) -> Matrix<'_> {
        self.costs(cell);
        let block = &mut self.blocks[cell];
        Matrix {
            slots: block.slots(),
            costs: block.costs.get_mut().map_or(&mut [], Vec::as_mut_slice),
        }
    }

    #[inline]
    fn costs(&self, block: usize) -> &[f32x8] {
        self.blocks[block].costs.get_or_init(|| self.work_out(block))
    }

    /// A block's costs, row by row. Any that were deferred are not kept.
    pub(super) fn glance(&self, block: usize) -> Cow<'_, [f32x8]> {
        self.blocks[block].costs.get().map_or_else(|| self.work_out(block).into(), Cow::from)
    }

    #[inline(never)]
    fn work_out(&self, index: usize) -> Vec<f32x8> {
        let block = &self.blocks[index];
        let mut costs = vec![UNREACHED; block.vectors.len().pow(2) * LANES];
        if let Some(source) = &block.source {
            source(self, index, Matrix { slots: block.slots(), costs: &mut costs });
        }
        costs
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
    pub fn slots(&self, cell: usize) -> impl Iterator<Item = usize> {
        self.blocks[cell].slots().filter(|&slot| self.twin(self.twin(slot)) == slot)
    }

    /// The costs from a slot to all slots of its cell.
    #[inline]
    pub fn row(&self, cell: usize, slot: usize) -> &[f32x8] {
        let vectors = &self.blocks[cell].vectors;
        &self.costs(cell)[(slot - vectors.start * LANES) * vectors.len()..][..vectors.len()]
    }

    /// The predicted cost between two slots of one cell.
    pub fn cost(&self, from: usize, to: usize) -> f32 {
        let cell = self.cell_of(from);
        lane(self.row(cell, from), to - self.blocks[cell].vectors.start * LANES)
    }
}

/// How many costs the matrices of blocks with these slots have.
fn costs_among(blocks: impl Iterator<Item = Range<usize>>) -> u64 {
    blocks.map(|slots| (slots.len() as u64).pow(2)).fold(0, u64::saturating_add)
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
