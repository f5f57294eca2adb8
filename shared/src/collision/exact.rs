//! Checks a pure translation or a pure rotation in closed form, with no halving of time.
//!
//! As in any sweep, contact begins with a corner on a wall, or with a wall's end on a side. Here each
//! of those points moves along a line or a circle.

use super::checker::CollisionChecker;
use super::shape::Shape;
use crate::geometry::{Pose, Rect, Span, Strip, Wall, Xy};

/// The greatest turn that is checked in one piece. Under a right angle, the side tests hold.
const MAX_TURN: f64 = 1.5;

/// Lengthens both parties of each test, in lattice units, so that rounding opens no crack where
/// two walls, two sides or two legs meet.
const OVERLAP: f64 = 0.01;

impl CollisionChecker<'_> {
    /// Whether a shape that is free in a pose stays free as its origin moves straight to `to`.
    pub fn translates(&mut self, shape: &Shape, from: Pose, to: Xy) -> bool {
        let way = Span::new(from.origin, to);
        let seen = way.pose.view_pose(&from);
        let [low, high] = shape.heights(seen);
        let mut tested = 0;
        let is_hit = self.walls.any_along(&Strip::new(&way, shape.reach()), |wall| {
            tested += 1;
            let [a, b] = wall.ends.map(|end| way.pose.view(end.to_f64()));
            if a[1].min(b[1]) > high || a[1].max(b[1]) < low {
                return false;
            }
            let mut before = seen.place(shape.anchor());
            shape.corners().any(|corner| {
                let corner = seen.place(corner);
                let side = [std::mem::replace(&mut before, corner), corner];
                ray_meets(corner, way.length, [a, b]) || ray_meets(a, -way.length, side)
            })
        });
        self.budget.spend(4 + tested / 2) && !is_hit
    }

    /// Whether a shape that is free in a pose stays free as it turns by `angle` about a `pivot`,
    /// which is given in its own frame.
    pub fn rotates(&mut self, shape: &Shape, mut pose: Pose, pivot: Xy, angle: f64) -> bool {
        let count = (angle.abs() / MAX_TURN).ceil().clamp(1.0, 8.0);
        let turn = Pose::new([0.0; 2], angle / count);
        let (centre, radii) = (pose.place(pivot), shape.radii_about(pivot));
        // No point strays further from its chord than this.
        let bulge = radii[1] * (1.0 - ((1.0 + turn.axis[0]) / 2.0).sqrt());
        let sense = 1.0_f64.copysign(angle);
        for _ in 0..count as u32 {
            let next = Pose::holding(pivot, centre, turn.place(pose.axis));
            let corners = shape.corners().flat_map(|c| [pose.place(c), next.place(c)]);
            let rotation = Rotation { shape, poses: [pose, next], pivot, centre, radii, sense };
            let mut tested = 0;
            let is_hit = self.walls.any_in(Rect::covering(corners, bulge), |wall| {
                tested += 1;
                rotation.meets(wall)
            });
            if !self.budget.spend(5 + tested) || is_hit {
                return false;
            }
            pose = next;
        }
        true
    }
}

/// Whether a point that moves by `distance` along the x axis meets a segment.
#[inline]
fn ray_meets([x, y]: Xy, distance: f64, [a, b]: [Xy; 2]) -> bool {
    if y < a[1].min(b[1]) - OVERLAP || y > a[1].max(b[1]) + OVERLAP {
        return false;
    }
    let [least, most] = [x + distance.min(0.0) - OVERLAP, x + distance.max(0.0) + OVERLAP];
    if (b[1] - a[1]).abs() <= OVERLAP {
        return a[0].min(b[0]) <= most && a[0].max(b[0]) >= least;
    }
    let share = ((y - a[1]) / (b[1] - a[1])).clamp(0.0, 1.0);
    (least..=most).contains(&(a[0] + share * (b[0] - a[0])))
}

/// A turn by less than a right angle.
struct Rotation<'a> {
    shape: &'a Shape,
    poses: [Pose; 2],
    /// The fixed point, in the shape's frame and in the plane.
    pivot: Xy,
    centre: Xy,
    /// The least and the greatest distance of the shape's outline from that point.
    radii: [f64; 2],
    /// 1 counter-clockwise, or else -1.
    sense: f64,
}

impl Rotation<'_> {
    #[inline]
    fn meets(&self, wall: &Wall) -> bool {
        let Span { pose, length } = wall.span;
        let [x, y] = pose.view(self.centre);
        let (nearest, furthest) = (x - x.max(0.0).min(length), x.max(length - x));
        let [inner, outer] = [(self.radii[0] - 1.0).max(0.0), self.radii[1] + 1.0].map(|r| r * r);
        if nearest * nearest + y * y > outer || furthest * furthest + y * y < inner {
            return false;
        }
        let seen = self.poses.map(|placed| pose.view_pose(&placed));
        let corner_meets =
            |c: Xy| arc_meets([x, y], seen.map(|pose| pose.place(c)), self.sense, length);
        if self.shape.corners().any(corner_meets) {
            return true;
        }
        // The wall's other end starts the next wall, and is tested there.
        let start = self.poses.map(|placed| placed.view(pose.origin));
        (inner..=outer).contains(&(x * x + y * y))
            && self.shape.sides().iter().any(|Span { pose, length }| {
                arc_meets(pose.view(self.pivot), start.map(|p| pose.view(p)), -self.sense, *length)
            })
    }
}

/// Whether an arc about `centre` between two ends meets the x axis from 0 to `length`.
#[inline]
fn arc_meets(centre: Xy, ends: [Xy; 2], sense: f64, length: f64) -> bool {
    let [from, to] = ends.map(|[x, y]| [x - centre[0], y - centre[1]]);
    let squared = from[0] * from[0] + from[1] * from[1];
    let half_chord_squared = squared - centre[1] * centre[1];
    if half_chord_squared < 0.0 {
        return false;
    }
    let (half_chord, y) = (half_chord_squared.sqrt(), -centre[1]);
    let slack = -OVERLAP * (from[0].abs() + from[1].abs());
    [half_chord, -half_chord].into_iter().any(|x| {
        (-OVERLAP..=length + OVERLAP).contains(&(centre[0] + x))
            && sense * (from[0] * y - from[1] * x) >= slack
            && sense * (x * to[1] - y * to[0]) >= slack
            && from[0] * x + from[1] * y >= 0.0
    })
}
