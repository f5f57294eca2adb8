//! The box of a robot's configurations, and how it maps to the world's frame.

use std::f64::consts::PI;

use super::state::{Configuration, State};
use crate::collision::Shape;
use crate::geometry::{Frame, gap, wrap};

/// What each number of a state means.
#[derive(Clone, Debug)]
pub struct Axes<S = State> {
    /// How many numbers a state has.
    pub count: usize,
    /// Whether axes 0 and 1 are a position, and all but headings are lengths. Otherwise all are joints.
    pub has_position: bool,
    /// The axes that wrap around. One robot has at most axis 2.
    pub headings: Vec<usize>,
    /// The least state.
    pub low: S,
    /// The greatest state.
    pub high: S,
    /// How far a position may lie outside those, as the origin need not be part of the robot.
    pub overhang: f64,
    /// Roughly the cost that a unit along each axis is worth.
    pub weight: S,
    /// The cost of a move that changes much about where the robot fits.
    pub scale: f64,
}

#[cfg(feature = "planners")]
impl Axes<Vec<f64>> {
    /// The axes of several robots in a row.
    pub(crate) fn product<'a>(robots: impl Iterator<Item = &'a Axes>) -> Self {
        let mut all = Self::joints(&[]);
        for axes in robots {
            let [low, high] = axes.bounds();
            all.headings.extend(axes.headings.iter().map(|axis| all.count + axis));
            all.low.extend(&low[..axes.count]);
            all.high.extend(&high[..axes.count]);
            all.weight.extend(&axes.weight[..axes.count]);
            all.count += axes.count;
        }
        all
    }
}

impl<S: Configuration> Axes<S> {
    /// Joints with these limits.
    pub fn joints(limits: &[[f64; 2]]) -> Self {
        let count = limits.len();
        let [low, high] =
            [0, 1].map(|side| S::from_fn(count, |axis| limits.get(axis).map_or(0.0, |l| l[side])));
        let (headings, weight) = (Vec::new(), low.with(|_| 1.0));
        Self { count, has_position: false, headings, low, high, overhang: 0.0, weight, scale: 1.0 }
    }

    /// A position anywhere in the world, and then lengths with these limits.
    pub fn position(frame: &Frame, further: &[[f64; 2]], scale: f64) -> Self {
        let limits = [&frame.size.map(|side| [0.0, side.into()])[..], further].concat();
        Self { has_position: true, scale, ..Self::joints(&limits) }
    }

    /// The position and the heading of a footprint.
    pub fn pose(frame: &Frame, shape: &Shape, turn_weight: f64, scale: f64) -> Self {
        let mut axes = Self::position(frame, &[[-PI, PI]], scale);
        axes.weight[2] = turn_weight;
        // Every point of the shape stays in the world, so any one bounds how far its origin can leave.
        Self { headings: vec![2], overhang: gap([0.0; 2], shape.anchor()), ..axes }
    }

    /// Whether axis 2 is a heading.
    pub fn has_heading(&self) -> bool {
        !self.headings.is_empty()
    }

    /// How many axes, from the first, cells cut across: all but a heading.
    pub fn cut(&self) -> usize {
        self.count - self.headings.len()
    }

    /// The least and the greatest corner of the box around all free states.
    pub fn bounds(&self) -> [S; 2] {
        let overhang = |axis: usize| if axis < 2 { self.overhang } else { 0.0 };
        [
            self.low.with(|axis| self.low[axis] - overhang(axis)),
            self.high.with(|axis| self.high[axis] + overhang(axis)),
        ]
    }

    /// The change from one state to another, turning the short way.
    #[inline]
    pub fn difference(&self, from: &S, to: &S) -> S {
        let mut change = from.with(|axis| to[axis] - from[axis]);
        self.headings.iter().for_each(|&axis| change[axis] = wrap(change[axis]));
        change
    }

    /// How far apart two states look. That is not their cost: a car beside its goal is near it, though
    /// it would have to park to get there.
    pub fn apart(&self, one: &S, other: &S) -> f64 {
        let change = self.difference(one, other);
        let weighted = (0..self.count).map(|axis| change[axis] * self.weight[axis]);
        weighted.map(|length| length * length).sum::<f64>().sqrt()
    }

    /// The nearest state within the limits. Walls, not limits, bound a position and a heading.
    #[inline]
    pub fn confine(&self, mut state: S) -> S {
        let first = if self.has_position { 2 + self.headings.len() } else { 0 };
        for axis in first..self.count {
            state[axis] = state[axis].max(self.low[axis]).min(self.high[axis]);
        }
        state
    }

    /// A user's state on the lattice.
    pub fn to_lattice(&self, frame: &Frame, numbers: &[f64]) -> S {
        let mut state = S::from_slice(numbers);
        if self.has_position {
            [state[0], state[1]] = frame.to_lattice([state[0], state[1]]);
            if self.has_heading() {
                state[2] = wrap(wrap(state[2]) - frame.yaw());
            } else {
                (2..self.count).for_each(|axis| state[axis] *= frame.scale);
            }
        }
        state
    }

    /// A state in the world's frame.
    pub fn to_world(&self, frame: &Frame, state: &S) -> Vec<f64> {
        let mut numbers = state.as_ref()[..self.count].to_vec();
        if let (true, [x, y, further @ ..]) = (self.has_position, &mut numbers[..]) {
            [*x, *y] = frame.to_world([*x, *y]);
            match further {
                [heading] if self.has_heading() => *heading = wrap(*heading + frame.yaw()),
                lengths => lengths.iter_mut().for_each(|length| *length /= frame.scale),
            }
        }
        numbers
    }

    /// The cost on the lattice of one unit of cost in the world.
    pub fn cost_unit(&self, frame: &Frame) -> f64 {
        if self.has_position { frame.scale } else { 1.0 }
    }
}
