//! Sets up a planner that needs no blob, within the time and the budget that the user gave.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Instant;

use anyhow::{Result, bail};
use plrc_core::planners::{Cover, CoverError, PrmStar, RrtSharp, Slashdp};
use plrc_core::{MotionPlanner, Options, Plan, QueryError, RobotSpec, Scene, Status};

use crate::effort::Effort;

/// The share of the time that a roadmap may grow for. The rest is for a query.
const ROADMAP_SHARE: f64 = 0.8;

/// A cover that is too large for the budget is made coarser at most this often.
const COARSENINGS: usize = 16;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum PlannerName {
    /// One roadmap over the whole world: the paper's baseline
    PrmStar,
    /// An anytime tree, for any robot
    RrtSharp,
    /// A search through a safe cover
    Cover,
    /// For arms of up to 144 joints, and the deformable robot
    Slashdp,
}

pub struct SetUp {
    pub planner: PlannerName,
    pub milestones: Option<u32>,
    pub epsilon: Option<f64>,
}

type AnyPlanner = Box<dyn MotionPlanner + Send>;

impl SetUp {
    /// The planner; or, if it is not ready in time, one that says so.
    pub fn within(self, scene: Scene, effort: &Effort) -> Result<AnyPlanner> {
        let Some(time) = effort.time else { return self.run(&scene, effort) };
        let ((sender, receiver), own, effort) = (mpsc::channel(), scene.clone(), effort.clone());
        // Not every planner can be stopped as it is built, so a late one is left behind.
        std::thread::spawn(move || sender.send(self.run(&own, &effort)));
        match receiver.recv_timeout(time) {
            Ok(planner) => planner,
            Err(RecvTimeoutError::Timeout) => Ok(Box::new(Unready(scene))),
            Err(RecvTimeoutError::Disconnected) => bail!("the planner could not be set up"),
        }
    }

    fn run(&self, scene: &Scene, effort: &Effort) -> Result<AnyPlanner> {
        Ok(match self.planner {
            PlannerName::PrmStar => {
                let (clock, &Effort { time, budget, seed, .. }) = (Instant::now(), effort);
                let is_over =
                    move || time.is_some_and(|time| clock.elapsed() > time.mul_f64(ROADMAP_SHARE));
                let options = Options::default().seed(seed).stop_when(is_over);
                let milestones = self.milestones.unwrap_or(10_000) as usize;
                Box::new(PrmStar::within(scene, milestones, budget.unwrap_or(u64::MAX), &options)?)
            }
            PlannerName::RrtSharp => Box::new(RrtSharp::new(scene)),
            PlannerName::Cover => match self.cover(scene, effort.budget)? {
                Some(cover) => {
                    crate::cover::warn_if_empty(&cover);
                    Box::new(cover)
                }
                None => Box::new(Unready(scene.clone())),
            },
            PlannerName::Slashdp => Box::new(Slashdp::new(scene)?),
        })
    }

    /// A byte of a cover takes about a step to build. `None` if the budget allows no cover.
    fn cover(&self, scene: &Scene, budget: Option<u64>) -> Result<Option<Cover>, CoverError> {
        let mut epsilon = self.epsilon.map_or_else(|| Cover::suggest_epsilon(scene), Ok)?;
        let Some(steps) = budget else { return Cover::new(scene, epsilon).map(Some) };
        for _ in 0..if self.epsilon.is_some() { 1 } else { COARSENINGS } {
            match Cover::within(scene, epsilon, steps.min(1 << 31)) {
                Err(CoverError::TooLarge { limit, .. }) if limit == steps => epsilon *= 1.5,
                other => return other.map(Some),
            }
        }
        Ok(None)
    }
}

/// Stands in for a planner that the time or the budget did not suffice for.
struct Unready(Scene);

impl MotionPlanner for Unready {
    fn robot(&self) -> &RobotSpec {
        self.0.robot()
    }

    fn scene(&self) -> Scene {
        self.0.clone()
    }

    fn solve(&mut self, from: &[f64], to: &[f64], options: &Options) -> Result<Plan, QueryError> {
        // A tree takes no building, and still tells a malformed query, a blocked end and a direct motion.
        let mut plan = RrtSharp::new(&self.0).solve(from, to, &options.clone().iterations(0))?;
        plan.out_of_budget |= plan.status == Status::NotFound;
        Ok(plan)
    }
}
