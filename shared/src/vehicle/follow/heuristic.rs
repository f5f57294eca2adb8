//! Estimates the cost to the goal from any state near a guide, with the turns and reversals on the way.

use arrayvec::ArrayVec;

use super::sampler::Sampler;
use super::station::Station;
use crate::geometry::{Pose, gap};
use crate::robot::{Robot, State, pose};

/// A state that passes a station as the guide does, and its estimated cost to the goal.
struct Nominal {
    state: State,
    pose: Pose,
    ahead: f64,
}

/// Dynamic programming over two states a station, one nose first and one tail first. It ignores
/// the walls, and may overestimate.
pub struct Heuristic<'a> {
    robot: &'a dyn Robot,
    /// For each station, its distance along the guide and its states.
    stations: Vec<(f64, ArrayVec<Nominal, 2>)>,
}

impl<'a> Heuristic<'a> {
    /// With no `goal`, either state of the last station will do.
    pub fn new(
        robot: &'a dyn Robot,
        sampler: Sampler,
        stations: &[Station],
        goal: Option<State>,
    ) -> Self {
        let blank = stations.iter().map(|station| (station.along, ArrayVec::new()));
        let mut this = Self { robot, stations: blank.collect() };
        for (index, station) in stations.iter().enumerate().skip(1).rev() {
            let is_last = index + 1 == stations.len();
            let states = match goal {
                Some(goal) if is_last => ArrayVec::from_iter([goal]),
                _ => {
                    ArrayVec::from(sampler.lengthwise(station.pose.origin, station.pose.heading()))
                }
            };
            for state in states {
                let pose = pose(&state);
                let ahead =
                    if is_last { 0.0 } else { this.beyond(&state, &pose, index, station.along) };
                this.stations[index].1.push(Nominal { state, pose, ahead });
            }
        }
        this
    }

    /// The estimate for a state that belongs to a station, at a distance along the guide.
    pub fn ahead(&self, state: &State, pose: &Pose, station: usize, along: f64) -> f64 {
        let (beyond, scale) = (self.beyond(state, pose, station, along), self.robot.axes().scale);
        let (own, nominal) = &self.stations[station];
        if station == 0 || along >= own - 0.1 * scale {
            return beyond;
        }
        // It has yet to pass the station, which may be harder than it looks.
        let through = nominal.iter().map(|next| self.through(state, pose, next));
        beyond.max(through.fold(f64::INFINITY, f64::min)) + 0.1 * scale
    }

    /// The estimate by way of either of the next two stations.
    fn beyond(&self, state: &State, pose: &Pose, station: usize, along: f64) -> f64 {
        let last = self.stations.len() - 1;
        let mut least = f64::INFINITY;
        for (there, nominal) in &self.stations[(station + 1).min(last)..=(station + 2).min(last)] {
            for next in nominal {
                // The straight way may cut a corner that the guide goes round.
                let shortcut = there - along - gap(pose.origin, next.pose.origin);
                least = least.min(self.through(state, pose, next) + shortcut.max(0.0));
            }
        }
        least
    }

    fn through(&self, state: &State, pose: &Pose, next: &Nominal) -> f64 {
        self.robot.estimate([state, &next.state], [pose, &next.pose]) + next.ahead
    }
}
