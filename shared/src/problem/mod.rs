//! A robot in a world: the planning problem that every planner starts from.

mod components;
mod config_space;
mod geojson;
#[cfg(test)]
mod laws;
mod placement;
mod planner;
mod playback;
mod scene;
mod solution;
mod steered;

pub use components::Components;
pub use config_space::ConfigSpace;
pub use geojson::{GeoJson, geojson};
pub use placement::{End, Problem};
pub use planner::MotionPlanner;
pub use playback::{resample, resample_lines};
pub use scene::{Scene, ground, scene};
pub use solution::Solution;
pub use steered::Steered;
