//! A box of states.

use super::{Axes, State};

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

    /// All states of a robot.
    pub fn whole(axes: &Axes) -> Self {
        Self::between([axes.low, axes.high])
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
