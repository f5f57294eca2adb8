//! States of any length, for the planners that also serve many joints or many robots.

mod arena;
mod deformable;
mod index;
mod long_arm;
mod rigid;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

pub use arena::{Arena, Ends};
pub use deformable::Deformable;
pub use index::Index;
pub use long_arm::LongArm;
pub use rigid::Rigid;

use crate::budget::Budget;
use crate::geometry::Walls;
use crate::robot::{Axes, Region, Robot};
use crate::sweep::Checker;

/// States on the lattice, each joined to the next by the domain's own motion.
pub type Path = Vec<Vec<f64>>;

/// The range of one number of a state.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub low: f64,
    pub high: f64,
    /// Roughly the cost that a unit is worth.
    pub weight: f64,
    /// Whether it is a heading.
    pub wraps: bool,
}

impl Extent {
    /// A number that costs what it measures, and does not wrap.
    pub fn plain([low, high]: [f64; 2]) -> Self {
        Self { low, high, weight: 1.0, wraps: false }
    }

    /// Those of a robot with few axes.
    pub fn of(robot: &dyn Robot) -> impl Iterator<Item = Self> {
        let (Region { centre, half }, Axes { count, weight, has_heading, .. }) =
            (Region::whole(robot), robot.axes());
        (0..*count).map(move |axis| Self {
            low: centre[axis] - half[axis],
            high: centre[axis] + half[axis],
            weight: weight[axis],
            wraps: *has_heading && axis == 2,
        })
    }

    fn allow(extents: &[Self], state: &[f64]) -> bool {
        extents.iter().zip(state).all(|(extent, value)| (extent.low..=extent.high).contains(value))
    }

    fn anywhere(&self, random: &mut Pcg64Mcg) -> f64 {
        self.low + random.random::<f64>() * (self.high - self.low)
    }
}

/// What a sampling planner needs to know of whatever moves.
pub trait Domain: Send + Sync {
    /// What it moves among.
    fn walls(&self) -> &Walls;

    /// One for each number of a state.
    fn extents(&self) -> &[Extent];

    /// The cost between two states where nothing is in the way.
    fn distance(&self, from: &[f64], to: &[f64]) -> f64;

    /// Whether it fits in a state.
    fn is_free(&self, state: &[f64], checker: &mut Checker) -> bool;

    /// Proves that the motion from a free state stays free at every instant.
    fn joins(&self, from: &[f64], to: &[f64], checker: &mut Checker) -> bool;

    /// At most [`distance`](Self::distance), and quick.
    fn lower_bound(&self, from: &[f64], to: &[f64]) -> f64 {
        self.distance(from, to)
    }

    /// The budget steps that one [`distance`](Self::distance) takes.
    fn steering_steps(&self) -> usize {
        1 + self.extents().len() / 16
    }

    /// The state at the fraction `t` of the motion.
    fn between(&self, from: &[f64], to: &[f64], t: f64) -> Vec<f64> {
        lerp(from, to, t)
    }

    /// A random state, which may be blocked. Every state has a chance.
    fn anywhere(&self, random: &mut Pcg64Mcg) -> Vec<f64> {
        self.extents().iter().map(|extent| extent.anywhere(random)).collect()
    }
}

/// A domain with a budget and a random generator. Every question is charged to the budget.
pub struct Probe<'a> {
    pub domain: &'a dyn Domain,
    pub random: Pcg64Mcg,
    /// The states and motions that it has checked.
    pub checks: u64,
    checker: Checker<'a>,
}

impl<'a> Probe<'a> {
    pub fn new(domain: &'a dyn Domain, budget: Budget<'a>, seed: u64) -> Self {
        let (random, checker) =
            (Pcg64Mcg::seed_from_u64(seed), Checker::new(domain.walls(), budget));
        Self { domain, random, checks: 0, checker }
    }

    pub fn checker(&self) -> &Checker<'a> {
        &self.checker
    }

    pub fn budget(&mut self) -> &mut Budget<'a> {
        &mut self.checker.budget
    }

    pub fn is_free(&mut self, state: &[f64]) -> bool {
        self.checks += 1;
        self.domain.is_free(state, &mut self.checker)
    }

    pub fn joins(&mut self, from: &[f64], to: &[f64]) -> bool {
        self.checks += 1;
        self.domain.joins(from, to, &mut self.checker)
    }

    /// Whether a path that starts free stays free.
    pub fn passes(&mut self, path: &[Vec<f64>]) -> bool {
        path.windows(2).all(|leg| self.joins(&leg[0], &leg[1]))
    }

    pub fn distance(&mut self, from: &[f64], to: &[f64]) -> f64 {
        self.checker.budget.spend(self.domain.steering_steps());
        self.domain.distance(from, to)
    }

    pub fn anywhere(&mut self) -> Vec<f64> {
        self.domain.anywhere(&mut self.random)
    }

    /// A number from 0 to 1.
    pub fn fraction(&mut self) -> f64 {
        self.random.random()
    }

    /// Replaces random stretches of a free path by direct motions, where those are free.
    pub fn cut_corners(&mut self, path: &mut Path, tries: usize) {
        for _ in 0..tries {
            let [one, other] = [(); 2].map(|()| (self.fraction() * path.len() as f64) as usize);
            let (first, last) = (one.min(other), one.max(other));
            if first + 1 < last && self.joins(&path[first], &path[last]) {
                path.drain(first + 1..last);
            }
        }
    }
}

/// What a path costs.
pub fn length(domain: &dyn Domain, path: &[Vec<f64>]) -> f64 {
    path.windows(2).map(|leg| domain.distance(&leg[0], &leg[1])).sum()
}

/// The point at the fraction `t` of a straight line.
pub fn lerp(from: &[f64], to: &[f64], t: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(a, b)| a + t * (b - a)).collect()
}

/// The change from one state to another.
pub fn change(from: &[f64], to: &[f64]) -> Vec<f64> {
    from.iter().zip(to).map(|(a, b)| b - a).collect()
}

/// The straight-line distance.
pub fn euclidean(from: &[f64], to: &[f64]) -> f64 {
    from.iter().zip(to).map(|(a, b)| (b - a) * (b - a)).sum::<f64>().sqrt()
}
