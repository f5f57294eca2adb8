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

/// In the most cluttered cells, a crossing's excess may be off by this share of itself, in tolerances,
/// and a sloped leaf by this much more again.
const SHARE: f64 = 10.0;
const SLACK: f64 = 0.5;

/// From 0 to 1, how much looser a cell's regressions are. One of many portals has most of a blob's, and its
/// long detours are seldom on a best path.
fn clutter(portals: usize) -> f64 {
    const FEW_PORTALS: f64 = 6.0;
    const MANY_PORTALS: f64 = 10.0;
    ((portals as f64 - FEW_PORTALS) / (MANY_PORTALS - FEW_PORTALS)).clamp(0.0, 1.0)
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
        let clutter = clutter(self.mesh.cells()[cell].portals.len());
        let (share, slack) = (clutter * SHARE * tolerance, 1.0 + clutter * SLACK);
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
