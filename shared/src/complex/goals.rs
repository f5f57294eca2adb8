//! The path to the cheapest of many goals.

use super::loaded::Complex;
use super::method::Mover;
use super::planner::{Planner, slices};
use crate::query::{Options, Plan, QueryError, Status};
use crate::sort_key;

impl Planner {
    /// Plans to the cheapest of several goals, and says which in [`Plan::goal`]. On a mesh, one search
    /// ranks them all, and only those that may be the cheapest are planned for, each with the whole budget.
    ///
    /// Goals that are blocked or out of reach are passed over. Where all are, the status is the first that
    /// any has of `NotFound`, `NoPath` and `GoalBlocked`; [`Options::nearest`] then heads for the first goal.
    pub fn plan_to_any(
        &mut self,
        from: &[f64],
        goals: &[impl AsRef<[f64]>],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        self.cheapest(from, &slices(goals), options)
    }

    pub(super) fn cheapest(
        &mut self,
        from: &[f64],
        goals: &[&[f64]],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        self.complex.check_ends(from, goals)?;
        if goals.len() == 1 {
            return self.plan_to(from, goals, 0, options);
        }
        let least = self.least_costs(from, goals, options)?;
        let mut order = Vec::from_iter(0..goals.len());
        order.sort_by_cached_key(|&goal| sort_key::of_float(least[goal]));
        let (exact, mut best) = (options.clone().nearest(false), Plan::empty(Status::GoalBlocked));
        let mut out_of_budget = false;
        for goal in order {
            if least[goal] > best.price() || best.status == Status::StartBlocked {
                break;
            }
            let plan = self.plan_to(from, goals, goal, &exact)?;
            out_of_budget |= plan.out_of_budget;
            if standing(&plan) < standing(&best) {
                best = plan;
            }
        }
        if options.nearest && best.status != Status::Found {
            return self.plan_to(from, goals, 0, options);
        }
        best.out_of_budget = out_of_budget;
        Ok(best)
    }

    fn plan_to(
        &mut self,
        from: &[f64],
        goals: &[&[f64]],
        goal: usize,
        options: &Options,
    ) -> Result<Plan, QueryError> {
        let mut plan = self.plan_with(from, goals[goal], options)?;
        plan.goal = plan.price().is_finite().then_some(goal);
        Ok(plan)
    }

    fn least_costs(
        &mut self,
        from: &[f64],
        goals: &[&[f64]],
        options: &Options,
    ) -> Result<Vec<f64>, QueryError> {
        let (method, router) = (&self.complex.0.method, &mut self.router);
        let Mover::Disc(filter) = &method.mover(options)? else {
            return method.least_costs(router, from, goals, options);
        };
        let [start, goals] = [&[from], goals].map(|states| filter.only_sites(states, options.snap));
        Ok(router.disc.least_costs(filter, None, start[0], goals, 0.0, options))
    }
}

impl Complex {
    /// Refuses a start or a list of goals that is malformed.
    pub(super) fn check_ends(&self, from: &[f64], goals: &[&[f64]]) -> Result<(), QueryError> {
        self.check_states("start", &[from])?;
        self.check_states("goal", goals)?;
        if goals.is_empty() { Err(QueryError::NoGoal) } else { Ok(()) }
    }
}

/// Orders the plans for several goals, with the one to report first.
fn standing(plan: &Plan) -> (f64, u8, Option<usize>) {
    let failure = match plan.status {
        Status::GoalBlocked => 3,
        Status::NoPath => 2,
        Status::NotFound => 1,
        _ => 0,
    };
    (plan.price(), failure, plan.goal)
}
