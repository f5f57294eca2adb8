//! Coordinate reference systems: whether a file's numbers are degrees or lengths.

use plrc_core::internal::lattice::Xy;

use super::epsg;
use super::globe::{ECCENTRICITY_SQUARED, MAX_DISTORTION, fits_globe, from_mercator};
use crate::error::ImportError;
use crate::import::options::Coordinates;
use crate::import::text::excerpt;

#[derive(Clone, Debug, PartialEq)]
pub enum Crs {
    /// The file names none, and its format has no default.
    Unstated,
    Geographic,
    /// It makes lengths too long, by more towards the poles.
    Mercator {
        eccentricity: f64,
    },
    Projected,
    Unknown(String),
}

impl Crs {
    /// From a code, a URN, a URL, a PROJ string or a `.prj` file's well-known text.
    pub fn named(name: &str) -> Self {
        let text = name.trim().to_uppercase().replace([' ', '-'], "_");
        let has = |words: &[&str]| words.iter().any(|word| text.contains(word));
        let known = if has(&["WEB_MERCATOR", "PSEUDO_MERCATOR", "MERCATOR_AUXILIARY", "=WEBMERC"]) {
            Self::coded(3857)
        } else if has(&["WORLD_MERCATOR"]) {
            Self::coded(3395)
        } else if has(&["PROJCS[", "PROJCRS[", "LOCAL_CS[", "ENGCRS["]) {
            Some(Self::Projected)
        } else if has(&["GEOGCS[", "GEOGCRS[", "GEODCRS["]) {
            (!has(&["\"GRAD", "\"RADIAN"])).then_some(Self::Geographic)
        } else if has(&["CRS84", "CRS83", "CRS27", "CRS:8", "=LONGLAT", "=LATLONG"])
            || ["WGS84", "WGS_84"].contains(&text.as_str())
        {
            Some(Self::Geographic)
        } else if has(&["+PROJ="]) {
            Some(Self::Projected)
        } else {
            // Smaller numbers are versions. A compound system names its horizontal part first.
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '.');
            words.filter_map(|word| word.parse().ok()).find(|&n| n >= 1024).and_then(Self::coded)
        };
        match known {
            Some(crs) => crs,
            None if ["", "0", "_1"].contains(&text.as_str()) => Self::Unstated,
            None => Self::Unknown(excerpt(name.trim())),
        }
    }

    fn coded(code: u32) -> Option<Self> {
        match code {
            3857 | 3785 | 102_100 | 102_113 | 900_913 => Some(Self::Mercator { eccentricity: 0.0 }),
            3395 | 54_004 => Some(Self::Mercator { eccentricity: ECCENTRICITY_SQUARED.sqrt() }),
            _ if epsg::is_in_degrees(code) => Some(Self::Geographic),
            _ => epsg::is_projected(code).then_some(Self::Projected),
        }
    }

    /// What the numbers within `extent` are, and perhaps a warning. Where a guess could make
    /// lengths of degrees, it asks.
    pub fn settle(&self, extent: [Xy; 2]) -> Result<(Coordinates, Option<String>), ImportError> {
        let ask = |doubt: &str| {
            Err(ImportError::new(format!(
                "{doubt}its numbers may be longitude and latitude; give --lon-lat or --planar"
            )))
        };
        let warning = match self {
            Self::Geographic if fits_globe(extent) => return Ok((Coordinates::LonLat, None)),
            Self::Geographic if looks_like_degrees(extent.map(|[x, y]| [y, x])) => {
                return Err(ImportError::new(
                    "its numbers seem to be latitude and then longitude; swap them, or give --planar",
                ));
            }
            Self::Geographic => {
                Some("its numbers are not degrees, so they are taken as planar".into())
            }
            Self::Unknown(name) if fits_globe(extent) && span(extent) < 2.0 => {
                return ask(&format!("its coordinate system, {name}, is unknown, and "));
            }
            Self::Unknown(name) => Some(format!(
                "its coordinate system, {name}, is unknown, so its numbers are taken as planar"
            )),
            Self::Unstated if looks_like_degrees(extent) => return ask(""),
            _ if looks_like_degrees(extent) => return ask("it names a projection, but "),
            &Self::Mercator { eccentricity } => exaggeration(extent, eccentricity),
            Self::Unstated | Self::Projected => None,
        };
        Ok((Coordinates::Planar, warning))
    }
}

fn span([low, high]: [Xy; 2]) -> f64 {
    (high[0] - low[0]).max(high[1] - low[1])
}

/// Whether a box is small, and far from zero for its size.
fn looks_like_degrees(extent @ [low, _]: [Xy; 2]) -> bool {
    let span = span(extent);
    fits_globe(extent) && span < 0.5 && low[0].abs().max(low[1].abs()) > 10.0 * span.max(0.1)
}

fn exaggeration([low, high]: [Xy; 2], eccentricity: f64) -> Option<String> {
    let [_, latitude] = from_mercator([0.0, (low[1] + high[1]) / 2.0], eccentricity);
    let factor = 1.0 / libm::cos(latitude.to_radians());
    (factor > 1.0 + MAX_DISTORTION).then(|| {
        format!(
            "it is in a Mercator projection, whose lengths here are {factor:.2} times the true ones; \
             give --lon-lat to turn it into longitude and latitude, with costs in metres"
        )
    })
}
