//! Unions of many shapes, at a cost that does not grow with how often they overlap.

use plrc_core::internal::lattice::{BoxTree, Point, Rect, Ring, ring_edges};

use crate::overlay::difference;

/// Shapes are crowded if the box of each meets more than this many, on average.
pub const CROWD: usize = 24;

/// Rings that have their area on the left, with the box around them.
struct Shape {
    rings: Vec<Ring>,
    around: Rect,
}

/// Rings that wind around just what some shapes cover, and cross each other seldom.
///
/// One overlay finds every crossing, even those that other shapes hide. So a crowd is united in
/// halves, and any other shapes are left as they are.
pub fn merged(shapes: impl IntoIterator<Item = Vec<Ring>>) -> Vec<Ring> {
    let shapes = shapes.into_iter().filter(|rings| rings.iter().any(|ring| !ring.is_empty()));
    let mut shapes: Vec<_> =
        shapes.map(|rings| Shape { around: Rect::around(&rings.concat()), rings }).collect();
    if shapes.len() <= CROWD {
        return take_rings(&mut shapes);
    }
    let mut order: Vec<_> = shapes.iter().map(|shape| shape.around).collect();
    order.sort_by_cached_key(Rect::z_order);
    if !is_crowded(order) {
        return take_rings(&mut shapes);
    }
    shapes.sort_by_cached_key(|shape| shape.around.z_order());
    let mut rings = united(&mut shapes);
    // Each union rounds its crossings, which can part two slanted sides that touched.
    let sides = rings.iter().flat_map(|ring| ring_edges(ring));
    let slanted = sides.filter(|[a, b]| a.x != b.x && a.y != b.y);
    let seams: Vec<_> = slanted.filter_map(|side| swept(side, 2)).collect();
    rings.extend(seams);
    rings
}

fn united(shapes: &mut [Shape]) -> Vec<Ring> {
    if !is_crowded(shapes.iter().map(|shape| shape.around).collect()) {
        return difference(&take_rings(shapes), &[]);
    }
    let (one, other) = shapes.split_at_mut(shapes.len() / 2);
    let (mut rings, more) = rayon::join(|| united(one), || united(other));
    rings.extend(more);
    difference(&rings, &[])
}

fn take_rings(shapes: &mut [Shape]) -> Vec<Ring> {
    shapes.iter_mut().flat_map(|shape| std::mem::take(&mut shape.rings)).collect()
}

/// The boxes come in Z-order, which the tree needs to be quick.
fn is_crowded(boxes: Vec<Rect>) -> bool {
    let (tree, mut meetings) = (BoxTree::new(boxes.iter().copied()), 0);
    boxes.iter().any(|around| {
        let is_too_many = |other: usize| {
            meetings += usize::from(around.meets(&boxes[other]));
            meetings > CROWD * boxes.len()
        };
        tree.find(around, is_too_many).is_some()
    })
}

/// Rings that wind around what these do, and all within `reach` of it along both axes.
pub fn grown(rings: &[Ring], reach: i32) -> Vec<Ring> {
    let rings = difference(rings, &[]);
    let sides = rings.iter().flat_map(|ring| ring_edges(ring));
    let seams: Vec<_> = sides.filter_map(|side| swept(side, reach)).collect();
    [rings, seams].concat()
}

/// The area that an upright square covers as its centre moves along a segment, counter-clockwise.
pub fn swept([a, b]: [Point; 2], reach: i32) -> Option<Ring> {
    let corners =
        [[1, 1], [-1, 1], [-1, -1], [1, -1]].map(|[x, y]| Point::new(x * reach, y * reach));
    let leading = match (b.x >= a.x, b.y >= a.y) {
        (true, true) => 0,
        (false, true) => 1,
        (false, false) => 2,
        (true, false) => 3,
    };
    let ring = [(b, 3), (b, 0), (b, 1), (a, 1), (a, 2), (a, 3)];
    (reach > 0).then(|| ring.map(|(end, turn)| end + corners[(leading + turn) % 4]).to_vec())
}
