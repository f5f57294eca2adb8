//! Refuses a robot that makes no sense.

use crate::geometry::Xy;

/// Ends the message that refuses a robot of many axes.
pub const USE_SLASHDP: &str = "`plrc plan` on the world itself plans for it with SLASHDP";

/// Leaves room to scale and multiply any measure without overflow.
const MAX_MEASURE: f64 = 1e100;

/// What is wrong with a robot.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("robot: `{field}` {cause}")]
#[non_exhaustive]
pub struct RobotError {
    /// The field of [`RobotSpec`](crate::RobotSpec) that is at fault.
    pub field: &'static str,
    /// How.
    pub cause: String,
}

pub fn require(
    holds: bool,
    field: &'static str,
    cause: impl FnOnce() -> String,
) -> Result<(), RobotError> {
    if holds { Ok(()) } else { Err(RobotError { field, cause: cause() }) }
}

pub fn is_positive(value: f64) -> bool {
    value > 0.0 && value < MAX_MEASURE
}

pub fn positive(field: &'static str, value: f64) -> Result<(), RobotError> {
    require(is_positive(value), field, || format!("must be a positive number, not {value}"))
}

pub fn finite(field: &'static str, points: &[Xy]) -> Result<(), RobotError> {
    let holds = points.as_flattened().iter().all(|value| value.abs() < MAX_MEASURE);
    require(holds, field, || "must hold finite numbers".into())
}

pub fn at_least(field: &'static str, value: f64, least: f64) -> Result<(), RobotError> {
    let least_in_words = if least == 0.0 { "zero".into() } else { least.to_string() };
    require((least..MAX_MEASURE).contains(&value), field, || {
        format!("must be {least_in_words} or more, not {value}")
    })
}

pub fn at_most_in_world(field: &'static str, value: f64, most: f64) -> Result<(), RobotError> {
    require(value <= most, field, || format!("must be at most {most} in this world"))
}
