//! Builds the complex for points and discs, whose cells are pieces of a triangle mesh.

mod encode;
mod grounds;
mod offset;
mod partition;
mod recut;
mod room;
mod spacing;
mod stand_in;
mod train;
mod triangulate;
mod vehicle;

use plrc_core::internal::file::{Cells, Contents};
use plrc_core::internal::lattice::ring_edges;
use plrc_core::internal::meshed::{Grounds, Mesh, MeshSections, Patch, VehicleSection};
use plrc_core::internal::problem::Disc;
use plrc_core::internal::regression::CellModel;

use crate::error::Failure;
use crate::trainer::{Previous, Trainer};
use crate::world::World;
use partition::Holes;
pub use room::check_disc_fits;
pub use stand_in::stand_in;
use triangulate::Triangles;
pub use vehicle::Vehicle;

/// Cuts the disc's free space into cells, and trains them. For a vehicle, the disc is the one
/// inside it.
pub fn build(
    world: &World,
    disc: &Disc,
    vehicle: Option<&Vehicle>,
    trainer: &Trainer,
    previous: Option<&Previous>,
) -> Result<(Cells, Vec<CellModel>), Failure> {
    let cut = if world.zoning.is_empty() {
        triangulate(world, disc).map(|triangles| (triangles, Vec::new()))
    } else {
        grounds::triangulate(world, disc)
    };
    let (triangles, kinds) = cut.map_err(Failure::Unusable)?;
    let mut grounds = Grounds { kinds, of_cell: Vec::new() };
    let holes = if vehicle.is_some() { Holes::Forbidden } else { Holes::Allowed };
    let (patches, kept) = match previous.map(|previous| &previous.contents) {
        Some(Contents {
            cells: Cells::Meshed { mesh: MeshSections { patches, samples, .. }, vehicle: section },
            models,
            zoning,
            ..
        }) if zoning.is_empty() && world.zoning.is_empty() => {
            let excess = section.as_ref().map_or(&[][..], |section| &section.excess);
            let old = recut::Old { patches, samples, models, excess };
            let margin = vehicle.map_or(0.0, Vehicle::influence);
            recut::around_changes(&triangles, &old, margin, holes).map_err(Failure::Unusable)?
        }
        _ => {
            let cells = partition::cells(&triangles, triangles.corners.len(), holes);
            grounds.of_cell.extend(cells.iter().map(|cell| triangles.grounds[cell[0]]));
            (encode::patches(&triangles, &cells), cells.iter().map(|_| None).collect())
        }
    };
    drop(triangles);
    if patches.is_empty() {
        return Err(Failure::NoFreeSpace);
    }
    // Training runs on the mesh as a loader decodes it, so both number the portals alike.
    let mesh = Mesh::assemble_on(&patches, &grounds).map_err(Failure::Unusable)?;
    let (samples, trained) =
        train::cells(&mesh, vehicle, kept, trainer).map_err(Failure::Unusable)?;
    let (models, excess) = trained.into_iter().unzip();
    let section = |vehicle: &Vehicle| {
        let roomy =
            islands(world, &vehicle.disc_around(&world.frame)).map_err(Failure::Unusable)?;
        Ok(VehicleSection { disc: vehicle.footprint.disc, excess, roomy })
    };
    let mesh = MeshSections { patches, samples, grounds };
    Ok((Cells::Meshed { mesh, vehicle: vehicle.map(section).transpose()? }, models))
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
