//! The public face of a query.

mod options;
mod plan;

pub use options::{Options, Refiner};
pub use plan::{Plan, QueryError, Segment, States, Status};

use crate::complex::{Complex, Method};
use crate::gridded::Aim;
use crate::vehicle::{Persistence, Router};

/// Refuses a state, called `name`, that is not `len` finite numbers.
pub fn check_state(name: &'static str, state: &[f64], len: usize) -> Result<(), QueryError> {
    QueryError::check(name, state, len)
}

/// Answers queries on one [`Complex`]. It keeps its scratch memory between them, so make one for
/// each thread and reuse it. An answer never depends on the queries before it.
#[derive(Debug)]
pub struct Planner {
    complex: Complex,
    router: Router,
}

impl Planner {
    /// A planner that shares this complex.
    pub fn new(complex: &Complex) -> Self {
        Self { complex: complex.clone(), router: Router::default() }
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
        QueryError::check_query([from, to], self.complex.robot().state_len(), options)?;
        self.router.disc.search().forget();
        let mut plan = match &self.complex.0.method {
            Method::Meshed(meshed) => {
                self.router.disc.plan(meshed, [from, to].map(|s| [s[0], s[1]]), options)
            }
            Method::Vehicle(stage, vehicle) => {
                let separates = |ends| vehicle.separates(ends);
                stage.plan([from, to], options, separates, |space, ends, aim| {
                    let persistence = if options.estimate_only {
                        Persistence::Estimate
                    } else {
                        Persistence::Budget
                    };
                    match aim {
                        Aim::Goal => vehicle.connect(space, &mut self.router, ends, persistence),
                        Aim::Nearest => vehicle.approach(space, &mut self.router, ends),
                    }
                })
            }
            Method::Gridded(stage, gridded) => {
                let separates = |ends| gridded.islands.as_ref().is_some_and(|all| all.part(ends));
                stage.plan([from, to], options, separates, |space, ends, aim| match aim {
                    Aim::Goal => gridded.connect(space, self.router.disc.search(), ends, options),
                    Aim::Nearest => {
                        gridded.approach(space, self.router.disc.search(), ends, options)
                    }
                })
            }
            Method::Baseline(stage, baseline) => stage.plan(
                [from, to],
                options,
                |_| false,
                |space, ends, aim| (aim == Aim::Goal).then(|| baseline.connect(space, ends))?,
            ),
        };
        if options.explored {
            plan.explored = self.complex.samples_at(self.router.disc.search().settled());
        }
        Ok(plan)
    }

    /// The state itself if it is free, or else the free state nearest to it within `distance`.
    /// That is exact for points and discs, and the nearest found for other robots.
    pub fn snap(&mut self, state: &[f64], distance: f64) -> Result<Option<Vec<f64>>, QueryError> {
        QueryError::check("state", state, self.complex.robot().state_len())?;
        QueryError::check_snap(distance)?;
        Ok(match &self.complex.0.method {
            Method::Meshed(meshed) => meshed.snap([state[0], state[1]], distance).map(Vec::from),
            Method::Vehicle(stage, _) | Method::Gridded(stage, _) | Method::Baseline(stage, _) => {
                stage.snap(state, distance)
            }
        })
    }
}
