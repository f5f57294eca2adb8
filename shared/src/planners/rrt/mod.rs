//! RRT#, with the guidance of Arslan and Tsiotras, *Machine Learning Guided Exploration for
//! Sampling-based Motion Planning Algorithms*.

mod connect;
mod explorer;
mod graph;
mod guide;
mod run;

use std::sync::Arc;

use crate::planners::interface::motion_planner;
use crate::problem::{Problem, Scene};
use crate::query::{Options, Plan, QueryError, States, Status, check_state};
use crate::robot::Configuration;
pub(super) use connect::connect;
pub(super) use explorer::Explorer;
pub use explorer::Prediction;
pub(super) use graph::Repair;
pub use run::Counts;
use run::{AnyRun, Finish, Run, polished, shortened};

/// An anytime planner for any robot, which needs no blob. Its paths approach the optimum.
#[derive(Clone)]
pub struct RrtSharp {
    scene: Scene,
    problem: AnyProblem,
}

#[derive(Clone)]
enum AnyProblem {
    FewAxes(Arc<Problem>),
    ManyAxes(Arc<Problem<Vec<f64>>>),
}

impl RrtSharp {
    /// Prepares the scene's collision checks.
    pub fn new(scene: &Scene) -> Self {
        let Scene { frame, robot, .. } = scene;
        let problem = match robot.articulated(frame) {
            Some(articulated) if robot.check_few_axes().is_err() => {
                AnyProblem::ManyAxes(Arc::new(Problem::new(articulated, scene)))
            }
            _ => AnyProblem::FewAxes(Arc::new(Problem::of(scene))),
        };
        Self { scene: scene.clone(), problem }
    }

    /// Improves a path until the budget, the iterations or the stop signal end it.
    pub fn plan_with(
        &self,
        from: &[f64],
        to: &[f64],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        let mut growth = self.start(from, to, options)?;
        growth.grow(u64::MAX);
        Ok(growth.plan())
    }

    /// The same query, to be grown a little at a time.
    pub fn start(&self, from: &[f64], to: &[f64], options: &Options) -> Result<Growth, QueryError> {
        match &self.problem {
            AnyProblem::FewAxes(problem) => Growth::new(problem, [from, to], options, polished),
            AnyProblem::ManyAxes(problem) => Growth::new(problem, [from, to], options, shortened),
        }
    }
}

/// One query of [`RrtSharp`], under way. The answer does not depend on how it is divided into goes.
pub struct Growth {
    /// Or the status of a blocked end.
    run: Result<Box<dyn AnyRun>, Status>,
    state_len: usize,
}

impl Growth {
    fn new<S: Configuration>(
        problem: &Arc<Problem<S>>,
        given: [&[f64]; 2],
        options: &Options,
        finish: Finish<S>,
    ) -> Result<Self, QueryError> {
        let ends = problem.place_ends(given, options)?;
        let run = ends.map(|ends| Box::new(Run::new(problem, ends, options, finish)) as _);
        Ok(Self { run, state_len: problem.robot.axes().count })
    }

    /// Draws up to this many samples, and says whether more may follow.
    pub fn grow(&mut self, iterations: u64) -> bool {
        self.run.as_mut().is_ok_and(|run| run.grow(iterations))
    }

    /// The cost of the tree's path so far.
    pub fn cost(&self) -> Option<f64> {
        self.run.as_ref().ok()?.cost()
    }

    /// The tree's path so far, as it is.
    pub fn tree_plan(&self) -> Plan {
        self.run.as_ref().map_or_else(|&status| Plan::empty(status), |run| run.plan(false))
    }

    /// The tree's path so far, shortened for a few milliseconds. The `estimate` is the tree's cost.
    pub fn plan(&self) -> Plan {
        self.run.as_ref().map_or_else(|&status| Plan::empty(status), |run| run.plan(true))
    }

    /// The tree, as a parent and then its child for each branch.
    pub fn branches(&self) -> States {
        self.run.as_ref().map_or(States::new(self.state_len, Vec::new()), |run| run.branches())
    }

    /// What the guidance makes of a state, without checking it. `None` where there is no guidance.
    pub fn predict(&self, state: &[f64]) -> Result<Option<Prediction>, QueryError> {
        check_state("state", state, self.state_len)?;
        Ok(self.run.as_ref().ok().and_then(|run| run.predict(state)))
    }

    /// The work so far.
    pub fn counts(&self) -> Counts {
        self.run.as_ref().map_or(Counts::default(), |run| run.counts())
    }
}

motion_planner!(RrtSharp::plan_with);

impl std::fmt::Debug for RrtSharp {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("RrtSharp").finish_non_exhaustive()
    }
}

impl std::fmt::Debug for Growth {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Growth").field("counts", &self.counts()).finish_non_exhaustive()
    }
}
