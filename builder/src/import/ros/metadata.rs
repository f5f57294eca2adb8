//! The YAML of a ROS map or mask, and what it makes of each pixel.

use serde::Deserialize;

use crate::error::ImportError;
use crate::import::text::{self, excerpt};
use crate::world::Placement;

/// The occupancy, in percent, of a pixel that is certainly occupied.
pub const OCCUPIED: u8 = 100;

#[derive(Deserialize)]
pub struct Metadata {
    pub image: String,
    resolution: f64,
    origin: (f64, f64, Yaw),
    negate: Flag,
    pub free_thresh: f64,
    occupied_thresh: f64,
    mode: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "`negate` must be 0, 1, true or false")]
enum Flag {
    Number(u8),
    Boolean(bool),
}

/// ROS 1 saves `nan` or `-nan` for a map that has no orientation, which is no number in YAML.
#[derive(Deserialize)]
#[serde(try_from = "String")]
struct Yaw(Option<f64>);

impl TryFrom<String> for Yaw {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text.trim_start_matches(['-', '+', '.']).to_lowercase().starts_with("nan") {
            return Ok(Self(None));
        }
        let fault = |_| format!("the yaw of `origin` must be a number, not {}", excerpt(&text));
        text.parse().map(|yaw| Self(Some(yaw))).map_err(fault)
    }
}

impl Metadata {
    pub fn parse(yaml: &[u8]) -> Result<Self, ImportError> {
        let metadata: Self = serde_saphyr::from_str(&text::decode(yaml)).map_err(explain)?;
        let Self { free_thresh, occupied_thresh, .. } = metadata;
        let Placement { origin: [x, y], yaw, resolution, .. } = metadata.placement();
        let is_fraction = |value| (0.0..=1.0).contains(&value);
        let fault = if !(1e-50..1e50).contains(&resolution) {
            format!("`resolution` must be a positive number, not {resolution}")
        } else if ![x, y, yaw].iter().all(|value| value.abs() < 1e50) {
            format!("`origin` must be three finite numbers, not {:?}", [x, y, yaw])
        } else if !is_fraction(free_thresh) || !is_fraction(occupied_thresh) {
            format!("the thresholds must be from 0 to 1, not {free_thresh} and {occupied_thresh}")
        } else if !["trinary", "scale", "raw"].contains(&metadata.mode().as_str()) {
            format!("`mode` must be trinary, scale or raw, not {:?}", metadata.mode())
        } else {
            return Ok(metadata);
        };
        Err(ImportError::new(fault))
    }

    pub fn mode(&self) -> String {
        self.mode.as_deref().unwrap_or("trinary").to_lowercase()
    }

    pub fn placement(&self) -> Placement {
        let (x, y, Yaw(yaw)) = self.origin;
        let yaw = yaw.unwrap_or(0.0);
        Placement { origin: [x, y], yaw, resolution: self.resolution, y_down: false }
    }

    pub fn warning(&self) -> Option<String> {
        let (_, _, Yaw(yaw)) = self.origin;
        yaw.is_none().then(|| "the yaw of `origin` is not a number, so 0 was taken".into())
    }

    /// Whether an opaque pixel is free; `None` if it is unknown.
    pub fn is_free(&self, grey: u8) -> Option<bool> {
        let occupancy = self.occupancy(grey)?;
        if occupancy >= self.occupied_thresh {
            Some(false)
        } else if occupancy <= self.free_thresh {
            Some(true)
        } else {
            // In the other modes, what lies between is partly occupied.
            (self.mode() != "trinary").then_some(false)
        }
    }

    /// What the map server publishes for an opaque pixel, from 0 to 100; `None` if it is unknown.
    pub fn percent(&self, grey: u8) -> Option<u8> {
        let (occupancy, range) = (self.occupancy(grey)?, self.occupied_thresh - self.free_thresh);
        Some(match self.is_free(grey)? {
            _ if self.mode() == "raw" => grey,
            true => 0,
            false if occupancy >= self.occupied_thresh => OCCUPIED,
            false => (100.0 * (occupancy - self.free_thresh) / range).round_ties_even() as u8,
        })
    }

    fn occupancy(&self, grey: u8) -> Option<f64> {
        let shade = f64::from(grey);
        match (&self.mode()[..], &self.negate) {
            ("raw", _) => (grey <= OCCUPIED).then_some(shade / 100.0),
            (_, Flag::Number(1..) | Flag::Boolean(true)) => Some(shade / 255.0),
            _ => Some(1.0 - shade / 255.0),
        }
    }
}

fn explain(error: serde_saphyr::Error) -> ImportError {
    match error.without_snippet() {
        serde_saphyr::Error::DuplicateMappingKey { key, location } => {
            let key = key.as_deref().map_or("a key".into(), excerpt);
            ImportError::new(format!("line {}: {key} is given twice; keep one", location.line()))
        }
        other => ImportError::new(other),
    }
}
