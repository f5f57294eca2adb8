//! Makes the states that know their cost to the goal, from a PRM* or from a complex's paths.

use plrc_core::internal::field::CostToGoRoadmap;
use plrc_core::internal::gridded::Roadmap;
use plrc_core::internal::problem::{Problem, State};
use plrc_core::{Complex, Options, Planner};
use rayon::prelude::*;

use super::settings::Teacher;

/// The starts that a complex plans from, and the most work for each.
const QUERIES: usize = 300;
const BUDGET: u64 = 2_000_000;

/// The milestones that fill the gaps between its paths.
const FILLING: usize = 5_000;

/// The goal must be free.
pub fn roadmap(problem: &Problem, goal: &[f64], teacher: &Teacher) -> CostToGoRoadmap {
    let (known, milestones) = match teacher {
        Teacher::Complex(complex) => (along_paths(problem, complex, goal), FILLING),
        Teacher::PrmStar(milestones) => (Vec::new(), *milestones as usize),
        Teacher::Exact => (Vec::new(), 0),
    };
    CostToGoRoadmap::new(&mut problem.space(), problem.to_lattice(goal), known, milestones)
}

/// States along a complex's paths from random starts, each with the cost that remains.
fn along_paths(problem: &Problem, complex: &Complex, goal: &[f64]) -> Vec<(State, f64)> {
    let (axes, mut starts) = (problem.robot.axes(), Roadmap::default());
    starts.add_milestones(&mut problem.space(), &[axes.low, axes.high], QUERIES);
    let follow = |planner: &mut Planner, start: &State| {
        let plan =
            planner.plan_with(&problem.to_world(start), goal, &Options::default().budget(BUDGET));
        let states =
            plan.map(|plan| complex.resample(&plan, axes.scale / 2.0 / problem.cost_unit()));
        let mut known: Vec<(State, f64)> = Vec::new();
        for state in states
            .iter()
            .flat_map(|states| states.iter().rev())
            .map(|state| problem.to_lattice(state))
        {
            let cost = known
                .last()
                .map_or(0.0, |(next, rest)| rest + problem.space().travel_cost(&state, next));
            known.push((state, cost));
        }
        // Turns are resampled finely, and all paths crowd together at the goal.
        known.dedup_by(|later, kept| later.1 - kept.1 < axes.scale / 2.0);
        known.into_iter().skip(1)
    };
    starts.states.par_iter().map_init(|| Planner::new(complex), follow).flatten_iter().collect()
}
