//! Configurations: the numbers that say where a robot is.

use std::fmt::Debug;
use std::ops::{Index, IndexMut};

use crate::geometry::Pose;

/// The most axes of a robot whose configuration space can be cut into cells.
pub const MAX_AXES: usize = 4;

/// A configuration of such a robot, with lengths in lattice units. Axes that it lacks are zero.
pub type State = [f64; MAX_AXES];

/// A configuration of any number of axes. Planners are generic over it, so that a [`State`] is never
/// allocated, and a `Vec` serves an arm of a hundred joints.
pub trait Configuration:
    AsRef<[f64]>
    + Clone
    + Debug
    + PartialEq
    + Index<usize, Output = f64>
    + IndexMut<usize>
    + Send
    + Sync
    + 'static
{
    /// The configuration of at least `count` axes that has these values.
    fn from_fn(count: usize, value: impl FnMut(usize) -> f64) -> Self;

    /// Another of the same length, with these values.
    #[inline]
    fn with(&self, value: impl FnMut(usize) -> f64) -> Self {
        Self::from_fn(self.as_ref().len(), value)
    }

    /// These numbers, and then zeros.
    #[inline]
    fn from_slice(numbers: &[f64]) -> Self {
        Self::from_fn(numbers.len(), |axis| numbers.get(axis).copied().unwrap_or(0.0))
    }
}

impl Configuration for State {
    #[inline]
    fn from_fn(_: usize, value: impl FnMut(usize) -> f64) -> Self {
        std::array::from_fn(value)
    }
}

impl Configuration for Vec<f64> {
    fn from_fn(count: usize, value: impl FnMut(usize) -> f64) -> Self {
        (0..count).map(value).collect()
    }
}

/// Where a configuration that begins with a position and a heading puts a footprint.
#[inline]
pub fn pose(state: &impl Configuration) -> Pose {
    Pose::new([state[0], state[1]], state[2])
}
