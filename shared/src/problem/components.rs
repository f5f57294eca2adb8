//! Labels that prove two states apart. The builder finds them with a cover's boxes.

use crate::format::{LoadError, Section};
use crate::geometry::wrap;
use crate::regression::Plr;
use crate::robot::{MAX_AXES, Region, Robot, State};

/// A partition of the states in which no free path changes its label, so each label is a union of
/// connected components.
pub struct Components {
    labels: Plr<MAX_AXES>,
    whole: Region,
    has_heading: bool,
}

impl Components {
    /// `None` unless the tokens are one partition.
    pub fn new(robot: &dyn Robot, tokens: &[i32]) -> Option<Self> {
        let (whole, has_heading) = (Region::whole(robot.axes()), robot.axes().has_heading());
        Some(Self { labels: Plr::from_tokens(tokens)?, whole, has_heading })
    }

    /// Checks and decodes the section of a blob, if it has one.
    pub fn load(robot: &dyn Robot, tokens: Option<Vec<i32>>) -> Result<Option<Self>, LoadError> {
        let damaged = Section::Islands.malformed("they are no partition");
        tokens.map(|tokens| Self::new(robot, &tokens).ok_or(damaged)).transpose()
    }

    /// Whether it is proved that no path joins two free states.
    pub fn separate(&self, ends: &[State; 2]) -> bool {
        let [one, other] = ends.map(|mut state| {
            if self.has_heading {
                state[2] = wrap(state[2]);
            }
            self.labels.value(self.whole.fractions(&state))
        });
        one != other
    }
}
