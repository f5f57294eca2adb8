//! What training, search and refinement know of a robot.

mod arm;
mod axes;
mod body;
mod car;
mod chain;
mod contour;
mod disc;
#[cfg(test)]
mod laws;
mod part;
mod reeds_shepp;
mod region;
mod spec;
mod validate;

use arrayvec::ArrayVec;

pub use axes::Axes;
pub use body::pose;
pub use chain::{Chain, largest_change};
pub use contour::Contour;
pub use disc::Disc;
pub use part::{Part, Parts};
pub use region::Region;
pub use spec::RobotSpec;
pub use validate::RobotError;

use crate::geometry::{Frame, Point, Pose, Walls, Xy};
use crate::sweep::{Checker, Shape};

/// The most numbers in a state.
pub const MAX_AXES: usize = 4;

/// A configuration, with lengths in lattice units. Axes that a robot lacks are zero.
pub type State = [f64; MAX_AXES];

/// One simple move: a straight line in state space, or one arc or line of a car.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    /// Where it starts.
    pub from: State,
    /// Where it ends.
    pub to: State,
    /// What it costs.
    pub cost: f64,
    /// For a car, 1 forward or -1 in reverse. Otherwise 0.
    pub gear: i8,
    /// For a car, 1 with the wheel to the left or -1 to the right. Otherwise 0.
    pub wheel: i8,
}

impl Leg {
    /// The same way, backwards.
    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, gear: -self.gear, ..self }
    }
}

/// The cheapest way between two states, where nothing is in the way.
pub type Motion = ArrayVec<Leg, 5>;

/// A robot's metric, steering, clearance and speed bound. The defaults suit any robot that moves
/// in straight lines of its state space.
pub trait Robot: Send + Sync {
    /// The box of its states.
    fn axes(&self) -> &Axes;

    /// The cost between two states where nothing is in the way. It is a metric.
    fn distance(&self, from: &State, to: &State) -> f64;

    /// The furthest that any point of the robot moves along a leg.
    fn speed_bound(&self, leg: &Leg) -> f64;

    /// The distance to the nearest wall, up to `enough`; zero or less if the robot overlaps one.
    fn clearance(&self, state: &State, walls: &Walls, enough: f64) -> f64;

    /// Some point of the robot, which tells the free side of the walls from the other.
    fn anchor(&self, state: &State) -> Xy;

    /// Its rigid parts at the centre of a box of states, and how far they can stray within the box.
    fn parts(&self, region: &Region) -> Parts<'_>;

    /// Proves that a leg which starts free stays free at every instant.
    fn passes(&self, leg: &Leg, checker: &mut Checker) -> bool;

    /// The distance to the nearest wall, up to `enough`, or `None` if the state is blocked.
    fn room(&self, state: &State, walls: &Walls, enough: f64) -> Option<f64> {
        let clearance = Some(self.clearance(state, walls, enough)).filter(|&c| c > 0.0)?;
        let is_allowed = self.axes().confine(*state) == *state;
        (is_allowed && walls.enclose(Point::round(self.anchor(state)))).then_some(clearance)
    }

    /// A user's state as it is planned from. Shapes are a hair small so that they may touch a wall,
    /// but a point cannot be, so it moves off the wall instead.
    fn off_the_wall(&self, state: State, _walls: &Walls) -> State {
        state
    }

    /// At most [`distance`](Self::distance), and quick.
    fn lower_bound(&self, from: &State, to: &State) -> f64 {
        self.distance(from, to)
    }

    /// A guess at the [`distance`](Self::distance) between two states that have these poses. It is
    /// quick, and close where they are far apart.
    fn estimate(&self, [from, to]: [&State; 2], _poses: [&Pose; 2]) -> f64 {
        self.distance(from, to)
    }

    /// Its outline, if it is one rigid polygon.
    fn footprint(&self) -> Option<&Shape> {
        None
    }

    /// The radius of its arcs, if its legs are arcs and lines.
    fn turning_radius(&self) -> Option<f64> {
        None
    }

    /// Whether it steers in straight lines of its state space, as all but a car do.
    fn slides(&self) -> bool {
        true
    }

    /// The budget steps that one [`distance`](Self::distance) takes.
    fn steering_steps(&self) -> usize {
        1
    }

    /// Legs that lead from one state to the other, and cost their distance.
    fn steer(&self, from: &State, to: &State) -> Motion {
        let leg = |from, to| Leg { from, to, cost: self.distance(&from, &to), gear: 0, wheel: 0 };
        let whole = leg(*from, *to);
        // Half a turn has no short way round, so a leg stays well below it.
        if self.axes().has_heading && self.axes().difference(from, to)[2].abs() > 3.0 {
            let middle = self.state_at(&whole, 0.5);
            return [leg(*from, middle), leg(middle, *to)].into_iter().collect();
        }
        [whole].into_iter().collect()
    }

    /// The leg between two states of one heading, which lie along the robot's length.
    fn straight(&self, from: State, to: State) -> Leg {
        Leg { from, to, cost: self.distance(&from, &to), gear: 0, wheel: 0 }
    }

    /// The state at the fraction `t` of a leg.
    fn state_at(&self, leg: &Leg, t: f64) -> State {
        let change = self.axes().difference(&leg.from, &leg.to);
        std::array::from_fn(|axis| leg.from[axis] + t * change[axis])
    }

    /// The state after this much of the cost of some legs, or at their end.
    fn state_after(&self, legs: &[Leg], mut cost: f64) -> Option<State> {
        for leg in legs {
            if cost < leg.cost {
                return Some(self.state_at(leg, cost / leg.cost));
            }
            cost -= leg.cost;
        }
        legs.last().map(|leg| leg.to)
    }

    /// Legs of up to this cost that, repeated, lead anywhere. They take no account of obstacles.
    fn strokes(&self, from: &State, cost: f64) -> ArrayVec<Leg, { 2 * MAX_AXES }> {
        let axes = self.axes();
        let stroke = |(axis, cost): (usize, f64)| {
            let mut to = *from;
            to[axis] += cost / axes.weight[axis];
            self.steer(from, &axes.confine(to))[0]
        };
        (0..axes.count).flat_map(|axis| [(axis, cost), (axis, -cost)]).map(stroke).collect()
    }

    /// The part of a leg between two fractions.
    fn part(&self, leg: &Leg, start: f64, end: f64) -> Leg {
        let at = |t: f64| match t {
            0.0 => leg.from,
            1.0 => leg.to,
            _ => self.state_at(leg, t),
        };
        Leg { from: at(start), to: at(end), cost: leg.cost * (end - start), ..*leg }
    }
}

impl RobotSpec {
    /// The robot in lattice units. The spec must be valid, and have [few axes](Self::check_few_axes).
    pub(crate) fn on_lattice(&self, frame: &Frame) -> Box<dyn Robot> {
        let scaled = |footprint: &[Xy]| {
            let corners = validate::distinct_corners(footprint);
            let corners: Vec<_> = corners.iter().map(|c| c.map(|v| v * frame.scale)).collect();
            Shape::polygon(&corners)
        };
        match self {
            Self::Point => Box::new(Disc::new(0.0, frame)),
            Self::Disc { radius } | Self::Deformable { radius, .. } => {
                Box::new(Disc::new(radius * frame.scale, frame))
            }
            Self::Body { footprint, turn_weight } => {
                Box::new(body::Body::new(scaled(footprint), turn_weight * frame.scale, frame))
            }
            Self::Car { footprint, turning_radius } => {
                Box::new(car::Car::new(scaled(footprint), turning_radius * frame.scale, frame))
            }
            Self::Arm { base, links, limits } => {
                Box::new(arm::Arm::new(Chain::new(*base, links, frame), limits))
            }
        }
    }

    /// The same robot, free to move in any direction. A car can follow any way of this one that
    /// touches nothing, by small enough strokes, so the two reach the same states.
    pub(crate) fn sliding(&self) -> Self {
        match self {
            Self::Car { footprint, turning_radius } => {
                Self::Body { footprint: footprint.clone(), turn_weight: *turning_radius }
            }
            _ => self.clone(),
        }
    }
}
