//! What a query gives.

use std::ops::Range;

use serde::Serialize;

/// How a query ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The path is collision-free along its whole length, and ends at the goal.
    Found,
    /// It is proved that no path exists.
    NoPath,
    /// No path was found, though one may exist.
    NotFound,
    /// The robot overlaps an obstacle at the start, or is outside the world.
    StartBlocked,
    /// The robot overlaps an obstacle at the goal, or is outside the world.
    GoalBlocked,
    /// The goal was not reached. As [`Options::nearest`](crate::Options::nearest) asked, the path ends as near to it as it can.
    Nearest,
}

impl Status {
    /// Its name in JSON results, such as `"no_path"`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Found => "found",
            Self::NoPath => "no_path",
            Self::NotFound => "not_found",
            Self::StartBlocked => "start_blocked",
            Self::GoalBlocked => "goal_blocked",
            Self::Nearest => "nearest",
        }
    }
}

/// A sequence of robot states, stored flat.
#[derive(Clone, Debug, PartialEq)]
pub struct States {
    state_len: usize,
    values: Vec<f64>,
}

impl States {
    pub(crate) fn new(state_len: usize, values: Vec<f64>) -> Self {
        Self { state_len, values }
    }

    pub(crate) fn of_positions(positions: Vec<[f64; 2]>) -> Self {
        Self::new(2, positions.into_flattened())
    }

    /// Adds some states of another sequence, if it has them.
    pub(crate) fn append(&mut self, other: &Self, states: Range<usize>) {
        let numbers = states.start * other.state_len..states.end * other.state_len;
        self.values.extend(other.values.get(numbers).unwrap_or_default());
        self.state_len = self.state_len.max(other.state_len);
    }

    /// How many states there are.
    pub fn len(&self) -> usize {
        self.values.len() / self.state_len
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The states in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[f64]> + DoubleEndedIterator + Clone {
        self.values.chunks_exact(self.state_len)
    }
}

/// One arc or line of a car's path.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Segment {
    /// One over the radius: positive with the wheel to the left, and zero on a line.
    pub curvature: f64,
    /// The distance that the rear axle's centre covers: negative in reverse.
    pub length: f64,
}

/// A link that a path takes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LinkTaken {
    /// The link's name, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The move from this state of the path to the next is the link.
    pub index: usize,
}

impl LinkTaken {
    /// For a plan that was kept as numbers; see [`Plan::along`].
    pub fn new(name: Option<String>, index: usize) -> Self {
        Self { name, index }
    }
}

/// The answer to a query, in the world's frame and units. It serialises as `plrc plan` prints it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// How the query ended.
    pub status: Status,
    /// The cost of `path`, where there is one.
    pub cost: Option<f64>,
    /// The cost that the regressions predicted, before refinement.
    pub estimate: Option<f64>,
    /// From SLASHDP: the path's length, weighted by a cost that rises near obstacles.
    pub objective: Option<f64>,
    /// From the start to the goal, both included. Empty unless found and refined.
    pub path: States,
    /// For a car, what it drives from each state of `path` to the next. Otherwise empty.
    pub segments: Vec<Segment>,
    /// The links that `path` takes, in order.
    pub links: Vec<LinkTaken>,
    /// For each [stop](crate::Planner::plan_via), its place in `path`.
    pub via: Vec<usize>,
    /// Which of [several goals](crate::Planner::plan_to_any) the path leads to, from 0.
    pub goal: Option<usize>,
    /// Where a stop is blocked or was not reached: which one, from 0. `status` says why, as of a goal.
    pub stop: Option<usize>,
    /// The unrefined route: start, boundary samples, goal. Empty unless [`waypoints`](crate::Options::waypoints) are asked for.
    pub waypoints: States,
    /// The boundary samples that the last search settled, in order. Empty unless
    /// that is [asked for](crate::Options::explored).
    pub explored: States,
    /// Whether the budget or the stop signal cut the query short, so that more might do better.
    pub out_of_budget: bool,
    /// Whether the start was blocked, and [`snap`](crate::Options::snap) moved it.
    pub start_snapped: bool,
    /// Whether the goal was blocked, and [`snap`](crate::Options::snap) moved it.
    pub goal_snapped: bool,
    /// Whether any stop was blocked, and [`snap`](crate::Options::snap) moved it.
    pub via_snapped: bool,
    /// Whether it is a car's path, whose JSON has `segments` even if there are none.
    pub(crate) has_segments: bool,
}

impl Plan {
    /// A plan that holds only a motion, to draw or to save one that was kept as numbers. `path` has
    /// `state_len` numbers for each state, and each of a car's segments is a curvature and a length.
    pub fn along(
        status: Status,
        state_len: usize,
        path: Vec<f64>,
        segments: Option<&[[f64; 2]]>,
    ) -> Self {
        let segment = |&[curvature, length]: &[f64; 2]| Segment { curvature, length };
        Self {
            path: States::new(state_len.max(1), path),
            segments: segments.unwrap_or_default().iter().map(segment).collect(),
            has_segments: segments.is_some(),
            ..Self::empty(status)
        }
    }

    /// What plans are compared by: the cost, or else the estimate. It is infinite if there is neither.
    pub(crate) fn price(&self) -> f64 {
        self.cost.or(self.estimate).unwrap_or(f64::INFINITY)
    }

    pub(crate) fn empty(status: Status) -> Self {
        Self {
            status,
            cost: None,
            estimate: None,
            objective: None,
            segments: Vec::new(),
            links: Vec::new(),
            via: Vec::new(),
            goal: None,
            stop: None,
            path: States::of_positions(Vec::new()),
            waypoints: States::of_positions(Vec::new()),
            explored: States::of_positions(Vec::new()),
            out_of_budget: false,
            start_snapped: false,
            goal_snapped: false,
            via_snapped: false,
            has_segments: false,
        }
    }
}
