//! A rigid part of a robot, and a bound on how far it strays while the robot stays in a box of states.

use arrayvec::ArrayVec;

use super::region::Region;
use super::state::{MAX_AXES, pose};
use crate::collision::Shape;
use crate::geometry::{Point, Pose, Walls, Xy, gap};

/// A footprint, a disc, or one link of an arm, placed at the centre of a box of states.
#[derive(Clone, Debug)]
pub struct Part<'a> {
    /// The shape in its own frame.
    pub shape: &'a Shape,
    /// Where the shape lies at the centre of the box.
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
    pub(super) fn mobile(shape: &'a Shape, padding: f64, region: &Region) -> Parts<'a> {
        let (pose, [x, y, turn, _]) = (pose(&region.centre), region.half);
        let pivots = [(pose.origin, turn)].into_iter().collect();
        Parts::from_iter([Self { shape, pose, padding, slide: gap([0.0; 2], [x, y]), pivots }])
    }

    /// Whether it is on the free side of the walls, given that it meets none.
    pub fn is_inside(&self, walls: &Walls) -> bool {
        walls.enclose(Point::round(self.pose.place(self.shape.anchor())))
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

    /// The distance to the nearest wall, up to `max_distance`; zero or less if it meets one.
    pub fn clearance(&self, walls: &Walls, max_distance: f64) -> f64 {
        self.shape.clearance(self.pose, walls, max_distance + self.padding) - self.padding
    }
}
