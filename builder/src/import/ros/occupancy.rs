//! A ROS map's image, and the walls in it.

use std::path::Path;

use super::metadata::Metadata;
use crate::error::ImportError;
use crate::import::companions::Companions;
use crate::import::options::ReadOptions;
use crate::import::picture;
use crate::world::{Raster, World};

/// The grey that ROS saves for an unknown pixel.
const SAVED_UNKNOWN: u8 = 205;

/// Reads the image that the YAML at `path` names, and passes it to `read`.
pub fn with_image<T>(
    metadata: &Metadata,
    path: &Path,
    companions: &mut Companions,
    read: impl FnOnce(&[u8]) -> Result<T, ImportError>,
) -> Result<T, ImportError> {
    let path = companions.locate_only(path, &metadata.image);
    let result = companions.read(&path).and_then(|image| read(&image));
    result.map_err(|error| ImportError::new(format!("image {}", error.in_file(&path))))
}

/// Each pixel as `judge` takes its grey, or `None` if it is translucent. Rows run from the least y.
pub fn pixels<T: Copy>(
    image: &[u8],
    judge: impl Fn(Option<u8>) -> T,
) -> Result<Raster<T>, ImportError> {
    let opaque: [T; 256] = std::array::from_fn(|grey| judge(Some(grey as u8)));
    let translucent = judge(None);
    let mut raster = picture::decode(image, |grey, alpha| {
        if alpha == u8::MAX { opaque[usize::from(grey)] } else { translucent }
    })?;
    raster.cells.reverse();
    raster.cells.chunks_mut(raster.width).for_each(<[T]>::reverse);
    Ok(raster)
}

#[derive(Clone, Copy, PartialEq)]
enum Pixel {
    Blocked,
    Free,
    /// Free by the thresholds, but probably saved as unknown.
    Doubtful,
}

pub fn world(
    metadata: &Metadata,
    image: &[u8],
    options: &ReadOptions,
) -> Result<World, ImportError> {
    let raster = pixels(image, |grey| match grey.and_then(|grey| metadata.is_free(grey)) {
        Some(true) if grey == Some(SAVED_UNKNOWN) && options.unknown_is_blocked => Pixel::Blocked,
        Some(true) if grey == Some(SAVED_UNKNOWN) && !options.unknown_is_free => Pixel::Doubtful,
        Some(true) => Pixel::Free,
        None if options.unknown_is_free => Pixel::Free,
        _ => Pixel::Blocked,
    })?;
    let free_thresh = metadata.free_thresh;
    if raster.cells.iter().all(|&pixel| pixel == Pixel::Blocked) {
        return Err(ImportError::new(format!(
            "no pixel is free at a `free_thresh` of {free_thresh}; raise that, check `negate`, or give --unknown free"
        )));
    }
    let mut world = raster.world(metadata.placement(), |pixel| pixel != Pixel::Blocked)?;
    world.warnings.extend(metadata.warning());
    let doubtful = raster.count(|pixel| pixel == Pixel::Doubtful);
    if doubtful > 0 {
        world.warnings.push(format!(
            "{doubtful} pixels have the grey that ROS saves for unknown, {SAVED_UNKNOWN}, but are free at a \
             `free_thresh` of {free_thresh}, as in Nav2; --unknown blocked blocks them"
        ));
    }
    Ok(world)
}
