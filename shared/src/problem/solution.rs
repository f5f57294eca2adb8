//! A path on the lattice, and the answer that reports it.

use super::config_space::ConfigSpace;
use super::placement::{End, Problem};
use crate::query::{Options, Plan, States, Status};
use crate::robot::{Configuration, Leg, State};

/// A path on the lattice.
pub struct Solution<S = State> {
    /// Its cost before refinement.
    pub estimate: f64,
    /// The boundary samples of the route that it came from.
    pub waypoints: Vec<S>,
    /// Each is proved free.
    pub legs: Vec<Leg<S>>,
}

impl<S: Configuration> Solution<S> {
    /// A path that came from no route, and so is its own estimate.
    pub fn along(space: &ConfigSpace<S>, legs: Vec<Leg<S>>) -> Self {
        Self { estimate: space.cost(&legs), waypoints: Vec::new(), legs }
    }
}

impl<S: Configuration> Problem<S> {
    /// The answer for a path between two ends, or for the lack of one.
    pub(crate) fn report(
        &self,
        solution: Option<&Solution<S>>,
        [start, goal]: [&End<S>; 2],
        options: &Options,
    ) -> Plan {
        let (start_snapped, goal_snapped) = (start.is_snapped, goal.is_snapped);
        let mut plan = Plan { start_snapped, goal_snapped, ..Plan::empty(Status::NotFound) };
        let Some(Solution { estimate, waypoints, legs }) = solution else { return plan };
        let (robot, unit) = (&*self.robot, self.cost_unit());
        let through = |inner: &mut dyn Iterator<Item = &S>| {
            let inner: Vec<_> = inner.flat_map(|state| self.to_world(state)).collect();
            States::new(robot.axes().count, [&start.numbers[..], &inner, &goal.numbers].concat())
        };
        (plan.status, plan.estimate) = (Status::Found, Some(estimate / unit));
        if options.waypoints {
            plan.waypoints = through(&mut waypoints.iter());
        }
        if !options.estimate_only {
            plan.cost = Some(self.space().cost(legs) / unit);
            plan.path = through(&mut legs.iter().skip(1).map(|leg| &leg.from));
            if let Some(radius) = robot.turning_radius() {
                let segment = |leg: &Leg<S>| leg.segment(radius, unit);
                (plan.segments, plan.has_segments) = (legs.iter().map(segment).collect(), true);
            }
        }
        plan
    }
}
