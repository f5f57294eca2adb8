//! What the page shows of a plan.

use plrc_core::{Plan, States, Status};
use serde::{Deserialize, Serialize};

use super::{arrival::Arrival, ends::End, job::Session};
use crate::{
    plane::Point,
    robot::{Motion, Robot, State},
};

/// A plan as the page shows it. Every field but `report` is in the page's frame.
#[derive(Default, Serialize, Deserialize)]
pub struct Answer {
    pub report: Report,
    /// The query timed out, and will be asked again with a longer timeout.
    pub is_provisional: bool,
    pub motion: Motion,
    pub waypoints: Vec<State>,
    /// Where the boundary samples that the search settled are.
    pub explored: Vec<Point>,
    /// Where each end went that may have been snapped out of an obstacle or given another heading.
    pub moved: Vec<(End, State)>,
    pub problem: Option<Problem>,
}

/// The planner's own result, in the world's coordinates.
#[derive(Default, Serialize, Deserialize)]
pub struct Report {
    pub status: String,
    pub cost: Option<f64>,
    pub estimate: Option<f64>,
    pub micros: Option<f64>,
    pub out_of_budget: bool,
    /// Whether the start, any stop and the goal were moved out of an obstacle.
    pub snapped: [bool; 3],
    /// Each stop's place in `path`.
    pub via: Vec<usize>,
    /// Which goal the path leads to, where there are several.
    pub goal: Option<usize>,
    pub path: Vec<State>,
    /// What a car drives between those states.
    pub segments: Vec<Segment>,
    /// The name of each link that is taken, and the index of the state that it leads from.
    pub links: Vec<(Option<String>, usize)>,
}

#[derive(Serialize, Deserialize)]
pub struct Segment {
    pub curvature: f64,
    pub length: f64,
}

/// Why there is no path, and the end that the user should move.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub end: End,
    pub reason: String,
}

impl Answer {
    /// A failure that is no end's fault is shown at the one that `last_moved`.
    pub(super) fn new(plan: &Plan, session: &Session, last_moved: End, arrival: Arrival) -> Self {
        let Session { complex, robot, .. } = session;
        let on_page = |states: &States| states.iter().map(|state| robot.to_page(state)).collect();
        let mut moved = Vec::new();
        let mut note = |end: End, has_moved: bool, state: Option<&[f64]>| {
            moved.extend(state.filter(|_| has_moved).map(|state| (end, robot.to_page(state))));
        };
        note(End::Start, plan.start_snapped, plan.path.iter().next());
        for (stop, &index) in plan.via.iter().enumerate() {
            note(
                End::Stop(stop),
                plan.via_snapped || robot.has_heading(),
                plan.path.iter().nth(index),
            );
        }
        let goal = End::Goal(plan.goal.unwrap_or(0));
        note(goal, plan.goal_snapped || arrival != Arrival::Exact, plan.path.iter().next_back());
        Self {
            report: Report::new(plan),
            is_provisional: false,
            // An infinite step subdivides only the turns.
            motion: Motion::new(on_page(&complex.resample(plan, f64::INFINITY)), robot),
            waypoints: on_page(&plan.waypoints),
            explored: plan
                .explored
                .iter()
                .map(|it| robot.reference_point(&robot.to_page(it)))
                .collect(),
            moved,
            problem: explain(plan, robot, last_moved),
        }
    }

    pub fn error(reason: String) -> Self {
        let report = Report { status: "error".into(), ..Report::default() };
        Self { report, problem: Some(Problem { end: End::GOAL, reason }), ..Self::default() }
    }

    /// The robot's track, cut at each link. Without a path, that is one empty walk.
    pub fn walks(&self, robot: &Robot) -> Vec<Vec<Point>> {
        let mut track = self.motion.states().map(|state| robot.reference_point(state));
        let (mut walks, mut taken) = (Vec::new(), 0);
        // Only points and discs take links, and their motions have just the states of their paths.
        for &(_, index) in &self.report.links {
            walks.push(track.by_ref().take(index + 1 - taken).collect());
            taken = index + 1;
        }
        walks.push(track.collect());
        walks
    }

    /// Counts the changes of gear, if there is a path.
    pub fn reversals(&self) -> Option<usize> {
        let Report { cost, segments, .. } = &self.report;
        // Only a car has segments, which tell the gear of even the shortest drive.
        if segments.is_empty() {
            return cost.map(|_| self.motion.stretches.len().saturating_sub(1));
        }
        Some(segments.windows(2).filter(|pair| pair[0].length * pair[1].length < 0.0).count())
    }

    /// Whether the query was cut short before it had a path, or a reason for having none.
    pub fn is_pending(&self) -> bool {
        self.is_provisional && self.report.cost.is_none() && self.problem.is_none()
    }
}

impl Report {
    fn new(plan: &Plan) -> Self {
        let segments = plan.segments.iter();
        Self {
            status: plan.status.as_str().into(),
            cost: plan.cost,
            estimate: plan.estimate,
            micros: None,
            out_of_budget: plan.out_of_budget,
            snapped: [plan.start_snapped, plan.via_snapped, plan.goal_snapped],
            via: plan.via.clone(),
            goal: plan.goal,
            path: plan.path.iter().map(State::from).collect(),
            links: plan.links.iter().map(|link| (link.name.clone(), link.index)).collect(),
            segments: segments
                .map(|it| Segment { curvature: it.curvature, length: it.length })
                .collect(),
        }
    }
}

fn explain(plan: &Plan, robot: &Robot, last_moved: End) -> Option<Problem> {
    let blocked = |end: End| match robot.noun() {
        Some(noun) => (end, format!("The {noun} does not fit at the {}", end.class())),
        None => (end, format!("The {} is inside an obstacle", end.class())),
    };
    let stop = plan.stop.map(End::Stop);
    let culprit = stop.unwrap_or(last_moved);
    let needs_room = robot.is_car() && robot.is_forward_only();
    let (end, reason) = match plan.status {
        Status::Found => return None,
        Status::StartBlocked => blocked(End::Start),
        Status::GoalBlocked => blocked(stop.unwrap_or(End::GOAL)),
        Status::NoPath if needs_room => (
            culprit,
            "No path going only forward: leave room ahead of the start and behind the goal".into(),
        ),
        Status::NoPath if stop.is_some() => (culprit, "No path: this stop is cut off".into()),
        Status::NoPath => (culprit, "No path: the goal is cut off from the start".into()),
        _ if needs_room => (
            culprit,
            "No path found going only forward: turn this end, or give it more room".into(),
        ),
        _ => (culprit, "No path found: the way may be too tight".into()),
    };
    Some(Problem { end, reason })
}
