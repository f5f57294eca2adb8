//! The configuration space of a robot among walls: all that a sampling planner asks about.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::collision::CollisionChecker;
use crate::geometry::{Point, Pose, Span, Walls, gap};
use crate::query::Budget;
use crate::robot::{Configuration, Leg, Motion, Robot, State, Tally, append, uniform};
use crate::zoning::Terrain;

/// A robot with a collision checker and a random generator. Every question is charged to the budget.
pub struct ConfigSpace<'a, S: Configuration = State> {
    /// The robot, in lattice units.
    pub robot: &'a dyn Robot<S>,
    /// It is seeded, so that every answer can be repeated.
    pub random: Pcg64Mcg,
    /// The states and the motions that have been checked.
    pub checks: u64,
    /// A line that the robot's position may not cross, beside the walls.
    pub barrier: Option<Span>,
    /// The zones that have a cost or a direction, where the planner honours them.
    pub terrain: Option<&'a Terrain>,
    /// It holds the walls and the budget.
    pub checker: CollisionChecker<'a>,
}

impl<'a, S: Configuration> ConfigSpace<'a, S> {
    /// Puts the robot among the walls.
    pub fn new(robot: &'a dyn Robot<S>, walls: &'a Walls, budget: Budget<'a>, seed: u64) -> Self {
        let (random, checker) =
            (Pcg64Mcg::seed_from_u64(seed), CollisionChecker::new(walls, budget));
        Self { robot, random, checks: 0, barrier: None, terrain: None, checker }
    }

    /// Starts its random numbers afresh.
    pub fn reseed(&mut self, seed: u64) {
        self.random = Pcg64Mcg::seed_from_u64(seed);
    }

    /// The walls that the robot moves among.
    pub fn walls(&self) -> &'a Walls {
        self.checker.walls
    }

    /// The work that is left.
    pub fn budget(&mut self) -> &mut Budget<'a> {
        &mut self.checker.budget
    }

    /// The distance to the nearest wall, up to `max_distance`, or `None` if the state is blocked.
    pub fn clearance(&mut self, state: &S, max_distance: f64) -> Option<f64> {
        self.checks += 1;
        self.budget().spend(3 * state.as_ref().len());
        self.robot.clearance(state, self.checker.walls, max_distance)
    }

    /// Whether the robot fits in a state.
    pub fn is_free(&mut self, state: &S) -> bool {
        self.clearance(state, 1.0).is_some()
    }

    /// The cost from one state to another, where nothing is in the way.
    pub fn distance(&mut self, from: &S, to: &S) -> f64 {
        self.checker.budget.spend(self.robot.steering_steps());
        self.robot.distance(from, to)
    }

    /// What some legs cost on the ground that they cross; infinite if they run against a one-way zone.
    #[inline]
    pub fn cost(&self, legs: &[Leg<S>]) -> f64 {
        self.robot.cost(legs) + self.surcharge(legs)
    }

    /// What the ground adds to the cost of some legs. It is negative on a road.
    #[inline]
    pub fn surcharge(&self, legs: &[Leg<S>]) -> f64 {
        self.terrain
            .map_or(0.0, |terrain| legs.iter().map(|leg| self.leg_surcharge(terrain, leg)).sum())
    }

    fn leg_surcharge(&self, terrain: &Terrain, leg: &Leg<S>) -> f64 {
        let ends = [&leg.from, &leg.to].map(|state| [state[0], state[1]]);
        let extra = match self.robot.turning_radius() {
            Some(radius) if leg.wheel != 0 => {
                // In reverse, the car moves tail first and its left is on the right.
                let (Pose { origin, axis }, gear) =
                    (Pose::new(ends[0], leg.from[2]), f64::from(leg.gear));
                let moving = Pose { origin, axis: axis.map(|part| gear * part) };
                terrain.arc_cost(moving, gear * f64::from(leg.wheel) * radius, leg.length)
                    - leg.length
            }
            _ => terrain.line_cost(ends, &|_| true) - gap(ends[0], ends[1]),
        };
        if leg.gear < 0 { self.robot.gears().reverse_cost * extra } else { extra }
    }

    /// The cost of the cheapest motion between two states on the ground that it crosses, walls aside.
    pub fn travel_cost(&mut self, from: &S, to: &S) -> f64 {
        if self.terrain.is_none() {
            return self.distance(from, to);
        }
        let motion = self.steer(from, to);
        self.cost(&motion)
    }

    /// What a unit of length costs at a state's position.
    pub fn rate_at(&self, state: &S) -> f64 {
        self.terrain.map_or(1.0, |terrain| terrain.at(Point::round([state[0], state[1]])).0)
    }

    /// The least that a unit of the robot's own cost can come to on any ground.
    pub fn least_rate(&self) -> f64 {
        self.terrain.map_or(1.0, |terrain| terrain.least_rate)
    }

    /// The cheapest motion, which may collide.
    pub fn steer(&mut self, from: &S, to: &S) -> Motion<S> {
        self.checker.budget.spend(2 * self.robot.steering_steps());
        self.robot.steer(from, to)
    }

    /// Whether legs that start in a free state stay free.
    pub fn is_valid(&mut self, legs: &[Leg<S>]) -> bool {
        self.checks += 1;
        let crosses = |barrier: Span| {
            let chord =
                |leg: &Leg<S>| Span::new([leg.from[0], leg.from[1]], [leg.to[0], leg.to[1]]);
            legs.iter().any(|leg| chord(leg).distance_to(&barrier) == 0.0)
        };
        !self.barrier.is_some_and(crosses)
            && legs.iter().all(|leg| self.robot.is_valid(leg, &mut self.checker))
    }

    /// The cheapest motion from a free state, if it is valid.
    pub fn connect(&mut self, from: &S, to: &S) -> Option<Motion<S>> {
        Some(self.steer(from, to)).filter(|motion| self.is_valid(motion))
    }

    /// Whether the cheapest motion from a free state is valid.
    pub fn joins(&mut self, from: &S, to: &S) -> bool {
        self.connect(from, to).is_some()
    }

    /// The cheapest motions from each state to the next, which may collide.
    pub fn through(&self, states: &[S]) -> Vec<Leg<S>> {
        let mut legs = Vec::new();
        states.windows(2).for_each(|pair| append(&mut legs, self.robot.steer(&pair[0], &pair[1])));
        legs
    }

    /// The tally after the cheapest motion between two states, which are this `distance` apart.
    pub fn tally_after(&mut self, tally: Tally, [from, to]: [&S; 2], distance: f64) -> Tally {
        let gears = self.robot.gears();
        if gears.gear_change_cost == 0.0 {
            return Tally { cost: tally.cost + distance, ..tally };
        }
        tally.then(&gears, &self.steer(from, to))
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
    pub fn state_in(&mut self, corners: &[S; 2]) -> S {
        uniform(corners, &mut self.random)
    }

    /// A state anywhere, which may be blocked.
    pub fn sample(&mut self) -> S {
        self.robot.sample(&mut self.random)
    }

    /// A change of state that is worth up to about `cost` along each axis.
    pub fn nudge(&mut self, cost: f64) -> S {
        let axes = self.robot.axes();
        let mut along =
            |axis: usize| (self.fraction() - self.fraction()) * cost / axes.weight[axis];
        axes.low.with(|axis| if axis < axes.count { along(axis) } else { 0.0 })
    }

    /// A random state up to about `spread` from some legs, which may be blocked.
    pub fn state_beside(&mut self, legs: &[Leg<S>], spread: f64) -> Option<S> {
        let (along, size) = (self.fraction(), self.fraction() * spread);
        let change = self.nudge(size);
        Some(self.moved(&self.robot.state_along(legs, along)?, &change))
    }

    /// A state after a change, within the joints' limits.
    pub fn moved(&self, state: &S, change: &S) -> S {
        self.robot.axes().confine(state.with(|axis| state[axis] + change[axis]))
    }
}
