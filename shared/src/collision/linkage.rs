//! Checks the motion of a short chain of rods, by the same chords as any other sweep.
//!
//! Each rod turns evenly, so its direction halfway through a stretch of time bisects those at the two
//! ends. Halving time therefore takes no trigonometry, and one placing of the chain serves all its rods.

use super::checker::{CollisionChecker, VelocityBound, Verdict, crossing};
use crate::geometry::{EXTENT, Pose, Rect, Span, Wall, Xy, gap};
use crate::query::Budget;

/// The most rods.
pub const MAX_RODS: usize = 4;

/// The most that a rod turns in one piece. Pieces that turn little have tight bounds, which hold few walls.
const MAX_TURN: f64 = 0.6;

/// Time is halved no further than this. The margin is then all rounding, and what is undecided is a contact.
const BRIEFEST: f64 = 1e-7;

/// Widens every margin, in lattice units, so that rounding opens no crack between two motions.
const ROUNDING: f64 = 1e-3;

/// A rod that is hinged to the end of the one before, and how it moves while time runs from 0 to 1.
#[derive(Clone, Copy, Default)]
pub struct Rod {
    /// How far the next hinge is from its own.
    pub length: f64,
    /// Where it starts and ends along the way from one hinge to the other.
    pub solid: [f64; 2],
    /// Its direction at time 0.
    pub heading: f64,
    /// The angle by which that changes.
    pub turn: f64,
    /// How its own hinge moves.
    pub bound: VelocityBound,
}

/// The pose of each rod at one time.
type Placing = [Pose; MAX_RODS];

/// Where a chain comes close to a wall. Lengths are shares of the chain's own.
pub struct NearMiss {
    /// From 0 to 1.
    pub time: f64,
    /// The distance between the two.
    pub gap: f64,
    /// How fast that grows with the angle at each hinge.
    pub slopes: [f64; MAX_RODS],
}

/// The way of the last of some rods over one stretch of time.
#[derive(Clone, Copy)]
struct Piece<'a> {
    rods: &'a [Rod],
    placings: [&'a Placing; 2],
    start: f64,
    duration: f64,
}

impl CollisionChecker<'_> {
    /// Whether a chain of rods on a fixed `base`, which is free at time 0, stays free until time 1.
    pub fn sweeps_rods(&mut self, base: Xy, rods: &[Rod]) -> bool {
        self.all_near(base, rods, 0.0, &mut |piece, wall, budget| piece.clears(wall, budget))
    }

    /// Shows `visit` where a free motion of such a chain comes `within` a share of its length of a wall.
    pub fn near_misses(
        &mut self,
        base: Xy,
        rods: &[Rod],
        within: f64,
        visit: &mut dyn FnMut(NearMiss),
    ) {
        let reach: f64 = rods.iter().map(|rod| rod.length).sum();
        self.all_near(base, rods, within * reach, &mut |piece, wall, budget| {
            piece.near_misses(wall, [within * reach, reach], budget, visit);
            true
        });
    }

    /// Whether `test` holds for each piece of each rod's way, with each wall that may be `within` reach.
    fn all_near(
        &mut self,
        base: Xy,
        rods: &[Rod],
        within: f64,
        test: &mut dyn FnMut(&Piece, &Wall, &mut Budget) -> bool,
    ) -> bool {
        let fastest = rods.iter().fold(0.0, |most, rod| rod.bound.spin.max(most));
        let count = (fastest / MAX_TURN).min(1e3) as u32 + 1;
        let duration = 1.0 / f64::from(count);
        let mut before = place(base, rods, |rod| Pose::new([0.0; 2], rods[rod].heading).axis);
        let mut turns = before;
        for (turn, rod) in turns.iter_mut().zip(rods) {
            *turn = Pose::new([0.0; 2], rod.turn * duration);
        }
        let room = self.room_around(base);
        self.budget.spend(2 * rods.len());
        for start in (0..count).map(|piece| f64::from(piece) * duration) {
            let after = place(base, rods, |rod| turns[rod].place(before[rod].axis));
            // The outermost rod is the likeliest to hit something.
            for (index, rod) in rods.iter().enumerate().rev() {
                let margin = rod.margin(rod.length, duration) + within;
                let [first, last] = [&before[index], &after[index]];
                let ends =
                    [first.origin, last.origin, along(first, rod.length), along(last, rod.length)];
                let is_in_room = |&[x, y]: &Xy| {
                    let (x, y, radius) = (x - base[0], y - base[1], room - margin);
                    x * x + y * y < radius * radius.abs()
                };
                if ends.iter().all(is_in_room) {
                    continue;
                }
                let piece =
                    Piece { rods: &rods[..=index], placings: [&before, &after], start, duration };
                let area = Rect::covering(ends.into_iter(), margin);
                if !self.budget.spend(2)
                    || self.walls.any_in(area, |wall| !test(&piece, wall, &mut self.budget))
                {
                    return false;
                }
            }
            before = after;
        }
        self.budget.spend(count as usize)
    }

    /// The distance from a base to the nearest wall. A rod that keeps within it needs no other test.
    fn room_around(&mut self, base: Xy) -> f64 {
        if self.room.0 != base {
            self.room = (base, self.walls.distance(base, f64::from(EXTENT)));
        }
        self.room.1
    }
}

impl Piece<'_> {
    /// The rod, and its first and last poses.
    #[inline]
    fn rod(&self) -> (&Rod, [&Pose; 2]) {
        let last = self.rods.len() - 1;
        (&self.rods[last], [&self.placings[0][last], &self.placings[1][last]])
    }

    /// Whether `test` holds for both its halves.
    #[inline]
    fn both_halves(&self, mut test: impl FnMut(&Piece) -> bool) -> bool {
        let ([before, after], duration) = (self.placings, self.duration / 2.0);
        let middle = place(before[0].origin, self.rods, |rod| {
            let ([x0, y0], [x1, y1]) = (before[rod].axis, after[rod].axis);
            let shrink = 1.0 / gap([-x0, -y0], [x1, y1]);
            [(x0 + x1) * shrink, (y0 + y1) * shrink]
        });
        test(&Piece { placings: [before, &middle], duration, ..*self })
            && test(&Piece {
                placings: [&middle, after],
                start: self.start + duration,
                duration,
                ..*self
            })
    }

    fn clears(&self, wall: &Wall, budget: &mut Budget) -> bool {
        let (rod, poses) = self.rod();
        match rod.judge(poses, self.duration, wall) {
            _ if !budget.spend(1) => false,
            Verdict::Undecided if self.duration > BRIEFEST => {
                self.both_halves(|half| half.clears(wall, budget))
            }
            verdict => verdict == Verdict::Clear,
        }
    }

    /// Halves time until the chords are true enough for the gaps that they measure.
    fn near_misses(
        &self,
        wall: &Wall,
        lengths @ [within, reach]: [f64; 2],
        budget: &mut Budget,
        visit: &mut dyn FnMut(NearMiss),
    ) {
        let ((rod, [first, last]), vertex) = (self.rod(), wall.span.pose.origin);
        let tips = [along(first, rod.length), along(last, rod.length)];
        let chord = Span::new(tips[0], tips[1]);
        let passing = chord.pose.view(vertex)[0].max(0.0).min(chord.length);
        let nearest = |pose: &Pose| Span { pose: *pose, length: rod.length }.closest(vertex);
        let share = passing / chord.length.max(ROUNDING);
        let is_beside = (0.0..wall.span.length).contains(&wall.span.pose.view(tips[1])[0]);
        // A point of the rod, one of the wall, the share of the piece that is over by then, and
        // whether no other pair, piece or wall has the same.
        let pairs = [
            (nearest(first), vertex, 0.0, false),
            (tips[0], wall.span.closest(tips[0]), 0.0, false),
            (along(&chord.pose, passing), vertex, share, share > 0.0 && share < 1.0),
            (nearest(last), vertex, 1.0, true),
            (tips[1], wall.span.closest(tips[1]), 1.0, is_beside),
        ];
        let least = pairs.iter().fold(f64::INFINITY, |least, pair| gap(pair.0, pair.1).min(least));
        let margin = rod.margin(rod.length, self.duration);
        if budget.spend(2) && least < 1.5 * margin && margin > 1e-4 * reach {
            self.both_halves(|half| {
                half.near_misses(wall, lengths, budget, visit);
                true
            });
            return;
        }
        for (point, on_wall, share, is_new) in pairs {
            let distance = gap(point, on_wall);
            if is_new && distance > 0.0 && distance < within {
                let mut slopes = [0.0; MAX_RODS];
                for (hinge, slope) in slopes[..self.rods.len()].iter_mut().enumerate() {
                    let [from, to] = self.placings.map(|placing| placing[hinge].origin);
                    let [x, y] = [0, 1].map(|i| point[i] - from[i] - share * (to[i] - from[i]));
                    *slope = (x * (point[1] - on_wall[1]) - y * (point[0] - on_wall[0]))
                        / (distance * reach);
                }
                visit(NearMiss {
                    time: self.start + share * self.duration,
                    gap: distance / reach,
                    slopes,
                });
            }
        }
    }
}

/// The point at a distance along a pose's x axis.
#[inline]
fn along(Pose { origin, axis }: &Pose, distance: f64) -> Xy {
    [origin[0] + distance * axis[0], origin[1] + distance * axis[1]]
}

/// Hinges the rods together, each in its direction.
#[inline]
fn place(base: Xy, rods: &[Rod], axis: impl Fn(usize) -> Xy) -> Placing {
    let (mut placing, mut origin) = ([Pose { origin: base, axis: [1.0, 0.0] }; MAX_RODS], base);
    for (index, (pose, rod)) in placing.iter_mut().zip(rods).enumerate() {
        *pose = Pose { origin, axis: axis(index) };
        origin = along(pose, rod.length);
    }
    placing
}

impl Rod {
    /// How far a point this far from its hinge strays from its chord.
    #[inline]
    fn margin(&self, distance: f64, duration: f64) -> f64 {
        self.bound.margin(distance, duration) + ROUNDING
    }

    #[inline]
    fn judge(&self, [first, last]: [&Pose; 2], duration: f64, wall: &Wall) -> Verdict {
        let ([start, end], frame) = (self.solid, &wall.span.pose);
        let seen = [frame.view_pose(first), frame.view_pose(last)];
        let chord = |distance: f64| [along(&seen[0], distance), along(&seen[1], distance)];
        let (near, far, margin) = (chord(start), chord(end), self.margin(end, duration));
        let heights = [near[0][1], near[1][1], far[0][1], far[1][1]];
        if heights.iter().all(|&y| y > margin) || heights.iter().all(|&y| y < -margin) {
            return Verdict::Clear;
        }
        let mut verdict = crossing(far, margin, wall.span.length);
        // A rod that starts at its hinge starts where the one before ends, and that end is tested there.
        if start > 0.0 {
            verdict = verdict.max(crossing(near, self.margin(start, duration), wall.span.length));
        }
        // The wall's other end starts the next wall, and is tested there.
        let ([x0, y0], [x1, y1]) = (first.view(frame.origin), last.view(frame.origin));
        let margin = self.bound.wall_margin([x0, y0], duration) + ROUNDING;
        verdict.max(crossing([[x0 - start, y0], [x1 - start, y1]], margin, end - start))
    }
}
