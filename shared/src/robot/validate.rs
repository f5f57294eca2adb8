//! Refuses a robot that makes no sense.

use super::{MAX_AXES, RobotSpec};
use crate::geometry::{Span, Xy, ring_edges};

const MAX_CORNERS: usize = 1024;
const MAX_JOINTS: usize = 144;
const MAX_HARMONICS: usize = 16;

/// Leaves room to scale and multiply any measure without overflow.
const MAX_MEASURE: f64 = 1e100;

/// The widest range of a joint: four full turns.
const MAX_RANGE: f64 = 4.0 * std::f64::consts::TAU;

/// What is wrong with a robot.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("robot: `{field}` {cause}")]
#[non_exhaustive]
pub struct RobotError {
    /// The field of [`RobotSpec`] that is at fault.
    pub field: &'static str,
    /// How.
    pub cause: String,
}

fn require(
    holds: bool,
    field: &'static str,
    cause: impl FnOnce() -> String,
) -> Result<(), RobotError> {
    if holds { Ok(()) } else { Err(RobotError { field, cause: cause() }) }
}

fn positive(field: &'static str, value: f64) -> Result<(), RobotError> {
    require(value > 0.0 && value < MAX_MEASURE, field, || {
        format!("must be a positive number, not {value}")
    })
}

fn finite(field: &'static str, points: &[Xy]) -> Result<(), RobotError> {
    let holds = points.as_flattened().iter().all(|value| value.abs() < MAX_MEASURE);
    require(holds, field, || "must hold finite numbers".into())
}

impl RobotSpec {
    /// Checks that the measures make sense.
    pub fn validate(&self) -> Result<(), RobotError> {
        match self {
            Self::Point => Ok(()),
            Self::Disc { radius } => positive("radius", *radius),
            Self::Body { footprint, turn_weight } => {
                let cause = || format!("must be zero or more, not {turn_weight}");
                require((0.0..MAX_MEASURE).contains(turn_weight), "turn_weight", cause)?;
                simple_polygon(footprint)
            }
            Self::Car { footprint, turning_radius } => {
                positive("turning_radius", *turning_radius)?;
                simple_polygon(footprint)
            }
            Self::Arm { base, links, limits } => {
                finite("base", &[*base])?;
                chain(links, limits)
            }
            Self::Deformable { radius, scales } => {
                positive("radius", *radius)?;
                let cause =
                    || format!("needs 1 to {MAX_HARMONICS} numbers, but has {}", scales.len());
                require((1..=MAX_HARMONICS).contains(&scales.len()), "scales", cause)?;
                scales.iter().try_for_each(|&scale| {
                    let cause = || format!("must be above 0 and at most 1, not {scale}");
                    require(scale > 0.0 && scale <= 1.0, "scales", cause)
                })
            }
        }
    }

    /// Refuses a robot whose states have too many numbers to be cut into cells, as a complex, a
    /// field and a cover do.
    pub fn check_few_axes(&self) -> Result<(), RobotError> {
        const ADVICE: &str = "`plrc plan` on the world itself plans for it with SLASHDP";
        match self {
            Self::Arm { links, .. } => require(links.len() <= MAX_AXES, "links", || {
                let joints = links.len();
                format!(
                    "has {joints} joints, but a complex serves at most {MAX_AXES}, as do fields and covers; {ADVICE}"
                )
            }),
            Self::Deformable { .. } => require(false, "kind", || {
                format!("is deformable, which no complex, field or cover serves; {ADVICE}")
            }),
            _ => Ok(()),
        }
    }
}

fn chain(links: &[f64], limits: &[[f64; 2]]) -> Result<(), RobotError> {
    let joints = links.len();
    let cause = || format!("needs 2 to {MAX_JOINTS} lengths, but has {joints}");
    require((2..=MAX_JOINTS).contains(&joints), "links", cause)?;
    links.iter().try_for_each(|&length| positive("links", length))?;
    let found = limits.len();
    require(found == joints, "limits", || {
        format!("needs a pair for each of {joints} joints, but has {found}")
    })?;
    limits.iter().try_for_each(|&[low, high]| {
        let cause =
            || format!("must rise, in radians, by at most four turns; [{low}, {high}] does not");
        require(low < high && high - low <= MAX_RANGE, "limits", cause)
    })
}

/// The corners without immediate repeats, such as a last one that closes the ring.
pub(super) fn distinct_corners(footprint: &[Xy]) -> Vec<Xy> {
    ring_edges(footprint).filter(|[a, b]| a != b).map(|[a, _]| a).collect()
}

fn simple_polygon(footprint: &[Xy]) -> Result<(), RobotError> {
    finite("footprint", footprint)?;
    let corners = distinct_corners(footprint);
    let count = corners.len();
    let cause = || format!("needs 3 to {MAX_CORNERS} distinct corners, but has {count}");
    require((3..=MAX_CORNERS).contains(&count), "footprint", cause)?;
    let sides: Vec<_> = ring_edges(&corners).map(|[a, b]| Span::new(a, b)).collect();
    let rounding = 1e-12 * sides.iter().map(|side| side.length).sum::<f64>();
    for (one, other) in (0..count).flat_map(|one| (0..count).map(move |other| (one, other))) {
        // Neighbours share a corner, and meet elsewhere only if one folds back over the other.
        let apart = match (other + count - one) % count {
            0 => continue,
            1 => sides[one].distance(corners[(other + 1) % count]),
            last if last == count - 1 => sides[one].distance(corners[other]),
            _ => sides[one].distance_to(&sides[other]),
        };
        let cause = || {
            format!(
                "crosses or touches itself, on the sides from {:?} and {:?}",
                corners[one], corners[other]
            )
        };
        require(apart > rounding, "footprint", cause)?;
    }
    Ok(())
}
