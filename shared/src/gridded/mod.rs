//! The complex for any robot: cells are boxes of a grid over its states, and sampling planners
//! work inside them.

mod attach;
mod boundary;
mod cell_roadmap;
mod complex;
mod crossings;
mod decode;
mod grid;
mod nearest;
mod null_space;
mod query;
mod route;
mod table;
mod training;

pub use boundary::Boundary;
pub use cell_roadmap::{MARGIN, Place};
pub use complex::{Gridded, Sampling};
pub use decode::Connectivity;
pub use grid::{Face, Grid, Layout};
pub use training::TrainingSet;
