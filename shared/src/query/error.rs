//! Refuses a malformed query.

use super::options::Options;
use crate::format::LoadError;

/// Why a query could not be asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum QueryError {
    /// A state has too few or too many numbers for this robot.
    #[error("the {end} needs {expected} numbers, but has {found}")]
    #[non_exhaustive]
    StateLength {
        /// Its part in the query, such as `"start"` or `"goal"`; `"state"` where there is only one.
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
        /// Its part in the query, such as `"start"` or `"goal"`; `"state"` where there is only one.
        end: &'static str,
    },
    /// The distance given to [`Options::snap`] is negative or a NaN.
    #[error("the snap distance must be zero or more")]
    SnapDistance,
    /// The distance given to [`Options::margin`] is negative or not finite.
    #[error("the margin must be a finite distance of zero or more")]
    Margin,
    /// The robot is an arm or a deformable one.
    #[error("a margin is only for a robot that moves about and keeps its shape")]
    MarginUnsupported,
    /// No zone or link has a name that was given to [`Options::close`] or [`Options::open`].
    #[error("no zone or link is named `{name}`; {}", hint(nearest))]
    #[non_exhaustive]
    UnknownName {
        /// The name that was given.
        name: String,
        /// The world's name that is most like it, if the world has any.
        nearest: Option<String>,
    },
    /// A state's third number is not the place of a floor in the world's list.
    #[error("the {end} is on no floor: its third number must be a whole one from 0 to {}", floors - 1)]
    #[non_exhaustive]
    NoSuchFloor {
        /// Its part in the query, such as `"start"` or `"goal"`; `"state"` where there is only one.
        end: &'static str,
        /// How many floors there are.
        floors: usize,
    },
    /// The planner knows only walls, and the world or the query has more.
    #[error(
        "this planner cannot honour costs, one-way or closed zones, links or floors; plan on a blob with the default one"
    )]
    ZonesUnsupported,
    /// The list of goals is empty.
    #[error("there must be at least one goal")]
    NoGoal,
    /// The two ends of a straight move are on different floors.
    #[error("a straight move must end on the floor where it starts")]
    OtherFloor,
    /// The cost given to [`Planner::within`](crate::Planner::within) is negative or a NaN.
    #[error("the cost must be zero or more")]
    CostLimit,
    /// The robot is not a point or a disc, or its blob is of the paper's preset.
    #[error("this query is only for a point or a disc, on a blob of the default preset")]
    DiscsOnly,
    /// GeoJSON was asked for, but states do not begin with a longitude and a latitude.
    #[error("GeoJSON is only for a robot that moves about a world in longitude and latitude")]
    NotLonLat,
    /// A cell of a large blob was decoded for this query or an earlier one, and is malformed.
    #[error(transparent)]
    Damaged(#[from] LoadError),
}

fn hint(nearest: &Option<String>) -> String {
    match nearest {
        Some(nearest) => format!("the nearest name is `{nearest}`"),
        None => "this world has no names".to_owned(),
    }
}

impl QueryError {
    /// Refuses a query that is malformed in any way.
    pub(crate) fn check_query(
        [from, to]: [&[f64]; 2],
        expected: usize,
        options: &Options,
    ) -> Result<(), Self> {
        check_state("start", from, expected)?;
        check_state("goal", to, expected)?;
        Self::check_options(options)
    }

    pub(crate) fn check_options(options: &Options) -> Result<(), Self> {
        if !(0.0..f64::INFINITY).contains(&options.margin) {
            return Err(Self::Margin);
        }
        Self::check_snap(options.snap)
    }

    pub(crate) fn check_snap(distance: f64) -> Result<(), Self> {
        if distance >= 0.0 { Ok(()) } else { Err(Self::SnapDistance) }
    }
}

/// Refuses a state, called `end`, that is not `expected` finite numbers.
pub fn check_state(end: &'static str, state: &[f64], expected: usize) -> Result<(), QueryError> {
    if state.len() != expected {
        Err(QueryError::StateLength { end, expected, found: state.len() })
    } else if !state.iter().all(|number| number.is_finite()) {
        Err(QueryError::NotFinite { end })
    } else {
        Ok(())
    }
}
