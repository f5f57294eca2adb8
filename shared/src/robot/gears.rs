//! What reversing costs a robot that drives. It is why a cost can depend on the direction of travel.

/// What reversing costs. By default it costs the same as driving forward.
#[derive(Clone, Copy, Debug, PartialEq)]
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
