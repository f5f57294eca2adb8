//! What planners know of a robot: its configuration space, its steering, and where it fits.

use arrayvec::ArrayVec;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::axes::Axes;
use super::gears::Gears;
use super::motion::{Leg, MAX_TURN, Motion, Tally, sign};
use super::part::{Part, Parts};
use super::region::Region;
use super::state::{Configuration, MAX_AXES, State, pose};
use crate::collision::{CollisionChecker, NearMiss, Shape};
use crate::geometry::{Pose, Walls};

/// Short legs that, repeated, lead anywhere.
pub type Primitives<S = State> = ArrayVec<Leg<S>, { 2 * MAX_AXES }>;

/// A robot on the lattice. Costs have a direction: no planner may assume that the way back costs the
/// same, unless [`gears`](Self::gears) are the default. The provided methods suit any robot that moves in
/// straight lines of its configuration space.
pub trait Robot<S: Configuration = State>: Send + Sync {
    /// The box of its states.
    fn axes(&self) -> &Axes<S>;

    /// The cost from one state to another, where nothing is in the way.
    fn distance(&self, from: &S, to: &S) -> f64;

    /// The distance to the nearest wall, up to `max_distance`, or `None` if the state is blocked.
    fn clearance(&self, state: &S, walls: &Walls, max_distance: f64) -> Option<f64>;

    /// Proves that a leg which starts free stays free at every instant.
    fn is_valid(&self, leg: &Leg<S>, checker: &mut CollisionChecker) -> bool;

    /// Legs that lead from one state to the other, and cost their distance.
    fn steer(&self, from: &S, to: &S) -> Motion<S> {
        let (whole, axes) = (self.straight(from.clone(), to.clone()), self.axes());
        if axes.headings.iter().any(|&axis| axes.difference(from, to)[axis].abs() > MAX_TURN) {
            let middle = self.state_at(&whole, 0.5);
            let first = self.straight(whole.from, middle.clone());
            return Motion::from_iter([first, self.straight(middle, whole.to)]);
        }
        Motion::from_iter([whole])
    }

    /// The straight leg between two states. A robot that drives must be able to make it.
    fn straight(&self, from: S, to: S) -> Leg<S> {
        if self.is_holonomic() {
            return Leg { length: self.distance(&from, &to), from, to, gear: 0, wheel: 0 };
        }
        let [ahead, _] = pose(&from).view([to[0], to[1]]);
        Leg { from, to, length: ahead.abs(), gear: sign(ahead), wheel: 0 }
    }

    /// The state at the fraction `t` of a leg.
    fn state_at(&self, leg: &Leg<S>, t: f64) -> S {
        let change = self.axes().difference(&leg.from, &leg.to);
        change.with(|axis| leg.from[axis] + t * change[axis])
    }

    /// Its motion primitives, of up to this length. They take no account of obstacles or of gears.
    fn primitives(&self, from: &S, length: f64) -> Primitives<S> {
        let axes = self.axes();
        let along = |(axis, length): (usize, f64)| {
            let mut to = from.clone();
            to[axis] += length / axes.weight[axis];
            self.steer(from, &axes.confine(to)).swap_remove(0)
        };
        let both_ways = |axis| [(axis, length), (axis, -length)];
        (0..axes.count.min(MAX_AXES)).flat_map(both_ways).map(along).collect()
    }

    /// At most the cost of any path between two states, and quick.
    fn lower_bound(&self, from: &S, to: &S) -> f64 {
        self.distance(from, to)
    }

    /// A guess at the [`distance`](Self::distance) between two states that have these poses. It is
    /// quick, and close where they are far apart.
    fn estimate(&self, [from, to]: [&S; 2], _poses: [&Pose; 2]) -> f64 {
        self.distance(from, to)
    }

    /// The budget steps that one [`distance`](Self::distance) takes.
    fn steering_steps(&self) -> usize {
        1 + self.axes().count / 16
    }

    /// Whether it can move in any direction of its configuration space.
    fn is_holonomic(&self) -> bool {
        true
    }

    /// What reversing costs it, in lattice units.
    fn gears(&self) -> Gears {
        Gears::default()
    }

    /// The radius of its arcs, if its legs are arcs and lines.
    fn turning_radius(&self) -> Option<f64> {
        None
    }

    /// Its outline, if it is one rigid shape that has a heading.
    fn footprint(&self) -> Option<&Shape> {
        None
    }

    /// For an arm of few joints: shows `visit` where a free leg comes `within` a share of the arm's
    /// length of a wall.
    fn near_misses(
        &self,
        _leg: &Leg<S>,
        _within: f64,
        _checker: &mut CollisionChecker,
        _visit: &mut dyn FnMut(NearMiss),
    ) {
    }

    /// Its rigid parts at the centre of a box of states, and how far they can stray within the box.
    /// Only a robot of few axes has any.
    fn parts(&self, region: &Region) -> Parts<'_> {
        self.footprint().map_or_else(Parts::new, |shape| Part::mobile(shape, 0.0, region))
    }

    /// A user's state as it is planned from. Shapes are a hair small so that they may touch a wall,
    /// but a point cannot be, so it moves off the wall instead.
    fn off_the_wall(&self, state: S, _walls: &Walls) -> S {
        state
    }

    /// A random state, which may be blocked. Every state has a chance.
    fn sample(&self, random: &mut Pcg64Mcg) -> S {
        uniform(&self.axes().bounds(), random)
    }
}

impl<S: Configuration> dyn Robot<S> + '_ {
    /// What some legs cost, one after another.
    #[inline]
    pub fn cost(&self, legs: &[Leg<S>]) -> f64 {
        Tally::default().then(&self.gears(), legs).cost
    }

    /// Whether it can neither reverse nor turn on the spot.
    pub fn is_forward_only_car(&self) -> bool {
        self.gears().forward_only && self.turning_radius().is_some()
    }

    /// The state after this much of the length of some legs, or at their end.
    pub fn state_after(&self, legs: &[Leg<S>], mut length: f64) -> Option<S> {
        for leg in legs {
            if length < leg.length {
                return Some(self.state_at(leg, length / leg.length));
            }
            length -= leg.length;
        }
        legs.last().map(|leg| leg.to.clone())
    }

    /// The state at a fraction of the length of some legs.
    pub fn state_along(&self, legs: &[Leg<S>], fraction: f64) -> Option<S> {
        self.state_after(legs, fraction * legs.iter().map(|leg| leg.length).sum::<f64>())
    }

    /// The state at a fraction of the cheapest motion between two others.
    pub fn between(&self, from: &S, to: &S, fraction: f64) -> S {
        self.state_along(&self.steer(from, to), fraction).unwrap_or_else(|| from.clone())
    }

    /// How far a leg goes. For a turn on the spot, which may cost nothing, that is how far it swings.
    pub fn extent(&self, leg: &Leg<S>) -> f64 {
        if leg.is_spin() { self.axes().apart(&leg.from, &leg.to) } else { leg.length }
    }

    /// The part of a leg between two fractions.
    pub fn part(&self, leg: &Leg<S>, start: f64, end: f64) -> Leg<S> {
        let at = |t: f64| match t {
            0.0 => leg.from.clone(),
            1.0 => leg.to.clone(),
            _ => self.state_at(leg, t),
        };
        Leg { from: at(start), to: at(end), length: leg.length * (end - start), ..*leg }
    }
}

/// A random state in a box. Saved grids rebuild their roadmaps with it, so its stream must not change.
pub fn uniform<S: Configuration>([low, high]: &[S; 2], random: &mut Pcg64Mcg) -> S {
    low.with(|axis| low[axis] + random.random::<f64>() * (high[axis] - low[axis]))
}
