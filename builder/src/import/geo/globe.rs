//! Longitude and latitude: their lengths in metres, the antimeridian, and Mercator's maps.

use std::f64::consts::FRAC_PI_2;

use plrc_core::internal::lattice::Xy;

use crate::error::ImportError;

/// Of the WGS 84 ellipsoid.
const RADIUS: f64 = 6_378_137.0;
pub const ECCENTRICITY_SQUARED: f64 = 6.694_379_990_14e-3;

/// The most that one flat projection may distort lengths.
pub const MAX_DISTORTION: f64 = 0.01;

/// Whether a box could be in degrees.
pub fn fits_globe([low, high]: [Xy; 2]) -> bool {
    // Maps of the whole globe overstep it by their rounding.
    const SLACK: f64 = 1e-6;
    low[0] >= -180.0 - SLACK && high[0] <= 360.0 && low[1].abs().max(high[1].abs()) <= 90.0 + SLACK
}

/// The same place, with a longitude that runs on across the antimeridian.
pub fn eastwards([longitude, latitude]: Xy) -> Xy {
    [if longitude < 0.0 { longitude + 360.0 } else { longitude }, latitude]
}

/// At the middle of the box.
pub fn metres_per_degree([low, high]: [Xy; 2]) -> Result<Xy, ImportError> {
    let [width, height] = [0, 1].map(|axis| high[axis] - low[axis]);
    let latitude = ((low[1] + high[1]) / 2.0).to_radians();
    let (sin, cos) = libm::sincos(latitude);
    // Parallels shrink towards the pole, and a straight line along one is not the shortest way.
    let shrinking = (libm::cos(latitude.abs() + height.to_radians() / 2.0) / cos - 1.0).abs();
    let bending = width.max(height).to_radians().powi(2) / 8.0;
    let is_on_globe = fits_globe([[low[0].max(-180.0), low[1]], high]) && low[0] > -360.0;
    if !is_on_globe || cos < 0.01 || shrinking.max(bending) > MAX_DISTORTION {
        return Err(ImportError::new(format!(
            "it spans {width:.1}° by {height:.1}°, too much for one flat projection; cut out a smaller \
             area with --bbox, project it first, or give --planar to take the numbers as plain lengths"
        )));
    }
    let w = 1.0 - ECCENTRICITY_SQUARED * sin * sin;
    Ok([RADIUS * cos / w.sqrt(), RADIUS * (1.0 - ECCENTRICITY_SQUARED) / (w * w.sqrt())]
        .map(f64::to_radians))
}

/// The longitude and latitude of a position on Mercator's map of an ellipsoid, or of a sphere.
pub fn from_mercator([x, y]: Xy, eccentricity: f64) -> Xy {
    let (t, mut latitude) = (libm::exp(-y / RADIUS), 0.0);
    // Each round gains two digits.
    for _ in 0..if eccentricity > 0.0 { 8 } else { 1 } {
        let flattened = eccentricity * libm::sin(latitude);
        let correction = libm::pow((1.0 - flattened) / (1.0 + flattened), eccentricity / 2.0);
        latitude = FRAC_PI_2 - 2.0 * libm::atan(t * correction);
    }
    [x / RADIUS, latitude].map(f64::to_degrees)
}
