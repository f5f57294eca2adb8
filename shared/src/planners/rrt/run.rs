//! One query of RRT#. A trait hides the type of its states, which depends on the robot.

use std::sync::Arc;

use rand_pcg::Pcg64Mcg;

use super::explorer::{Explorer, Prediction};
use super::graph::Repair;
use crate::problem::{End, Problem, Solution};
use crate::query::{Options, Plan, States};
use crate::robot::{Configuration, Leg, State};
use crate::sampling::{polish, shortcut, widen};

/// Whether guidance is on unless [`Options::guided`] says otherwise.
const GUIDED: bool = false;

/// The work that a [`Growth`](super::Growth) has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Samples that were given to the collision checker.
    pub samples: u64,
    /// Those of them that were free.
    pub free_samples: u64,
    /// States in the graph.
    pub vertices: usize,
    /// States and motions that were checked.
    pub collision_checks: u64,
}

/// See [`Growth`](super::Growth).
pub trait AnyRun: Send + Sync {
    fn grow(&mut self, iterations: u64) -> bool;
    fn cost(&self) -> Option<f64>;
    fn plan(&self, is_shortened: bool) -> Plan;
    fn branches(&self) -> States;
    fn predict(&self, state: &[f64]) -> Option<Prediction>;
    fn counts(&self) -> Counts;
}

/// Makes the tree's path into the one that is reported, which may turn the goal.
pub type Finish<S> = fn(&Problem<S>, &[S], &mut End<S>, &Options) -> Vec<Leg<S>>;

/// The finish for a robot of few axes.
pub fn polished(problem: &Problem, path: &[State], goal: &mut End, options: &Options) -> Vec<Leg> {
    let mut space = problem.space();
    let rough = Solution::along(&space, space.through(path));
    let mut legs =
        polish(&mut space, vec![rough]).map_or_else(|| space.through(path), |best| best.legs);
    *goal = problem.relax_goal(&mut space, &mut legs, goal, options);
    widen(&mut space, &mut legs, problem.margin(options));
    legs
}

/// The finish for a robot of many axes.
pub fn shortened<S: Configuration>(
    problem: &Problem<S>,
    path: &[S],
    _: &mut End<S>,
    _: &Options,
) -> Vec<Leg<S>> {
    let mut space = problem.space();
    let kept = shortcut(&mut space, path);
    space.through(&kept)
}

pub struct Run<S: Configuration> {
    problem: Arc<Problem<S>>,
    options: Options,
    finish: Finish<S>,
    ends: [End<S>; 2],
    explorer: Explorer<S>,
    random: Pcg64Mcg,
    spent: u64,
    checks: u64,
    is_out_of_budget: bool,
}

impl<S: Configuration> Run<S> {
    pub fn new(
        problem: &Arc<Problem<S>>,
        ends: [End<S>; 2],
        options: &Options,
        finish: Finish<S>,
    ) -> Self {
        let mut space = problem.space_within(options.allowance_after(0), options.seed);
        let states = ends.each_ref().map(|end| end.state.clone());
        let is_guided = options.guided.unwrap_or(GUIDED);
        Self {
            problem: problem.clone(),
            options: options.clone(),
            finish,
            ends,
            explorer: Explorer::new(&mut space, &states, Repair::Relax, is_guided),
            spent: space.budget().spent(),
            checks: space.checks,
            random: space.random,
            is_out_of_budget: false,
        }
    }
}

impl<S: Configuration> AnyRun for Run<S> {
    fn grow(&mut self, iterations: u64) -> bool {
        let mut space = self.problem.space_within(self.options.allowance_after(self.spent), 0);
        (space.random, space.checks) = (self.random.clone(), self.checks);
        let most = self.options.iterations.unwrap_or(u64::MAX);
        let until = self.explorer.samples.saturating_add(iterations).min(most);
        while !self.is_out_of_budget && !self.explorer.is_done() && self.explorer.samples < until {
            self.explorer.iterate(&mut space);
            self.is_out_of_budget = space.budget().is_exhausted();
        }
        self.spent += space.budget().spent();
        (self.random, self.checks) = (space.random, space.checks);
        !self.is_out_of_budget && !self.explorer.is_done() && self.explorer.samples < most
    }

    fn cost(&self) -> Option<f64> {
        let cost = self.explorer.graph.best();
        cost.is_finite().then(|| cost / self.problem.cost_unit())
    }

    fn plan(&self, is_shortened: bool) -> Plan {
        let (problem, [start, mut goal]) = (&*self.problem, self.ends.clone());
        let solution = self.explorer.graph.path().map(|path| {
            let mut solution = Solution::along(&problem.space(), problem.space().through(&path));
            if is_shortened {
                solution.legs = (self.finish)(problem, &path, &mut goal, &self.options);
            }
            solution
        });
        let plan = problem.report(solution.as_ref(), [&start, &goal], &self.options);
        Plan { out_of_budget: self.is_out_of_budget, ..plan }
    }

    fn branches(&self) -> States {
        self.problem.states(self.explorer.graph.branches().flatten().cloned())
    }

    fn predict(&self, state: &[f64]) -> Option<Prediction> {
        self.explorer.predict(&*self.problem.robot, &self.problem.to_lattice(state))
    }

    fn counts(&self) -> Counts {
        let Explorer { samples, free_samples, ref graph, .. } = self.explorer;
        Counts { samples, free_samples, vertices: graph.len(), collision_checks: self.checks }
    }
}
