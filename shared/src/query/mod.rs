//! What every planner is asked and what it answers: options, a budget, and a plan.

mod answers;
mod budget;
mod error;
mod options;
mod plan;
mod serialise;

pub use answers::{Cast, Region};
pub use budget::Budget;
pub use error::{QueryError, check_state};
pub use options::{GoalHeading, Options, Refiner};
pub use plan::{LinkTaken, Plan, Segment, States, Status};
pub use serialise::Timed;
