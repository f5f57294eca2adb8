//! The public face of a query.

mod options;
mod plan;

pub use options::{Options, Refiner};
pub use plan::{Plan, QueryError, Segment, States, Status};

use crate::complex::{Complex, Method};
use crate::graph::Search;
use crate::gridded::Aim;
use crate::meshed;

/// Answers queries on one [`Complex`]. It keeps its scratch memory between them, so make one for
/// each thread and reuse it. An answer never depends on the queries before it.
#[derive(Debug)]
pub struct Planner {
    complex: Complex,
    meshed: meshed::Scratch,
    search: Search,
}

impl Planner {
    /// A planner that shares this complex.
    pub fn new(complex: &Complex) -> Self {
        Self {
            complex: complex.clone(),
            meshed: meshed::Scratch::default(),
            search: Search::default(),
        }
    }

    /// Plans between two states with the default [`Options`].
    pub fn plan(&mut self, from: &[f64], to: &[f64]) -> Result<Plan, QueryError> {
        self.plan_with(from, to, &Options::default())
    }

    /// Plans between two states. Only a malformed query is an error; a blocked end or an
    /// unreachable goal is a [`Status`].
    pub fn plan_with(
        &mut self,
        from: &[f64],
        to: &[f64],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        let expected = self.complex.robot().state_len();
        for (end, state) in [("start", from), ("goal", to)] {
            if state.len() != expected {
                return Err(QueryError::StateLength { end, expected, found: state.len() });
            }
            if !state.iter().all(|number| number.is_finite()) {
                return Err(QueryError::NotFinite { end });
            }
        }
        if options.snap.is_nan() || options.snap < 0.0 {
            return Err(QueryError::SnapDistance);
        }
        Ok(match &self.complex.0.method {
            Method::Meshed(meshed) => {
                self.meshed.plan(meshed, [from, to].map(|s| [s[0], s[1]]), options)
            }
            Method::Gridded(stage, gridded) => {
                stage.plan([from, to], options, |space, ends, aim| match aim {
                    Aim::Goal => gridded.connect(space, &mut self.search, ends, options),
                    Aim::Nearest => gridded.approach(space, &mut self.search, ends, options),
                })
            }
            Method::Baseline(stage, baseline) => {
                stage.plan([from, to], options, |space, ends, aim| {
                    (aim == Aim::Goal).then(|| baseline.connect(space, ends))?
                })
            }
        })
    }
}
