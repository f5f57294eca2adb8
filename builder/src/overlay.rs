//! Boolean operations on lattice rings, through `i_overlay`.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;
use plrc_core::internal::lattice::{Point, Ring};

/// What `keep` winds around, either way, and `remove` does not.
pub fn difference(keep: &[Ring], remove: &[Ring]) -> Vec<Ring> {
    overlay([keep, remove], OverlayRule::Difference, FillRule::NonZero)
}

/// What both wind around, either way.
pub fn intersection(one: &[Ring], other: &[Ring]) -> Vec<Ring> {
    overlay([one, other], OverlayRule::Intersect, FillRule::NonZero)
}

/// What the rings wind around an odd number of times.
pub fn even_odd_part(rings: &[Ring]) -> Vec<Ring> {
    overlay([rings, &[]], OverlayRule::Subject, FillRule::EvenOdd)
}

/// What the rings, all counted together, wind around counter-clockwise.
pub fn positive_part(rings: &[Ring]) -> Vec<Ring> {
    overlay([rings, &[]], OverlayRule::Subject, FillRule::Positive)
}

/// What just one of the two winds around.
pub fn changes(one: &[Ring], other: &[Ring]) -> Vec<Ring> {
    overlay([one, other], OverlayRule::Xor, FillRule::NonZero)
}

/// The [`difference`] as separate shapes, each an outer ring and then its holes.
pub fn shapes_of_difference(keep: &[Ring], remove: &[Ring]) -> Vec<Vec<Ring>> {
    shapes([keep, remove], OverlayRule::Difference, FillRule::NonZero)
}

fn overlay(operands: [&[Ring]; 2], rule: OverlayRule, fill: FillRule) -> Vec<Ring> {
    shapes(operands, rule, fill).into_iter().flatten().collect()
}

/// The result never crosses itself, and has its inside on the left.
fn shapes([subject, clip]: [&[Ring]; 2], rule: OverlayRule, fill: FillRule) -> Vec<Vec<Ring>> {
    let mut overlay = Overlay::<i32>::new(subject.iter().chain(clip).map(Vec::len).sum());
    for (rings, role) in [(subject, ShapeType::Subject), (clip, ShapeType::Clip)] {
        for ring in rings {
            overlay.add_path_iter(ring.iter().map(|p| IntPoint::new(p.x, p.y)), role);
        }
    }
    let ring = |ring: Vec<IntPoint>| ring.iter().map(|p| Point::new(p.x, p.y)).collect();
    overlay
        .overlay(rule, fill)
        .into_iter()
        .map(|shape| shape.into_iter().map(ring).collect())
        .collect()
}
