//! A polygon that slides and turns.

use super::axes::Axes;
use super::footprint::Polygon;
use super::kind::Kind;
use super::model::Robot;
use super::motion::Leg;
use super::state::{State, pose};
use super::validate::{RobotError, at_least, at_most_in_world};
use crate::collision::{CollisionChecker, Shape, VelocityBound};
use crate::geometry::{Frame, Walls, Xy, gap, wrap};

pub struct Spec<'a> {
    pub footprint: &'a [Xy],
    pub turn_weight: f64,
}

impl Kind for Spec<'_> {
    fn name(&self) -> String {
        format!("body with {} corners", self.footprint.len())
    }

    fn footprint(&self) -> Polygon {
        Polygon(self.footprint.to_vec())
    }

    fn validate(&self) -> Result<(), RobotError> {
        at_least("turn_weight", self.turn_weight, 0.0)?;
        self.footprint().validate()
    }

    fn on_lattice(&self, frame: &Frame) -> Box<dyn Robot> {
        let shape = self.footprint().on_lattice(frame);
        let axes = Axes::pose(frame, &shape, shape.reach(), shape.diameter());
        Box::new(Body { shape, turn_weight: self.turn_weight * frame.scale, axes })
    }

    fn measure(&self, change: &mut [f64], length: f64) -> [f64; 2] {
        let [_, _, turn] = change else { return [length, 0.0] };
        *turn = wrap(*turn);
        [length + self.turn_weight * turn.abs(), *turn]
    }

    fn check_world(&self, side: f64) -> Result<(), RobotError> {
        at_most_in_world("turn_weight", self.turn_weight, 1e12 * side)
    }
}

struct Body {
    shape: Shape,
    turn_weight: f64,
    axes: Axes,
}

fn velocity_bound(from: &State, to: &State) -> VelocityBound {
    let speed = gap([from[0], from[1]], [to[0], to[1]]);
    VelocityBound { speed, acceleration: 0.0, spin: wrap(to[2] - from[2]).abs() }
}

impl Robot for Body {
    fn axes(&self) -> &Axes {
        &self.axes
    }

    fn distance(&self, from: &State, to: &State) -> f64 {
        let VelocityBound { speed, spin, .. } = velocity_bound(from, to);
        speed + self.turn_weight * spin
    }

    fn clearance(&self, state: &State, walls: &Walls, max_distance: f64) -> Option<f64> {
        self.shape.clearance_if_free(pose(state), walls, max_distance)
    }

    fn is_valid(&self, leg: &Leg, checker: &mut CollisionChecker) -> bool {
        let bound = velocity_bound(&leg.from, &leg.to);
        if bound.spin == 0.0 {
            checker.translates(&self.shape, pose(&leg.from), [leg.to[0], leg.to[1]])
        } else if bound.speed == 0.0 {
            checker.rotates(&self.shape, pose(&leg.from), [0.0; 2], wrap(leg.to[2] - leg.from[2]))
        } else {
            checker.sweeps(&self.shape, bound, |t| pose(&self.state_at(leg, t)))
        }
    }

    fn footprint(&self) -> Option<&Shape> {
        Some(&self.shape)
    }
}
