//! Summarises one cell's crossings as regressions.

use plrc_core::internal::gridded::{Boundary, Connectivity, Grid, TrainingSet};
use plrc_core::internal::regression::CellModel;

use crate::fit::{self, Example};
use crate::settings::Settings;

/// The classifier's 1, in quanta.
const JOINED: f64 = 8.0;

pub fn summarise(
    training: &TrainingSet,
    cell: usize,
    grid: &Grid,
    boundary: &Boundary,
    settings: &Settings,
) -> (CellModel, Connectivity) {
    match grid.axes.count {
        2 => in_variables::<2>(training, cell, grid, boundary, settings),
        3 => in_variables::<4>(training, cell, grid, boundary, settings),
        _ => in_variables::<6>(training, cell, grid, boundary, settings),
    }
}

fn in_variables<const D: usize>(
    training: &TrainingSet,
    cell: usize,
    grid: &Grid,
    boundary: &Boundary,
    settings: &Settings,
) -> (CellModel, Connectivity) {
    let width = (0..grid.axes.cut()).map(|axis| grid.width(axis)).fold(0.0, f64::max);
    // Two variables are cheap to fit closely. With more, a leaf must save more to be kept.
    let (quanta, leaf_price) = if D == 2 { (1.0, 4.0) } else { (3.0, 10.0 * D as f64) };
    let quantum = (quanta * settings.tolerance * width) as f32;
    let regress = |value: &dyn Fn(Option<f32>) -> Option<f64>, price: f64| {
        let mut tokens = Vec::new();
        for sides in boundary.side_pairs(cell) {
            let example =
                |(slots, at)| Some(Example::<D> { at, value: value(training.excess(slots))? });
            let mut examples: Vec<_> = boundary.crossings(sides).filter_map(example).collect();
            fit::at_price(price, &mut examples, &mut tokens);
        }
        tokens
    };
    let tokens = regress(&|excess| Some(f64::from(excess? / quantum)), leaf_price);
    let connectivity = if settings.paper_cells.is_some() {
        let tokens = regress(&|excess| Some(if excess.is_some() { JOINED } else { 0.0 }), JOINED);
        Connectivity::Classifier(CellModel { quantum: 1.0 / JOINED as f32, tokens })
    } else {
        Connectivity::Labels(training.labels())
    };
    (CellModel { quantum, tokens }, connectivity)
}
