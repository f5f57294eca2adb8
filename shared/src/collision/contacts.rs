//! Finds where a moving shape comes closest to the walls, for an optimiser to keep it off them.

use super::shape::Shape;
use crate::geometry::{Pose, Span, Strip, Wall, Walls, Xy, gap};

/// A near miss between a shape and a wall.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    /// The position of the near miss.
    pub point: Xy,
    /// The direction in which the shape would move away.
    pub normal: Xy,
    /// The distance between the two.
    pub gap: f64,
    /// Whether it is at the end of the motion, rather than on the way.
    pub is_at_end: bool,
}

/// A translation, or a rotation by less than half a turn.
pub struct RigidMotion {
    /// Where it starts and ends.
    pub poses: [Pose; 2],
    /// For a rotation: its centre, and 1 if it is counter-clockwise or else -1.
    pub rotation: Option<(Xy, f64)>,
}

impl RigidMotion {
    /// Shows `visit` each local minimum of the distance between the shape and the walls that is less
    /// than `within`, and gives the number of walls that it looked at.
    pub fn contacts(
        &self,
        shape: &Shape,
        walls: &Walls,
        within: f64,
        mut visit: impl FnMut(Contact),
    ) -> usize {
        let chord = Span::new(self.poses[0].origin, self.poses[1].origin);
        let bulge = if self.rotation.is_some() { chord.length / 2.0 } else { 0.0 };
        let radii_about = |centre| shape.radii_about(self.poses[0].view(centre));
        let radii = self.rotation.map(|(centre, _)| (centre, radii_about(centre)));
        let [low, high] = shape.heights(chord.pose.view_pose(&self.poses[0]));
        let mut count = 0;
        walls.any_along(&Strip::new(&chord, shape.reach() + bulge + within), |wall| {
            let [a, b] = wall.span.ends();
            let is_far = match radii {
                Some((centre, [inner, outer])) => {
                    wall.span.distance(centre) > outer + within
                        || gap(centre, a).max(gap(centre, b)) < inner - within
                }
                None => {
                    let [a, b] = [a, b].map(|end| chord.pose.view(end)[1]);
                    a.min(b) > high + within || a.max(b) < low - within
                }
            };
            if !is_far {
                count += 1;
                self.with_wall(shape, wall, within, &mut visit);
            }
            false
        });
        count
    }

    fn with_wall(&self, shape: &Shape, wall: &Wall, within: f64, visit: &mut impl FnMut(Contact)) {
        let vertex = wall.span.pose.origin;
        let mut offer = |on_wall: Xy, on_shape: Xy, is_at_end| {
            let [x, y] = [on_shape[0] - on_wall[0], on_shape[1] - on_wall[1]];
            if x * x + y * y < within * within && [x, y] != [0.0; 2] {
                let gap = gap(on_wall, on_shape);
                visit(Contact { point: on_shape, normal: [x / gap, y / gap], gap, is_at_end });
            }
        };
        for (corner, side) in shape.corners().zip(shape.sides()) {
            let way = self.poses.map(|pose| pose.place(corner));
            offer(wall.span.closest(way[1]), way[1], true);
            let last = self.poses[1].view(vertex);
            offer(vertex, self.poses[1].place(side.closest(last)), true);
            let Some((centre, sense)) = self.rotation else {
                let path = Span::new(way[0], way[1]);
                let along = path.pose.view(vertex)[0];
                if along > 0.0 && along < path.length {
                    offer(vertex, path.pose.place([along, 0.0]), false);
                }
                continue;
            };
            // On a circle about the centre, the nearest point to anything lies on a radius through
            // that.
            let radius = gap(centre, way[0]);
            for target in [wall.span.closest(centre), vertex] {
                let point = towards(centre, target, radius);
                if is_on_arc(centre, way, sense, point) {
                    offer(target, point, false);
                }
            }
            let pivot = self.poses[0].view(centre);
            let nearest = side.closest(pivot);
            let point = towards(centre, vertex, gap(pivot, nearest));
            if is_on_arc(centre, self.poses.map(|pose| pose.place(nearest)), sense, point) {
                offer(vertex, point, false);
            }
        }
    }
}

/// The position at a distance from `from`, in the direction of `to`.
#[inline]
fn towards(from: Xy, to: Xy, distance: f64) -> Xy {
    let share = distance / gap(from, to);
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

#[inline]
fn is_on_arc(centre: Xy, [from, to]: [Xy; 2], sense: f64, point: Xy) -> bool {
    let turn = |a: Xy, b: Xy| {
        (a[0] - centre[0]) * (b[1] - centre[1]) - (a[1] - centre[1]) * (b[0] - centre[0])
    };
    sense * turn(from, point) > 0.0 && sense * turn(point, to) > 0.0
}
