//! The `goalHeading` option, which crosses as its index in `GOAL_HEADINGS` of `lib/check.js`.

use plrc_core::GoalHeading;

/// The choice with this index.
pub fn goal_heading(index: u8) -> GoalHeading {
    match index {
        1 => GoalHeading::Either,
        2 => GoalHeading::Any,
        _ => GoalHeading::Exact,
    }
}
