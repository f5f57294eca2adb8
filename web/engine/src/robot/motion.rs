//! A path as a motion: stretches in one gear, each played from rest to rest.

use serde::{Deserialize, Serialize};

use super::kinematics::{Robot, State, heading};
use crate::plane::{bearing, distance, turn};

/// The playback speed of the robot's fastest point, in robot lengths a second.
const SPEED: f64 = 1.7;
/// The seconds that every stretch takes to set off and to stop.
const RAMP: f64 = 0.6;
/// A stretch lasts at most this many seconds beyond [`RAMP`]. A longer one is played faster.
const LONGEST: f64 = 16.0;
/// A differential drive that moves less than this share of its length turns on the spot.
const ON_THE_SPOT: f64 = 1e-7;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Gear {
    Forward,
    Reverse,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Motion {
    pub stretches: Vec<Stretch>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Stretch {
    pub gear: Gear,
    /// The states are near enough to be joined by straight lines. There is at least one.
    pub states: Vec<State>,
    /// How far the robot has come at each state, in its own lengths.
    progress: Vec<f64>,
}

/// The robot at one instant.
#[derive(Clone, PartialEq)]
pub struct Moment {
    pub state: State,
    pub gear: Gear,
    /// The curvature of a car's track, which is positive when it steers left.
    pub curvature: f64,
}

impl Moment {
    pub fn at_rest(state: State) -> Self {
        Self { state, gear: Gear::Forward, curvature: 0.0 }
    }
}

impl Motion {
    /// The states must be near enough to be joined by straight lines.
    pub fn new(mut states: Vec<State>, robot: &Robot) -> Self {
        if !robot.is_arm() {
            unwind(&mut states);
        }
        // A point has no length to measure by, but is never played.
        let length = robot.length().max(f64::MIN_POSITIVE);
        let mut stretches: Vec<Stretch> = Vec::new();
        let moves = states.iter().zip(states.iter().skip(1));
        // A turn on the spot keeps the gear before it, or at the start takes that of the first drive.
        let first_gear = moves.clone().find_map(|(from, to)| gear_of(robot, from, to));
        let mut gear = first_gear.unwrap_or(Gear::Forward);
        for (from, to) in moves {
            gear = gear_of(robot, from, to).unwrap_or(gear);
            let ongoing = stretches.pop_if(|last| last.gear == gear);
            let fresh = || Stretch { gear, states: vec![from.clone()], progress: vec![0.0] };
            let mut stretch = ongoing.unwrap_or_else(fresh);
            stretch.progress.push(stretch.length() + robot.travel(from, to) / length);
            stretch.states.push(to.clone());
            stretches.push(stretch);
        }
        Self { stretches }
    }

    /// Lists the states from the start to the goal. A state where the gear changes comes twice.
    pub fn states(&self) -> impl Iterator<Item = &State> {
        self.stretches.iter().flat_map(|stretch| &stretch.states)
    }

    pub fn seconds(&self) -> f64 {
        self.stretches.iter().map(Stretch::seconds).sum()
    }

    /// Where the robot is after some time, or `None` once it has arrived.
    pub fn after(&self, mut seconds: f64) -> Option<Moment> {
        for stretch in &self.stretches {
            if seconds < stretch.seconds() {
                let share = seconds / stretch.seconds();
                return stretch.at(share * share * (3.0 - 2.0 * share));
            }
            seconds -= stretch.seconds();
        }
        None
    }
}

impl Stretch {
    /// Returns the distance travelled, in robot lengths.
    pub fn length(&self) -> f64 {
        self.progress.last().copied().unwrap_or(0.0)
    }

    fn seconds(&self) -> f64 {
        RAMP + (self.length() / SPEED).min(LONGEST)
    }

    /// Interpolates the robot at a fraction of the stretch's length.
    pub fn at(&self, share: f64) -> Option<Moment> {
        let come = share * self.length();
        let next = self.progress.partition_point(|&progress| progress <= come);
        let (from, to) = (self.states.get(next.checked_sub(1)?)?, self.states.get(next)?);
        let t = (come - self.progress[next - 1]) / (self.progress[next] - self.progress[next - 1]);
        let chord = distance([*from.first_chunk()?, *to.first_chunk()?]);
        let driven = if self.gear == Gear::Reverse { -chord } else { chord };
        Some(Moment {
            state: from.iter().zip(to).map(|(a, b)| a + t * (b - a)).collect(),
            gear: self.gear,
            curvature: if chord > 0.0 { (heading(to) - heading(from)) / driven } else { 0.0 },
        })
    }
}

/// Returns the gear of a short move, or `None` for a turn on the spot.
fn gear_of(robot: &Robot, from: &[f64], to: &[f64]) -> Option<Gear> {
    if !robot.can_reverse() {
        return Some(Gear::Forward);
    }
    let [start, end] = [from, to].map(|state| robot.reference_point(state));
    if robot.is_diff() && distance([start, end]) < ON_THE_SPOT * robot.length() {
        return None;
    }
    let drift = turn(heading(from), bearing(start, end));
    Some(if drift.cos() < 0.0 { Gear::Reverse } else { Gear::Forward })
}

/// Takes out the jumps of a whole turn between headings, so that states can be blended.
fn unwind(states: &mut [State]) {
    let mut last = None;
    for heading in states.iter_mut().filter_map(|state| state.get_mut(2)) {
        *heading = last.map_or(*heading, |last| last + turn(last, *heading));
        last = Some(*heading);
    }
}
