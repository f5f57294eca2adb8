//! What a fleet is asked, and what it answers.

use std::ops::RangeInclusive;

use crate::query::{QueryError, Segment, States, Status};
use crate::robot::{RobotError, RobotSpec};

pub(super) const MAX_ROBOTS: usize = 500;

/// The top speeds that a task may set.
pub(super) const SPEEDS: RangeInclusive<f64> = 1e-9..=1e9;

/// One robot of a fleet, with where it starts and where it must go.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Task {
    /// A point, a disc, a body, a differential drive or a car.
    pub robot: RobotSpec,
    /// The state that the robot starts in.
    pub from: Vec<f64>,
    /// The state that it must reach.
    pub to: Vec<f64>,
    /// Its top speed, in lengths for each unit of time. While a body or a differential drive turns,
    /// its furthest point swings no faster.
    pub speed: f64,
}

impl Task {
    /// The task of taking a robot from one state to another, at a top speed of 1.
    pub fn new(robot: RobotSpec, from: &[f64], to: &[f64]) -> Self {
        Self { robot, from: from.to_vec(), to: to.to_vec(), speed: 1.0 }
    }

    /// Sets the top speed.
    #[must_use]
    pub fn speed(self, speed: f64) -> Self {
        Self { speed, ..self }
    }
}

/// The answer for a fleet. It serialises as `plrc fleet` prints it.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct FleetPlan {
    /// How the search ended.
    pub status: Status,
    /// The task that is to blame for a blocked end, or for there being no path.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub task: Option<usize>,
    /// With [`NotFound`](Status::NotFound), the tasks that were left over when the most robots had a way.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unplaced: Vec<usize>,
    /// The sum of the robots' costs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// When the last robot arrives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub makespan: Option<f64>,
    /// When the robots are in each state of their paths, from 0 to the makespan.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub times: Vec<f64>,
    /// One for each task, all equally long. All robots move from their state `i` to their state
    /// `i + 1` at the same time, evenly. In one such step, a differential drive turns, drives or waits.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub paths: Vec<States>,
    /// Empty unless the fleet has a car. Then there is a list for each task, which is empty but for
    /// a car: what it drives in each step, with a length of 0 while it waits.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub segments: Vec<Vec<Segment>>,
    /// The states that the searches placed.
    pub samples: usize,
    /// Whether the budget or the stop signal cut the work short.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub out_of_budget: bool,
}

/// Why a fleet's tasks make no sense. Tasks count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FleetError {
    /// There are no tasks, or too many.
    #[error("a fleet needs 1 to {MAX_ROBOTS} tasks, but has {0}")]
    Count(usize),
    /// The world has more than walls, or the options close or open something.
    #[error(
        "a fleet cannot honour costs, one-way zones, links or floors, and cannot close or open zones"
    )]
    Zones,
    /// One task's robot is at fault.
    #[error("task {0}: {1}")]
    Robot(usize, RobotError),
    /// One task's start or goal is malformed.
    #[error("task {0}: {1}")]
    State(usize, QueryError),
    /// Two robots start, or must end, on top of each other.
    #[error("the {end}s of tasks {} and {} overlap", tasks[0], tasks[1])]
    #[non_exhaustive]
    Overlap {
        /// `"start"` or `"goal"`.
        end: &'static str,
        /// The indices of the two tasks.
        tasks: [usize; 2],
    },
    /// One task's robot does not suit the world.
    #[error("task {0}: {1}")]
    Unusable(usize, String),
    /// One task's top speed is out of range.
    #[error("task {0}: `speed` must be from {min:e} to {max:e}", min = SPEEDS.start(), max = SPEEDS.end())]
    Speed(usize),
}

impl FleetPlan {
    pub(super) fn empty(status: Status) -> Self {
        Self {
            status,
            task: None,
            unplaced: Vec::new(),
            cost: None,
            makespan: None,
            times: Vec::new(),
            paths: Vec::new(),
            segments: Vec::new(),
            samples: 0,
            out_of_budget: false,
        }
    }
}
