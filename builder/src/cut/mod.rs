//! Cuts the robot's free space into cells.

mod encode;
mod offset;
mod partition;
mod triangulate;

use plrc_core::internal::{Disc, Patch};

use crate::World;
use triangulate::Triangles;

/// The encoded cells; none if the disc fits nowhere.
pub fn into_cells(world: &World, disc: Disc) -> Result<Vec<Patch>, &'static str> {
    let triangles = Triangles::covering(&offset::centres(world, disc))?;
    Ok(encode::patches(&triangles, &partition::cells(&triangles)))
}
