//! The parts of the benchmark. To add one, write a file with a `run`, and list it here.

mod covers;
mod fields;
mod fleets;
mod matrix;
mod node;
mod paper;
mod points;
mod regression;
mod robots;
mod scale;
mod slashdp;
mod trees;
mod vehicles;
mod workload;
mod zones;

use anyhow::Result;

use crate::bench::Bench;

pub struct Section {
    /// What selects it on the command line.
    pub name: &'static str,
    pub title: &'static str,
    /// Measures, and prints tables.
    pub run: fn(&mut Bench) -> Result<()>,
}

pub const SECTIONS: &[Section] = &[
    Section { name: "points", title: "Points and discs", run: points::run },
    Section { name: "node", title: "In Node.js, beside Recast and navcat", run: node::run },
    Section { name: "zones", title: "Zones with a cost", run: zones::run },
    Section { name: "matrix", title: "Cost matrices", run: matrix::run },
    Section { name: "robots", title: "Cars, bodies and arms", run: robots::run },
    Section { name: "vehicles", title: "Cars and bodies on large maps", run: vehicles::run },
    Section { name: "scale", title: "Scale", run: scale::run },
    Section { name: "paper", title: "The paper's results", run: paper::run },
    Section { name: "regression", title: "What the regression earns", run: regression::run },
    Section { name: "fields", title: "Distance fields", run: fields::run },
    Section { name: "fleets", title: "Fleets", run: fleets::run },
    Section { name: "covers", title: "Safe covers", run: covers::run },
    Section { name: "trees", title: "RRT#", run: trees::run },
    Section { name: "slashdp", title: "SLASHDP", run: slashdp::run },
];
