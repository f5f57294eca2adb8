//! The blob that comes of a case, with its size and its queries.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use fastrand::Rng;
use flate2::{Compression, write::GzEncoder};
use plrc_core::{Complex, Planner, RobotSpec};

use crate::bench::Bench;
use crate::case::Case;
use crate::probe::{self, Building};
use crate::run::Query;

/// A case's blob.
pub struct Built {
    pub file: PathBuf,
    pub blob: Vec<u8>,
    pub complex: Complex,
    pub building: Building,
}

impl Case {
    /// Builds it on every core, in a process of its own.
    pub fn build(&self, bench: &Bench) -> Result<Built> {
        let file = bench.file("latest.plrc");
        let building = probe::build(self, 0, &file).with_context(|| self.name.clone())?;
        let blob = std::fs::read(&file)?;
        Ok(Built { complex: Complex::from_bytes(&blob)?, file, blob, building })
    }
}

impl Built {
    /// Seeded pairs of free states, uniform over all of them. Some may have no path.
    pub fn free_queries(&self, count: usize) -> Vec<Query> {
        let [low, high] = self.complex.bounds();
        let position = [0, 1].map(|axis| [low[axis], high[axis]]);
        let ranges = match self.complex.robot() {
            RobotSpec::Arm { limits, .. } => limits.clone(),
            RobotSpec::Point | RobotSpec::Disc { .. } => position.to_vec(),
            _ => vec![position[0], position[1], [0.0, std::f64::consts::TAU]],
        };
        let (mut random, mut planner) = (Rng::with_seed(1), Planner::new(&self.complex));
        let mut free_state = || loop {
            let state: Vec<_> = ranges.iter().map(|[a, b]| a + random.f64() * (b - a)).collect();
            if let Ok(Some(state)) = planner.snap(&state, 0.0) {
                break state;
            }
        };
        (0..count).map(|_| [free_state(), free_state()]).collect()
    }
}

/// The size of some bytes after gzip, in KB.
pub fn gzipped_kb(bytes: &[u8]) -> Result<f64> {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::best());
    gzip.write_all(bytes)?;
    Ok(gzip.finish()?.len() as f64 / 1e3)
}
