//! Finds the middle of a narrow passage, such as a door, and the direction straight through it.

use crate::geometry::{Pose, Rect, Walls, Xy, closest_on_segment, gap};

/// The middle of the passage that a pose is in or next to, if that is at most `widest` wide. It faces
/// through the passage, the way that is nearer to the pose's own.
pub fn passage_near(walls: &Walls, pose: Pose, widest: f64) -> Option<Pose> {
    let p = pose.origin;
    let one = nearest(walls, p, (p, widest), |_| true)?;
    let other = nearest(walls, p, (p, widest), |q| dot(p, q, one) < 0.0)?;
    // Each side in turn moves to the point that is nearest to the other, among those past the middle.
    let middle = |a: Xy, b: Xy| [0, 1].map(|axis| (a[axis] + b[axis]) / 2.0);
    let facing = |from: Xy, side: Xy| {
        let (middle, width) = (middle(from, side), gap(from, side));
        let is_ahead = |q: Xy| dot(from, q, middle) > 0.8 * gap(from, q) * gap(from, middle);
        let is_beyond = |q: Xy| gap(from, q) > width / 4.0 && is_ahead(q);
        nearest(walls, from, (middle, width), is_beyond).unwrap_or(side)
    };
    let one = facing(other, one);
    let other = facing(one, other);
    let width = gap(one, other);
    let through = [(other[1] - one[1]) / width, (one[0] - other[0]) / width];
    let sign = 1.0_f64.copysign(dot([0.0; 2], through, pose.axis));
    let pose = Pose { origin: middle(one, other), axis: through.map(|v| v * sign) };
    (width > 0.0 && width <= widest).then_some(pose)
}

/// The dot product of the vectors from one position to two others.
fn dot([x, y]: Xy, a: Xy, b: Xy) -> f64 {
    (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y)
}

/// The accepted point of a wall that is nearest to `from`, among the walls within a reach of a centre.
fn nearest(walls: &Walls, from: Xy, within: (Xy, f64), accept: impl Fn(Xy) -> bool) -> Option<Xy> {
    let (centre, reach) = within;
    let (mut least, mut found) = (f64::INFINITY, None);
    walls.visit(Rect::covering([centre].into_iter(), reach), |wall| {
        let point = closest_on_segment(wall.ends, from);
        let distance = gap(from, point);
        if distance < least && accept(point) {
            (least, found) = (distance, Some(point));
        }
    });
    found
}
