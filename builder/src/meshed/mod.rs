//! Builds the complex for points and discs, whose cells are pieces of a triangle mesh.

mod encode;
mod offset;
mod partition;
mod recut;
mod spacing;
mod train;
mod triangulate;

use plrc_core::internal::{CellModel, Cells, Contents, Disc, Mesh, Patch, ring_edges};

use crate::World;
use crate::pipeline::{Failure, Previous};
use crate::trainer::Trainer;
use triangulate::Triangles;

/// What a cell that an edit left alone brings with it.
struct Kept {
    model: CellModel,
    /// The samples on each of its portals.
    counts: Vec<u8>,
}

/// Cuts the disc's free space into cells, and trains them.
pub fn build(
    world: &World,
    disc: &Disc,
    trainer: &Trainer,
    previous: Option<&Previous>,
) -> Result<(Cells, Vec<CellModel>), Failure> {
    let triangles = triangulate(world, disc).map_err(Failure::Unusable)?;
    let (patches, kept) = match previous.map(|previous| &previous.contents) {
        Some(Contents { cells: Cells::Meshed { patches, samples }, models, .. }) => {
            recut::around_changes(&triangles, patches, samples, models)
                .map_err(Failure::Unusable)?
        }
        _ => {
            let cells = partition::cells(&triangles, triangles.corners.len());
            (encode::patches(&triangles, &cells), cells.iter().map(|_| None).collect())
        }
    };
    drop(triangles);
    if patches.is_empty() {
        return Err(Failure::NoFreeSpace);
    }
    // Training runs on the mesh as a loader decodes it, so both number the portals alike.
    let mesh = Mesh::assemble(&patches).map_err(Failure::Unusable)?;
    let (samples, models) = train::cells(&mesh, kept, trainer).map_err(Failure::Unusable)?;
    Ok((Cells::Meshed { patches, samples }, models))
}

/// The disc's free space, with each of its separate pieces as one cell.
pub fn islands(world: &World, disc: &Disc) -> Result<Vec<Patch>, &'static str> {
    let triangles = triangulate(world, disc)?;
    Ok(encode::patches(&triangles, &partition::islands(&triangles)))
}

fn triangulate(world: &World, disc: &Disc) -> Result<Triangles, &'static str> {
    let walls: Vec<_> = offset::centres(world, disc).iter().flat_map(|r| ring_edges(r)).collect();
    Triangles::within(&walls, Vec::new())
}
