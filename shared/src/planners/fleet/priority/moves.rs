//! The moves that each kind of robot tries from a state.
//!
//! A disc goes from place to place. A differential drive turns to face each neighbour, and a body
//! slides there or turns. A car drives motion primitives, and the roadmap only guides it.

use std::f64::consts::{PI, TAU};

use super::roadmap::{Place, Roadmap};
use super::route::Route;
use crate::collision::CollisionChecker;
use crate::geometry::{Pose, Span, Xy, gap, wrap};
use crate::planners::fleet::member::{Member, position};
use crate::robot::{Leg, State};
use crate::sampling::bin;

/// The headings that a body turns between, and half of those that are told apart at one place.
const HEADINGS: f64 = 16.0;

/// A robot steers for its goal from within this many cells, and a car from this many turning radii more.
const NEAR: f64 = 3.0;

/// Where a move ends.
#[derive(Clone, Copy)]
pub struct Target {
    pub state: State,
    /// The place that the robot's hub is at, or near.
    pub place: Place,
    /// At one place, states of the same bin count as one.
    pub bin: u64,
    /// About how far the goal is from there.
    pub ahead: f64,
}

/// One robot on its roadmap.
pub struct Mover<'a> {
    pub member: &'a Member,
    pub roadmap: &'a mut Roadmap,
    pub route: &'a mut Route,
}

/// Takes a move's legs, where they end, and whether they are known to keep clear of the walls.
type Offer<'a> = &'a mut dyn FnMut(&[Leg], Target, bool);

impl Mover<'_> {
    /// The goal has a bin of its own, so that a state beside it does not stand in for it.
    const GOAL: u64 = u64::MAX;

    pub fn start(&self) -> Target {
        self.target(self.member.ends[0], self.route.start, self.route.length)
    }

    pub fn moves(&mut self, from: &Target, checker: &mut CollisionChecker, offer: Offer) {
        let robot = &*self.member.robot;
        let turning_radius = robot.turning_radius();
        match turning_radius {
            Some(_) => self.primitives(from, checker, offer),
            None => self.hops(from, checker, offer),
        }
        let near = NEAR * (self.roadmap.grid.step + turning_radius.unwrap_or(0.0));
        if robot.axes().has_heading()
            && from.ahead < near + turning_radius.map_or(0.0, |radius| PI * radius)
        {
            let state = self.member.ends[1];
            let goal = Target { state, place: self.route.goal, bin: Self::GOAL, ahead: 0.0 };
            self.steer(from, goal, checker, offer);
        }
    }

    /// Moves to the neighbouring places.
    fn hops(&mut self, from: &Target, checker: &mut CollisionChecker, offer: Offer) {
        let robot = &*self.member.robot;
        for index in 0..self.roadmap.neighbours(from.place, checker).len() {
            let place = self.roadmap.known_neighbours(from.place)[index].0 as Place;
            let Some(ahead) = self.route.distance(place, self.roadmap, checker) else { continue };
            let there @ [x, y] = self.roadmap.positions[place];
            if !robot.axes().has_heading() {
                let to = self.target([x, y, 0.0, 0.0], place, ahead);
                offer(&[robot.straight(from.state, to.state)], to, true);
            } else if robot.is_holonomic() {
                self.slides(from, place, ahead, checker, offer);
            } else {
                let bearing = Span::new(position(&from.state), there).pose.heading();
                let gears = if robot.gears().forward_only { 1 } else { 2 };
                for heading in [bearing, wrap(bearing + PI)].into_iter().take(gears) {
                    self.steer(
                        from,
                        self.target([x, y, heading, 0.0], place, ahead),
                        checker,
                        offer,
                    );
                }
            }
        }
        if robot.is_holonomic() && !self.roadmap.is_roomy[from.place] {
            for notches in [-1.0, 1.0] {
                let heading = ((from.state[2] / TAU * HEADINGS).round() + notches) * TAU / HEADINGS;
                let state = self.with_hub_at(self.roadmap.positions[from.place], wrap(heading));
                self.steer(from, self.target(state, from.place, from.ahead), checker, offer);
            }
        }
    }

    /// A body slides as it is. To a place that has no room to turn, it may first turn end on.
    fn slides(
        &self,
        from: &Target,
        place: Place,
        ahead: f64,
        checker: &mut CollisionChecker,
        offer: Offer,
    ) {
        let (robot, [here, there]) =
            (&self.member.robot, [from.place, place].map(|at| self.roadmap.positions[at]));
        let target = |heading: f64| self.target(self.with_hub_at(there, heading), place, ahead);
        self.steer(from, target(from.state[2]), checker, offer);
        if !self.roadmap.is_roomy[place] {
            let end_on = Span::new(here, there).pose.heading() - self.member.grain;
            for heading in [end_on, end_on + PI].map(wrap) {
                let (turned, to) = (self.with_hub_at(here, heading), target(heading));
                let mut legs = robot.steer(&from.state, &turned);
                legs.push(robot.straight(turned, to.state));
                checker.budget.spend(2);
                offer(&legs, to, false);
            }
        }
    }

    /// A car's arcs and lines, each halved until it meets no wall.
    fn primitives(&mut self, from: &Target, checker: &mut CollisionChecker, offer: Offer) {
        let (robot, goal) = (&*self.member.robot, &self.member.ends[1]);
        for whole in robot.primitives(&from.state, self.roadmap.grid.step) {
            if whole.gear < 0 && robot.gears().forward_only {
                continue;
            }
            let mut parts =
                [1.0, 0.5, 0.25].into_iter().map(|share| robot.part(&whole, 0.0, share));
            let Some(leg) = parts.find(|leg| robot.is_valid(leg, checker)) else { continue };
            let hub = self.member.hub_at(&leg.to);
            let Some(place) = self.roadmap.place_near(hub, checker) else { continue };
            let Some(around) = self.distance_from(hub, place, checker) else { continue };
            checker.budget.spend(robot.steering_steps());
            // Where the way round the walls is nearly straight, steering may cost the car more.
            let (straight, driven) =
                (gap(hub, self.member.hub_at(goal)), robot.distance(&leg.to, goal));
            let ahead = if around < 1.2 * straight + self.roadmap.grid.step {
                around.max(driven)
            } else {
                around
            };
            let (level, numbers) = bin(robot.axes(), leg.to, leg.length);
            let mix =
                |hash: u64, number: i64| hash.wrapping_mul(1_000_003).wrapping_add(number as u64);
            let bin = numbers.into_iter().fold(level as u64, mix);
            offer(&[leg], Target { state: leg.to, place, bin, ahead }, true);
        }
    }

    /// The distance to the goal from a position near a place, by way of that or one of its neighbours.
    fn distance_from(
        &mut self,
        hub: Xy,
        place: Place,
        checker: &mut CollisionChecker,
    ) -> Option<f64> {
        let mut least = f64::INFINITY;
        for index in 0..=self.roadmap.neighbours(place, checker).len() {
            let neighbour = self.roadmap.known_neighbours(place).get(index);
            let via = neighbour.map_or(place, |&(other, _)| other as Place);
            let distance = self.route.distance(via, self.roadmap, checker)?;
            least = least.min(distance + gap(hub, self.roadmap.positions[via]));
        }
        Some(least)
    }

    fn steer(&self, from: &Target, to: Target, checker: &mut CollisionChecker, offer: Offer) {
        checker.budget.spend(self.member.robot.steering_steps());
        if from.state != to.state {
            offer(&self.member.robot.steer(&from.state, &to.state), to, false);
        }
    }

    fn with_hub_at(&self, hub: Xy, heading: f64) -> State {
        let [x, y] = Pose::holding(self.member.hub.0, hub, Pose::new(hub, heading).axis).origin;
        [x, y, heading, 0.0]
    }

    /// Headings are told apart only where there is no room to turn.
    fn target(&self, state: State, place: Place, ahead: f64) -> Target {
        let bin = if state == self.member.ends[1] {
            Self::GOAL
        } else if self.roadmap.is_roomy[place] {
            0
        } else {
            ((state[2] + PI) / PI * HEADINGS).round() as u64 % (2 * HEADINGS as u64)
        };
        Target { state, place, bin, ahead }
    }
}
