//! ROS occupancy maps, read as Nav2's map server reads them. Only free pixels are free.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::{ImageReader, Rgba};
use serde::Deserialize;

use super::{ImportError, read_file, text};
use crate::World;
use crate::world::{Placement, Raster};

#[derive(Deserialize)]
struct Metadata {
    image: PathBuf,
    resolution: f64,
    origin: [f64; 3],
    negate: Flag,
    free_thresh: f64,
    occupied_thresh: f64,
    mode: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "`negate` must be 0, 1, true or false")]
enum Flag {
    Number(u8),
    Boolean(bool),
}

impl World {
    /// Reads a ROS map from its YAML and the PGM or PNG image that the YAML names.
    pub fn from_ros(yaml: &[u8], image: &[u8]) -> Result<Self, ImportError> {
        Metadata::parse(yaml)?.apply_to(image)
    }
}

/// Reads a map whose image is named relative to `folder`.
pub(super) fn read(yaml: &[u8], folder: &Path) -> Result<World, ImportError> {
    let metadata = Metadata::parse(yaml)?;
    let path = folder.join(&metadata.image);
    let world = read_file(&path).and_then(|image| metadata.apply_to(&image));
    world.map_err(|error| ImportError::new(format!("image {}", error.in_file(&path))))
}

impl Metadata {
    fn parse(yaml: &[u8]) -> Result<Self, ImportError> {
        let metadata: Self = serde_saphyr::from_str(&text::decode(yaml))
            .map_err(|error| ImportError::new(error.without_snippet()))?;
        let Self { resolution, origin, free_thresh, occupied_thresh, .. } = metadata;
        let is_fraction = |value| (0.0..=1.0).contains(&value);
        let fault = if !(1e-50..1e50).contains(&resolution) {
            format!("`resolution` must be a positive number, not {resolution}")
        } else if !origin.iter().all(|value| value.abs() < 1e50) {
            format!("`origin` must be three finite numbers, not {origin:?}")
        } else if !is_fraction(free_thresh) || !is_fraction(occupied_thresh) {
            format!("the thresholds must be from 0 to 1, not {free_thresh} and {occupied_thresh}")
        } else if !["trinary", "scale", "raw"].contains(&metadata.mode().as_str()) {
            format!("`mode` must be trinary, scale or raw, not {:?}", metadata.mode())
        } else {
            return Ok(metadata);
        };
        Err(ImportError::new(fault))
    }

    fn mode(&self) -> String {
        self.mode.as_deref().unwrap_or("trinary").to_lowercase()
    }

    fn apply_to(&self, image: &[u8]) -> Result<World, ImportError> {
        let mut reader = ImageReader::new(Cursor::new(image));
        let mut limits = image::Limits::default();
        limits.max_image_width = Some(Raster::MAX_SIDE as u32);
        limits.max_image_height = limits.max_image_width;
        reader.limits(limits);
        let reader = reader.with_guessed_format().map_err(ImportError::new)?;
        if reader.format().is_none() {
            return Err(ImportError::new("not a PGM or PNG image"));
        }
        let pixels = reader.decode().map_err(ImportError::new)?.into_rgba8();
        if pixels.is_empty() {
            return Err(ImportError::new("it has no pixels"));
        }
        let free_greys = self.free_greys();
        let is_free = |&Rgba([r, g, b, alpha]): &Rgba<u8>| {
            // Rec. 601 luma, as the map server's image library takes it.
            let grey =
                (299 * usize::from(r) + 587 * usize::from(g) + 114 * usize::from(b) + 500) / 1000;
            alpha == u8::MAX && free_greys[grey]
        };
        let free = pixels.rows().rev().flatten().map(is_free).collect();
        let [x, y, yaw] = self.origin;
        let placement =
            Placement { origin: [x, y], yaw, resolution: self.resolution, y_down: false };
        let (width, height) = (pixels.width() as usize, pixels.height() as usize);
        Ok(Raster { width, height, free }.into_world(placement))
    }

    fn free_greys(&self) -> [bool; 256] {
        let negate = matches!(self.negate, Flag::Number(1..) | Flag::Boolean(true));
        let raw = self.mode() == "raw";
        std::array::from_fn(|grey| {
            let occupancy = match (raw, negate) {
                (true, _) => grey as f64 / 100.0,
                (false, true) => grey as f64 / 255.0,
                (false, false) => 1.0 - grey as f64 / 255.0,
            };
            occupancy <= self.free_thresh && occupancy < self.occupied_thresh
        })
    }
}
