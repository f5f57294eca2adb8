//! What reversing costs a robot that drives. It is why a cost can depend on the direction of travel.

use serde::{Deserialize, Serialize};

use super::validate::{RobotError, at_least, at_most_in_world, require};

/// Beyond this, a sum of costs would lose the forward lengths in rounding.
const MAX_REVERSE_COST: f64 = 1e6;

/// What reversing costs. By default it costs the same as driving forward.
///
/// ```
/// let natural = plrc_core::Gears::default().reverse_cost(2.0).gear_change_cost(3.0);
/// assert!(!natural.forward_only);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gears {
    /// A length that is driven in reverse costs this many times as much. At least 1.
    pub reverse_cost: f64,
    /// Added each time that a drive goes the other way than the drive before it.
    pub gear_change_cost: f64,
    /// Whether the robot never reverses.
    pub forward_only: bool,
}

impl Default for Gears {
    fn default() -> Self {
        Self { reverse_cost: 1.0, gear_change_cost: 0.0, forward_only: false }
    }
}

impl Gears {
    /// Sets how many times as much a length costs in reverse.
    #[must_use]
    pub fn reverse_cost(self, reverse_cost: f64) -> Self {
        Self { reverse_cost, ..self }
    }

    /// Sets what each change of direction costs, as a length.
    #[must_use]
    pub fn gear_change_cost(self, gear_change_cost: f64) -> Self {
        Self { gear_change_cost, ..self }
    }

    /// Sets whether the robot never reverses.
    #[must_use]
    pub fn forward_only(self, forward_only: bool) -> Self {
        Self { forward_only, ..self }
    }

    /// Whether every way costs the same backwards.
    pub fn is_symmetric(&self) -> bool {
        self.reverse_cost == 1.0 && !self.forward_only
    }

    pub(super) fn validate(&self) -> Result<(), RobotError> {
        at_least("reverse_cost", self.reverse_cost, 1.0)?;
        require(self.reverse_cost <= MAX_REVERSE_COST, "reverse_cost", || {
            format!("must be at most {MAX_REVERSE_COST}; `forward_only` forbids reversing")
        })?;
        at_least("gear_change_cost", self.gear_change_cost, 0.0)
    }

    pub(super) fn check_world(&self, side: f64) -> Result<(), RobotError> {
        at_most_in_world("gear_change_cost", self.gear_change_cost, 1e6 * side)
    }

    /// The same, with lengths multiplied by a factor.
    pub(super) fn scaled(self, factor: f64) -> Self {
        self.gear_change_cost(self.gear_change_cost * factor)
    }

    /// What goes before a robot's name in messages.
    pub(super) fn prefix(&self) -> &'static str {
        if self.forward_only { "forward-only " } else { "" }
    }

    /// What a length costs in a gear.
    #[inline]
    pub(crate) fn price(&self, gear: i8, length: f64) -> f64 {
        match gear {
            0.. => length,
            _ if self.forward_only => f64::INFINITY,
            _ => self.reverse_cost * length,
        }
    }

    /// What it costs to go from one gear to another.
    #[inline]
    pub(crate) fn change(&self, before: i8, after: i8) -> f64 {
        if before * after < 0 { self.gear_change_cost } else { 0.0 }
    }
}
