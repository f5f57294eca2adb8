//! A loaded blob, and the planner that queries it.

mod blob;
mod inspect;
mod loaded;
mod planner;

pub use blob::{Cells, Contents};
pub use inspect::{CellShape, Info};
pub use loaded::Complex;
pub use planner::Planner;
