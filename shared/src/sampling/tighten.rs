//! Pulls a car's path taut by sequential quadratic programming on the lengths of its arcs and lines.
//!
//! Changing one length moves all that follows it rigidly, so the path's end and its distances to the
//! walls are nearly linear in the lengths. Each step solves for the best change under those linear
//! constraints, closes the path again by Newton's method, and is kept only if it is proved free.

use arrayvec::ArrayVec;

use super::quadratic::{Constraint, MAX_VARIABLES, Subspace, dot, solve};
use crate::collision::{RigidMotion, Shape};
use crate::geometry::{Pose, Xy, wrap};
use crate::problem::ConfigSpace;
use crate::robot::{Leg, State, append, pose};

/// The legs that are optimised together, and those of them that the next window takes too.
const WINDOW: usize = 10;
const OVERLAP: usize = 3;

/// The most steps in one window.
const STEPS: usize = 5;

/// The rest are shares of the robot's scale. The first step is this long where nothing holds it.
const FIRST_STRIDE: f64 = 0.3;
/// A wall this near constrains a step, which is never much longer.
const LOOKOUT: f64 = 0.06;
/// The room that a step leaves, for what its linear model misses.
const MARGIN: f64 = 1e-3;
/// A gain this small is not worth a check.
const NEGLIGIBLE: f64 = 3e-4;

/// One arc or line.
#[derive(Clone, Copy)]
struct Piece {
    gear: i8,
    wheel: i8,
    length: f64,
}

type Pieces = ArrayVec<Piece, MAX_VARIABLES>;
type Poses = ArrayVec<Pose, { MAX_VARIABLES + 1 }>;

/// A stretch of a path between two fixed states.
struct Window<'a> {
    shape: &'a Shape,
    radius: f64,
    scale: f64,
    /// What a length costs in reverse, where the path reverses at all.
    reverse_cost: f64,
    ends: [State; 2],
    poses: [Pose; 2],
}

/// Shortens a free path, one stretch after another. It does nothing unless the robot is a car.
pub fn tighten(space: &mut ConfigSpace, path: &mut Vec<Leg>) {
    let robot = space.robot;
    let (Some(shape), Some(radius)) = (robot.footprint(), robot.turning_radius()) else { return };
    let (mut first, mut constraints) = (0, Vec::new());
    while first + 2 < path.len() && !space.budget().is_exhausted() {
        let (pieces, count) = pieces_of(&path[first..]);
        let ends = [path[first].from, path[first + count - 1].to];
        let poses = ends.each_ref().map(pose);
        let reverse_cost = robot.gears().reverse_cost;
        let window = Window { shape, radius, scale: robot.axes().scale, reverse_cost, ends, poses };
        let mut end = first + count;
        if let Some(legs) = window.optimise(space, pieces, &mut constraints)
            && (space.terrain.is_none()
                || space.cost(&legs) < space.cost(&path[first..first + count]))
        {
            end = first + legs.len();
            path.splice(first..first + count, legs);
        }
        if end == path.len() {
            break;
        }
        first = end.saturating_sub(OVERLAP).max(first + 1);
    }
    let legs = std::mem::take(path);
    append(path, legs);
}

/// As many legs as fit, with a line of no length wherever two arcs meet, and the number of legs.
fn pieces_of(legs: &[Leg]) -> (Pieces, usize) {
    let mut pieces = Pieces::new();
    for (count, &Leg { gear, wheel, length, .. }) in legs.iter().enumerate() {
        if pieces.remaining_capacity() < 3 || count == WINDOW {
            return (pieces, count);
        }
        match pieces.last().copied() {
            Some(last) if last.gear != gear => {
                pieces.extend((last.wheel != 0).then_some(Piece { wheel: 0, length: 0.0, ..last }));
                pieces.extend((wheel != 0).then_some(Piece { gear, wheel: 0, length: 0.0 }));
            }
            Some(last) if last.wheel != 0 && wheel != 0 => {
                pieces.push(Piece { gear, wheel: 0, length: 0.0 })
            }
            _ => {}
        }
        pieces.push(Piece { gear, wheel, length });
    }
    (pieces, legs.len())
}

impl Window<'_> {
    /// What a length of a piece costs.
    fn rate(&self, piece: &Piece) -> f64 {
        if piece.gear < 0 { self.reverse_cost } else { 1.0 }
    }

    fn total(&self, pieces: &[Piece]) -> f64 {
        pieces.iter().map(|piece| self.rate(piece) * piece.length).sum()
    }

    /// Shorter legs between its ends, if it finds any.
    fn optimise(
        &self,
        space: &mut ConfigSpace,
        mut pieces: Pieces,
        constraints: &mut Vec<Constraint>,
    ) -> Option<Vec<Leg>> {
        let (mut best, mut stride) = (None, FIRST_STRIDE * self.scale);
        let lookout = LOOKOUT * self.scale;
        let mut failures = 0;
        for _ in 0..STEPS {
            let poses = self.place(&pieces);
            let subspace = self.subspace(&pieces, &poses);
            let rates = std::array::from_fn(|i| pieces.get(i).map_or(0.0, |p| self.rate(p)));
            let gradient = subspace.express(&rates);
            space.budget().spend(10 + pieces.len() * pieces.len() / 4);
            if dot(&gradient, &gradient) < 1e-8 {
                break;
            }
            self.constrain(space, &pieces, &poses, &subspace, lookout, constraints);
            let gain = loop {
                let mut point = gradient.map(|slope| -stride * slope);
                let work = solve(&mut point, stride, constraints);
                space.budget().spend(4 + 3 * pieces.len() + work / 5);
                let share = (1.5 * lookout / dot(&point, &point).sqrt()).min(1.0);
                let promise = -share * dot(&gradient, &point);
                if promise < NEGLIGIBLE * self.scale && (failures > 0 || stride > 20.0 * self.scale)
                    || failures > 3
                {
                    return best;
                }
                let change = subspace.variables(point.map(|v| v * share));
                let mut moved = pieces.clone();
                for (piece, change) in moved.iter_mut().zip(change) {
                    piece.length = (piece.length + change).max(0.0);
                }
                if self.close(&mut moved) && self.total(&moved) < self.total(&pieces) {
                    let legs = self.legs(&moved);
                    if space.is_valid(&legs) {
                        let gain = self.total(&pieces) - self.total(&moved);
                        (pieces, best) = (moved, Some(legs));
                        stride *= if share < 1.0 { 1.0 } else { 3.0 };
                        break gain;
                    }
                }
                failures += 1;
                stride *= share / 4.0;
            };
            if gain < 3.0 * NEGLIGIBLE * self.scale && (failures > 0 || stride > 5.0 * self.scale) {
                break;
            }
        }
        best
    }

    /// The pose at the start, and after each piece.
    fn place(&self, pieces: &[Piece]) -> Poses {
        let mut poses = Poses::from_iter([self.poses[0]]);
        for (index, piece) in pieces.iter().enumerate() {
            let radius = f64::from(piece.wheel) * self.radius;
            poses.push(poses[index].driven(radius, f64::from(piece.gear) * piece.length));
        }
        poses
    }

    /// How fast a later point moves as a piece that starts in this pose grows, and how fast it turns.
    #[inline]
    fn twist(&self, piece: &Piece, start: &Pose, [x, y]: Xy) -> [f64; 3] {
        let gear = f64::from(piece.gear);
        let spin = gear * f64::from(piece.wheel) / self.radius;
        [
            gear * start.axis[0] - spin * (y - start.origin[1]),
            gear * start.axis[1] + spin * (x - start.origin[0]),
            spin * self.scale,
        ]
    }

    /// The changes that keep the end in place, measured by how far they move the joints.
    fn subspace(&self, pieces: &[Piece], poses: &[Pose]) -> Subspace {
        let (mut metric, mut motion) =
            ([[0.0; MAX_VARIABLES]; MAX_VARIABLES], [[0.0; MAX_VARIABLES]; 3]);
        for joint in 1..=pieces.len() {
            for index in 0..joint {
                let [x, y, turn] = self.twist(&pieces[index], &poses[index], poses[joint].origin);
                [motion[0][index], motion[1][index], motion[2][index]] = [x, y, turn];
                for other in 0..=index {
                    let [dx, dy, spin] = [motion[0][other], motion[1][other], motion[2][other]];
                    metric[index][other] += 0.3 * (x * dx + y * dy + 0.5 * turn * spin);
                }
            }
            metric[joint - 1][joint - 1] += 0.01;
        }
        Subspace::new(pieces.len(), &metric, &motion)
    }

    /// Lists what a step must respect: no length below zero, and a little room from each wall nearby.
    fn constrain(
        &self,
        space: &mut ConfigSpace,
        pieces: &[Piece],
        poses: &[Pose],
        subspace: &Subspace,
        lookout: f64,
        constraints: &mut Vec<Constraint>,
    ) {
        constraints.clear();
        let (walls, margin) = (space.walls(), MARGIN * self.scale);
        for (index, piece) in pieces.iter().enumerate() {
            if piece.length < 3.0 * lookout {
                let row = std::array::from_fn(|other| f64::from(u8::from(other == index)));
                constraints.push(Constraint::new(subspace.express(&row), -piece.length, 1e3));
            }
            if piece.length == 0.0 {
                continue;
            }
            let turn = f64::from(piece.gear * piece.wheel);
            let rotation = (piece.wheel != 0)
                .then(|| (poses[index].place([0.0, f64::from(piece.wheel) * self.radius]), turn));
            let motion = RigidMotion { poses: [poses[index], poses[index + 1]], rotation };
            let before = constraints.len();
            let tested = motion.contacts(self.shape, walls, lookout, |contact| {
                let mut row = [0.0; MAX_VARIABLES];
                for earlier in 0..index + usize::from(contact.is_at_end) {
                    let [x, y, _] = self.twist(&pieces[earlier], &poses[earlier], contact.point);
                    row[earlier] = x * contact.normal[0] + y * contact.normal[1];
                }
                let row = subspace.express(&row);
                if dot(&row, &row) > 1e-6 {
                    // Near a fixed end, the path cannot get away from a wall.
                    let wanted = margin * dot(&row, &row).min(1.0);
                    constraints.push(Constraint::new(row, wanted - contact.gap, 30.0));
                }
            });
            space.budget().spend(5 + 3 * tested + 2 * (constraints.len() - before));
        }
    }

    /// Changes the lengths as little as it can to end in the right pose, and says whether that worked.
    fn close(&self, pieces: &mut [Piece]) -> bool {
        for _ in 0..7 {
            let poses = self.place(pieces);
            let (end, target) = (poses[pieces.len()], self.poses[1]);
            let [cos, sin] = end.view_pose(&target).axis;
            let [x, y] = [0, 1].map(|axis| target.origin[axis] - end.origin[axis]);
            let error = [x, y, sin * self.scale];
            if cos > 0.0 && error.iter().all(|error| error.abs() < 1e-3) {
                return true;
            }
            let mut columns = [[0.0; 3]; MAX_VARIABLES];
            let mut normal = [[0.0; 3]; 3];
            for (index, piece) in pieces.iter().enumerate().filter(|(_, piece)| piece.length > 0.0)
            {
                let column = self.twist(piece, &poses[index], end.origin);
                let weight = (piece.length / self.scale).min(0.3);
                columns[index] = column.map(|v| v * weight);
                for (row, weighted) in normal.iter_mut().zip(columns[index]) {
                    *row = std::array::from_fn(|other| row[other] + weighted * column[other]);
                }
            }
            let Some(multipliers) = solve_three(normal, error) else { return false };
            for (piece, column) in pieces.iter_mut().zip(columns) {
                let change: f64 = column.iter().zip(multipliers).map(|(a, b)| a * b).sum();
                piece.length = (piece.length + change).max(0.0);
            }
        }
        false
    }

    fn legs(&self, pieces: &[Piece]) -> Vec<Leg> {
        let (poses, mut from, mut legs) = (self.place(pieces), self.ends[0], Vec::new());
        for (&Piece { gear, wheel, length }, pose) in pieces.iter().zip(&poses[1..]) {
            let heading = wrap(from[2] + f64::from(gear * wheel) * length / self.radius);
            let to = [pose.origin[0], pose.origin[1], heading, 0.0];
            append(&mut legs, (length > 0.0).then_some(Leg { from, to, length, gear, wheel }));
            from = to;
        }
        legs.last_mut().into_iter().for_each(|last| last.to = self.ends[1]);
        legs
    }
}

/// Solves a symmetric system of three equations by Cramer's rule.
fn solve_three(rows: [[f64; 3]; 3], right: [f64; 3]) -> Option<[f64; 3]> {
    let determinant = |[a, b, c]: [[f64; 3]; 3]| {
        a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0])
            + a[2] * (b[0] * c[1] - b[1] * c[0])
    };
    let whole = determinant(rows);
    let replaced =
        |row: usize| determinant(std::array::from_fn(|i| if i == row { right } else { rows[i] }));
    (whole > 0.0).then(|| [0, 1, 2].map(|row| replaced(row) / whole))
}
