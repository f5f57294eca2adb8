//! The section of a very large blob that spares its load from decoding every cell.

use serde::{Deserialize, Serialize};

use super::borders::{Borders, COUNT, Distances};
use super::table::{Landmarks, SearchSpace};
use crate::format::{Packed, Streams, Writer, bit_length};
use crate::graph::{Districts, Graph, MAX_COSTS};
use crate::meshed::decode;
use crate::meshed::mesh::{Grounds, Mesh, Patch};
use crate::meshed::samples::Samples;
use crate::regression::CellModel;

/// The most cells in a district.
pub const DISTRICT_CELLS: usize = 32;

/// The distances are rounded to this many times the mean of the regressions' quanta, so that they err
/// no more than those do.
const QUANTA: f32 = 2.0;

/// The most costs that a lazy blob's districts may have. Few of them are ever worked out.
const DEFERRED_COSTS: u64 = 4 * MAX_COSTS;

/// One for each length in bits that a step may be told to have.
const CONTEXTS: usize = 16;

/// The landmarks' distances on the districts' borders, as a blob stores them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StoredLandmarks {
    /// The most cells in a district.
    district_cells: u8,
    /// The linear pieces in all the regressions.
    pub leaves: u32,
    /// The unit of the distances, as a cost on the lattice.
    quantum: f32,
    /// For each sample on a border, the steps from the distances of the one before.
    steps: Packed,
}

/// Two samples that lie close have a short step for every landmark.
fn context(steps: &[i32]) -> usize {
    let longest = steps.iter().rev().take(3).map(|&step| 1 + bit_length(step, CONTEXTS - 2)).max();
    longest.unwrap_or(0)
}

impl StoredLandmarks {
    /// Measures them for a mesh without zones, unless its parts do not fit together.
    pub fn measure(patches: &[Patch], counts: &[u8], models: &[CellModel]) -> Option<Self> {
        let mesh = Mesh::assemble_lazily(patches, &Grounds::default()).ok()?;
        let samples = Samples::new(&mesh, &decode::sample_counts(&mesh, counts)?);
        let (mut graph, leaves) = decode::graph(&mesh, &samples, models).ok()?;
        let districts = decode::districts(&mesh, &mut graph, DISTRICT_CELLS, DEFERRED_COSTS);
        let landmarks = Landmarks::new(
            &mesh,
            SearchSpace { samples: &samples, graph: &graph, districts: &districts },
            1.0,
        );
        let distances = &landmarks.borders.distances;
        let mean = models.iter().map(|model| model.quantum).sum::<f32>() / models.len() as f32;
        // The second keeps every step short enough to be coded.
        let quantum =
            distances.iter().flatten().fold(QUANTA * mean, |least, far| least.max(far / 1e8));
        let write = |_, writer: &mut Writer| {
            let mut previous = [0; COUNT];
            for distances in distances {
                let rounded = distances.map(|distance| (distance / quantum).round() as i32);
                let steps: [i32; COUNT] =
                    std::array::from_fn(|mark| rounded[mark] - previous[mark]);
                (0..COUNT).for_each(|mark| writer.number(context(&steps[..mark]), steps[mark]));
                previous = rounded;
            }
            Some(())
        };
        let (district_cells, steps) = (DISTRICT_CELLS as u8, Packed::new(1, write)?);
        Some(Self { district_cells, leaves: leaves.try_into().ok()?, quantum, steps })
    }

    /// Adds the districts that it was measured on to a mesh's graph.
    pub fn districts(&self, mesh: &Mesh, graph: &mut Graph) -> Districts {
        decode::districts(mesh, graph, self.district_cells.max(1).into(), DEFERRED_COSTS)
    }

    /// The distances, unless they do not match the borders.
    pub fn read(self, graph: &Graph, districts: &Districts) -> Option<Borders> {
        let streams =
            Streams::new(self.steps, CONTEXTS).filter(|_| (0.0..1e9).contains(&self.quantum))?;
        let (mut reader, mut rounded) = (streams.reader(0)?, [0_i32; COUNT]);
        let mut next = |_| -> Option<Distances> {
            let mut steps = [0; COUNT];
            for mark in 0..COUNT {
                steps[mark] = reader.number(context(&steps[..mark]))?;
                rounded[mark] =
                    rounded[mark].checked_add(steps[mark]).filter(|&quanta| quanta >= 0)?;
            }
            Some(rounded.map(|quanta| quanta as f32 * self.quantum))
        };
        let borders = Borders::new(graph, districts, &mut next)?;
        reader.finish().map(|()| borders)
    }
}
