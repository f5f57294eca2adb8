//! The differential drive: it turns on the spot, and drives straight along its heading.
//!
//! Balkcom and Mason, *Time optimal trajectories for bounded velocity differential drive vehicles*,
//! show that a cheapest way either turns, drives and turns, or zigzags with up to two drives.

use std::f64::consts::{PI, TAU};

use super::axes::Axes;
use super::disc::Disc;
use super::footprint::Polygon;
use super::gears::Gears;
use super::kind::Kind;
use super::model::{Primitives, Robot};
use super::motion::{Leg, MAX_TURN, Motion, Tally, sign};
use super::part::{Part, Parts};
use super::region::Region;
use super::state::{State, pose};
use super::validate::{RobotError, at_least, at_most_in_world, positive};
use crate::collision::{CollisionChecker, Shape};
use crate::geometry::{Frame, Pose, Walls, Xy, gap, wrap};

/// A turn in radians, or a drive in lattice units, that is less than this is rounding.
const LEAST_TURN: f64 = 1e-11;
const LEAST_DRIVE: f64 = 1e-3;

/// The corners of the polygon that stands for a round robot, wherever a guess is enough.
const CORNERS: u32 = 48;

#[derive(Clone, Copy)]
pub enum Outline<'a> {
    Polygon(&'a [Xy]),
    Round(f64),
}

pub struct Spec<'a> {
    pub outline: Outline<'a>,
    pub turn_weight: f64,
    pub gears: Gears,
}

impl Kind for Spec<'_> {
    fn name(&self) -> String {
        format!("{}differential drive", self.gears.prefix())
    }

    /// For a round one, a polygon just inside its circle.
    fn footprint(&self) -> Polygon {
        let spoke = |i| Pose::new([0.0; 2], TAU * f64::from(i) / f64::from(CORNERS));
        Polygon(match self.outline {
            Outline::Polygon(corners) => corners.to_vec(),
            Outline::Round(radius) => (0..CORNERS).map(|i| spoke(i).place([radius, 0.0])).collect(),
        })
    }

    fn validate(&self) -> Result<(), RobotError> {
        at_least("turn_weight", self.turn_weight, 0.0)?;
        self.gears.validate()?;
        match self.outline {
            Outline::Polygon(_) => self.footprint().validate(),
            Outline::Round(radius) => positive("radius", radius),
        }
    }

    fn on_lattice(&self, frame: &Frame) -> Box<dyn Robot> {
        let shape = self.footprint().on_lattice(frame);
        let disc = match self.outline {
            Outline::Polygon(_) => None,
            Outline::Round(radius) => Some(Disc::new(radius * frame.scale, frame)),
        };
        let axes = Axes::pose(frame, &shape, shape.reach(), shape.diameter());
        let (turn_weight, gears) = (self.turn_weight * frame.scale, self.gears.scaled(frame.scale));
        Box::new(Diff { shape, disc, turn_weight, gears, axes })
    }

    fn measure(&self, change: &mut [f64], length: f64) -> [f64; 2] {
        super::body::Spec { footprint: &[], turn_weight: self.turn_weight }.measure(change, length)
    }

    fn check_world(&self, side: f64) -> Result<(), RobotError> {
        at_most_in_world("turn_weight", self.turn_weight, 1e12 * side)?;
        self.gears.check_world(side)
    }

    fn gears(&self) -> Option<Gears> {
        Some(self.gears)
    }

    fn format(&self) -> u32 {
        2
    }

    #[cfg(feature = "planners")]
    fn holonomic(&self, frame: &Frame) -> Box<dyn Robot> {
        super::body::Spec { footprint: &self.footprint().0, turn_weight: self.turn_weight }
            .on_lattice(frame)
    }
}

struct Diff {
    shape: Shape,
    /// What is checked in the shape's place, if the robot is round.
    disc: Option<Disc>,
    turn_weight: f64,
    gears: Gears,
    axes: Axes,
}

/// Two drives, each a heading relative to the start's and a signed length. The robot turns before,
/// between and after them.
type Drives = [(f64, f64); 2];

impl Diff {
    /// The cheapest way between two states, and its cost.
    fn cheapest(&self, from: &State, to: &State) -> (f64, Drives) {
        let ([x, y], turn) = (pose(from).view([to[0], to[1]]), wrap(to[2] - from[2]));
        let length = gap([0.0; 2], [x, y]);
        let bearing = if length > LEAST_DRIVE { libm::atan2(y, x) } else { 0.0 };
        let mut best = (f64::INFINITY, [(0.0, 0.0); 2]);
        let mut offer = |drives: Drives| {
            let cost = self.price(drives, turn);
            // The margin keeps rounding from choosing between equal ways, so the first is kept.
            if cost < best.0 * (1.0 - 1e-12) {
                best = (cost, drives);
            }
        };
        for (heading, length) in [(bearing, length), (wrap(bearing + PI), -length)] {
            offer([(heading, length), (heading, 0.0)]);
        }
        if self.gears.forward_only || length <= LEAST_DRIVE {
            return best;
        }
        let mut zigzag = |first: f64, second: f64| {
            let [one, other] = [first, second].map(|heading| Pose::new([0.0; 2], heading));
            let (sin, seen) =
                (one.view(other.axis)[1], [one, other].map(|way| way.view([x, y])[1]));
            if sin.abs() > 1e-9 {
                offer([(first, -seen[1] / sin), (second, seen[0] / sin)]);
            }
        };
        // No zigzag pays for its turns unless the way is nearly along one end's heading.
        let asides = [y, Pose::new([0.0; 2], turn).view([x, y])[1]];
        for (end, aside) in asides.into_iter().enumerate() {
            let share = aside.abs() / (4.0 * self.turn_weight);
            if share < 1.0 {
                let swing = 2.0 * libm::asin(share.sqrt());
                zigzag(0.0, turn);
                for swing in [swing, -swing] {
                    if end == 0 { zigzag(0.0, swing) } else { zigzag(wrap(turn + swing), turn) }
                }
            }
        }
        best
    }

    fn price(&self, drives: Drives, turn: f64) -> f64 {
        let [(first, _), (second, _)] = drives;
        let turns = first.abs() + wrap(second - first).abs() + wrap(turn - second).abs();
        let tally = Tally { cost: self.turn_weight * turns, gear: 0 };
        let lengths =
            drives.iter().map(|&(_, length)| length).filter(|length| length.abs() > LEAST_DRIVE);
        lengths.fold(tally, |tally, length| tally.drive(&self.gears, length)).cost
    }

    /// The leg that turns on the spot by less than half a circle.
    fn turn(&self, from: State, angle: f64) -> Leg {
        let to = [from[0], from[1], wrap(from[2] + angle), 0.0];
        Leg { from, to, length: self.turn_weight * angle.abs(), gear: 0, wheel: sign(angle) }
    }

    fn drive(&self, from: State, length: f64) -> Leg {
        let [x, y] = pose(&from).place([length, 0.0]);
        self.straight(from, [x, y, from[2], 0.0])
    }
}

impl Robot for Diff {
    fn axes(&self) -> &Axes {
        &self.axes
    }

    fn distance(&self, from: &State, to: &State) -> f64 {
        self.cheapest(from, to).0
    }

    fn lower_bound(&self, from: &State, to: &State) -> f64 {
        gap([from[0], from[1]], [to[0], to[1]]) + self.turn_weight * wrap(to[2] - from[2]).abs()
    }

    fn estimate(&self, [from, to]: [&State; 2], poses: [&Pose; 2]) -> f64 {
        let [x, y] = poses[0].view(poses[1].origin);
        let (length, bearing, turn) =
            (gap([0.0; 2], [x, y]), libm::atan2(y, x), wrap(to[2] - from[2]));
        let price =
            |heading: f64, length: f64| self.price([(heading, length), (heading, 0.0)], turn);
        price(bearing, length).min(price(wrap(bearing + PI), -length))
    }

    fn is_holonomic(&self) -> bool {
        false
    }

    fn gears(&self) -> Gears {
        self.gears
    }

    fn steering_steps(&self) -> usize {
        4
    }

    fn steer(&self, from: &State, to: &State) -> Motion {
        let (mut motion, mut at) = (Motion::new(), *from);
        let stops = self.cheapest(from, to).1.map(|(heading, length)| (from[2] + heading, length));
        for (heading, length) in stops.into_iter().chain([(to[2], 0.0)]) {
            let angle = wrap(heading - at[2]);
            let count = if angle.abs() > MAX_TURN { 2 } else { u8::from(angle.abs() > LEAST_TURN) };
            for _ in 0..count {
                motion.push(self.turn(at, angle / f64::from(count)));
                at = motion[motion.len() - 1].to;
            }
            if length.abs() > LEAST_DRIVE {
                motion.push(self.drive(at, length));
                at = motion[motion.len() - 1].to;
            }
        }
        motion.last_mut().into_iter().for_each(|last| last.to = *to);
        motion
    }

    fn primitives(&self, from: &State, length: f64) -> Primitives {
        let angle = (length / self.axes.weight[2]).min(1.0);
        let moves = |way: f64| [self.drive(*from, way * length), self.turn(*from, way * angle)];
        [1.0, -1.0].into_iter().flat_map(moves).collect()
    }

    fn footprint(&self) -> Option<&Shape> {
        Some(&self.shape)
    }

    fn clearance(&self, state: &State, walls: &Walls, max_distance: f64) -> Option<f64> {
        match &self.disc {
            Some(disc) => disc.clearance(state, walls, max_distance),
            None => self.shape.clearance_if_free(pose(state), walls, max_distance),
        }
    }

    fn parts(&self, region: &Region) -> Parts<'_> {
        self.disc
            .as_ref()
            .map_or_else(|| Part::mobile(&self.shape, 0.0, region), |disc| disc.parts(region))
    }

    fn is_valid(&self, leg: &Leg, checker: &mut CollisionChecker) -> bool {
        let Leg { from, to, gear, .. } = leg;
        match (&self.disc, gear) {
            (Some(_), 0) => true,
            (Some(disc), _) => disc.is_valid(leg, checker),
            (None, 0) => checker.rotates(&self.shape, pose(from), [0.0; 2], wrap(to[2] - from[2])),
            (None, _) => checker.translates(&self.shape, pose(from), [to[0], to[1]]),
        }
    }
}
