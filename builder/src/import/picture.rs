//! Plain pictures, and the decoding that ROS maps share with them.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageReader};

use super::options::ReadOptions;
use crate::error::ImportError;
use crate::limits;
use crate::world::{Placement, Raster, World};

/// Dark pixels are obstacles. The origin is the top left corner, and y grows downwards.
pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<World, ImportError> {
    let threshold = options.threshold();
    let raster = decode(bytes, |grey, alpha| {
        let on_white = 1.0 - (1.0 - f64::from(grey) / 255.0) * f64::from(alpha) / 255.0;
        (on_white < threshold) == options.walkable
    })?;
    raster.world(Placement::upright(options.scale.unwrap_or(1.0)), |is_free| is_free)
}

/// Rec. 601 luma, as the ROS map server's image library takes it.
pub(super) fn grey([r, g, b]: [u8; 3]) -> u8 {
    ((299 * u32::from(r) + 587 * u32::from(g) + 114 * u32::from(b) + 500) / 1000) as u8
}

/// The picture's rows from the top, with each pixel judged by its grey and its alpha.
pub(super) fn decode<T>(
    bytes: &[u8],
    judge: impl Fn(u8, u8) -> T,
) -> Result<Raster<T>, ImportError> {
    let mut reader =
        ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(ImportError::new)?;
    if reader.format().is_none() {
        return Err(ImportError::new("not a PNG, PGM or JPEG picture"));
    }
    let mut allowed = image::Limits::default();
    allowed.max_alloc = Some(4 * limits::MAX_PIXELS);
    reader.limits(allowed);
    let mut decoder = reader.into_decoder().map_err(ImportError::new)?;
    limits::check_pixels(decoder.dimensions().0 as usize, decoder.dimensions().1 as usize)?;
    // No format here packs pixels much tighter than deflate does at one bit each.
    if decoder.total_bytes() > (4 * limits::MAX_PIXELS).min(40_000 * bytes.len() as u64) {
        return Err(ImportError::new(
            "its header promises more pixels than the file or the limits hold",
        ));
    }
    let orientation = decoder.orientation().map_err(ImportError::new)?;
    let mut picture = DynamicImage::from_decoder(decoder).map_err(ImportError::new)?;
    picture.apply_orientation(orientation);
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let cells = match picture {
        DynamicImage::ImageLuma8(greys) => greys.iter().map(|&grey| judge(grey, u8::MAX)).collect(),
        other => other
            .into_rgba8()
            .pixels()
            .map(|&image::Rgba([r, g, b, a])| judge(grey([r, g, b]), a))
            .collect(),
    };
    Ok(Raster { width, height, cells })
}
