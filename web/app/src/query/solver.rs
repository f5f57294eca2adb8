//! Asks the planner, within bounds that keep the page responsive.

use std::{
    hint::black_box,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

use plrc_core::{Options, Planner, Status};

use super::{Answer, End};
use crate::{
    State,
    robot::Robot,
    stopwatch::{self, now},
    world::World,
};

/// The steps of a full query: about half a second at most. The browser tests use the same number.
const BUDGET: u64 = 4_000_000;
/// The milliseconds of a frame that a hurried query may take.
const HURRY: f64 = 12.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// Gives up in time for the next frame. An answer that comes in time is the full one.
    Hurried,
    Full,
}

pub struct Solver {
    planner: Planner,
    robot: Robot,
    options: Options,
}

impl Solver {
    pub fn new(world: &World) -> Self {
        Self {
            planner: Planner::new(&world.complex),
            robot: world.robot.clone(),
            options: Options::default().budget(BUDGET).snap(world.entry.snap.unwrap_or(0.0)),
        }
    }

    pub fn solve(&mut self, [start, goal]: &[State; 2], last_moved: End, effort: Effort) -> Answer {
        let began = now();
        let ran_late = Arc::new(AtomicBool::new(false));
        let mut options = self.options.clone().waypoints(true);
        if effort == Effort::Hurried {
            let ran_late = Arc::clone(&ran_late);
            options = options.stop_when(move || {
                ran_late.store(now() > began + HURRY, Relaxed);
                ran_late.load(Relaxed)
            });
        }
        let plan = match self.planner.plan_with(start, goal, &options) {
            Ok(plan) => plan,
            Err(error) => return Answer::refusal(error.to_string()),
        };
        let millis = now() - began;

        let mut answer = Answer::new(&plan, &self.robot, last_moved);
        answer.is_provisional = ran_late.load(Relaxed);
        if answer.is_provisional && plan.status == Status::NotFound {
            answer.problem = None;
        }
        // A repeat leaves out the waypoints, as an application would.
        let repeat = || drop(black_box(self.planner.plan_with(start, goal, &self.options)));
        answer.micros = stopwatch::micros(millis, repeat);
        answer
    }
}
