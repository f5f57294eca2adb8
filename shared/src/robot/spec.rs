//! A robot as its user describes it.

use std::fmt;

use serde::{Deserialize, Serialize};

#[cfg(feature = "planners")]
use super::articulated::Articulated;
use super::gears::Gears;
use super::kind::Kind;
use super::model::Robot;
use super::validate::{RobotError, is_positive, require};
use super::{arm, body, car, deformable, diff, disc};
use crate::geometry::{CONTACT, Frame};

/// A robot's kind and measures, in the world's units. Angles are radians, counter-clockwise.
// Blobs store the variant's position: add new ones at the end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum RobotSpec {
    /// A robot of no size. Its state is `x, y`, and a path costs its length.
    Point,
    /// A round robot. Its state is the `x, y` of its centre, and a path costs its length.
    Disc {
        /// Positive.
        radius: f64,
    },
    /// A polygon that slides and turns. Its state is `x, y, heading`.
    Body {
        /// A simple polygon in the robot's frame, with x pointing forward.
        footprint: Vec<[f64; 2]>,
        /// A path costs its length, plus this much for each radian turned.
        turn_weight: f64,
    },
    /// A Reeds-Shepp car. Its state is the `x, y, heading` of the rear axle's centre, and a path
    /// costs its length, forward or in reverse.
    Car {
        /// A simple polygon in the robot's frame, with x pointing forward.
        footprint: Vec<[f64; 2]>,
        /// Of the tightest circle that the rear axle's centre can follow.
        turning_radius: f64,
    },
    /// A chain of 2 to 144 links that may cross each other. Its state is the joints' angles, each
    /// relative to the link before, and a move costs its largest joint change. A complex
    /// serves up to 4 links.
    Arm {
        /// Where the first joint is.
        base: [f64; 2],
        /// The links' lengths.
        links: Vec<f64>,
        /// The least and the greatest angle of each joint. Joints do not wrap.
        limits: Vec<[f64; 2]>,
    },
    /// A round robot that changes its shape. Its state is `x, y`, and then two amplitudes `a, b`
    /// for each harmonic `k`, from 1. At the angle `θ`, its boundary is
    /// `radius + Σ scale (a cos kθ + b sin kθ)` from its centre, or a tenth of the radius if that is
    /// more. A move costs its Euclidean length in those numbers. No complex serves it.
    Deformable {
        /// Of its round shape. No amplitude may be greater.
        radius: f64,
        /// For each of 1 to 16 harmonics, how far an amplitude of 1 moves the boundary.
        scales: Vec<f64>,
    },
    /// A [`Car`](Self::Car) that pays more for reversing, or never reverses.
    GearedCar {
        /// A simple polygon in the robot's frame, with x pointing forward.
        footprint: Vec<[f64; 2]>,
        /// Of the tightest circle that the rear axle's centre can follow.
        turning_radius: f64,
        /// What reversing costs.
        gears: Gears,
    },
    /// A differential drive, which turns on the spot and drives straight. Its state is the
    /// `x, y, heading` of its axle's centre.
    Diff {
        /// A simple polygon in the robot's frame, with x pointing forward.
        footprint: Vec<[f64; 2]>,
        /// A path costs its length, plus this much for each radian turned.
        turn_weight: f64,
        /// What reversing costs.
        gears: Gears,
    },
    /// A [`Diff`](Self::Diff) that is a disc about its axle's centre.
    RoundDiff {
        /// Positive.
        radius: f64,
        /// A path costs its length, plus this much for each radian turned.
        turn_weight: f64,
        /// What reversing costs.
        gears: Gears,
    },
}

/// The first two variants of [`RobotSpec`]. Reading and checking it links no code for other robots.
#[derive(Clone, Copy, Debug, Deserialize)]
pub enum DiscSpec {
    Point,
    Disc { radius: f64 },
}

impl DiscSpec {
    /// The robot, if its measures make sense.
    pub(crate) fn checked(self) -> Option<RobotSpec> {
        match self {
            Self::Point => Some(RobotSpec::Point),
            Self::Disc { radius } => is_positive(radius).then_some(RobotSpec::Disc { radius }),
        }
    }
}

/// The register of kinds: evaluates `$then` with `$kind` as the [`Kind`] of a spec. It is a macro, not a
/// trait object, so that a program is linked with only the methods that it calls.
macro_rules! with_kind {
    ($spec:expr, $kind:ident => $then:expr) => {
        with_kind!(@arms $spec, $kind, $then,
            RobotSpec::Point => disc::Spec { radius: None },
            RobotSpec::Disc { radius } => disc::Spec { radius: Some(radius) },
            RobotSpec::Body { ref footprint, turn_weight } => body::Spec { footprint, turn_weight },
            RobotSpec::Car { ref footprint, turning_radius } => car::Spec { footprint, turning_radius, gears: Gears::default(), format: 1 },
            RobotSpec::Arm { base, ref links, ref limits } => arm::Spec { base, links, limits },
            RobotSpec::Deformable { radius, ref scales } => deformable::Spec { radius, scales },
            RobotSpec::GearedCar { ref footprint, turning_radius, gears } => car::Spec { footprint, turning_radius, gears, format: 2 },
            RobotSpec::Diff { ref footprint, turn_weight, gears } => diff::Spec { outline: diff::Outline::Polygon(footprint), turn_weight, gears },
            RobotSpec::RoundDiff { radius, turn_weight, gears } => diff::Spec { outline: diff::Outline::Round(radius), turn_weight, gears },
        )
    };
    (@arms $spec:expr, $kind:ident, $then:expr, $($pattern:pat => $made:expr,)*) => {
        match *$spec {
            $($pattern => {
                let $kind = $made;
                $then
            })*
        }
    };
}

impl RobotSpec {
    /// How many numbers make up one state.
    pub fn state_len(&self) -> usize {
        with_kind!(self, kind => kind.state_len())
    }

    /// Checks that the measures make sense.
    pub fn validate(&self) -> Result<(), RobotError> {
        with_kind!(self, kind => kind.validate())
    }

    /// Refuses a robot whose states have too many numbers to be cut into cells, as a complex, a
    /// field and a cover do.
    pub fn check_few_axes(&self) -> Result<(), RobotError> {
        with_kind!(self, kind => kind.check_few_axes())
    }

    /// Its radius if it is a disc, zero if it is a point, and otherwise `None`.
    pub fn disc_radius(&self) -> Option<f64> {
        with_kind!(self, kind => kind.disc_radius())
    }

    /// What reversing costs it, if it is a car or a differential drive.
    pub fn gears(&self) -> Option<Gears> {
        with_kind!(self, kind => kind.gears())
    }

    /// As [`Complex::figure`](crate::Complex::figure), in a world of this
    /// [`stretch`](crate::Complex::stretch).
    pub fn figure(&self, state: &[f64], stretch: [f64; 2]) -> Vec<[f64; 2]> {
        let number = |index: usize| state.get(index).copied().unwrap_or(0.0);
        with_kind!(self, kind => kind.figure(stretch, &number))
    }

    pub(crate) fn format(&self) -> u32 {
        with_kind!(self, kind => kind.format())
    }

    pub(crate) fn on_lattice(&self, frame: &Frame) -> Box<dyn Robot> {
        with_kind!(self, kind => kind.on_lattice(frame))
    }

    pub(crate) fn measure(&self, change: &mut [f64], length: f64) -> [f64; 2] {
        with_kind!(self, kind => kind.measure(change, length))
    }

    #[cfg(feature = "planners")]
    pub(crate) fn holonomic(&self, frame: &Frame) -> Box<dyn Robot> {
        with_kind!(self, kind => kind.holonomic(frame))
    }

    #[cfg(feature = "planners")]
    pub(crate) fn articulated(&self, frame: &Frame) -> Option<Box<dyn Articulated>> {
        with_kind!(self, kind => kind.articulated(frame))
    }
}

/// Checks a robot's measures against a world's, and says whether the robot is large enough to be told
/// from rounding there.
pub fn suits_world(robot: &RobotSpec, frame: &Frame) -> Result<bool, RobotError> {
    with_kind!(robot, kind => {
        kind.check_world(frame.longer_side() / frame.scale)?;
        Ok(kind.finest_measure() * frame.scale > 100.0 * CONTACT)
    })
}

/// Refuses a robot that `method`, which cuts states into boxes, cannot serve. Steering between two near
/// states must stay near them, and cost the same both ways.
pub fn check_grid_serves(robot: &RobotSpec, method: &str) -> Result<(), RobotError> {
    robot.check_few_axes()?;
    require(robot.format() == 1, "kind", || {
        format!("must not be `diff`, or a car with gear costs, for {method}")
    })
}

impl fmt::Display for RobotSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&with_kind!(self, kind => kind.name()))
    }
}
