//! Finds the middle of a narrow passage, such as a door, and the direction straight through it.

use crate::geometry::{Pose, Rect, Walls, Xy, closest_on_segment, gap};

/// The middle of the passage that a pose is in or next to, if that is at most `widest` wide. It faces
/// through the passage, the way that is nearer to the pose's own.
pub fn passage_near(walls: &Walls, pose: Pose, widest: f64) -> Option<Pose> {
    let one = nearest_wall(walls, pose.origin, widest, None)?;
    let other = nearest_wall(walls, pose.origin, widest, Some(one))?;
    // Each side in turn moves to the point that is nearest to the other.
    let middle = |a: Xy, b: Xy| [0, 1].map(|axis| (a[axis] + b[axis]) / 2.0);
    let one = nearest_beyond(walls, other, middle(one, other), gap(one, other)).unwrap_or(one);
    let other = nearest_beyond(walls, one, middle(one, other), gap(one, other)).unwrap_or(other);
    let width = gap(one, other);
    let through = [(other[1] - one[1]) / width, (one[0] - other[0]) / width];
    let sign = 1.0_f64.copysign(dot(through, pose.axis));
    let pose = Pose { origin: middle(one, other), axis: through.map(|v| v * sign) };
    (width > 0.0 && width <= widest).then_some(pose)
}

fn dot(a: Xy, b: Xy) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn towards(from: Xy, to: Xy) -> Xy {
    [to[0] - from[0], to[1] - from[1]]
}

/// The nearest point of a wall within `reach`, on the other side of `p` from `opposite` if that is
/// given.
fn nearest_wall(walls: &Walls, p: Xy, reach: f64, opposite: Option<Xy>) -> Option<Xy> {
    let is_opposite = |q: Xy| opposite.is_none_or(|o| dot(towards(p, q), towards(p, o)) < 0.0);
    nearest(walls, p, p, reach, is_opposite)
}

/// The point of a wall that is nearest to `from`, among those past the passage's `middle`.
fn nearest_beyond(walls: &Walls, from: Xy, middle: Xy, width: f64) -> Option<Xy> {
    let ahead = towards(from, middle);
    let is_beyond = |q: Xy| dot(towards(from, q), ahead) > 0.8 * gap(from, q) * gap(from, middle);
    nearest(walls, from, middle, width, |q| gap(from, q) > width / 4.0 && is_beyond(q))
}

/// The accepted point of a wall that is nearest to `from`, among the walls within `reach` of `centre`.
fn nearest(
    walls: &Walls,
    from: Xy,
    centre: Xy,
    reach: f64,
    accept: impl Fn(Xy) -> bool,
) -> Option<Xy> {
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
