//! ROS occupancy maps and their masks, read as Nav2 reads them.

mod masks;
mod metadata;
mod occupancy;

use super::companions::{Companions, File};
use super::options::ReadOptions;
use crate::error::ImportError;
use crate::world::World;
use metadata::Metadata;

pub(super) fn read(
    (path, yaml): File,
    companions: &mut Companions,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    let metadata = Metadata::parse(yaml)?;
    if companions.is_empty() {
        let cause = format!("a ROS map needs its image as well; add {}", metadata.image);
        return Err(ImportError::new(cause));
    }
    let mut world = occupancy::with_image(&metadata, path, companions, |image| {
        occupancy::world(&metadata, image, options)
    })?;
    masks::lay_over(&mut world, companions, options)?;
    Ok(world)
}

/// Reads a map whose image is at hand, whatever its name.
pub(super) fn read_pair(
    yaml: &[u8],
    image: &[u8],
    options: &ReadOptions,
) -> Result<World, ImportError> {
    if options.masks().next().is_some() {
        return Err(ImportError::new("a mask is two more files, which `parse_files` takes"));
    }
    occupancy::world(&Metadata::parse(yaml)?, image, options)
}
