//! One robot of a fleet, and the proof that its move does not meet another robot's.

use super::task::Task;
use crate::collision::{ConvexPieces, Shape};
use crate::geometry::{CONTACT, Frame, Span, Walls, Xy, gap, wrap};
use crate::query::Budget;
use crate::robot::{Leg, Region, Robot, State, pose};

/// Robots keep this many lattice units apart, so that rounding never makes them touch.
const MARGIN: f64 = 32.0 * CONTACT;

/// A body's guide is this share of the largest disc inside it, which leaves room for rounding.
const GUIDE_SHARE: f64 = 0.97;

/// The budget steps for the distance between two shapes.
const GAP_STEPS: usize = 8;

/// When a check of two moves gives up, and counts them as touching.
#[derive(Clone, Copy)]
pub struct Caution {
    /// When the robots come this near.
    pub margin: f64,
    /// When they close in to this share of their size.
    pub grazing: f64,
    /// When they are still undecided after this many steps.
    pub steps: usize,
}

/// A robot with its task, in lattice units.
pub struct Member {
    pub robot: Box<dyn Robot>,
    pub ends: [State; 2],
    pub speed: f64,
    /// The centre and the radius of the disc inside it, whose way guides it.
    pub hub: (Xy, f64),
    /// The radius around its origin that holds it.
    pub reach: f64,
    pub is_round: bool,
    /// The direction in its own frame across which it is narrowest.
    pub grain: f64,
    /// The least distance that it keeps from other robots.
    pub margin: f64,
    pieces: ConvexPieces,
    /// How far it reaches beyond its pieces all round. A disc is a padded point.
    padding: f64,
}

pub fn position(state: &State) -> Xy {
    [state[0], state[1]]
}

/// The first two of some robots that overlap in their states, if any do.
pub fn overlap<'a>(robots: impl Iterator<Item = (&'a Member, State)>) -> Option<[usize; 2]> {
    let robots = Vec::from_iter(robots);
    let mut pairs =
        (0..robots.len()).flat_map(|one| (one + 1..robots.len()).map(move |other| [one, other]));
    pairs.find(|&[one, other]| {
        let ((one, here), (other, there)) = (robots[one], robots[other]);
        gap(position(&here), position(&there)) <= one.reach + other.reach + one.margin
            && one.gap(other, [here, there]) <= one.margin
    })
}

/// The heading of the side across which a shape is narrowest.
fn grain(shape: &Shape) -> f64 {
    let width = |side: &Span| {
        let heights = || shape.corners().map(|corner| side.pose.view(corner)[1]);
        heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min)
    };
    let narrowest = shape.sides().iter().min_by_key(|side| width(side).to_bits());
    narrowest.map_or(0.0, |side| side.pose.heading())
}

impl Member {
    /// The robot must be one rigid part that has a position.
    pub fn new(task: &Task, frame: &Frame, walls: &Walls) -> Self {
        let robot = task.robot.on_lattice(frame);
        let ends = [&task.from, &task.to]
            .map(|end| robot.off_the_wall(robot.axes().to_lattice(frame, end), walls));
        let (pieces, padding) = {
            let part = &robot.parts(&Region { centre: ends[0], half: [0.0; 4] })[0];
            (ConvexPieces::of(part.shape), part.padding)
        };
        let polygon = robot.footprint().filter(|_| padding == 0.0);
        let (hub, reach) = match polygon {
            Some(shape) => {
                let (centre, radius) =
                    shape.discs().first().copied().unwrap_or((shape.anchor(), 0.0));
                ((centre, GUIDE_SHARE * radius), shape.reach())
            }
            None if padding == 0.0 => (([0.0; 2], 0.0), 0.0),
            None => (([0.0; 2], padding + CONTACT), padding),
        };
        let grain = polygon.map_or(0.0, grain);
        let (is_round, speed) = (polygon.is_none(), task.speed);
        Self { robot, ends, speed, hub, reach, is_round, grain, margin: MARGIN, pieces, padding }
    }

    pub fn hub_at(&self, state: &State) -> Xy {
        pose(state).place(self.hub.0)
    }

    /// The length that its top speed must cover on a leg: its origin's way, or the swing of its
    /// furthest point if that is more and it is no car.
    pub fn travel(&self, leg: &Leg) -> f64 {
        if leg.gear != 0 {
            return leg.length;
        }
        gap(position(&leg.from), position(&leg.to)).max(self.reach * self.turn(leg))
    }

    /// How far its origin strays from an even move along a leg's chord.
    pub fn bulge(&self, leg: &Leg) -> f64 {
        if leg.gear != 0 && leg.wheel != 0 { leg.length * self.turn(leg) / 8.0 } else { 0.0 }
    }

    fn turn(&self, leg: &Leg) -> f64 {
        match self.robot.turning_radius() {
            Some(radius) => f64::from(leg.wheel.abs()) * leg.length / radius,
            None => wrap(leg.to[2] - leg.from[2]).abs(),
        }
    }

    fn gap(&self, other: &Self, states: [State; 2]) -> f64 {
        let seen = pose(&states[0]).view_pose(&pose(&states[1]));
        self.pieces.distance_to(&other.pieces, seen) - self.padding - other.padding
    }

    /// Whether two robots stay apart while each makes its leg, with the caution that suits a search.
    pub fn avoids(&self, other: &Self, legs: [&Leg; 2], budget: &mut Budget) -> bool {
        let caution = Caution { margin: self.margin, grazing: 2e-3, steps: 400 };
        self.avoids_with(caution, other, legs, budget)
    }

    /// Round robots are decided by the distance to a segment. Others advance by their gap over the
    /// greatest speed at which it can close.
    pub fn avoids_with(
        &self,
        caution: Caution,
        other: &Self,
        [own, theirs]: [&Leg; 2],
        budget: &mut Budget,
    ) -> bool {
        let offset = |here: &State, there: &State| [there[0] - here[0], there[1] - here[1]];
        let relative = Span::new(offset(&own.from, &theirs.from), offset(&own.to, &theirs.to));
        let (reach, bulge) = (self.reach + other.reach, self.bulge(own) + other.bulge(theirs));
        budget.spend(1);
        if relative.distance([0.0; 2]) > reach + bulge + caution.margin {
            return true;
        }
        if self.is_round && other.is_round {
            return false;
        }
        let swing = |member: &Self, leg| {
            if member.is_round { 0.0 } else { member.reach * member.turn(leg) }
        };
        // On an arc, the velocity is within four bulges of the chord's.
        let speed = relative.length + 4.0 * bulge + swing(self, own) + swing(other, theirs);
        let mut gap_at = |t: f64| {
            budget.spend(GAP_STEPS);
            let states = [self.robot.state_at(own, t), other.robot.state_at(theirs, t)];
            self.gap(other, states) - caution.margin
        };
        let (mut now, mut before, last) = (0.0, 0.0, gap_at(1.0));
        if last <= 0.0 {
            return false;
        }
        for _ in 0..caution.steps {
            if last > speed * (1.0 - now) {
                return true;
            }
            let gap = gap_at(now);
            if gap <= 0.0 || (gap < caution.grazing * reach && gap <= before) {
                return false;
            }
            (now, before) = (now + gap / speed, gap);
        }
        false
    }
}
