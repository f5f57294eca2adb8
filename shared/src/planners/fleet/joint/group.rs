//! The joint configuration space of a few holonomic robots: the states of all, which move at once.

use crate::collision::CollisionChecker;
use crate::geometry::{Frame, Walls};
use crate::planners::fleet::member::{Member, overlap};
use crate::robot::{Axes, Configuration, Leg, Robot, State};

/// The robots' states, for each tick of the clock.
pub type Schedule = Vec<Vec<State>>;

/// A robot's start and end.
type Move<'a> = [&'a State; 2];

/// The straight leg of a move, which is not measured.
pub fn slide([from, to]: Move) -> Leg {
    Leg { from: *from, to: *to, length: 0.0, gear: 0, wheel: 0 }
}

/// Whether a move from a free state keeps clear of the walls, and turns well under half a turn, so
/// that the short way is plain.
pub fn can_slide(member: &Member, [from, to]: Move, checker: &mut CollisionChecker) -> bool {
    from == to
        || matches!(&member.robot.steer(from, to)[..], [leg] if member.robot.is_valid(leg, checker))
}

/// Some robots of a fleet.
pub struct Group<'a> {
    pub frame: &'a Frame,
    pub members: Vec<&'a Member>,
    /// The axes of the joint space: those of all the robots, in a row.
    axes: Axes<Vec<f64>>,
}

impl<'a> Group<'a> {
    pub fn new(frame: &'a Frame, members: Vec<&'a Member>) -> Self {
        let axes = Axes::product(members.iter().map(|member| member.robot.axes()));
        Self { frame, members, axes }
    }

    pub fn ends(&self, side: usize) -> Vec<State> {
        self.members.iter().map(|member| member.ends[side]).collect()
    }

    /// The robots' states, from all their numbers in a row.
    pub fn split(&self, mut numbers: &[f64]) -> Vec<State> {
        let take = |member: &&Member| {
            State::from_slice(numbers.split_off(..member.robot.axes().count).unwrap_or_default())
        };
        self.members.iter().map(take).collect()
    }

    pub fn join(&self, states: &[State]) -> Vec<f64> {
        self.members
            .iter()
            .zip(states)
            .flat_map(|(member, state)| &state[..member.robot.axes().count])
            .copied()
            .collect()
    }

    fn cost(&self, from: &[State], to: &[State]) -> f64 {
        self.members
            .iter()
            .zip(from.iter().zip(to))
            .map(|(member, (a, b))| member.robot.distance(a, b))
            .sum()
    }

    /// Whether one robot's move keeps clear of the others, as they move between two rows of states.
    pub fn avoids_others(
        &self,
        this: usize,
        way: Move,
        [from, to]: [&[State]; 2],
        checker: &mut CollisionChecker,
    ) -> bool {
        let mut others = self.members.iter().enumerate().filter(|&(other, _)| other != this);
        others.all(|(other, member)| {
            let legs = [&slide(way), &slide([&from[other], &to[other]])];
            self.members[this].avoids(member, legs, &mut checker.budget)
        })
    }

    /// Whether all robots can move between two rows of states at once.
    pub fn can_move(&self, from: &[State], to: &[State], checker: &mut CollisionChecker) -> bool {
        self.members.iter().enumerate().all(|(this, member)| {
            let way = [&from[this], &to[this]];
            can_slide(member, way, checker)
                && (0..this).all(|other| {
                    let legs = [&slide(way), &slide([&from[other], &to[other]])];
                    member.avoids(self.members[other], legs, &mut checker.budget)
                })
        })
    }
}

/// A group is one robot of many axes, to a planner that searches the joint space.
impl Robot<Vec<f64>> for Group<'_> {
    fn axes(&self) -> &Axes<Vec<f64>> {
        &self.axes
    }

    fn distance(&self, from: &Vec<f64>, to: &Vec<f64>) -> f64 {
        self.cost(&self.split(from), &self.split(to))
    }

    fn clearance(&self, state: &Vec<f64>, walls: &Walls, max_distance: f64) -> Option<f64> {
        let states = self.split(state);
        let mut members = self.members.iter().zip(&states);
        let least = members.try_fold(max_distance, |least, (member, state)| {
            member.robot.clearance(state, walls, least)
        });
        least.filter(|_| overlap(self.members.iter().copied().zip(states)).is_none())
    }

    fn is_valid(&self, leg: &Leg<Vec<f64>>, checker: &mut CollisionChecker) -> bool {
        self.can_move(&self.split(&leg.from), &self.split(&leg.to), checker)
    }
}
