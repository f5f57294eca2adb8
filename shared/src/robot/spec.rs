//! A robot as its user describes it.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A robot's kind and size, in the world's units.
// Blobs store the variant's position: add new ones at the end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum RobotSpec {
    /// A robot of no size. Its state is `x, y`.
    Point,
    /// A round robot. Its state is the `x, y` of its centre.
    Disc {
        /// Positive and finite.
        radius: f64,
    },
}

impl RobotSpec {
    /// How many numbers make up one state.
    pub fn state_len(&self) -> usize {
        match self {
            Self::Point | Self::Disc { .. } => 2,
        }
    }
}

impl fmt::Display for RobotSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point => f.write_str("point"),
            Self::Disc { radius } => write!(f, "disc of radius {radius}"),
        }
    }
}
