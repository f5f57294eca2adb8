//! The headings with which a robot may arrive, in a form that can be sent to the worker.

use plrc_core::GoalHeading;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub enum Arrival {
    #[default]
    Exact,
    Either,
    Any,
}

impl Arrival {
    pub const ALL: [Self; 3] = [Self::Exact, Self::Either, Self::Any];

    /// Returns its value in a URL, which is that of `plrc plan --goal-heading`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Either => "either",
            Self::Any => "any",
        }
    }

    pub(super) fn goal_heading(self) -> GoalHeading {
        match self {
            Self::Exact => GoalHeading::Exact,
            Self::Either => GoalHeading::Either,
            Self::Any => GoalHeading::Any,
        }
    }
}
