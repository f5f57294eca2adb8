//! One query of RRT#. The traits hide the type of its states, which depends on the robot.

use std::sync::Arc;

use rand_pcg::Pcg64Mcg;

use super::explorer::{Explorer, Prediction};
use super::graph::Repair;
use crate::problem::{End, Problem, Solution};
use crate::query::{Options, Plan, QueryError, States, Status, check_state};
use crate::robot::{Configuration, Leg, State};
use crate::sampling::{polish, shortcut};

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

pub trait AnyProblem: Send + Sync {
    fn start(
        self: Arc<Self>,
        given: [&[f64]; 2],
        options: &Options,
    ) -> Result<Box<dyn AnyRun>, QueryError>;
}

/// See [`Growth`](super::Growth).
pub trait AnyRun: Send + Sync {
    fn grow(&mut self, iterations: u64) -> bool;
    fn cost(&self) -> Option<f64>;
    fn plan(&self, is_shortened: bool) -> Plan;
    fn branches(&self) -> States;
    fn predict(&self, state: &[f64]) -> Result<Option<Prediction>, QueryError>;
    fn counts(&self) -> Counts;
}

/// What becomes of the tree's path, which depends on the type of its states.
pub trait Finish: Configuration {
    /// The path as it is reported, and the end at which it arrives.
    fn finish(
        problem: &Problem<Self>,
        path: &[Self],
        goal: &End<Self>,
        options: &Options,
    ) -> (Vec<Leg<Self>>, End<Self>);
}

impl Finish for State {
    fn finish(problem: &Problem, path: &[Self], goal: &End, options: &Options) -> (Vec<Leg>, End) {
        let mut space = problem.space();
        let rough = Solution::along(space.robot, space.through(path));
        let mut legs = polish(&mut space, vec![rough])
            .map_or_else(|| space.through(path), |polished| polished.legs);
        let goal = problem.finish(&mut space, &mut legs, goal, options);
        (legs, goal)
    }
}

impl Finish for Vec<f64> {
    fn finish(
        problem: &Problem<Self>,
        path: &[Self],
        goal: &End<Self>,
        _: &Options,
    ) -> (Vec<Leg<Self>>, End<Self>) {
        let mut space = problem.space();
        let kept = shortcut(&mut space, path);
        (space.through(&kept), goal.clone())
    }
}

struct Run<S: Configuration> {
    problem: Arc<Problem<S>>,
    options: Options,
    /// Or the status of a blocked end.
    progress: Result<Progress<S>, Status>,
}

struct Progress<S> {
    ends: [End<S>; 2],
    explorer: Explorer<S>,
    random: Pcg64Mcg,
    spent: u64,
    checks: u64,
    is_out_of_budget: bool,
}

impl<S: Finish> AnyProblem for Problem<S> {
    fn start(
        self: Arc<Self>,
        given: [&[f64]; 2],
        options: &Options,
    ) -> Result<Box<dyn AnyRun>, QueryError> {
        let progress = self.place_ends(given, options)?.map(|ends| {
            let mut space = self.space_within(options.allowance_after(0), options.seed);
            let states = ends.each_ref().map(|end| end.state.clone());
            let explorer =
                Explorer::new(&mut space, &states, Repair::Relax, options.guided.unwrap_or(GUIDED));
            let (spent, checks) = (space.budget().spent(), space.checks);
            Progress {
                ends,
                explorer,
                random: space.random,
                spent,
                checks,
                is_out_of_budget: false,
            }
        });
        Ok(Box::new(Run { problem: self, options: options.clone(), progress }))
    }
}

impl<S: Finish> AnyRun for Run<S> {
    fn grow(&mut self, iterations: u64) -> bool {
        let Ok(run) = &mut self.progress else { return false };
        let mut space = self.problem.space_within(self.options.allowance_after(run.spent), 0);
        (space.random, space.checks) = (run.random.clone(), run.checks);
        let most = self.options.iterations.unwrap_or(u64::MAX);
        let until = run.explorer.samples.saturating_add(iterations).min(most);
        while !run.is_out_of_budget && !run.explorer.is_done() && run.explorer.samples < until {
            run.explorer.iterate(&mut space);
            run.is_out_of_budget = space.budget().is_exhausted();
        }
        run.spent += space.budget().spent();
        (run.random, run.checks) = (space.random, space.checks);
        !run.is_out_of_budget && !run.explorer.is_done() && run.explorer.samples < most
    }

    fn cost(&self) -> Option<f64> {
        let cost = self.progress.as_ref().ok()?.explorer.graph.best();
        cost.is_finite().then(|| cost / self.problem.cost_unit())
    }

    fn plan(&self, is_shortened: bool) -> Plan {
        let run = match &self.progress {
            Ok(run) => run,
            Err(status) => return Plan::empty(*status),
        };
        let (problem, [start, mut goal]) = (&*self.problem, run.ends.clone());
        let solution = run.explorer.graph.path().map(|path| {
            let mut solution = Solution::along(&*problem.robot, problem.space().through(&path));
            if is_shortened {
                (solution.legs, goal) = S::finish(problem, &path, &goal, &self.options);
            }
            solution
        });
        let plan = problem.report(solution.as_ref(), [&start, &goal], &self.options);
        Plan { out_of_budget: run.is_out_of_budget, ..plan }
    }

    fn branches(&self) -> States {
        self.problem.states(
            self.progress.iter().flat_map(|run| run.explorer.graph.branches().flatten()).cloned(),
        )
    }

    fn predict(&self, state: &[f64]) -> Result<Option<Prediction>, QueryError> {
        let (problem, run) = (&*self.problem, self.progress.as_ref().ok());
        check_state("state", state, problem.robot.axes().count)?;
        Ok(run.and_then(|run| run.explorer.predict(&*problem.robot, &problem.to_lattice(state))))
    }

    fn counts(&self) -> Counts {
        self.progress.as_ref().map_or(Counts::default(), |Progress { explorer, checks, .. }| {
            Counts {
                samples: explorer.samples,
                free_samples: explorer.free_samples,
                vertices: explorer.graph.len(),
                collision_checks: *checks,
            }
        })
    }
}
