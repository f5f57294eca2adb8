//! One robot of a fleet, and the proof that its move meets neither a wall nor another robot.

use super::task::Task;
use crate::collision::{CollisionChecker, ConvexPieces};
use crate::geometry::{CONTACT, Span, Walls, Xy, gap, wrap};
use crate::problem::Scene;
use crate::robot::{Leg, Region, Robot, State, pose};

/// Robots keep this many lattice units apart, so that rounding never makes them touch.
const MARGIN: f64 = 32.0 * CONTACT;

/// A body's guide is this share of the largest disc inside it, which leaves room for rounding.
const GUIDE_SHARE: f64 = 0.97;

/// Two robots that close in to this share of their size count as touching.
const GRAZING: f64 = 2e-3;

/// Two that are still undecided after this many steps do too.
const MAX_STEPS: usize = 400;

/// A robot's start and end.
pub type Move<'a> = [&'a State; 2];

/// A robot with its task, in lattice units.
pub struct Member {
    pub robot: Box<dyn Robot>,
    pub ends: [State; 2],
    /// The centre and the radius of the disc inside it whose field guides it.
    pub hub: (Xy, f64),
    /// The radius around its origin that holds it.
    pub reach: f64,
    pub is_round: bool,
    /// The least distance that it keeps from other robots.
    pub margin: f64,
    pieces: ConvexPieces,
    /// How far it reaches beyond its pieces all round. A disc is a padded point.
    padding: f64,
}

impl Member {
    /// The search steps along a grid in any direction, so a robot must be holonomic.
    pub fn suits(robot: &dyn Robot) -> bool {
        robot.is_holonomic() && robot.axes().has_position
    }

    pub fn new(task: &Task, scene: &Scene, walls: &Walls) -> Self {
        let robot = task.robot.on_lattice(&scene.frame);
        let (hub, reach) = match robot.footprint() {
            Some(shape) => {
                let (centre, radius) =
                    shape.discs().first().copied().unwrap_or((shape.anchor(), 0.0));
                ((centre, GUIDE_SHARE * radius), shape.reach())
            }
            None => {
                let radius = task.robot.disc_radius().unwrap_or(0.0) * scene.frame.scale;
                (([0.0; 2], radius), (radius - CONTACT).max(0.0))
            }
        };
        let is_round = robot.footprint().is_none();
        let ends = [&task.from, &task.to]
            .map(|end| robot.off_the_wall(robot.axes().to_lattice(&scene.frame, end), walls));
        // A robot that suits a fleet has exactly one part.
        let (pieces, padding) = {
            let part = &robot.parts(&Region { centre: ends[0], half: [0.0; 4] })[0];
            (ConvexPieces::of(part.shape), part.padding)
        };
        Self { robot, ends, hub, reach, is_round, margin: MARGIN, pieces, padding }
    }

    pub fn hub_at(&self, state: &State) -> Xy {
        pose(state).place(self.hub.0)
    }

    /// The straight move, if it turns well under half a turn, so that the short way is plain.
    fn leg(&self, [from, to]: Move) -> Option<Leg> {
        match self.robot.steer(from, to)[..] {
            [leg] => Some(leg),
            _ => None,
        }
    }

    pub fn state_at(&self, [from, to]: Move, t: f64) -> State {
        let change = self.robot.axes().difference(from, to);
        std::array::from_fn(|axis| from[axis] + t * change[axis])
    }

    /// Whether a move from a free state keeps clear of the walls.
    pub fn is_valid(&self, way: Move, checker: &mut CollisionChecker) -> bool {
        way[0] == way[1] || self.leg(way).is_some_and(|leg| self.robot.is_valid(&leg, checker))
    }

    /// The distance to another robot, beyond the margin.
    pub fn gap(&self, other: &Self, states: [State; 2]) -> f64 {
        let seen = pose(&states[0]).view_pose(&pose(&states[1]));
        self.pieces.distance_to(&other.pieces, seen) - self.padding - other.padding - self.margin
    }

    /// Whether two robots that start apart stay apart.
    pub fn avoids(&self, other: &Self, moves: [Move; 2], checker: &mut CollisionChecker) -> bool {
        let offset =
            |end: usize| -> Xy { [0, 1].map(|axis| moves[1][end][axis] - moves[0][end][axis]) };
        let (relative, reach) = (Span::new(offset(0), offset(1)), self.reach + other.reach);
        checker.budget.spend(1);
        if relative.distance([0.0; 2]) > reach + self.margin {
            return true;
        }
        if self.is_round && other.is_round {
            return false;
        }
        let swing = |member: &Member, [from, to]: Move| member.reach * wrap(to[2] - from[2]).abs();
        let speed = gap(offset(0), offset(1)) + swing(self, moves[0]) + swing(other, moves[1]);
        let mut gap_at = |t: f64| {
            checker.budget.spend(16);
            self.gap(other, [self.state_at(moves[0], t), other.state_at(moves[1], t)])
        };
        let (mut now, mut before) = (0.0, 0.0);
        if gap_at(1.0) <= 0.0 {
            return false;
        }
        for _ in 0..MAX_STEPS {
            let gap = gap_at(now);
            if gap <= 0.0 || (gap < GRAZING * reach && gap <= before) {
                return false;
            }
            (now, before) = (now + gap / speed, gap);
            if now > 1.0 {
                return true;
            }
        }
        false
    }
}
