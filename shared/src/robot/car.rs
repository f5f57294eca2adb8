//! The car: it drives on circles no tighter than its turning radius. One that never reverses is Dubins' car.

use std::f64::consts::{FRAC_PI_2, PI};

use super::axes::Axes;
use super::footprint::Polygon;
use super::gears::Gears;
use super::kind::Kind;
use super::model::{Primitives, Robot};
use super::motion::{Leg, Motion, sign};
use super::reeds_shepp::{NEGLIGIBLE, Word, cheapest};
use super::state::{State, pose};
use super::validate::{RobotError, at_most_in_world, positive};
use crate::collision::{CollisionChecker, Shape};
use crate::geometry::{Frame, Pose, Span, Walls, Xy, gap, wrap};

/// What a car of turning radius 1 loses on a long way by starting with its back to it.
const HALF_TURN_LOSS: f64 = PI - 2.0;

/// About what such a car loses by starting at an angle to its way, from the angle's cosine. Up to a
/// right angle, that is the angle less its sine.
fn turning_loss(cos: f64) -> f64 {
    let t = (1.0 - cos.abs()).max(0.0);
    let acute = t * t.sqrt() * (0.4708 + 0.1 * t);
    if cos >= 0.0 { acute } else { HALF_TURN_LOSS - acute }
}

pub struct Spec<'a> {
    pub footprint: &'a [Xy],
    pub turning_radius: f64,
    pub gears: Gears,
    pub format: u32,
}

impl Kind for Spec<'_> {
    fn name(&self) -> String {
        format!("{}car of turning radius {}", self.gears.prefix(), self.turning_radius)
    }

    fn footprint(&self) -> Polygon {
        Polygon(self.footprint.to_vec())
    }

    fn validate(&self) -> Result<(), RobotError> {
        positive("turning_radius", self.turning_radius)?;
        self.gears.validate()?;
        self.footprint().validate()
    }

    fn on_lattice(&self, frame: &Frame) -> Box<dyn Robot> {
        let (shape, radius) =
            (self.footprint().on_lattice(frame), self.turning_radius * frame.scale);
        let axes = Axes::pose(frame, &shape, radius, shape.diameter().max(radius));
        Box::new(Car { shape, radius, gears: self.gears.scaled(frame.scale), axes })
    }

    fn check_world(&self, side: f64) -> Result<(), RobotError> {
        at_most_in_world("turning_radius", self.turning_radius, 1e3 * side)?;
        self.gears.check_world(side)
    }

    fn gears(&self) -> Option<Gears> {
        Some(self.gears)
    }

    fn format(&self) -> u32 {
        self.format
    }

    #[cfg(feature = "planners")]
    fn holonomic(&self, frame: &Frame) -> Box<dyn Robot> {
        super::body::Spec { footprint: self.footprint, turn_weight: self.turning_radius }
            .on_lattice(frame)
    }
}

struct Car {
    shape: Shape,
    radius: f64,
    gears: Gears,
    axes: Axes,
}

impl Car {
    fn word(&self, from: &State, to: &State) -> Word {
        let ahead = pose(from).view([to[0], to[1]]).map(|v| v / self.radius);
        cheapest(ahead, wrap(to[2] - from[2]), &self.gears.scaled(self.radius.recip()))
    }

    /// About what it pays, beyond its way's length, to drive that way in a gear from an end that lies at
    /// an angle to it. It may swing right round, or turn through part of the angle in the other gear.
    fn end_cost(&self, gear: i8, cos: f64) -> f64 {
        let price = |gear: i8, arc: f64| self.gears.price(gear, self.radius * arc);
        if cos >= 0.0 {
            return price(gear, turning_loss(cos));
        }
        let sin = (1.0 - cos * cos).max(0.0).sqrt();
        let beyond_right_angle = turning_loss(sin) - cos;
        let swinging = price(gear, FRAC_PI_2 + beyond_right_angle - sin);
        let manoeuvring =
            price(gear, turning_loss(cos) - beyond_right_angle) + price(-gear, beyond_right_angle);
        swinging.min(manoeuvring + self.gears.gear_change_cost)
    }

    /// The leg that drives a signed `length` with the wheel held.
    fn drive(&self, from: State, wheel: i8, length: f64) -> Leg {
        let leg = Leg { from, to: from, length: length.abs(), gear: sign(length), wheel };
        Leg { to: self.state_at(&leg, 1.0), ..leg }
    }
}

impl Robot for Car {
    fn axes(&self) -> &Axes {
        &self.axes
    }

    fn distance(&self, from: &State, to: &State) -> f64 {
        self.word(from, to).cost * self.radius
    }

    fn lower_bound(&self, from: &State, to: &State) -> f64 {
        gap([from[0], from[1]], [to[0], to[1]]).max(self.radius * wrap(to[2] - from[2]).abs())
    }

    fn estimate(&self, [from, to]: [&State; 2], poses: [&Pose; 2]) -> f64 {
        let line = Span::new(poses[0].origin, poses[1].origin);
        let [x, y] = line.pose.axis;
        let cosines = poses.map(|pose| x * pose.axis[0] + y * pose.axis[1]);
        let driving = if self.gears == Gears::default() {
            let forward = turning_loss(cosines[0]) + turning_loss(cosines[1]);
            line.length + self.radius * forward.min(2.0 * HALF_TURN_LOSS - forward)
        } else {
            let in_gear = |gear: i8| {
                let ends: f64 =
                    cosines.iter().map(|cos| self.end_cost(gear, f64::from(gear) * cos)).sum();
                self.gears.price(gear, line.length) + ends
            };
            let forward = in_gear(1);
            if forward <= self.gears.price(-1, line.length) || self.gears.forward_only {
                forward
            } else {
                forward.min(in_gear(-1))
            }
        };
        // Two arcs of a length shift a car sideways by about its square over four radii.
        let aside = poses.iter().map(|pose| x * pose.axis[1] - y * pose.axis[0]).sum::<f64>().abs();
        let shifting = (2.0 * self.radius * line.length * aside).sqrt();
        driving.max(self.radius * wrap(to[2] - from[2]).abs()).max(shifting)
    }

    fn turning_radius(&self) -> Option<f64> {
        Some(self.radius)
    }

    fn is_holonomic(&self) -> bool {
        false
    }

    fn gears(&self) -> Gears {
        self.gears
    }

    fn steering_steps(&self) -> usize {
        10
    }

    fn steer(&self, from: &State, to: &State) -> Motion {
        let mut motion = Motion::new();
        for (wheel, length) in self.word(from, to).segments {
            if length.abs() > NEGLIGIBLE {
                let start = motion.last().map_or(*from, |leg| leg.to);
                motion.push(self.drive(start, wheel, length * self.radius));
            }
        }
        motion.last_mut().into_iter().for_each(|last| last.to = *to);
        motion
    }

    fn state_at(&self, leg: &Leg, t: f64) -> State {
        let length = f64::from(leg.gear) * leg.length * t;
        let [x, y] = pose(&leg.from).driven(f64::from(leg.wheel) * self.radius, length).origin;
        [x, y, wrap(leg.from[2] + f64::from(leg.wheel) * length / self.radius), 0.0]
    }

    fn primitives(&self, from: &State, length: f64) -> Primitives {
        let both_gears = |wheel: i8| {
            let length = if wheel == 0 { length } else { length.min(self.radius) };
            [self.drive(*from, wheel, length), self.drive(*from, wheel, -length)]
        };
        [0, 1, -1].into_iter().flat_map(both_gears).collect()
    }

    fn footprint(&self) -> Option<&Shape> {
        Some(&self.shape)
    }

    fn clearance(&self, state: &State, walls: &Walls, max_distance: f64) -> Option<f64> {
        self.shape.clearance_if_free(pose(state), walls, max_distance)
    }

    fn is_valid(&self, leg: &Leg, checker: &mut CollisionChecker) -> bool {
        let (start, length) = (pose(&leg.from), f64::from(leg.gear) * leg.length);
        if leg.wheel == 0 {
            return checker.translates(&self.shape, start, start.place([length, 0.0]));
        }
        let radius = f64::from(leg.wheel) * self.radius;
        checker.rotates(&self.shape, start, [0.0, radius], length / radius)
    }
}
