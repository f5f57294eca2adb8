//! The depot's floor plan, which all its parts share.

use crate::worlds::world::Point;

pub const SIZE: Point = [160.0, 104.0];
/// The middles of the outer walls.
pub const WEST: f64 = 2.0;
pub const EAST: f64 = 158.0;
pub const SOUTH: f64 = 24.0;
pub const NORTH: f64 = 102.0;
/// The middles of the inner walls.
pub const DOCK_HALL_NORTH: f64 = 46.0;
pub const HIGH_BAY_EAST: f64 = 58.0;
pub const WING_WEST: f64 = 112.0;
pub const COLD_STORE_SOUTH: f64 = 68.0;

pub const WALL: f64 = 0.6;
pub const DOORWAY: f64 = 4.4;
pub const AISLE: f64 = 3.8;
pub const DOCKS: u32 = 12;
pub const DOCK_PITCH: f64 = 8.6;
/// The middle of the doorway between the yard and the packing hall.
pub const GATE: f64 = 119.0;
pub const EASTWARDS: f64 = 0.0;
pub const NORTHWARDS: f64 = std::f64::consts::FRAC_PI_2;

/// The middle of a dock's door, along the south wall.
pub fn dock(index: u32) -> f64 {
    9.5 + DOCK_PITCH * f64::from(index)
}

/// The stretches of a wall between its gaps, each of which has a middle and a width.
pub fn piers([from, to]: [f64; 2], thickness: f64, gaps: &[(f64, f64)]) -> Vec<[f64; 2]> {
    let mut piers = Vec::new();
    let mut start = from - thickness / 2.0;
    for &(middle, width) in gaps {
        piers.push([start, middle - width / 2.0]);
        start = middle + width / 2.0;
    }
    piers.push([start, to + thickness / 2.0]);
    piers
}
