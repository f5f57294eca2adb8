//! A rigid part of a robot, and a bound on how far it strays while the robot stays in a box of states.

use arrayvec::ArrayVec;

use super::{MAX_AXES, Region};
use crate::geometry::{Pose, Span, Walls, Xy, gap};
use crate::sweep::Shape;

/// A footprint, a disc, or one link of an arm, placed at the centre of a box of states.
#[derive(Clone, Debug)]
pub struct Part<'a> {
    /// Its shape.
    pub shape: &'a Shape,
    /// Where that is.
    pub pose: Pose,
    /// How far it reaches beyond its shape all round.
    pub padding: f64,
    /// The furthest that it slides.
    pub slide: f64,
    /// The points that it turns about, each with the greatest turn.
    pub pivots: ArrayVec<(Xy, f64), MAX_AXES>,
}

/// All the parts of one robot.
pub type Parts<'a> = ArrayVec<Part<'a>, MAX_AXES>;

impl<'a> Part<'a> {
    /// The one part of a robot whose state is a position, and perhaps a heading.
    pub(super) fn mobile(shape: &'a Shape, padding: f64, region: &Region) -> Self {
        let (pose, [x, y, turn, _]) = (super::body::pose(&region.centre), region.half);
        let pivots = [(pose.origin, turn)].into_iter().collect();
        Self { shape, pose, padding, slide: gap([0.0; 2], [x, y]), pivots }
    }

    /// The furthest that the part's point at this position moves. Turned from the base outwards,
    /// each joint still has the lever that it has at the centre, so a folded arm counts as folded.
    pub fn drift_at(&self, position: Xy) -> f64 {
        let arcs = self.pivots.iter().map(|&(pivot, turn)| turn.min(2.0) * gap(pivot, position));
        self.slide + arcs.sum::<f64>()
    }

    /// The furthest that any of its points moves.
    pub fn drift(&self) -> f64 {
        self.shape.corners().map(|c| self.drift_at(self.pose.place(c))).fold(0.0, f64::max)
    }

    /// The distance to another part; zero or less if they meet, or one is inside the other.
    pub fn distance_to(&self, other: &Part) -> f64 {
        let holds = |outer: &Part, inner: &Part| {
            outer.shape.surrounds(outer.pose.view(inner.pose.place(inner.shape.anchor())))
        };
        let mut least = if holds(self, other) || holds(other, self) { 0.0 } else { f64::INFINITY };
        for side in other.shape.sides() {
            let [from, to] = side.ends().map(|end| self.pose.view(other.pose.place(end)));
            let seen = Span::new(from, to);
            least = self
                .shape
                .sides()
                .iter()
                .fold(least, |least, own| own.distance_to(&seen).min(least));
        }
        least - self.padding - other.padding
    }

    /// The distance to the nearest wall, up to `enough`; zero or less if it meets one.
    pub fn clearance(&self, walls: &Walls, enough: f64) -> f64 {
        self.shape.clearance(self.pose, walls, enough + self.padding) - self.padding
    }
}
