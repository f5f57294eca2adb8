//! Tabulates what one cell has learnt, beside the truth.

use std::{collections::BTreeSet, ops::Range};

use plrc_core::Crossings;
use serde::{Deserialize, Serialize};

use super::job::{Job, Session};
use crate::robot::State;

/// The number of states sampled round the border of the cell shown, and of each candidate for it.
const PROBES: usize = 96;
const TRIAL_PROBES: usize = 16;

/// Of the cells that hold these states, inspects the one that had the most to learn.
#[derive(Serialize, Deserialize)]
pub struct Inspect(pub Vec<State>);

#[derive(Serialize, Deserialize)]
pub struct Inspection {
    pub cell: usize,
    /// States round the cell's border, in the page's frame.
    pub probes: Vec<State>,
    /// The probes of each portal or side.
    pub sides: Vec<Range<usize>>,
    /// A row for each probe of entry, and a column for each probe of exit.
    pub crossings: Vec<Crossing>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Crossing {
    pub predicted: Option<f64>,
    pub measured: Option<f64>,
    /// The cost if there were no obstacles.
    pub free: f64,
    /// The linear piece of the regression that it lies in.
    pub leaf: Option<u32>,
}

impl Crossing {
    pub fn error(&self) -> Option<f64> {
        Some(self.predicted? - self.measured?)
    }

    /// What the regression adds to the obstacle-free cost.
    pub fn excess(&self) -> Option<f64> {
        Some(self.predicted? - self.free)
    }
}

impl Job for Inspect {
    const NAME: &str = "inspect";
    type Output = Option<Inspection>;

    fn run(self, session: &mut Session) -> Result<Option<Inspection>, String> {
        let Session { complex, robot, .. } = session;
        let mut cells: Vec<_> = self.0.iter().filter_map(|state| complex.cell_at(state)).collect();
        cells.dedup();
        let cell = match cells[..] {
            [only] => Some(only),
            _ => cells
                .into_iter()
                .max_by_key(|&cell| complex.crossings(cell, TRIAL_PROBES).map(interest)),
        };
        let Some(cell) = cell else { return Ok(None) };
        let Some(Crossings { probes, sides, pairs, .. }) = complex.crossings(cell, PROBES) else {
            return Ok(None);
        };
        let crossing = |it: &plrc_core::Crossing| Crossing {
            predicted: it.predicted,
            measured: it.measured,
            free: it.free,
            leaf: it.leaf,
        };
        let probes = probes.iter().map(|probe| robot.to_page(probe)).collect();
        Ok(Some(Inspection {
            cell,
            probes,
            sides,
            crossings: pairs.iter().map(crossing).collect(),
        }))
    }
}

/// Scores a cell by the size of its detours and the number of linear pieces that hold them.
fn interest(Crossings { pairs, .. }: Crossings) -> u64 {
    let detours = pairs.iter().filter_map(|it| Some((it.leaf?, it.predicted? - it.free)));
    let detours = detours.filter(|&(_, detour)| detour > 0.0);
    let pieces = detours.clone().map(|(leaf, _)| leaf).collect::<BTreeSet<_>>().len();
    let mean = detours.fold(0.0, |sum, (_, detour)| sum + detour) / pairs.len() as f64;
    // The bits of positive numbers are in the numbers' own order.
    (pieces as f64 * mean.sqrt()).to_bits()
}
