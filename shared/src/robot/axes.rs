//! The box of a robot's states, and how it maps to the world's frame.

use std::f64::consts::PI;

use super::{MAX_AXES, State};
use crate::geometry::{Frame, wrap};

/// What each number of a state means.
#[derive(Clone, Debug)]
pub struct Axes {
    /// How many numbers a state has.
    pub count: usize,
    /// Whether axes 0 and 1 are a position. Otherwise all are joints.
    pub has_position: bool,
    /// Whether axis 2 is a heading, which wraps.
    pub has_heading: bool,
    /// The least state.
    pub low: State,
    /// The greatest state.
    pub high: State,
    /// Roughly the cost that a unit along each axis is worth.
    pub weight: [f64; MAX_AXES],
    /// The cost of a move that changes much about where the robot fits.
    pub scale: f64,
}

impl Axes {
    /// A position anywhere in the world.
    pub(super) fn position(frame: &Frame, scale: f64) -> Self {
        let high = [frame.size[0].into(), frame.size[1].into(), 0.0, 0.0];
        let (low, weight) = ([0.0; MAX_AXES], [1.0; MAX_AXES]);
        Self { count: 2, has_position: true, has_heading: false, low, high, weight, scale }
    }

    /// Adds a heading to a position.
    pub(super) fn with_heading(mut self, weight: f64) -> Self {
        (self.low[2], self.high[2], self.weight[2]) = (-PI, PI, weight);
        Self { count: 3, has_heading: true, ..self }
    }

    /// How many axes, from the first, cells cut across: all but a heading.
    pub fn cut(&self) -> usize {
        self.count - usize::from(self.has_heading)
    }

    /// The change from one state to another, turning the short way.
    #[inline]
    pub fn difference(&self, from: &State, to: &State) -> State {
        let mut change: State = std::array::from_fn(|axis| to[axis] - from[axis]);
        if self.has_heading {
            change[2] = wrap(change[2]);
        }
        change
    }

    /// How far apart two states look. Not the metric: a car beside its goal is near it, though it
    /// would have to park to get there.
    pub fn apart(&self, one: &State, other: &State) -> f64 {
        let weighted = self.difference(one, other).into_iter().zip(self.weight).map(|(c, w)| c * w);
        weighted.map(|length| length * length).sum::<f64>().sqrt()
    }

    /// The nearest state within the joints' limits. Walls, not limits, bound a position.
    pub fn confine(&self, state: State) -> State {
        let limited = |axis: usize| state[axis].max(self.low[axis]).min(self.high[axis]);
        if self.has_position { state } else { std::array::from_fn(limited) }
    }

    /// A user's state on the lattice.
    pub fn to_lattice(&self, frame: &Frame, numbers: &[f64]) -> State {
        let mut state: State =
            std::array::from_fn(|axis| numbers.get(axis).copied().unwrap_or(0.0));
        if self.has_position {
            [state[0], state[1]] = frame.to_lattice([state[0], state[1]]);
        }
        if self.has_heading {
            state[2] = wrap(wrap(state[2]) - frame.yaw());
        }
        state
    }

    /// A state in the world's frame.
    pub fn to_world(&self, frame: &Frame, mut state: State) -> impl Iterator<Item = f64> + use<> {
        if self.has_position {
            [state[0], state[1]] = frame.to_world([state[0], state[1]]);
        }
        if self.has_heading {
            state[2] = wrap(state[2] + frame.yaw());
        }
        state.into_iter().take(self.count)
    }

    /// The cost on the lattice of one unit of cost in the world.
    pub fn cost_unit(&self, frame: &Frame) -> f64 {
        if self.has_position { frame.scale } else { 1.0 }
    }
}
