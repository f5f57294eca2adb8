//! The planners that plrc is measured against.

pub mod hybrid_astar;
pub mod node;
pub mod ompl;
mod outcome;
pub mod polyanya;

pub use outcome::Outcome;
