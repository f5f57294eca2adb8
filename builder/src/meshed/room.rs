//! Proves that a disc fits nowhere, before any wall is offset.

use plrc_core::internal::lattice::{CONTACT, Frame, Point, Walls};
use plrc_core::internal::problem::Disc;

use crate::error::Failure;

/// A square this small, as a share of the radius, is left to the offset to decide.
const FINEST: f64 = 1.0 / 32.0;

/// Fails if every square of a quadtree is inside an obstacle, or too near a wall all over.
pub fn check_disc_fits(walls: &Walls, frame: &Frame, disc: &Disc) -> Result<(), Failure> {
    let (radius, half) = (disc.radius - CONTACT, frame.longer_side() / 2.0);
    let mut pending = vec![([half; 2], half)];
    while let Some((centre @ [x, y], half)) = pending.pop() {
        let reach = half * std::f64::consts::SQRT_2;
        // Large squares are never decided, and looking far is slow.
        if reach < 8.0 * radius.max(frame.longer_side() / 512.0) {
            let distance = walls.distance(centre, radius.max(reach));
            let depth = if walls.enclose(Point::round(centre)) { distance } else { -distance };
            if depth + reach < radius {
                continue;
            }
            if depth >= radius || half < (FINEST * radius).max(frame.longer_side() / 4096.0) {
                return Ok(());
            }
        }
        let quarter = half / 2.0;
        let corners = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]];
        pending
            .extend(corners.map(|[right, up]| ([x + right * quarter, y + up * quarter], quarter)));
    }
    Err(Failure::NoFreeSpace)
}
