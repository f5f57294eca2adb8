//! What a fleet is asked, and what it answers.

use crate::query::{QueryError, States, Status};
use crate::robot::{RobotError, RobotSpec};

pub(super) const MAX_ROBOTS: usize = 64;

/// One robot of a fleet, with where it starts and where it must go.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Task {
    /// A point, a disc or a body.
    pub robot: RobotSpec,
    /// The state that the robot starts in.
    pub from: Vec<f64>,
    /// The state that it must reach.
    pub to: Vec<f64>,
}

impl Task {
    /// The task of taking a robot from one state to another.
    pub fn new(robot: RobotSpec, from: &[f64], to: &[f64]) -> Self {
        Self { robot, from: from.to_vec(), to: to.to_vec() }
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
    /// The sum of the robots' costs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// One for each task, all equally long. All robots move from their state `i` to their state
    /// `i + 1` at the same time, evenly.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub paths: Vec<States>,
    /// The joint states that the search placed.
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
    /// The world has more than walls.
    #[error("a fleet cannot honour costs, one-way or closed zones, links or floors")]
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
}

impl FleetPlan {
    pub(super) fn empty(status: Status) -> Self {
        Self { status, task: None, cost: None, paths: Vec::new(), samples: 0, out_of_budget: false }
    }
}
