//! The boundary graph: samples on the cells' borders, joined by the costs that the regressions
//! predict.
//!
//! Each sample has a *slot* in both of its cells. A cell's slots are contiguous, and padded to
//! whole vectors.

mod components;
mod districts;
mod matrix;
mod queue;
mod search;
mod table;

#[cfg(feature = "planners")]
pub use components::UnionFind;
pub use components::connected_components;
pub use districts::Districts;
pub use matrix::{Graph, LANES, MAX_COSTS, Matrix, Source, Twin, UNREACHED, lane, lane_mut};
pub use search::Search;
