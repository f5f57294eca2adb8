//! Builds the complex for points and discs, whose cells are pieces of a triangle mesh.

mod encode;
mod offset;
mod partition;
mod spacing;
mod train;
mod triangulate;

use plrc_core::internal::{CellModel, Cells, Disc, Mesh};

use crate::pipeline::{Failure, Tally};
use crate::{Settings, World};
use triangulate::Triangles;

/// Cuts the disc's free space into cells, and trains them.
pub fn build(
    world: &World,
    disc: &Disc,
    settings: &Settings,
    tally: &Tally,
) -> Result<(Cells, Vec<CellModel>), Failure> {
    let triangles =
        Triangles::covering(&offset::centres(world, disc)).map_err(Failure::Unusable)?;
    let patches = encode::patches(&triangles, &partition::cells(&triangles));
    drop(triangles);
    if patches.is_empty() {
        return Err(Failure::NoFreeSpace);
    }
    // Training runs on the mesh as a loader decodes it, so both number the portals alike.
    let mesh = Mesh::assemble(&patches).map_err(Failure::Unusable)?;
    let (samples, models) = train::cells(&mesh, settings, tally);
    Ok((Cells::Meshed { patches, samples }, models))
}
