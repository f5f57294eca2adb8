//! The disc, and the point as a disc of no radius.

use super::{Axes, Leg, Part, Parts, Region, Robot, State};
use crate::geometry::{CONTACT, Frame, Pose, Rect, Span, Walls, Xy, gap};
use crate::sweep::{Checker, Shape};

/// A round robot that moves in straight lines.
#[derive(Clone, Debug)]
pub struct Disc {
    /// In lattice units.
    pub radius: f64,
    centre: Shape,
    axes: Axes,
}

impl Disc {
    /// The mesh rounds corners with tangents at most this angle apart.
    pub const ARC_STEP: f64 = std::f64::consts::TAU / 24.0;

    /// A disc of this radius in lattice units, in the world of this frame.
    pub fn new(radius: f64, frame: &Frame) -> Self {
        let side = frame.longer_side();
        let axes = Axes::position(frame, (2.0 * radius).max(side / 16.0));
        Self { radius, centre: Shape::rod(0.0, 0.0), axes }
    }

    /// How far a free centre can lie outside the mesh, whose corners stand proud of the true arcs.
    pub fn mesh_margin(&self) -> f64 {
        self.radius * (1.0 / libm::cos(Self::ARC_STEP / 2.0) - 1.0) + CONTACT
    }

    /// The distance from the walls to the disc as it moves along a segment, up to `enough`.
    pub fn clearance_along(&self, way: [Xy; 2], walls: &Walls, enough: f64) -> f64 {
        let (solid, span) = (self.radius - CONTACT, Span::new(way[0], way[1]));
        let mut nearest = enough + solid.max(0.0);
        walls.any_in(Rect::covering(way.into_iter(), nearest), |wall| {
            nearest = nearest.min(span.distance_to(&wall.span));
            nearest <= solid.max(0.0)
        });
        nearest - solid.max(0.0)
    }
}

impl Robot for Disc {
    fn axes(&self) -> &Axes {
        &self.axes
    }

    fn distance(&self, from: &State, to: &State) -> f64 {
        gap(self.anchor(from), self.anchor(to))
    }

    fn speed_bound(&self, leg: &Leg) -> f64 {
        leg.cost
    }

    fn clearance(&self, state: &State, walls: &Walls, enough: f64) -> f64 {
        self.clearance_along([self.anchor(state); 2], walls, enough)
    }

    fn anchor(&self, state: &State) -> Xy {
        [state[0], state[1]]
    }

    fn off_the_wall(&self, state: State, walls: &Walls) -> State {
        if self.radius > CONTACT
            || walls.distance(self.anchor(&state), CONTACT) >= CONTACT
            || self.room(&state, walls, 2.0) > Some(1.0)
        {
            return state;
        }
        // The nearest first, so that it stays on its own side of a hairline.
        let ways = (1..=4 * CONTACT as u8).flat_map(|far| (0..16).map(move |turn| (far, turn)));
        let beside = |(far, turn): (u8, u8)| {
            let heading =
                Pose::new(self.anchor(&state), std::f64::consts::TAU * f64::from(turn) / 16.0);
            let [x, y] = heading.place([f64::from(far) / 4.0, 0.0]);
            [x, y, 0.0, 0.0]
        };
        ways.map(beside).find(|moved| self.room(moved, walls, 2.0) > Some(1.0)).unwrap_or(state)
    }

    fn parts(&self, region: &Region) -> Parts<'_> {
        let solid = (self.radius - CONTACT).max(0.0);
        [Part::mobile(&self.centre, solid, region)].into_iter().collect()
    }

    fn passes(&self, leg: &Leg, checker: &mut Checker) -> bool {
        let way = [&leg.from, &leg.to].map(|state| self.anchor(state));
        checker.budget.spend(8) && self.clearance_along(way, checker.walls, 1.0) > 0.0
    }
}
