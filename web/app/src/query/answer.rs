//! What the page shows of a plan.

use std::sync::Arc;

use plrc_core::{Plan, Segment, States, Status};

use super::End;
use crate::{
    State,
    robot::{Motion, Robot},
};

#[derive(Clone, Default)]
pub struct Answer {
    pub status: &'static str,
    /// The query was cut short, and will be asked again in full.
    pub is_provisional: bool,
    pub cost: Option<f64>,
    pub estimate: Option<f64>,
    pub micros: Option<f64>,
    /// A car's changes of gear.
    pub reversals: Option<usize>,
    pub motion: Arc<Motion>,
    pub waypoints: Vec<State>,
    /// Where the start and the goal went, if they were snapped out of an obstacle.
    pub snapped: [Option<State>; 2],
    pub problem: Option<Problem>,
}

/// Why there is no path, and the end that the user should move.
#[derive(Clone, PartialEq)]
pub struct Problem {
    pub end: End,
    pub reason: String,
}

impl Answer {
    /// A failure that is neither end's fault is shown at the one that `last_moved`.
    pub fn new(plan: &Plan, robot: &Robot, last_moved: End) -> Self {
        let is_reversal = |pair: &&[Segment]| pair[0].length * pair[1].length < 0.0;
        let moved = |snapped, state: Option<&[f64]>| state.filter(|_| snapped).map(State::from);
        Self {
            status: plan.status.as_str(),
            cost: plan.cost,
            estimate: plan.estimate,
            reversals: plan.cost.map(|_| plan.segments.windows(2).filter(is_reversal).count()),
            motion: Arc::new(Motion::new(plan, robot)),
            waypoints: owned(&plan.waypoints),
            snapped: [
                moved(plan.start_snapped, plan.path.iter().next()),
                moved(plan.goal_snapped, plan.path.iter().next_back()),
            ],
            problem: explain(plan.status, robot, last_moved),
            ..Self::default()
        }
    }

    pub fn refusal(reason: String) -> Self {
        let problem = Some(Problem { end: End::Goal, reason });
        Self { status: "error", problem, ..Self::default() }
    }

    /// Whether the query was cut short before it had a path, or a reason for having none.
    pub fn is_pending(&self) -> bool {
        self.is_provisional && self.cost.is_none() && self.problem.is_none()
    }
}

fn owned(states: &States) -> Vec<State> {
    states.iter().map(State::from).collect()
}

fn explain(status: Status, robot: &Robot, last_moved: End) -> Option<Problem> {
    let blocked = |end: End| match robot.noun() {
        Some(noun) => (end, format!("The {noun} does not fit at the {}", end.class())),
        None => (end, format!("The {} is inside an obstacle", end.class())),
    };
    let (end, reason) = match status {
        Status::Found => return None,
        Status::StartBlocked => blocked(End::Start),
        Status::GoalBlocked => blocked(End::Goal),
        Status::NoPath => (End::Goal, "No path: the goal is cut off from the start".into()),
        _ => (last_moved, "No path was found: the way is too tight, or shut".into()),
    };
    Some(Problem { end, reason })
}
