//! A box of states.

use super::axes::Axes;
use super::state::State;

/// The states within some distance of a centre, along each axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region {
    /// The state in its middle.
    pub centre: State,
    /// Half its width along each axis.
    pub half: State,
}

impl Region {
    /// The box between its least and its greatest state.
    pub fn between([low, high]: [State; 2]) -> Self {
        Self {
            centre: std::array::from_fn(|axis| (low[axis] + high[axis]) / 2.0),
            half: std::array::from_fn(|axis| (high[axis] - low[axis]) / 2.0),
        }
    }

    /// The box around all free states of a robot, whose origin may overhang the world.
    pub fn whole(axes: &Axes) -> Self {
        let mut whole = Self::between([axes.low, axes.high]);
        whole.half[..2].iter_mut().for_each(|half| *half += axes.overhang);
        whole
    }

    /// Where a state lies in it, from 0 to 1 along each axis.
    pub fn fractions(&self, state: &State) -> State {
        std::array::from_fn(|axis| match self.half[axis] {
            0.0 => 0.5,
            half => 0.5 + (state[axis] - self.centre[axis]) / (2.0 * half),
        })
    }

    /// The state at these fractions.
    pub fn state_at(&self, fractions: State) -> State {
        std::array::from_fn(|axis| {
            self.centre[axis] + (2.0 * fractions[axis] - 1.0) * self.half[axis]
        })
    }

    /// Its lower and its upper half across an axis.
    pub fn halves(mut self, axis: usize) -> [Self; 2] {
        self.half[axis] /= 2.0;
        [-1.0, 1.0].map(|side| {
            let mut half = self;
            half.centre[axis] += side * self.half[axis];
            half
        })
    }
}
