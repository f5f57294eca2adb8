//! The boundary graph: samples on the portals, joined by the costs that the regressions predict.

mod landmarks;
mod reach;
mod samples;
mod search;

use std::ops::Range;

use serde::{Deserialize, Serialize};
use wide::f32x8;

pub use landmarks::Landmarks;
pub use reach::Reach;
pub use samples::Samples;
pub use search::Search;

use crate::mesh::Mesh;
use crate::plr::Plr;

const LANES: usize = 8;
const UNREACHED: f32x8 = f32x8::from_array([f32::INFINITY; LANES]);

/// The most memory that a blob's cost matrices may decode to: 1 GiB.
const MAX_COSTS: u64 = 1 << 28;

/// What one cell learned: for each pair of its portals, in order, a regression of the crossing's
/// excess over the free metric, in the positions along the two.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CellModel {
    /// The unit of the regressions' values, in lattice units.
    pub quantum: u32,
    /// The regressions, one after another.
    pub tokens: Vec<i32>,
}

/// Every pair from a range, the lower first, in the order that a [`CellModel`] keeps.
pub fn pairs(range: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    range.clone().flat_map(move |low| (low + 1..range.end).map(move |high| (low, high)))
}

/// A cell's place in the graph's arrays, which hold [`LANES`] slots to a vector.
#[derive(Clone, Debug)]
struct Block {
    vectors: Range<usize>,
    matrix: usize,
}

/// The same sample in the neighbouring cell.
#[derive(Clone, Copy, Debug, Default)]
struct Twin {
    slot: u32,
    cell: u32,
}

/// A dense matrix of crossing costs for each cell. Edges are never listed.
#[derive(Debug)]
pub struct Graph {
    blocks: Vec<Block>,
    twins: Vec<Twin>,
    costs: Vec<f32x8>,
    leaves: usize,
}

impl Graph {
    /// Evaluates every regression at the samples. `metric` is the robot's free metric between two
    /// slots. The error says what is wrong with the models.
    pub fn decode(
        mesh: &Mesh,
        samples: &Samples,
        models: &[CellModel],
        metric: impl Fn(usize, usize) -> f64,
    ) -> Result<Self, &'static str> {
        if models.len() != mesh.cells().len() {
            return Err("they do not match the cells");
        }
        let widths = (0..models.len()).map(|cell| samples.of_cell(cell).len() as u64);
        let total: u64 = widths.map(|width| width * width).sum();
        if total > MAX_COSTS {
            return Err("they would decode to more than 1 GiB");
        }
        let mut graph = Self {
            blocks: Vec::with_capacity(models.len()),
            twins: twins(mesh, samples),
            costs: Vec::with_capacity(total as usize / LANES),
            leaves: 0,
        };
        for (cell, model) in models.iter().enumerate() {
            let portals = mesh.cells()[cell].portals.clone();
            graph
                .add_cell(samples, samples.of_cell(cell), portals, model, &metric)
                .ok_or("they do not match a cell's portals")?;
        }
        Ok(graph)
    }

    fn add_cell(
        &mut self,
        samples: &Samples,
        slots: Range<usize>,
        portals: Range<usize>,
        model: &CellModel,
        metric: impl Fn(usize, usize) -> f64,
    ) -> Option<()> {
        let (matrix, width) = (self.costs.len(), slots.len());
        self.blocks.push(Block { vectors: slots.start / LANES..slots.end / LANES, matrix });
        self.costs.resize(matrix + width * width / LANES, UNREACHED);
        let mut set = |from: usize, to: usize, cost: f32| {
            let entry = (from - slots.start) * width + (to - slots.start);
            *lane_mut(&mut self.costs[matrix..], entry) = cost;
        };
        let along = |portal| {
            let slots = samples.of_portal(portal);
            slots.clone().zip(Samples::fractions(slots.len()))
        };
        let (mut tokens, mut plr) = (model.tokens.iter().copied(), Plr::<2>::default());
        for (one, other) in pairs(portals) {
            plr.read(&mut tokens)?;
            self.leaves += plr.leaf_count();
            for (from, s) in along(one) {
                for (to, t) in along(other) {
                    let excess = plr.value([s, t]).max(0.0) * f64::from(model.quantum);
                    let cost = (metric(from, to) + excess) as f32;
                    set(from, to, cost);
                    set(to, from, cost);
                }
            }
        }
        tokens.next().is_none().then_some(())
    }

    /// How many linear pieces the regressions have.
    pub fn leaf_count(&self) -> usize {
        self.leaves
    }

    /// The same sample's slot in the neighbouring cell.
    pub fn twin(&self, slot: usize) -> usize {
        self.twins[slot].slot as usize
    }

    /// The cell that a slot belongs to.
    fn cell_of(&self, slot: usize) -> usize {
        self.twins[self.twin(slot)].cell as usize
    }

    /// The costs from a slot to all slots of its cell.
    #[inline]
    fn row(&self, cell: usize, slot: usize) -> &[f32x8] {
        let Block { vectors, matrix } = &self.blocks[cell];
        &self.costs[matrix + (slot - vectors.start * LANES) * vectors.len()..][..vectors.len()]
    }
}

fn twins(mesh: &Mesh, samples: &Samples) -> Vec<Twin> {
    let mut twins = vec![Twin::default(); samples.points().len()];
    for portal in 0..mesh.portals().len() {
        let cell = mesh.cell_beyond(portal) as u32;
        let opposite = samples.of_portal(mesh.portal_twin(portal)).rev();
        for (slot, twin) in samples.of_portal(portal).zip(opposite) {
            twins[slot] = Twin { slot: twin as u32, cell };
        }
    }
    twins
}

#[inline]
fn lane_mut(vectors: &mut [f32x8], index: usize) -> &mut f32 {
    &mut vectors[index / LANES].as_mut_array()[index % LANES]
}

#[inline]
fn lane(vectors: &[f32x8], index: usize) -> f32 {
    vectors[index / LANES].as_array()[index % LANES]
}
