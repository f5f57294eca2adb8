//! The disc, and the point as a disc of no radius.

use super::axes::Axes;
use super::kind::Kind;
use super::model::Robot;
use super::motion::Leg;
use super::part::{Part, Parts};
use super::region::Region;
use super::state::State;
use super::validate::{RobotError, positive};
use crate::collision::{CollisionChecker, Shape};
use crate::geometry::{CONTACT, Frame, Point, Pose, Rect, Span, Walls, Xy, gap};

pub struct Spec {
    /// A point has none.
    pub radius: Option<f64>,
}

impl Kind for Spec {
    fn name(&self) -> String {
        self.radius.map_or("point".into(), |radius| format!("disc of radius {radius}"))
    }

    fn state_len(&self) -> usize {
        2
    }

    fn validate(&self) -> Result<(), RobotError> {
        self.radius.map_or(Ok(()), |radius| positive("radius", radius))
    }

    fn figure(&self, _: Xy, number: &dyn Fn(usize) -> f64) -> Vec<Xy> {
        vec![[number(0), number(1)]]
    }

    fn on_lattice(&self, frame: &Frame) -> Box<dyn Robot> {
        Box::new(Disc::new(self.radius.unwrap_or(0.0) * frame.scale, frame))
    }

    fn finest_measure(&self) -> f64 {
        f64::INFINITY
    }

    fn disc_radius(&self) -> Option<f64> {
        Some(self.radius.unwrap_or(0.0))
    }
}

fn centre(state: &State) -> Xy {
    [state[0], state[1]]
}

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
        let axes = Axes::position(frame, &[], (2.0 * radius).max(side / 16.0));
        Self { radius, centre: Shape::rod(0.0, 0.0), axes }
    }

    /// How far a free centre can lie outside the mesh, whose corners stand proud of the true arcs.
    pub fn mesh_margin(&self) -> f64 {
        self.radius * (1.0 / libm::cos(Self::ARC_STEP / 2.0) - 1.0) + CONTACT
    }

    /// The distance from the walls to the disc as it moves along a segment, up to `max_distance`.
    pub fn clearance_along(&self, way: [Xy; 2], walls: &Walls, max_distance: f64) -> f64 {
        let (solid, span) = (self.radius - CONTACT, Span::new(way[0], way[1]));
        let mut nearest = max_distance + solid.max(0.0);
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
        gap(centre(from), centre(to))
    }

    fn clearance(&self, state: &State, walls: &Walls, max_distance: f64) -> Option<f64> {
        let clearance = self.clearance_along([centre(state); 2], walls, max_distance);
        (clearance > 0.0 && walls.enclose(Point::round(centre(state)))).then_some(clearance)
    }

    fn off_the_wall(&self, state: State, walls: &Walls) -> State {
        let is_clear = |state: &State| self.clearance(state, walls, 2.0) > Some(1.0);
        let is_on_wall = || walls.distance(centre(&state), CONTACT) < CONTACT && !is_clear(&state);
        if self.radius > CONTACT || !is_on_wall() {
            return state;
        }
        // The nearest first, so that it stays on its own side of a hairline.
        let ways = (1..=4 * CONTACT as u8).flat_map(|far| (0..16).map(move |turn| (far, turn)));
        let beside = |(far, turn): (u8, u8)| {
            let heading = Pose::new(centre(&state), std::f64::consts::TAU * f64::from(turn) / 16.0);
            let [x, y] = heading.place([f64::from(far) / 4.0, 0.0]);
            [x, y, 0.0, 0.0]
        };
        ways.map(beside).find(is_clear).unwrap_or(state)
    }

    fn parts(&self, region: &Region) -> Parts<'_> {
        let solid = (self.radius - CONTACT).max(0.0);
        Part::mobile(&self.centre, solid, region)
    }

    fn is_valid(&self, leg: &Leg, checker: &mut CollisionChecker) -> bool {
        let way = [&leg.from, &leg.to].map(centre);
        checker.budget.spend(8) && self.clearance_along(way, checker.walls, 1.0) > 0.0
    }
}
