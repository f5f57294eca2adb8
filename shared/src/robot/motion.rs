//! Paths as lists of simple moves, and what they cost.

use arrayvec::ArrayVec;

use super::gears::Gears;
use super::state::{Configuration, State};
use crate::geometry::wrap;
use crate::query::Segment;

/// The most that a straight leg turns. Half a circle has no short way round, so it stays well below that.
pub const MAX_TURN: f64 = 3.0;

/// One simple move: a straight line in configuration space, one arc or line of a car, or one turn or
/// drive of a differential drive.
#[derive(Clone, Copy, Debug)]
pub struct Leg<S = State> {
    /// Where it starts.
    pub from: S,
    /// Where it ends.
    pub to: S,
    /// What it costs, before [`Gears`] add anything.
    pub length: f64,
    /// For a leg that is driven, 1 forward or -1 in reverse. Otherwise 0.
    pub gear: i8,
    /// For an arc or a turn on the spot, 1 to the left or -1 to the right. Otherwise 0.
    pub wheel: i8,
}

impl<S> Leg<S> {
    /// The same way, backwards. It is just as free, but may cost more or be forbidden.
    pub fn reversed(self) -> Self {
        let wheel = if self.gear == 0 { -self.wheel } else { self.wheel };
        Self { from: self.to, to: self.from, gear: -self.gear, wheel, ..self }
    }

    /// As a result reports it, for a car of this turning radius. A `unit` of the lattice's is one of the world's.
    pub(crate) fn segment(&self, radius: f64, unit: f64) -> Segment {
        Segment {
            curvature: f64::from(self.wheel) / (radius / unit),
            length: f64::from(self.gear) * self.length / unit,
        }
    }

    /// Whether it is a differential drive's turn on the spot.
    pub fn is_spin(&self) -> bool {
        self.gear == 0 && self.wheel != 0
    }
}

/// The gear that drives a signed length, or the wheel that turns by a signed angle.
#[inline]
pub fn sign(amount: f64) -> i8 {
    if amount < 0.0 { -1 } else { 1 }
}

/// What steering gives: the cheapest way between two states, where nothing is in the way.
pub type Motion<S = State> = ArrayVec<Leg<S>, 6>;

/// The cost of a path so far, and the gear that it is in, on which the cost of going on depends.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// The cost so far.
    pub cost: f64,
    /// The gear of the last leg that was driven, or 0 if none was.
    pub gear: i8,
}

impl Tally {
    /// The tally of a state that is not reached.
    pub const UNREACHED: Self = Self { cost: f64::INFINITY, gear: 0 };

    /// The tally after some more legs. A search from the goal gives them last first.
    #[inline]
    pub fn then<'a, S: 'a>(
        mut self,
        gears: &Gears,
        legs: impl IntoIterator<Item = &'a Leg<S>>,
    ) -> Self {
        for &Leg { length, gear, .. } in legs {
            self.cost += gears.price(gear, length) + gears.change(self.gear, gear);
            self.gear = if gear == 0 { self.gear } else { gear };
        }
        self
    }

    /// The tally after driving a length, which is negative in reverse.
    #[inline]
    pub fn drive(self, gears: &Gears, length: f64) -> Self {
        let gear = sign(length);
        let cost = self.cost + gears.price(gear, length.abs()) + gears.change(self.gear, gear);
        Self { cost, gear }
    }
}

/// Adds legs to a path, and joins those that are driven with the same gear and wheel, and turns on the spot.
pub fn append<S: Configuration>(path: &mut Vec<Leg<S>>, legs: impl IntoIterator<Item = Leg<S>>) {
    let turn = |leg: &Leg<S>| wrap(leg.to[2] - leg.from[2]);
    let signed_length = |leg: &Leg<S>| f64::from(leg.wheel) * leg.length;
    for leg in legs.into_iter().filter(|leg| leg.from != leg.to) {
        let total = |last: &Leg<S>| turn(last) + turn(&leg);
        match path.last_mut() {
            Some(last) if leg.gear != 0 && (last.gear, last.wheel) == (leg.gear, leg.wheel) => {
                (last.to, last.length) = (leg.to, last.length + leg.length);
            }
            Some(last) if last.is_spin() && leg.is_spin() && total(last).abs() <= MAX_TURN => {
                last.length = (signed_length(last) + signed_length(&leg)).abs();
                last.wheel = sign(total(last));
                last.to = leg.to;
            }
            _ => path.push(leg),
        }
    }
}

/// The same way, backwards.
pub fn reversed(legs: &[Leg]) -> impl Iterator<Item = Leg> {
    legs.iter().rev().map(|leg| leg.reversed())
}

/// The way in which a search grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Out from the start, as the robot moves.
    Forward,
    /// Out from the goal, against the robot's motion.
    Backward,
}

impl Direction {
    /// A leg of such a search, as the robot would drive it.
    pub fn as_driven(self, leg: Leg) -> Leg {
        if self == Self::Forward { leg } else { leg.reversed() }
    }
}
