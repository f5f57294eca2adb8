//! RRT#, with the guidance of Arslan and Tsiotras, *Machine Learning Guided Exploration for
//! Sampling-based Motion Planning Algorithms*.

mod connect;
mod explorer;
mod graph;
mod guide;
mod run;

use std::sync::Arc;

use crate::problem::{MotionPlanner, Problem, Scene};
use crate::query::{Options, Plan, QueryError, States};
use crate::robot::RobotSpec;
pub(super) use connect::connect;
pub(super) use explorer::Explorer;
pub use explorer::Prediction;
pub(super) use graph::Repair;
pub use run::Counts;
use run::{AnyProblem, AnyRun};

/// An anytime planner for any robot, which needs no blob. Its paths approach the optimum.
#[derive(Clone)]
pub struct RrtSharp {
    scene: Scene,
    problem: Arc<dyn AnyProblem>,
}

impl RrtSharp {
    /// Prepares the scene's collision checks.
    pub fn new(scene: &Scene) -> Self {
        let Scene { frame, robot, outline } = scene;
        let problem: Arc<dyn AnyProblem> = match robot.articulated(frame) {
            Some(articulated) if robot.check_few_axes().is_err() => {
                Arc::new(Problem::<Vec<f64>>::new(articulated, frame, outline))
            }
            _ => Arc::new(Problem::of(scene)),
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
        self.problem.clone().start([from, to], options).map(Growth)
    }
}

/// One query of [`RrtSharp`], under way. The answer does not depend on how it is divided into goes.
pub struct Growth(Box<dyn AnyRun>);

impl Growth {
    /// Draws up to this many samples, and says whether more may follow.
    pub fn grow(&mut self, iterations: u64) -> bool {
        self.0.grow(iterations)
    }

    /// The cost of the tree's path so far.
    pub fn cost(&self) -> Option<f64> {
        self.0.cost()
    }

    /// The tree's path so far, as it is.
    pub fn tree_plan(&self) -> Plan {
        self.0.plan(false)
    }

    /// The tree's path so far, shortened for a few milliseconds. The `estimate` is the tree's cost.
    pub fn plan(&self) -> Plan {
        self.0.plan(true)
    }

    /// The tree, as a parent and then its child for each branch.
    pub fn branches(&self) -> States {
        self.0.branches()
    }

    /// What the guidance makes of a state, without checking it. `None` where there is no guidance.
    pub fn predict(&self, state: &[f64]) -> Result<Option<Prediction>, QueryError> {
        self.0.predict(state)
    }

    /// The work so far.
    pub fn counts(&self) -> Counts {
        self.0.counts()
    }
}

impl MotionPlanner for RrtSharp {
    fn robot(&self) -> &RobotSpec {
        &self.scene.robot
    }

    fn scene(&self) -> Scene {
        self.scene.clone()
    }

    fn solve(&mut self, from: &[f64], to: &[f64], options: &Options) -> Result<Plan, QueryError> {
        self.plan_with(from, to, options)
    }
}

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
