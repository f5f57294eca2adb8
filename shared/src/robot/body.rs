//! A polygon that slides and turns.

use super::{Axes, Leg, Part, Parts, Region, Robot, State};
use crate::geometry::{Frame, Pose, Walls, Xy, gap, wrap};
use crate::sweep::{Checker, Pace, Shape};

pub struct Body {
    shape: Shape,
    turn_weight: f64,
    axes: Axes,
}

impl Body {
    pub fn new(shape: Shape, turn_weight: f64, frame: &Frame) -> Self {
        let axes = Axes::position(frame, shape.diameter()).with_heading(shape.reach());
        Self { shape, turn_weight, axes }
    }

    fn pace(from: &State, to: &State) -> Pace {
        let speed = gap([from[0], from[1]], [to[0], to[1]]);
        Pace { speed, acceleration: 0.0, spin: wrap(to[2] - from[2]).abs() }
    }
}

/// Where a state of a position and a heading puts a footprint.
pub fn pose(state: &State) -> Pose {
    Pose::new([state[0], state[1]], state[2])
}

impl Robot for Body {
    fn axes(&self) -> &Axes {
        &self.axes
    }

    fn distance(&self, from: &State, to: &State) -> f64 {
        let Pace { speed, spin, .. } = Self::pace(from, to);
        speed + self.turn_weight * spin
    }

    fn footprint(&self) -> Option<&Shape> {
        Some(&self.shape)
    }

    fn speed_bound(&self, leg: &Leg) -> f64 {
        let Pace { speed, spin, .. } = Self::pace(&leg.from, &leg.to);
        speed + self.shape.reach() * spin
    }

    fn clearance(&self, state: &State, walls: &Walls, enough: f64) -> f64 {
        self.shape.clearance(pose(state), walls, enough)
    }

    fn anchor(&self, state: &State) -> Xy {
        pose(state).place(self.shape.anchor())
    }

    fn parts(&self, region: &Region) -> Parts<'_> {
        [Part::mobile(&self.shape, 0.0, region)].into_iter().collect()
    }

    fn passes(&self, leg: &Leg, checker: &mut Checker) -> bool {
        let pace = Self::pace(&leg.from, &leg.to);
        if pace.spin == 0.0 {
            checker.translates(&self.shape, pose(&leg.from), [leg.to[0], leg.to[1]])
        } else if pace.speed == 0.0 {
            checker.rotates(&self.shape, pose(&leg.from), [0.0; 2], wrap(leg.to[2] - leg.from[2]))
        } else {
            checker.sweeps(&self.shape, pace, |t| pose(&self.state_at(leg, t)))
        }
    }
}
