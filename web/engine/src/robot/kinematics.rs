//! A robot's shape, and where its parts are in a given state.

use plrc_core::{Floor, RobotSpec};
use serde::{Deserialize, Serialize};

use crate::{
    frame::{Frame, round},
    plane::{Point, advance, confined, distance, offset, shifted},
};

/// The decimals that an angle keeps in a URL.
const ANGLE_DECIMALS: i32 = 4;

/// A robot's position, pose or joint angles.
pub type State = Vec<f64>;

/// A robot in a world. Its states and points are in the page's [`Frame`], where the floors lie side by
/// side, so only a state in the world has a floor.
#[derive(Clone, Serialize, Deserialize)]
pub struct Robot {
    spec: RobotSpec,
    pub frame: Frame,
    floors: Vec<Floor>,
}

impl Robot {
    pub fn new(mut spec: RobotSpec, frame: Frame, floors: Vec<Floor>) -> Self {
        if let RobotSpec::Arm { base, .. } = &mut spec {
            *base = frame.to_page(*base);
        }
        Self { spec, frame, floors }
    }

    pub fn spec(&self) -> &RobotSpec {
        &self.spec
    }

    pub fn floors(&self) -> &[Floor] {
        &self.floors
    }

    /// The numbers in a state in the world.
    pub fn state_len(&self) -> usize {
        self.spec.state_len() + usize::from(!self.floors.is_empty())
    }

    /// The index and the offset of the floor that is nearest to a point of the world's sheet.
    pub fn floor_at(&self, point: Point) -> Option<(usize, Point)> {
        let gap = |floor: &Floor| {
            let own = offset(floor.offset, point);
            distance([own, confined(own, floor.bounds)])
        };
        let nearest = self.floors.iter().enumerate().min_by(|a, b| gap(a.1).total_cmp(&gap(b.1)));
        nearest.map(|(index, floor)| (index, floor.offset))
    }

    /// Converts a state from the world's own coordinates to the page's.
    pub fn to_page(&self, state: &[f64]) -> State {
        if let &[x, y, floor] = state
            && let Some(floor) = self.floors.get(floor as usize)
        {
            return self.frame.to_page(shifted([x, y], floor.offset)).into();
        }
        let mut state = State::from(state);
        if !self.is_arm()
            && let Some(position) = state.first_chunk_mut()
        {
            *position = self.frame.to_page(*position);
        }
        state
    }

    /// Converts a state to the world's own coordinates, rounded for a URL.
    pub fn to_world(&self, state: &[f64]) -> State {
        let angles = state.iter().map(|&angle| round(angle, ANGLE_DECIMALS));
        if let RobotSpec::Arm { limits, .. } = &self.spec {
            return angles
                .zip(limits)
                .map(|(angle, &[low, high])| angle.max(low).min(high))
                .collect();
        }
        let position = self.frame.to_world(self.reference_point(state));
        if let Some((floor, corner)) = self.floor_at(position) {
            let [x, y] = self.frame.rounded(offset(corner, position));
            return vec![x, y, floor as f64];
        }
        position.into_iter().chain(angles.skip(2)).collect()
    }

    /// A disc's centre, a footprint's corners, or an arm's base, joints and tip.
    pub fn figure(&self, state: &[f64]) -> Vec<Point> {
        self.spec.figure(state, [1.0; 2])
    }

    /// Returns the word for the robot in messages, or `None` for a point.
    pub fn noun(&self) -> Option<&'static str> {
        match self.spec() {
            RobotSpec::Point => None,
            // One that cannot reverse is more likely a boat or an aircraft.
            _ if self.is_car() && self.is_forward_only() => Some("vehicle"),
            _ if self.is_car() => Some("car"),
            RobotSpec::Arm { .. } => Some("arm"),
            RobotSpec::Body { .. } => Some("body"),
            _ => Some("robot"),
        }
    }

    /// Says whether the robot's state holds an angle.
    pub fn turns(&self) -> bool {
        !matches!(self.spec(), RobotSpec::Point | RobotSpec::Disc { .. })
    }

    pub fn has_heading(&self) -> bool {
        self.turns() && !self.is_arm()
    }

    pub fn is_car(&self) -> bool {
        matches!(self.spec(), RobotSpec::Car { .. } | RobotSpec::GearedCar { .. })
    }

    pub fn is_diff(&self) -> bool {
        matches!(self.spec(), RobotSpec::Diff { .. } | RobotSpec::RoundDiff { .. })
    }

    pub fn is_forward_only(&self) -> bool {
        self.spec.gears().is_some_and(|gears| gears.forward_only)
    }

    /// Says whether the robot has a forward and a reverse gear.
    pub fn can_reverse(&self) -> bool {
        self.spec.gears().is_some_and(|gears| !gears.forward_only)
    }

    pub fn is_arm(&self) -> bool {
        matches!(self.spec(), RobotSpec::Arm { .. })
    }

    /// Returns a disc's radius, or zero for any other robot.
    pub fn radius(&self) -> f64 {
        if let RobotSpec::Disc { radius } = *self.spec() { radius } else { 0.0 }
    }

    /// Returns the robot's figure in its own frame. An arm is stretched out.
    pub fn outline(&self) -> Vec<Point> {
        self.figure(&[])
    }

    /// Returns the line that draws the robot: an arm's chain, or a footprint's closed ring.
    pub fn drawing(&self, state: &[f64]) -> Vec<Point> {
        let mut line = self.figure(state);
        if !self.is_arm()
            && let Some(&first) = line.first()
        {
            line.push(first);
        }
        line
    }

    /// Returns the least and the greatest coordinate of the robot's outline along an axis.
    pub fn extent(&self, axis: usize) -> [f64; 2] {
        let widen = |[low, high]: [f64; 2], at: &Point| [low.min(at[axis]), high.max(at[axis])];
        self.outline().iter().fold([f64::INFINITY, f64::NEG_INFINITY], widen)
    }

    pub fn length(&self) -> f64 {
        let [back, front] = self.extent(0);
        front - back
    }

    pub fn width(&self) -> f64 {
        let [right, left] = self.extent(1);
        left - right + 2.0 * self.radius()
    }

    /// The point whose track is drawn as the path: an arm's tip, or else the state's position.
    pub fn reference_point(&self, state: &[f64]) -> Point {
        if self.is_arm() {
            self.figure(state).pop().unwrap_or_default()
        } else {
            state.first_chunk().copied().unwrap_or_default()
        }
    }

    /// Returns the point that the user drags and turns the robot by. For a car, that is its middle.
    pub fn hub(&self, state: &[f64]) -> Point {
        let ahead = if self.is_heading_free(state) { 0.0 } else { self.hub_ahead() };
        advance(self.reference_point(state), heading(state), ahead)
    }

    /// Says whether a state is a stop that leaves the robot's heading to the planner.
    pub fn is_heading_free(&self, state: &[f64]) -> bool {
        self.has_heading() && state.len() == 2
    }

    pub(super) fn hub_ahead(&self) -> f64 {
        let [back, front] = self.extent(0);
        if self.is_car() { back.midpoint(front) } else { 0.0 }
    }

    /// Returns the furthest that any point of the robot's figure moves between two states.
    pub(super) fn travel(&self, from: &[f64], to: &[f64]) -> f64 {
        let pairs = self.figure(from).into_iter().zip(self.figure(to));
        pairs.map(|(a, b)| distance([a, b])).fold(0.0, f64::max)
    }
}

/// Returns the heading in the state of a vehicle or a body.
pub fn heading(state: &[f64]) -> f64 {
    state.get(2).copied().unwrap_or(0.0)
}
