//! The places where a robot can be held, and what pulling on each does to its state.

use std::f64::consts::PI;

use plrc_core::RobotSpec;

use super::kinematics::{Robot, State, heading};
use crate::plane::{Point, advance, bearing, distance, turn};

/// A bay draws in a car whose middle is within this share of the car's length.
const BAY_PULL: f64 = 0.3;
/// An arm reaches for a point in many small turns, which shares the move among its joints.
const REACH_ROUNDS: usize = 120;
const REACH_DAMPING: f64 = 0.25;

#[derive(Clone, Copy, PartialEq)]
pub enum Grip {
    /// Carries the robot, or leads an arm by its tip.
    Hub,
    /// Turns a vehicle or a body about its hub.
    Heading,
    /// Turns one joint of an arm, by the far end of its link.
    Joint(usize),
}

impl Robot {
    /// Lists the robot's grips other than the hub.
    pub fn knobs(&self) -> Vec<Grip> {
        match self.spec() {
            RobotSpec::Arm { links, .. } => (0..links.len()).map(Grip::Joint).collect(),
            _ if self.has_heading() => vec![Grip::Heading],
            _ => Vec::new(),
        }
    }

    /// Returns a grip's position. The heading grip lies `clearance` ahead of the robot's front.
    pub fn locate(&self, grip: Grip, state: &[f64], clearance: f64) -> Point {
        match grip {
            Grip::Hub => self.hub(state),
            Grip::Heading => {
                advance(self.reference_point(state), heading(state), self.extent(0)[1] + clearance)
            }
            Grip::Joint(joint) => self.figure(state)[joint + 1],
        }
    }

    /// The state once a grip is pulled towards `target`.
    pub fn pulled(&self, grip: Grip, state: &[f64], target: Point) -> State {
        match grip {
            Grip::Hub if self.is_arm() => self.reaching(state, target),
            Grip::Hub if self.has_heading() && !self.is_heading_free(state) => {
                self.posed(target, heading(state))
            }
            Grip::Hub => target.into(),
            Grip::Heading => {
                self.turned(grip, state, turn(heading(state), bearing(self.hub(state), target)))
            }
            Grip::Joint(joint) => {
                let chain = self.figure(state);
                self.turned(grip, state, swing(chain[joint], chain[joint + 1], target))
            }
        }
    }

    /// The state once a knob is turned by `angle`, as far as its limits allow.
    pub fn turned(&self, knob: Grip, state: &[f64], angle: f64) -> State {
        let (Grip::Joint(joint), RobotSpec::Arm { limits, .. }) = (knob, self.spec()) else {
            return self.posed(self.hub(state), heading(state) + angle);
        };
        let mut state = State::from(state);
        if let (Some(value), Some(&[low, high])) = (state.get_mut(joint), limits.get(joint)) {
            *value = (*value + angle).max(low).min(high);
        }
        state
    }

    /// Centres the robot in a nearby bay, if any: nose in or out, whichever turns it less.
    pub fn parked(&self, state: &[f64], bays: &[[f64; 3]]) -> Option<State> {
        let is_near = |&&[x, y, _]: &&[f64; 3]| {
            distance([[x, y], self.hub(state)]) < BAY_PULL * self.length()
        };
        let &[x, y, along] = bays.iter().find(is_near).filter(|_| !self.is_heading_free(state))?;
        // A car that stands square to the bay takes the bay's own direction.
        let is_opposed = turn(heading(state), along).abs() > 0.55 * PI;
        let facing = if is_opposed { along + PI } else { along };
        Some(self.posed([x, y], heading(state) + turn(heading(state), facing)))
    }

    fn posed(&self, hub: Point, heading: f64) -> State {
        let [x, y] = advance(hub, heading, -self.hub_ahead());
        vec![x, y, heading]
    }

    /// Moves an arm's tip towards `target` by cyclic coordinate descent.
    fn reaching(&self, state: &[f64], target: Point) -> State {
        let joints = (0..REACH_ROUNDS).flat_map(|_| 0..self.spec().state_len());
        joints.fold(state.into(), |state: State, joint| {
            let angle = swing(self.figure(&state)[joint], self.reference_point(&state), target);
            self.turned(Grip::Joint(joint), &state, REACH_DAMPING * angle)
        })
    }
}

/// The turn about `pivot` that brings `point` in line with `target`.
fn swing(pivot: Point, point: Point, target: Point) -> f64 {
    turn(bearing(pivot, point), bearing(pivot, target))
}
