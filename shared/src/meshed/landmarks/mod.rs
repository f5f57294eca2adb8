//! Distances to a few landmarks, from which the search's heuristic follows.

mod borders;
mod placement;
mod stored;
mod table;

pub use borders::COUNT;
pub use stored::{DISTRICT_CELLS, StoredLandmarks};
pub use table::{Bearings, Landmarks, SearchSpace};
