//! A world in the one form that the builder works on: rings of free space on the lattice.

mod area;
mod drawing;
mod model;
mod raster;

pub(crate) use area::Area;
pub(crate) use drawing::{Drawing, border};
pub use model::World;
pub(crate) use raster::{Placement, Raster};
