//! A robot in a world: the planning problem that every planner starts from.

mod components;
mod config_space;
mod placement;
mod planner;
mod playback;
mod query;
mod scene;

pub use components::Components;
pub use config_space::ConfigSpace;
#[cfg(feature = "planners")]
pub use placement::End;
pub use placement::Problem;
pub use planner::MotionPlanner;
pub use playback::resample;
pub use query::{Aim, Solution};
pub use scene::{Scene, ground, scene};
