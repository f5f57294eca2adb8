//! Places the boundary samples of one face.

use plrc_core::internal::gridded::{Face, Grid};
use plrc_core::internal::problem::ConfigSpace;

/// A sample with this much clearance, as a share of the robot's scale, needs no better offset.
const AMPLE_CLEARANCE: f64 = 0.03;

/// For each stratum, its first offset with ample clearance, or else the clearest, or 0 if none is
/// free. So samples stay at the centres in the open, and move into the doorways.
pub fn choose(space: &mut ConfigSpace, grid: &Grid, face: Face) -> Vec<u8> {
    // An arm's scale is an angle, so for an arm any free state will do.
    let max_distance = if grid.axes.has_position { AMPLE_CLEARANCE * grid.axes.scale } else { 1.0 };
    let best_offset = |stratum| {
        let mut best = (0, 0.0);
        for offset in 1..=u8::MAX {
            match space.clearance(&grid.offset(face, stratum, offset).0, max_distance) {
                Some(clearance) if clearance >= 0.999 * max_distance => return offset,
                Some(clearance) if clearance > best.1 => best = (offset, clearance),
                _ => {}
            }
        }
        best.0
    };
    (0..grid.strata(face)).map(best_offset).collect()
}
