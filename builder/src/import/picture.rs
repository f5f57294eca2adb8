//! Plain pictures, and the decoding that ROS maps share with them.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

use super::options::ReadOptions;
use crate::error::ImportError;
use crate::limits;
use crate::world::{Placement, Raster, World};

/// Lighter than this is paper, and is not reported as left out.
const PAPER: f64 = 0.85;

#[derive(Clone, Copy, PartialEq)]
enum Pixel {
    Dark,
    Pale,
    Paper,
}

/// Dark pixels are obstacles. The origin is the top left corner, and y grows downwards.
pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<World, ImportError> {
    let threshold = options.threshold();
    let raster = decode(bytes, |grey, alpha| {
        match 1.0 - (1.0 - f64::from(grey) / 255.0) * f64::from(alpha) / 255.0 {
            on_white if on_white < threshold => Pixel::Dark,
            ..PAPER => Pixel::Pale,
            _ => Pixel::Paper,
        }
    })?;
    let placement = Placement::upright(options.scale.unwrap_or(1.0));
    let mut world = raster.world(placement, |pixel| (pixel == Pixel::Dark) == options.walkable)?;
    if let pale @ 1.. = count_pale(&raster) {
        world.warnings.push(format!("skipped pixels lighter than --threshold {threshold}: {pale}"));
    }
    Ok(world)
}

/// Those beside a dark pixel are only its smoothed edge.
fn count_pale(Raster { width, cells, .. }: &Raster<Pixel>) -> usize {
    let is_edge = |index: usize| {
        let rows = [index.wrapping_sub(*width), index, index + width];
        let mut around = rows.into_iter().flat_map(|i| [i.wrapping_sub(1), i, i.wrapping_add(1)]);
        around.any(|other| cells.get(other) == Some(&Pixel::Dark))
    };
    (0..cells.len()).filter(|&index| cells[index] == Pixel::Pale && !is_edge(index)).count()
}

/// Whether a JPEG reaches its closing marker. Its decoder would make up the rest.
fn jpeg_is_whole(mut bytes: &[u8]) -> bool {
    loop {
        bytes = match bytes {
            [] => return false,
            [0xff, 0xd9, ..] => return true,
            // A segment with a length, which may hold a thumbnail with markers of its own.
            [0xff, 0xc0..=0xcf | 0xda..=0xfe, high, low, ..] => {
                let length = usize::from(u16::from_be_bytes([*high, *low]));
                bytes.get(2 + length..).unwrap_or_default()
            }
            [_, rest @ ..] => rest,
        };
    }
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
    match reader.format() {
        None => return Err(ImportError::new("not a PNG, PGM, BMP or JPEG picture")),
        Some(ImageFormat::Jpeg) if !jpeg_is_whole(bytes) => {
            return Err(ImportError::new("the file ends before the picture does"));
        }
        _ => {}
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
