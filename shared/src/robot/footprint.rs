//! What all robots with a polygonal footprint share.

use super::validate::{RobotError, finite, require};
use crate::collision::Shape;
use crate::geometry::{Frame, Span, Xy, gap, ring_edges};

const MAX_CORNERS: usize = 1024;

/// A footprint as its user gives it.
pub struct Polygon(pub Vec<Xy>);

impl Polygon {
    /// The distance from its first corner to the furthest.
    pub fn size(&self) -> f64 {
        self.0.iter().map(|&corner| gap(self.0[0], corner)).fold(0.0, f64::max)
    }

    /// The shape in lattice units.
    pub fn on_lattice(&self, frame: &Frame) -> Shape {
        Shape::polygon(&Vec::from_iter(self.corners().map(|c| c.map(|v| v * frame.scale))))
    }

    /// The corners without immediate repeats, such as a last one that closes the ring.
    fn corners(&self) -> impl Iterator<Item = Xy> {
        ring_edges(&self.0).filter(|[a, b]| a != b).map(|[a, _]| a)
    }

    /// Checks that it is a simple polygon.
    pub fn validate(&self) -> Result<(), RobotError> {
        finite("footprint", &self.0)?;
        let corners: Vec<_> = self.corners().collect();
        let count = corners.len();
        let cause = || format!("needs 3 to {MAX_CORNERS} distinct corners, but has {count}");
        require((3..=MAX_CORNERS).contains(&count), "footprint", cause)?;
        let sides: Vec<_> = ring_edges(&corners).map(|[a, b]| Span::new(a, b)).collect();
        let rounding = 1e-12 * sides.iter().map(|side| side.length).sum::<f64>();
        let boxes: Vec<_> = ring_edges(&corners)
            .map(|[a, b]| {
                [
                    a[0].min(b[0]) - rounding,
                    a[0].max(b[0]),
                    a[1].min(b[1]) - rounding,
                    a[1].max(b[1]),
                ]
            })
            .collect();
        let are_near = |&(one, other): &(usize, usize)| {
            let (a, b) = (&boxes[one], &boxes[other]);
            a[0] <= b[1] && b[0] <= a[1] && a[2] <= b[3] && b[2] <= a[3]
        };
        for (one, other) in
            (0..count).flat_map(|one| (0..count).map(move |other| (one, other))).filter(are_near)
        {
            // Neighbours share a corner, and meet elsewhere only if one folds back over the other.
            let apart = match (other + count - one) % count {
                0 => continue,
                1 => sides[one].distance(corners[(other + 1) % count]),
                last if last == count - 1 => sides[one].distance(corners[other]),
                _ => sides[one].distance_to(&sides[other]),
            };
            let [a, b] = [corners[one], corners[other]];
            let cause = || format!("crosses or touches itself, on the sides from {a:?} and {b:?}");
            require(apart > rounding, "footprint", cause)?;
        }
        Ok(())
    }
}
