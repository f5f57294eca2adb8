//! A robot as its user describes it.

use std::fmt;

use serde::{Deserialize, Serialize};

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
}

impl RobotSpec {
    /// How many numbers make up one state.
    pub fn state_len(&self) -> usize {
        match self {
            Self::Point | Self::Disc { .. } => 2,
            Self::Body { .. } | Self::Car { .. } => 3,
            Self::Arm { links, .. } => links.len(),
            Self::Deformable { scales, .. } => 2 + 2 * scales.len(),
        }
    }
}

impl fmt::Display for RobotSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point => f.write_str("point"),
            Self::Disc { radius } => write!(f, "disc of radius {radius}"),
            Self::Body { footprint, .. } => write!(f, "body with {} corners", footprint.len()),
            Self::Car { turning_radius, .. } => write!(f, "car of turning radius {turning_radius}"),
            Self::Arm { links, .. } => write!(f, "{}-joint arm", links.len()),
            Self::Deformable { radius, .. } => write!(f, "deformable robot of radius {radius}"),
        }
    }
}
