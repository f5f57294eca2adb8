//! What a query gives.

use super::Options;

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
    /// The goal was not reached. As [`Options::nearest`] asked, the path ends as near to it as it can.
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
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Segment {
    /// One over the radius: positive with the wheel to the left, and zero on a line.
    pub curvature: f64,
    /// The distance that the rear axle's centre covers: negative in reverse.
    pub length: f64,
}

/// The answer to a query, in the world's frame and units.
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
    /// The unrefined route: start, boundary samples, goal. Empty unless [`Options::waypoints`].
    pub waypoints: States,
    /// The boundary samples that the last search settled, in order. Empty unless
    /// [`Options::explored`].
    pub explored: States,
    /// Whether the budget or the stop signal cut the query short, so that more might do better.
    pub out_of_budget: bool,
    /// Whether the start was blocked, and [`Options::snap`] moved it.
    pub start_snapped: bool,
    /// Whether the goal was blocked, and [`Options::snap`] moved it.
    pub goal_snapped: bool,
}

impl Plan {
    pub(crate) fn empty(status: Status) -> Self {
        Self {
            status,
            cost: None,
            estimate: None,
            objective: None,
            segments: Vec::new(),
            path: States::of_positions(Vec::new()),
            waypoints: States::of_positions(Vec::new()),
            explored: States::of_positions(Vec::new()),
            out_of_budget: false,
            start_snapped: false,
            goal_snapped: false,
        }
    }
}

/// Why a query could not be asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum QueryError {
    /// A state has too few or too many numbers for this robot.
    #[error("the {end} needs {expected} numbers, but has {found}")]
    #[non_exhaustive]
    StateLength {
        /// `"start"`, `"goal"`, or `"state"` where there is only one.
        end: &'static str,
        /// The robot's [`state_len`](crate::RobotSpec::state_len).
        expected: usize,
        /// How many were given.
        found: usize,
    },
    /// A state holds an infinity or a NaN.
    #[error("the {end} has a number that is not finite")]
    #[non_exhaustive]
    NotFinite {
        /// `"start"`, `"goal"`, or `"state"` where there is only one.
        end: &'static str,
    },
    /// The distance given to [`Options::snap`] is negative or a NaN.
    #[error("the snap distance must be zero or more")]
    SnapDistance,
}

impl QueryError {
    /// Refuses a state that is not `expected` finite numbers.
    pub(crate) fn check(end: &'static str, state: &[f64], expected: usize) -> Result<(), Self> {
        if state.len() != expected {
            Err(Self::StateLength { end, expected, found: state.len() })
        } else if !state.iter().all(|number| number.is_finite()) {
            Err(Self::NotFinite { end })
        } else {
            Ok(())
        }
    }

    /// Refuses a query that is malformed in any way.
    pub(crate) fn check_query(
        [from, to]: [&[f64]; 2],
        expected: usize,
        options: &Options,
    ) -> Result<(), Self> {
        Self::check("start", from, expected)?;
        Self::check("goal", to, expected)?;
        Self::check_snap(options.snap)
    }

    pub(crate) fn check_snap(distance: f64) -> Result<(), Self> {
        if distance >= 0.0 { Ok(()) } else { Err(Self::SnapDistance) }
    }
}
