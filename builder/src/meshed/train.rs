//! Trains the cells: measures crossings exactly, fits regressions to them, and drops the data.

use plrc_core::internal::meshed::{Graph, Mesh, Reach, Samples, portal_pairs};
use plrc_core::internal::regression::CellModel;

use super::spacing;
use super::vehicle::Vehicle;
use crate::fit::{self, Example, Tolerance};
use crate::trainer::Trainer;

/// What one cell learns: the disc's regressions, and then a vehicle's, which are otherwise empty.
pub type Models = (CellModel, CellModel);

/// What a cell that an edit left alone brings with it.
pub struct Kept {
    pub models: Models,
    /// The samples on each of its portals.
    pub counts: Vec<u8>,
}

/// The sample counts and the regressions, as a blob stores them.
pub(super) fn cells(
    mesh: &Mesh,
    vehicle: Option<&Vehicle>,
    kept: Vec<Option<Kept>>,
    trainer: &Trainer,
) -> Result<(Vec<u8>, Vec<Models>), &'static str> {
    let (widths, settings) = (spacing::cell_widths(mesh), trainer.settings);
    let mut counts = spacing::sample_counts(mesh, &widths, settings.spacing);
    for (cell, kept) in mesh.cells().iter().zip(&kept) {
        for (portal, &count) in cell.portals.clone().zip(kept.iter().flat_map(|k| &k.counts)) {
            (counts[portal], counts[mesh.portal_twin(portal)]) = (count, count);
        }
    }
    let samples = Samples::new(mesh, &Vec::from_iter(counts.iter().map(|&count| count.into())));
    Graph::check_size((0..mesh.cells().len()).map(|cell| samples.of_cell(cell)))
        .map_err(|_| "its cost matrices would take more than 1 GiB")?;
    drop(samples);
    // Training samples between the boundary samples make a regression hold along the whole portal.
    let dense: Vec<_> = counts.iter().map(|&count| 2 * usize::from(count) - 1).collect();
    let teacher = Teacher { mesh, samples: Samples::new(mesh, &dense) };
    let known = kept.into_iter().map(|kept| Some(kept?.models)).collect();
    let models = trainer.complete(known, Reach::default, |reach, cell| {
        let excess = vehicle.map(|vehicle| vehicle.train(mesh, cell, settings.tolerance));
        (teacher.train(cell, widths[cell], settings.tolerance, reach), excess.unwrap_or_default())
    });
    let first_sides = (0..counts.len()).filter(|&portal| portal < mesh.portal_twin(portal));
    Ok((first_sides.map(|portal| counts[portal]).collect(), models))
}

/// A cell of many portals has most of a blob's regressions, and its long detours are seldom on a best path.
/// So a crossing's excess may be off by a share of itself, which this gives in tolerances.
fn excess_share(portals: usize) -> f64 {
    10.0 * ramp(portals, [6, 10])
}

/// How many times its tolerance a sloped leaf may be off. Only the most cluttered cells are worth any slack.
fn slack(portals: usize) -> f64 {
    1.0 + 0.75 * ramp(portals, [10, 14])
}

/// It rises evenly from 0 to 1, between two numbers of portals.
fn ramp(portals: usize, [few, many]: [usize; 2]) -> f64 {
    (portals.clamp(few, many) - few) as f64 / (many - few) as f64
}

struct Teacher<'a> {
    mesh: &'a Mesh,
    samples: Samples,
}

impl Teacher<'_> {
    fn train(&self, cell: usize, width: f64, tolerance: f64, reach: &mut Reach) -> CellModel {
        // Its last two bytes would only be noise in the blob.
        let quantum =
            f32::from_bits(((tolerance * width / 4.0).max(1.0) as f32).to_bits() & !0xffff);
        let (costs, slots) = (self.measure(cell, reach), self.samples.of_cell(cell));
        let points = self.samples.points();
        let portals = self.mesh.cells()[cell].portals.len();
        let (share, slack) = (excess_share(portals) * tolerance, slack(portals));
        let (mut tokens, mut examples) = (Vec::new(), Vec::new());
        for (one, other) in portal_pairs(self.mesh.cells()[cell].portals.clone()) {
            examples.clear();
            let mut total = 0.0;
            for (from, s) in self.samples.along(one) {
                for (to, t) in self.samples.along(other) {
                    let cost = f64::from(costs[from - slots.start][to - slots.start]);
                    // Rounding may hide one sample from another, in a sliver.
                    let cost =
                        if cost.is_finite() { cost } else { points[from].distance(points[to]) };
                    let excess = cost - points[from].distance(points[to]);
                    examples.push(Example { at: [s, t], value: excess / f64::from(quantum) });
                    total += cost;
                }
            }
            let mean = total / examples.len() as f64;
            let quanta = tolerance * mean / f64::from(quantum);
            fit::within(Tolerance { quanta, share, slack }, &mut examples, &mut tokens);
        }
        CellModel { quantum, tokens }
    }

    /// The exact cost, inside the cell, between each two training samples. The last portal needs no
    /// rows.
    fn measure(&self, cell: usize, reach: &mut Reach) -> Vec<Vec<f32>> {
        let Self { mesh, samples, .. } = self;
        let portals = mesh.cells()[cell].portals.clone();
        let sources = portals.rev().skip(1).rev().flat_map(|portal| samples.of_portal(portal));
        let row = |slot: usize| {
            reach.measure_across(mesh, samples, slot);
            samples.of_cell(cell).map(|slot| reach.cost(slot)).collect()
        };
        sources.map(row).collect()
    }
}
