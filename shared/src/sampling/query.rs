//! What planners do around their own search: place the ends, try the direct motion, choose the goal's
//! heading, keep the margin, and report.

use std::f64::consts::PI;

use super::goal_heading::relax_heading;
use super::margin::{ROOMIER, widen};
use crate::geometry::wrap;
use crate::problem::{ConfigSpace, End, Problem, Solution};
use crate::query::{GoalHeading, Options, Plan, QueryError, Status};
use crate::robot::{Leg, State};

/// The most headings that are planned for in vain, where any will do.
const ATTEMPTS: usize = 4;

/// The steps of a brief try at one of several headings.
const BRIEF: u64 = 1_000_000;

/// What a planner is asked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// A path to the goal, which is free.
    Goal,
    /// A path that ends as near to it as it can.
    Nearest,
    /// A path to the goal that avoids a passage too narrow for this margin, if the shortest way has one.
    Roomier(f64),
}

/// A planner's own search between two states.
pub type Solver<'a> = dyn FnMut(&mut ConfigSpace, [State; 2], Aim) -> Option<Solution> + 'a;

/// One query, from its start on.
struct Query<'a, 'b> {
    problem: &'a Problem,
    options: &'a Options,
    separates: &'a dyn Fn(&[State; 2]) -> bool,
    solve: &'a mut Solver<'b>,
    start: End,
    /// The cheapest path so far, and its goal.
    best: Option<(Solution, End)>,
    /// Whether every goal so far was proved to be out of reach.
    is_separated: bool,
    is_out_of_budget: bool,
}

impl Problem {
    /// Answers a query. `solve` is asked only what neither the direct motion settles, nor `separates`,
    /// which proves that no path joins two states.
    pub(crate) fn plan(
        &self,
        [from, to]: [&[f64]; 2],
        options: &Options,
        separates: &dyn Fn(&[State; 2]) -> bool,
        solve: &mut Solver,
    ) -> Result<Plan, QueryError> {
        self.check([from, to], options)?;
        let Some(start) = self.place(from, options.snap) else {
            return Ok(Plan::empty(Status::StartBlocked));
        };
        let start_snapped = start.is_snapped;
        let mut query = Query {
            problem: self,
            options,
            separates,
            solve,
            start,
            best: None,
            is_separated: true,
            is_out_of_budget: false,
        };
        let mut plan = query.reach(&self.goals(to, options));
        if options.nearest && plan.status != Status::Found {
            plan = query.approach(to).unwrap_or(plan);
        }
        Ok(Plan { start_snapped, out_of_budget: query.is_out_of_budget, ..plan })
    }

    /// Gives a path the cheapest last heading that the options allow. Returns the end at which it now
    /// arrives.
    pub(crate) fn relax_goal(
        &self,
        space: &mut ConfigSpace,
        legs: &mut Vec<Leg>,
        goal: &End,
        options: &Options,
    ) -> End {
        let heading = relax_heading(space, legs, options.goal_heading);
        heading.map_or_else(|| goal.clone(), |heading| self.turned(goal, heading))
    }
}

impl<'a> Query<'a, '_> {
    fn space(&self) -> ConfigSpace<'a> {
        self.problem.space_within(self.options.allowance(), self.options.seed)
    }

    /// The plan to the best of some free goals, which differ only in their headings.
    fn reach(&mut self, goals: &[End]) -> Plan {
        let Some(first) = goals.first() else { return Plan::empty(Status::GoalBlocked) };
        let is_any = self.options.goal_heading == GoalHeading::Any
            && self.problem.robot.axes().has_heading();
        // One heading may be far harder to reach than another, so each first gets a brief try.
        let goals = &goals[..goals.len().min(ATTEMPTS)];
        for steps in [BRIEF, u64::MAX].into_iter().skip(usize::from(goals.len() == 1)) {
            if self.best.is_some() {
                break;
            }
            self.is_out_of_budget = false;
            for goal in goals {
                if !is_any || self.best.is_none() {
                    self.attempt(goal, goals.len(), steps);
                }
            }
        }
        // The heading that suits one path is a good guess, and so is its opposite.
        if is_any && let Some(heading) = self.best.as_ref().map(|(_, goal)| goal.state[2]) {
            for heading in [heading, wrap(heading + PI)] {
                let goal = self.problem.turned(first, heading);
                if self.problem.space().is_free(&goal.state) {
                    self.attempt(&goal, ATTEMPTS, BRIEF);
                }
            }
        }
        let Some((mut solution, goal)) = self.best.take() else {
            // A few headings that are out of reach prove nothing of the others.
            let status =
                if self.is_separated && !is_any { Status::NoPath } else { Status::NotFound };
            return Plan { goal_snapped: first.is_snapped, ..Plan::empty(status) };
        };
        if self.options.margin > 0.0 && !self.options.estimate_only {
            let (mut space, margin) = (self.space(), self.problem.margin(self.options));
            let most = ROOMIER * space.cost(&solution.legs);
            let roomier =
                (self.solve)(&mut space, [self.start.state, goal.state], Aim::Roomier(margin));
            let is_cheap = |roomier: &Solution| space.cost(&roomier.legs) <= most;
            solution = roomier.filter(is_cheap).unwrap_or(solution);
            widen(&mut self.space(), &mut solution.legs, margin);
        }
        self.problem.report(Some(&solution), [&self.start, &goal], self.options)
    }

    /// Plans to one goal with a share of the budget, of at most so many steps, and
    /// keeps the path if it is the cheapest so far.
    fn attempt(&mut self, goal: &End, shares: usize, steps: u64) {
        let budget = self.options.allowance().share(shares, steps);
        let (mut space, ends) =
            (self.problem.space_within(budget, self.options.seed), [self.start.state, goal.state]);
        if (self.separates)(&ends) {
            return;
        }
        self.is_separated = false;
        let direct =
            space.connect(&ends[0], &ends[1]).map(|legs| Solution::along(&space, legs.to_vec()));
        let solution = if space.terrain.is_none() {
            direct.or_else(|| (self.solve)(&mut space, ends, Aim::Goal))
        } else {
            // The direct motion may cross mud, miss a road, or run the wrong way.
            let both = [direct, (self.solve)(&mut space, ends, Aim::Goal)].into_iter().flatten();
            let cost = |solution: &Solution| self.cost(&space, solution);
            both.filter(|solution| cost(solution).is_finite())
                .min_by(|a, b| cost(a).total_cmp(&cost(b)))
        };
        self.is_out_of_budget |= space.budget().is_exhausted();
        let Some(mut solution) = solution else { return };
        let goal = self.problem.relax_goal(&mut space, &mut solution.legs, goal, self.options);
        let cost = |solution: &Solution| self.cost(&space, solution);
        if self.best.as_ref().is_none_or(|(best, _)| cost(&solution) < cost(best)) {
            self.best = Some((solution, goal));
        }
    }

    /// What paths are compared by.
    fn cost(&self, space: &ConfigSpace, solution: &Solution) -> f64 {
        if self.options.estimate_only { solution.estimate } else { space.cost(&solution.legs) }
    }

    /// The plan that ends nearest to a user's state.
    fn approach(&mut self, numbers: &[f64]) -> Option<Plan> {
        let (problem, mut space) = (self.problem, self.space());
        let ends = [self.start.state, problem.to_lattice(numbers)];
        let mut solution = (self.solve)(&mut space, ends, Aim::Nearest)?;
        widen(&mut space, &mut solution.legs, problem.margin(self.options));
        let end = match solution.legs.last() {
            Some(leg) => problem.end_at(leg.to),
            None => End { is_snapped: false, ..self.start.clone() },
        };
        let plan = problem.report(Some(&solution), [&self.start, &end], self.options);
        Some(Plan { status: Status::Nearest, ..plan })
    }
}
