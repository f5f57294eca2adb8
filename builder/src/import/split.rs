//! [`World::parse_files`] in two halves, for a host that loads the optional readers only on demand.
//!
//! Each half links only its own readers, so two WebAssembly modules share one build of this crate.

use plrc_core::internal::lattice::Point;

use super::files::{main_file, read_basic, read_named, read_optional};
use super::options::{Format, ReadOptions};
use crate::error::ImportError;
use crate::world::World;

type Files = [(String, Vec<u8>)];

/// The format of the world in some files, if they hold one.
pub fn format_of(files: &Files, options: &ReadOptions) -> Option<Format> {
    let ((name, bytes), _) = main_file(files, options).ok()?;
    Format::detect(name, bytes)
}

/// Reads a world whose reader takes no feature.
pub fn parse_basic(files: &Files, options: &ReadOptions) -> Result<World, ImportError> {
    let (main, companions) = main_file(files, options)?;
    read_named(read_basic, main, companions, options)
}

/// Reads a world whose reader takes a feature, into bytes for [`receive`] of the same release.
pub fn parse_optional(files: &Files, options: &ReadOptions) -> Result<Vec<u8>, ImportError> {
    let (main, companions) = main_file(files, options)?;
    // None of these formats names a robot.
    let World { frame, free, zoning, robot: _, warnings, layers } =
        read_named(read_optional, main, companions, options)?;
    let free: Vec<Vec<_>> =
        free.iter().map(|ring| ring.iter().map(|p| [p.x, p.y]).collect()).collect();
    postcard::to_allocvec(&(frame, free, zoning, warnings, layers)).map_err(ImportError::new)
}

/// The world that [`parse_optional`] read.
pub fn receive(bytes: &[u8]) -> Result<World, ImportError> {
    let (frame, free, zoning, warnings, layers): (_, Vec<Vec<[i32; 2]>>, _, _, _) =
        postcard::from_bytes(bytes).map_err(ImportError::new)?;
    let free = free.iter().map(|ring| ring.iter().map(|&[x, y]| Point::new(x, y)).collect());
    Ok(World { frame, free: free.collect(), zoning, robot: None, warnings, layers })
}
