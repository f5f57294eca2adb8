//! Checks any smooth motion of a shape, by halving time until its chords decide.
//!
//! A shape that starts free can first meet a wall in only two ways: one of its corners crosses the
//! wall, or an end of the wall crosses one of its sides. So even a speck is caught on its way in.
//! Over a time `t`, a point with acceleration at most `a` stays within `a t² / 8` of its chord.
//! Chords are tested with that margin, and the time is halved wherever they cannot decide.

use super::shape::Shape;
use crate::geometry::{Pose, Rect, Span, Strip, Wall, Walls, Xy, gap};
use crate::query::Budget;

/// After this many halvings the margin is below rounding, and what is undecided is a contact.
const MAX_DEPTH: u32 = 18;

/// Bounds on a shape's movement while time runs from 0 to 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct VelocityBound {
    /// The greatest speed of its origin.
    pub speed: f64,
    /// The greatest acceleration of its origin.
    pub acceleration: f64,
    /// The angular speed of its heading, which must be constant.
    pub spin: f64,
}

impl VelocityBound {
    /// How far a point of the shape, this far from its origin, strays from its chord.
    #[inline]
    pub(super) fn margin(&self, distance: f64, duration: f64) -> f64 {
        (self.acceleration + distance * self.spin * self.spin) * duration * duration / 8.0
    }

    /// The same for a fixed point seen from the shape, with the Coriolis term that this adds.
    #[inline]
    pub(super) fn wall_margin(&self, seen_at: Xy, duration: f64) -> f64 {
        let distance = gap([0.0; 2], seen_at) + self.speed * duration;
        self.margin(distance, duration) + self.spin * self.speed * duration * duration / 4.0
    }
}

/// Checks motions against the walls, and charges a budget for it.
pub struct CollisionChecker<'a> {
    /// The walls that motions are checked against.
    pub walls: &'a Walls,
    /// The work that is left. Once it is exhausted, no motion is valid.
    pub budget: Budget<'a>,
    /// A stack of the walls that are undecided, for each depth of halving.
    undecided: Vec<&'a Wall>,
    /// The centre and the radius of a disc that holds no wall.
    pub(super) room: (Xy, f64),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    Clear,
    Undecided,
    Hit,
}

/// A shape's way over one stretch of time.
#[derive(Clone, Copy)]
struct Piece<'a> {
    shape: &'a Shape,
    bound: VelocityBound,
    times: [f64; 2],
    poses: [Pose; 2],
}

impl<'a> CollisionChecker<'a> {
    /// A checker for these walls.
    pub fn new(walls: &'a Walls, budget: Budget<'a>) -> Self {
        Self { walls, budget, undecided: Vec::new(), room: ([f64::INFINITY; 2], 0.0) }
    }

    /// Whether a shape that is free at time 0 stays free until time 1.
    pub fn sweeps(
        &mut self,
        shape: &Shape,
        bound: VelocityBound,
        pose_at: impl Fn(f64) -> Pose,
    ) -> bool {
        // Pieces that turn little have tight bounds, which hold few walls.
        let reach = shape.reach();
        let count = (bound.spin / 0.7).min(1e3) as u32 + 1;
        let mut piece = Piece { shape, bound, times: [0.0; 2], poses: [pose_at(0.0); 2] };
        (1..=count).map(|i| f64::from(i) / f64::from(count)).all(|time| {
            (piece.times, piece.poses) = ([piece.times[1], time], [piece.poses[1], pose_at(time)]);
            let (way, margin) = (piece.poses.map(|pose| pose.origin), piece.corner_margin(reach));
            self.undecided.clear();
            if bound.speed * piece.duration() > 3.0 * reach {
                let strip = Strip::new(&Span::new(way[0], way[1]), reach + margin);
                self.walls.any_along(&strip, |wall| {
                    self.undecided.push(wall);
                    false
                });
            } else {
                let corners = shape.corners().flat_map(|c| piece.poses.map(|pose| pose.place(c)));
                self.walls.visit(Rect::covering(corners, margin), |wall| self.undecided.push(wall));
            }
            self.decide(&piece, 0, MAX_DEPTH, &pose_at)
        })
    }

    /// Whether the piece clears the undecided walls from index `first` on.
    fn decide(
        &mut self,
        piece: &Piece,
        first: usize,
        depth_left: u32,
        pose_at: &impl Fn(f64) -> Pose,
    ) -> bool {
        let end = self.undecided.len();
        if !self.budget.spend(2 + end - first) {
            return false;
        }
        for index in first..end {
            match piece.judge(self.undecided[index]) {
                Verdict::Clear => {}
                Verdict::Undecided if depth_left > 0 => self.undecided.push(self.undecided[index]),
                _ => return false,
            }
        }
        if self.undecided.len() == end {
            return true;
        }
        let Piece { times: [start, finish], poses: [before, after], .. } = *piece;
        let (time, pose) = ((start + finish) / 2.0, pose_at((start + finish) / 2.0));
        let halves = [([start, time], [before, pose]), ([time, finish], [pose, after])];
        let clear = halves.into_iter().all(|(times, poses)| {
            self.decide(&Piece { times, poses, ..*piece }, end, depth_left - 1, pose_at)
        });
        self.undecided.truncate(end);
        clear
    }
}

impl Piece<'_> {
    fn duration(&self) -> f64 {
        self.times[1] - self.times[0]
    }

    #[inline]
    fn corner_margin(&self, distance: f64) -> f64 {
        self.bound.margin(distance, self.duration())
    }

    #[inline]
    fn judge(&self, wall: &Wall) -> Verdict {
        // The pairs are written out, because a build for size does not inline `array::map`.
        let ([first, last], frame) = (&self.poses, &wall.span.pose);
        let seen = [frame.view_pose(first), frame.view_pose(last)];
        let (before, after) = (self.shape.heights(seen[0]), self.shape.heights(seen[1]));
        let margin = self.corner_margin(self.shape.reach());
        if (before[0] > margin && after[0] > margin) || (before[1] < -margin && after[1] < -margin)
        {
            return Verdict::Clear;
        }
        let mut verdict = Verdict::Clear;
        for &(corner, distance) in &self.shape.corners {
            let chord = [seen[0].place(corner), seen[1].place(corner)];
            verdict = verdict.max(crossing(chord, self.corner_margin(distance), wall.span.length));
            if verdict == Verdict::Hit {
                return verdict;
            }
        }
        // The wall's other end starts the next wall, and is tested there.
        let start = [first.view(frame.origin), last.view(frame.origin)];
        let margin = self.bound.wall_margin(start[0], self.duration());
        if !self.shape.is_beside(&start, margin) {
            for Span { pose, length } in &self.shape.sides {
                let chord = [pose.view(start[0]), pose.view(start[1])];
                verdict = verdict.max(crossing(chord, margin, *length));
            }
        }
        verdict
    }
}

/// Whether a way that keeps within `margin` of a chord crosses the x axis from 0 to `length`.
#[inline]
pub(super) fn crossing([[x0, y0], [x1, y1]]: [Xy; 2], margin: f64, length: f64) -> Verdict {
    let half = length / 2.0;
    let both_beyond =
        |a: f64, b: f64, limit: f64| (a > limit && b > limit) || (a < -limit && b < -limit);
    if both_beyond(y0, y1, margin) || both_beyond(x0 - half, x1 - half, half + margin) {
        return Verdict::Clear;
    }
    let (dx, dy) = (x1 - x0, y1 - y0);
    let offset = (dx * y0 - dy * (x0 - half)).abs();
    let (width, blur) = (dy.abs() * half, (dx.abs() + dy.abs()) * margin);
    if offset > width + blur {
        Verdict::Clear
    } else if y0 * y1 < 0.0 && offset < width - blur {
        Verdict::Hit
    } else {
        Verdict::Undecided
    }
}
