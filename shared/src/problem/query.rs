//! What all planners do around their own search: place the ends, try the direct motion, and report.

use super::config_space::ConfigSpace;
use super::placement::{End, Problem};
use crate::query::{Options, Plan, QueryError, Segment, States, Status};
use crate::robot::{Configuration, Leg, Robot, State};

/// What a planner is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// A path to the goal, which is free.
    Goal,
    /// A path that ends as near to it as it can.
    Nearest,
}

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
    pub fn along(robot: &dyn Robot<S>, legs: Vec<Leg<S>>) -> Self {
        Self { estimate: robot.cost(&legs), waypoints: Vec::new(), legs }
    }
}

/// A planner's own search between two states.
pub type Solver<'a, S> = dyn FnMut(&mut ConfigSpace<S>, [S; 2], Aim) -> Option<Solution<S>> + 'a;

impl<S: Configuration> Problem<S> {
    /// Answers a query. `solve` is asked only what neither the direct motion settles, nor `separates`,
    /// which proves that no path joins two states.
    pub(crate) fn plan(
        &self,
        given: [&[f64]; 2],
        options: &Options,
        separates: &dyn Fn(&[S; 2]) -> bool,
        solve: &mut Solver<S>,
    ) -> Result<Plan, QueryError> {
        QueryError::check_query(given, self.robot.axes().count, options)?;
        let [start, goal] = given.map(|numbers| self.place(numbers, options.snap));
        let Some(start) = start else { return Ok(Plan::empty(Status::StartBlocked)) };
        let mut plan = Plan::empty(Status::GoalBlocked);
        if let Some(goal) = goal {
            let mut space = self.space_within(options.allowance(), options.seed);
            let ends = [start.state.clone(), goal.state.clone()];
            if separates(&ends) {
                plan.status = Status::NoPath;
            } else {
                let direct = space
                    .connect(&ends[0], &ends[1])
                    .map(|legs| Solution::along(space.robot, legs.to_vec()));
                let solution = direct.or_else(|| solve(&mut space, ends, Aim::Goal));
                plan = self.report(solution.as_ref(), [&start, &goal], options);
            }
            (plan.goal_snapped, plan.out_of_budget) =
                (goal.is_snapped, space.budget().is_exhausted());
        }
        if options.nearest && plan.status != Status::Found {
            let mut space = self.space_within(options.allowance(), options.seed);
            if let Some(solution) =
                solve(&mut space, [start.state.clone(), self.to_lattice(given[1])], Aim::Nearest)
            {
                let end = match solution.legs.last() {
                    Some(leg) => self.end_at(leg.to.clone()),
                    None => End { is_snapped: false, ..start.clone() },
                };
                let nearest = self.report(Some(&solution), [&start, &end], options);
                plan =
                    Plan { status: Status::Nearest, out_of_budget: plan.out_of_budget, ..nearest };
            }
        }
        Ok(Plan { start_snapped: start.is_snapped, ..plan })
    }

    /// Checks a query and places its ends, or says which of them is blocked.
    #[cfg(feature = "planners")]
    pub(crate) fn place_ends(
        &self,
        given: [&[f64]; 2],
        options: &Options,
    ) -> Result<Result<[End<S>; 2], Status>, QueryError> {
        QueryError::check_query(given, self.robot.axes().count, options)?;
        Ok(match given.map(|numbers| self.place(numbers, options.snap)) {
            [None, _] => Err(Status::StartBlocked),
            [_, None] => Err(Status::GoalBlocked),
            [Some(start), Some(goal)] => Ok([start, goal]),
        })
    }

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
            plan.cost = Some(robot.cost(legs) / unit);
            plan.path = through(&mut legs.iter().skip(1).map(|leg| &leg.from));
            if let Some(radius) = robot.turning_radius() {
                let segment = |leg: &Leg<S>| Segment {
                    curvature: f64::from(leg.wheel) / (radius / unit),
                    length: f64::from(leg.gear) * leg.length / unit,
                };
                (plan.segments, plan.has_segments) = (legs.iter().map(segment).collect(), true);
            }
        }
        plan
    }
}
