//! Piecewise linear regressions, and tables that compare them with what they were fitted to.

mod crossings;
mod packed;
mod plr;

pub use crossings::{Crossing, Crossings};
pub use packed::{Models, pack_models};
#[cfg(feature = "planners")]
pub use plr::MAX_DEPTH;
pub use plr::{CellModel, Leaf, Node, Plr, enter_half};
