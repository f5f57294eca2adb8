//! A world in the one form that the builder works on: rings of free space on the lattice.

mod area;
mod drawing;
mod floors;
mod model;
mod raster;
mod union;
mod zoning;

pub(crate) use area::Area;
pub use area::interior_point;
pub(crate) use drawing::{Drawing, border};
pub(crate) use floors::Building;
pub use model::World;
pub(crate) use raster::{Placement, Raster};
pub(crate) use union::{grown, merged};
pub(crate) use zoning::label;
