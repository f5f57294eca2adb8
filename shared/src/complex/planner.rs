//! Queries on a complex.

use super::loaded::{Complex, Method};
use crate::problem::{MotionPlanner, Scene};
use crate::query::{Options, Plan, QueryError, check_state};
use crate::robot::RobotSpec;
use crate::sampling::Aim;
use crate::vehicle::{Persistence, Router};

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
    /// unreachable goal is a [`Status`](crate::Status).
    pub fn plan_with(
        &mut self,
        from: &[f64],
        to: &[f64],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        let (ends, router) = ([from, to], &mut self.router);
        router.disc.search().forget();
        let mut plan = match &self.complex.0.method {
            Method::Meshed(meshed) => {
                QueryError::check_query(ends, 2, options)?;
                router.disc.plan(meshed, ends.map(|end| [end[0], end[1]]), options)
            }
            Method::Vehicle(problem, vehicle) => {
                let persistence =
                    if options.estimate_only { Persistence::Estimate } else { Persistence::Budget };
                problem.plan(
                    ends,
                    options,
                    &|ends| vehicle.separates(problem, ends),
                    &mut |space, ends, aim| match aim {
                        Aim::Goal => vehicle.connect(space, router, ends, persistence),
                        Aim::Nearest => vehicle.approach(space, router, ends),
                        Aim::Roomier(margin) => vehicle.roomier(space, router, ends, margin),
                    },
                )?
            }
            Method::Gridded(problem, gridded) => problem.plan(
                ends,
                options,
                &|ends| gridded.separates(ends),
                &mut |space, ends, aim| match aim {
                    Aim::Goal => gridded.connect(space, router.disc.search(), ends, options),
                    Aim::Nearest => gridded.approach(space, router.disc.search(), ends, options),
                    Aim::Roomier(_) => None,
                },
            )?,
        };
        if options.explored {
            plan.explored = self.complex.samples_at(self.router.disc.search().settled());
        }
        Ok(plan)
    }

    /// The state itself if it is free, or else the free state nearest to it within `distance`.
    /// That is exact for points and discs, and the nearest found for other robots.
    pub fn snap(&mut self, state: &[f64], distance: f64) -> Result<Option<Vec<f64>>, QueryError> {
        check_state("state", state, self.complex.robot().state_len())?;
        QueryError::check_snap(distance)?;
        Ok(match &self.complex.0.method {
            Method::Meshed(meshed) => meshed.snap([state[0], state[1]], distance).map(Vec::from),
            Method::Vehicle(problem, _) | Method::Gridded(problem, _) => {
                problem.place(state, distance).map(|end| end.numbers)
            }
        })
    }
}

impl MotionPlanner for Planner {
    fn robot(&self) -> &RobotSpec {
        self.complex.robot()
    }

    fn scene(&self) -> Scene {
        self.complex.scene()
    }

    fn solve(&mut self, from: &[f64], to: &[f64], options: &Options) -> Result<Plan, QueryError> {
        self.plan_with(from, to, options)
    }
}
