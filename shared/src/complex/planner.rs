//! Queries on a complex.

use super::loaded::Complex;
use crate::problem::{MotionPlanner, Scene};
use crate::query::{Options, Plan, QueryError, check_state};
use crate::robot::RobotSpec;
use crate::vehicle::Router;

/// Answers queries on one [`Complex`]. It keeps its scratch memory between them, so make one for
/// each thread and reuse it. An answer never depends on the queries before it.
#[derive(Debug)]
pub struct Planner {
    pub(super) complex: Complex,
    pub(super) router: Router,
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
        let (parts, router) = (&*self.complex.0, &mut self.router);
        router.disc.search().forget();
        let mut plan = parts.method.plan(router, [from, to], options)?;
        parts.method.check()?;
        if options.explored {
            let slots: Vec<_> = router.disc.search().settled().collect();
            plan.explored = parts.method.samples_at(&parts.frame, &slots);
        }
        Ok(plan)
    }

    /// The state itself if it is free, or else the free state nearest to it within `distance`.
    /// That is exact for points and discs, and the nearest found for other robots. Zones are
    /// open or closed as they start.
    pub fn snap(&mut self, state: &[f64], distance: f64) -> Result<Option<Vec<f64>>, QueryError> {
        check_state("state", state, self.complex.state_len())?;
        QueryError::check_snap(distance)?;
        self.complex.0.method.snap(state, distance)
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

/// A user's list of states, in the one form that the code behind a generic method takes.
pub(super) fn slices(states: &[impl AsRef<[f64]>]) -> Vec<&[f64]> {
    states.iter().map(AsRef::as_ref).collect()
}
