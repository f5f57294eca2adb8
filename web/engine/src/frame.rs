//! The map between a world's own coordinates and the page's.
//!
//! Browsers draw in single precision, and a degree of longitude is not as long as one of latitude.
//! So the page draws and drags in lengths from a nearby origin. For most worlds, that changes
//! nothing. URLs, downloads and the planner always get the world's own coordinates.

use std::array::from_fn;

use serde::{Deserialize, Serialize};

use crate::plane::{Point, Ring, centre, distance};

/// A world that lies this many of its own sizes from zero gets an origin of its own.
const FAR: f64 = 10.0;
/// A position is rounded to at most this share of the world: a pixel at the closest zoom.
const GRAIN: f64 = 5e-6;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    origin: Point,
    /// The length of a unit of each of the world's coordinates.
    pub stretch: Point,
    /// The world's least and greatest corner, on the page.
    pub bounds: [Point; 2],
    pub y_down: bool,
}

impl Frame {
    pub fn new(bounds: [Point; 2], stretch: Point, y_down: bool) -> Self {
        let is_far = distance([[0.0; 2], centre(bounds)]) > FAR * distance(bounds);
        let origin = if is_far { bounds[0] } else { [0.0; 2] };
        let frame = Self { origin, stretch, bounds, y_down };
        Self { bounds: bounds.map(|corner| frame.to_page(corner)), ..frame }
    }

    pub fn is_lon_lat(&self) -> bool {
        self.stretch != [1.0; 2]
    }

    /// The world's width and height, as lengths.
    pub fn sides(&self) -> Point {
        from_fn(|i| self.bounds[1][i] - self.bounds[0][i])
    }

    pub fn longer_side(&self) -> f64 {
        let [width, height] = self.sides();
        width.max(height)
    }

    pub fn to_page(self, point: Point) -> Point {
        from_fn(|i| (point[i] - self.origin[i]) * self.stretch[i])
    }

    pub fn direction_to_page(self, vector: Point) -> Point {
        from_fn(|i| vector[i] * self.stretch[i])
    }

    pub fn rings_to_page(self, rings: &[Ring]) -> Vec<Ring> {
        rings.iter().map(|ring| ring.iter().map(|&point| self.to_page(point)).collect()).collect()
    }

    /// Converts a point to the world's coordinates, rounded so that a URL holds it in few digits.
    pub fn to_world(self, point: Point) -> Point {
        self.rounded(from_fn(|i| self.origin[i] + point[i] / self.stretch[i]))
    }

    /// Rounds a position or a shift in the world to the precision that a pointer can reach.
    pub fn rounded(self, point: Point) -> Point {
        self.rounded_within(point, GRAIN * self.longer_side())
    }

    /// Rounds a position in the world to the fewest decimals that keep it within some length.
    pub fn rounded_within(self, point: Point, length: f64) -> Point {
        from_fn(|i| round(point[i], (-(length / self.stretch[i]).log10()).ceil() as i32))
    }
}

pub fn round(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals.max(0));
    // Adding zero turns -0 into 0.
    (value * scale).round() / scale + 0.0
}
