//! A robot among walls, with a budget and a random generator: all that a sampling planner needs.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::budget::Budget;
use crate::geometry::Walls;
use crate::robot::{Leg, Motion, Robot, State};
use crate::sweep::Checker;

/// Every question that it answers is charged to the budget.
pub struct Space<'a> {
    /// The robot.
    pub robot: &'a dyn Robot,
    /// Seeded, so that every answer can be repeated.
    pub random: Pcg64Mcg,
    checker: Checker<'a>,
}

/// What some legs cost together.
pub fn cost_of(legs: &[Leg]) -> f64 {
    legs.iter().fold(0.0, |total, leg| total + leg.cost)
}

impl<'a> Space<'a> {
    /// Puts the robot among the walls.
    pub fn new(robot: &'a dyn Robot, walls: &'a Walls, budget: Budget<'a>, seed: u64) -> Self {
        Self { robot, random: Pcg64Mcg::seed_from_u64(seed), checker: Checker::new(walls, budget) }
    }

    /// Starts its random numbers afresh.
    pub fn reseed(&mut self, seed: u64) {
        self.random = Pcg64Mcg::seed_from_u64(seed);
    }

    /// What it checks motions with.
    pub fn checker(&mut self) -> &mut Checker<'a> {
        &mut self.checker
    }

    /// The walls.
    pub fn walls(&self) -> &'a Walls {
        self.checker.walls
    }

    /// The budget.
    pub fn budget(&mut self) -> &mut Budget<'a> {
        &mut self.checker.budget
    }

    /// The distance to the nearest wall, up to `enough`, or `None` if the state is blocked.
    pub fn clearance(&mut self, state: &State, enough: f64) -> Option<f64> {
        self.budget().spend(12);
        self.robot.room(state, self.checker.walls, enough)
    }

    /// Whether the robot fits in a state.
    pub fn is_free(&mut self, state: &State) -> bool {
        self.clearance(state, 1.0).is_some()
    }

    /// The free metric.
    pub fn distance(&mut self, from: &State, to: &State) -> f64 {
        self.checker.budget.spend(self.robot.steering_steps());
        self.robot.distance(from, to)
    }

    /// The cheapest motion, which may collide.
    pub fn steer(&mut self, from: &State, to: &State) -> Motion {
        self.checker.budget.spend(2 * self.robot.steering_steps());
        self.robot.steer(from, to)
    }

    /// Whether legs that start in a free state stay free.
    pub fn passes(&mut self, legs: &[Leg]) -> bool {
        legs.iter().all(|leg| self.robot.passes(leg, &mut self.checker))
    }

    /// The cheapest motion from a free state, if it is free.
    pub fn join(&mut self, from: &State, to: &State) -> Option<Motion> {
        Some(self.steer(from, to)).filter(|motion| self.passes(motion))
    }

    /// The longest free start of a leg, to within a 64th of it.
    pub fn free_part(&mut self, leg: &Leg) -> Option<Leg> {
        if self.passes(&[*leg]) {
            return Some(*leg);
        }
        let mut free = 0.0;
        for step in [2.0, 4.0, 8.0, 16.0, 32.0, 64.0].map(f64::recip) {
            if self.passes(&[self.robot.part(leg, free, free + step)]) {
                free += step;
            }
        }
        (free > 0.0).then(|| self.robot.part(leg, 0.0, free))
    }

    /// A number from 0 to 1.
    pub fn fraction(&mut self) -> f64 {
        self.random.random()
    }

    /// An index below `count`, which must not be zero.
    pub fn below(&mut self, count: usize) -> usize {
        self.random.random_range(0..count as u32) as usize
    }

    /// A state anywhere in a box.
    pub fn state_in(&mut self, [low, high]: &[State; 2]) -> State {
        std::array::from_fn(|axis| low[axis] + self.fraction() * (high[axis] - low[axis]))
    }

    /// A change of state that is worth up to about `cost` along each axis.
    pub fn nudge(&mut self, cost: f64) -> State {
        let axes = self.robot.axes();
        let mut along =
            |axis: usize| (self.fraction() - self.fraction()) * cost / axes.weight[axis];
        std::array::from_fn(|axis| if axis < axes.count { along(axis) } else { 0.0 })
    }

    /// A state after a change, within the joints' limits.
    pub fn moved(&self, state: &State, change: &State) -> State {
        self.robot.axes().confine(std::array::from_fn(|axis| state[axis] + change[axis]))
    }

    /// The state at a fraction of the cost of some legs.
    pub fn state_along(&self, legs: &[Leg], fraction: f64) -> Option<State> {
        self.robot.state_after(legs, fraction * cost_of(legs))
    }
}
