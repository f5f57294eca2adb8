//! The numbers of a layer's tiles, however they are packed.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::read::{GzDecoder, ZlibDecoder};
use ruzstd::decoding::StreamingDecoder;

use super::model::Data;
use crate::error::ImportError;
use crate::import::text::excerpt;
use crate::import::unpack::unpack;
use crate::limits::{self, MAX_UNPACKED_DRAWING};
use crate::world::Raster;

pub fn decode(
    data: &Data,
    compression: &str,
    [width, height]: [usize; 2],
) -> Result<Raster<u32>, ImportError> {
    limits::check_pixels(width, height)?;
    let cells = match data {
        Data::Numbers(numbers) => numbers.clone(),
        Data::Base64(text) => {
            let packed = STANDARD
                .decode(String::from_iter(text.split_whitespace()))
                .map_err(|cause| ImportError::new(format!("its Base64 is damaged: {cause}")))?;
            let limit = MAX_UNPACKED_DRAWING.min(4 * width as u64 * height as u64);
            let bytes = match compression {
                "" => packed,
                "zlib" => unpack(ZlibDecoder::new(&packed[..]), limit)?,
                "gzip" => unpack(GzDecoder::new(&packed[..]), limit)?,
                "zstd" => {
                    unpack(StreamingDecoder::new(&packed[..]).map_err(ImportError::new)?, limit)?
                }
                other => {
                    return Err(ImportError::new(format!(
                        "{} is no known compression",
                        excerpt(other)
                    )));
                }
            };
            bytes.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)).collect()
        }
    };
    if cells.len() != width * height {
        let found = cells.len();
        return Err(ImportError::new(format!("it has {found} tiles, and not {width} by {height}")));
    }
    Ok(Raster { width, height, cells })
}
