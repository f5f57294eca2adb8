//! Boolean operations on lattice rings, through `i_overlay`.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;
use i_overlay::string::overlay::StringOverlay;
use i_overlay::string::rule::StringRule;
use plrc_core::internal::lattice::{Point, Ring, ring_edges};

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

/// The rings around the pieces into which some closed `cuts` part an area. Where two pieces meet, both
/// have the same vertices.
pub fn slice(area: &[Ring], cuts: &[Ring]) -> Vec<Ring> {
    let mut overlay = StringOverlay::<i32>::new(area.iter().chain(cuts).map(Vec::len).sum());
    for ring in area {
        overlay.add_shape_contour_iter(ring.iter().map(|p| IntPoint::new(p.x, p.y)));
    }
    for side in cuts.iter().flat_map(|ring| ring_edges(ring)) {
        overlay.add_string_line(side.map(|p| IntPoint::new(p.x, p.y)));
    }
    let Some(graph) = overlay.build_graph_view(FillRule::NonZero) else { return Vec::new() };
    let shapes =
        graph.extract_shapes_custom(StringRule::Slice, IntOverlayOptions::keep_all_points());
    shapes.into_iter().flatten().map(to_ring).collect()
}

fn to_ring(contour: Vec<IntPoint>) -> Ring {
    contour.iter().map(|p| Point::new(p.x, p.y)).collect()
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
    overlay
        .overlay(rule, fill)
        .into_iter()
        .map(|shape| shape.into_iter().map(to_ring).collect())
        .collect()
}
