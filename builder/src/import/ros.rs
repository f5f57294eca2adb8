//! ROS occupancy maps, read as Nav2's map server reads them.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::options::{Format, ReadOptions};
use super::text::read_file;
use super::{picture, text};
use crate::error::ImportError;
use crate::world::{Placement, World};

#[derive(Deserialize)]
pub(super) struct Metadata {
    pub image: PathBuf,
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

/// Reads a map whose image is named relative to `folder`.
pub(super) fn read(
    yaml: &[u8],
    folder: &Path,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    let metadata = Metadata::parse(yaml, options)?;
    let path = folder.join(&metadata.image);
    let world = read_file(&path).and_then(|image| metadata.apply_to(&image, options));
    world.map_err(|error| ImportError::new(format!("image {}", error.in_file(&path))))
}

impl Metadata {
    pub(super) fn parse(yaml: &[u8], options: &ReadOptions) -> Result<Self, ImportError> {
        options.check(Format::Ros)?;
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

    pub(super) fn apply_to(
        &self,
        image: &[u8],
        options: &ReadOptions,
    ) -> Result<World, ImportError> {
        let by_grey: [_; 256] = std::array::from_fn(|grey| self.is_free(grey as u8));
        let is_free = |grey: u8, alpha| {
            by_grey[usize::from(grey)]
                .filter(|_| alpha == u8::MAX)
                .unwrap_or(options.unknown_is_free)
        };
        let mut raster = picture::decode(image, is_free)?;
        if !raster.free.contains(&true) {
            return Err(ImportError::new(format!(
                "no pixel is free at a `free_thresh` of {}; raise that, check `negate`, or give --unknown free",
                self.free_thresh
            )));
        }
        // The image's top row has the greatest y.
        raster.free.reverse();
        raster.free.chunks_mut(raster.width).for_each(<[bool]>::reverse);
        let [x, y, yaw] = self.origin;
        raster.into_world(Placement {
            origin: [x, y],
            yaw,
            resolution: self.resolution,
            y_down: false,
        })
    }

    /// Whether an opaque pixel is free; `None` if it is unknown.
    fn is_free(&self, grey: u8) -> Option<bool> {
        let (mode, shade) = (self.mode(), f64::from(grey));
        let occupancy = match (&mode[..], &self.negate) {
            ("raw", _) => Some(shade / 100.0).filter(|&occupancy| occupancy <= 1.0)?,
            (_, Flag::Number(1..) | Flag::Boolean(true)) => shade / 255.0,
            _ => 1.0 - shade / 255.0,
        };
        if occupancy >= self.occupied_thresh {
            Some(false)
        } else if occupancy <= self.free_thresh {
            Some(true)
        } else {
            // In the other modes, what lies between is partly occupied.
            (mode != "trinary").then_some(false)
        }
    }
}
