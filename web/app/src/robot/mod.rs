//! What the page needs to know of a robot: where it is held, and how it moves.

mod grip;
mod motion;

use plrc_core::{Complex, RobotSpec};

pub use self::{
    grip::Grip,
    motion::{Gear, Moment, Motion},
};
use crate::{
    Point,
    plane::{advance, distance},
};

#[derive(Clone)]
pub struct Robot {
    pub complex: Complex,
}

impl Robot {
    pub fn spec(&self) -> &RobotSpec {
        self.complex.robot()
    }

    /// What to call it, unless it is a mere point.
    pub fn noun(&self) -> Option<&'static str> {
        match self.spec() {
            RobotSpec::Point => None,
            RobotSpec::Car { .. } => Some("car"),
            RobotSpec::Arm { .. } => Some("arm"),
            RobotSpec::Body { .. } => Some("body"),
            _ => Some("robot"),
        }
    }

    /// Whether its state holds an angle.
    pub fn turns(&self) -> bool {
        !matches!(self.spec(), RobotSpec::Point | RobotSpec::Disc { .. })
    }

    pub fn has_heading(&self) -> bool {
        self.turns() && !self.is_arm()
    }

    pub fn is_car(&self) -> bool {
        matches!(self.spec(), RobotSpec::Car { .. })
    }

    pub fn is_arm(&self) -> bool {
        matches!(self.spec(), RobotSpec::Arm { .. })
    }

    /// Zero unless it is a disc.
    pub fn radius(&self) -> f64 {
        if let RobotSpec::Disc { radius } = *self.spec() { radius } else { 0.0 }
    }

    /// Its figure in its own frame; an arm's is stretched out.
    pub fn outline(&self) -> Vec<Point> {
        self.complex.figure(&[])
    }

    /// The line that draws it in a state: an arm's chain, or a footprint's closed ring.
    pub fn drawing(&self, state: &[f64]) -> Vec<Point> {
        let mut line = self.complex.figure(state);
        line.extend(line.first().copied().filter(|_| !self.is_arm()));
        line
    }

    /// The least and the greatest coordinate of its outline along an axis.
    pub fn extent(&self, axis: usize) -> [f64; 2] {
        let widen = |[low, high]: [f64; 2], at: &Point| [low.min(at[axis]), high.max(at[axis])];
        self.outline().iter().fold([f64::INFINITY, f64::NEG_INFINITY], widen)
    }

    pub fn length(&self) -> f64 {
        let [back, front] = self.extent(0);
        front - back
    }

    /// The point whose track is drawn as the path: an arm's tip, or else the state's position.
    pub fn tracer(&self, state: &[f64]) -> Point {
        let tip = || self.complex.figure(state).pop();
        if self.is_arm() { tip() } else { state.first_chunk().copied() }.unwrap_or_default()
    }

    /// The point that it is carried by and turned about. A car's is its middle, not its axle.
    pub fn hub(&self, state: &[f64]) -> Point {
        advance(self.tracer(state), heading(state), self.hub_ahead())
    }

    fn hub_ahead(&self) -> f64 {
        let [back, front] = self.extent(0);
        if self.is_car() { back.midpoint(front) } else { 0.0 }
    }

    /// The furthest that any point of its figure lies from its place in another state.
    fn travel(&self, from: &[f64], to: &[f64]) -> f64 {
        let pairs = self.complex.figure(from).into_iter().zip(self.complex.figure(to));
        pairs.map(|(a, b)| distance([a, b])).fold(0.0, f64::max)
    }
}

/// Of a car or a body.
pub fn heading(state: &[f64]) -> f64 {
    state.get(2).copied().unwrap_or(0.0)
}
