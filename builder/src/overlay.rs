//! Boolean operations on lattice rings, through `i_overlay`.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;
use plrc_core::internal::{Point, Ring};

/// What `keep` winds around, either way, and `remove` does not.
pub fn difference(keep: &[Ring], remove: &[Ring]) -> Vec<Ring> {
    overlay(keep, remove, FillRule::NonZero)
}

/// What the rings, all counted together, wind around counter-clockwise.
pub fn positive_part(rings: &[Ring]) -> Vec<Ring> {
    overlay(rings, &[], FillRule::Positive)
}

/// The result never crosses itself, and has its inside on the left.
fn overlay(keep: &[Ring], remove: &[Ring], fill: FillRule) -> Vec<Ring> {
    let mut overlay = Overlay::<i32>::new(keep.iter().chain(remove).map(Vec::len).sum());
    for (rings, role) in [(keep, ShapeType::Subject), (remove, ShapeType::Clip)] {
        for ring in rings {
            overlay.add_path_iter(ring.iter().map(|p| IntPoint::new(p.x, p.y)), role);
        }
    }
    let rings = overlay.overlay(OverlayRule::Difference, fill).into_iter().flatten();
    rings.map(|ring| ring.iter().map(|p| Point::new(p.x, p.y)).collect()).collect()
}
