//! A loaded blob, and the planner that queries it.
//!
//! Each kind of complex implements [`method::Method`] in a file of its own, and `loaded` chooses among them.

mod blob;
mod goals;
mod gridded;
mod inspect;
mod loaded;
mod matrix;
mod meshed;
mod method;
mod planner;
mod stops;
mod surroundings;
mod vehicle;

pub use blob::{Cells, Contents, Storage};
pub use loaded::{Complex, complex_for_discs};
pub use method::{CellShape, Info};
pub use planner::Planner;
