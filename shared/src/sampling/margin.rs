//! Moves a path away from the walls, by local changes that trade its length against a soft cost.
//!
//! The path is cut into short pieces. Each pays for the share of the margin that it lacks, squared,
//! so the cheapest way through a narrow passage is along its middle.

use super::shorten::price;
use crate::geometry::Pose;
use crate::problem::ConfigSpace;
use crate::robot::{Configuration, Leg, Region, State, append};

/// A roomier way may cost this many times as much as the cheapest.
pub const ROOMIER: f64 = 1.05;

/// What a length costs beyond itself, where it touches a wall.
const WEIGHT: f64 = 4.0;

/// The margin is aimed past by this factor, since a soft cost stops just short of it.
const AIM: f64 = 1.15;

/// The longest piece, as a share of the robot's scale, and the most pieces of that length.
const PIECE: f64 = 0.25;
const MAX_PIECES: f64 = 20_000.0;

/// The sweeps along the path, and the changes that each tries for a stretch that lacks room.
const SWEEPS: usize = 10;
const TRIES: usize = 4;

/// A place is given up after this many sweeps fail there. It may be in a passage that has no more room.
const PATIENCE: u8 = 2;

/// A change must gain this share of a piece.
const NEGLIGIBLE: f64 = 0.005;

/// The steps that are tried for a way out, as shares of the room that is lacking.
const STEPS: [f64; 4] = [1.0, 0.4, 0.15, 0.05];

/// A change reaches up to this many times the scale to either side.
const REACH: f64 = 6.0;

#[derive(Clone, Copy)]
struct Piece {
    leg: Leg,
    /// The share of the margin that its last state lacks.
    deficit: f64,
    /// Whether it was cut from the same leg as the piece before.
    continues: bool,
    /// How often it was tried in vain to give it more room.
    failures: u8,
}

struct Band<'a, 'b> {
    space: &'a mut ConfigSpace<'b>,
    pieces: Vec<Piece>,
    margin: f64,
    spacing: f64,
}

/// Keeps a free path `margin` from the walls wherever there is room, as far as the budget goes.
pub fn widen(space: &mut ConfigSpace, path: &mut Vec<Leg>, margin: f64) {
    if margin <= 0.0 {
        return;
    }
    let (robot, margin) = (space.robot, AIM * margin);
    let length: f64 = path.iter().map(|leg| robot.extent(leg)).sum();
    // A corner that passes between two samples goes unseen, so they are nearer than the margin.
    let spacing = (PIECE * robot.axes().scale).min(0.6 * margin).max(0.05 * robot.axes().scale);
    let mut band =
        Band { space, pieces: Vec::new(), margin, spacing: spacing.max(length / MAX_PIECES) };
    band.pieces = band.cut(path, f64::INFINITY).unwrap_or_default();
    if band.pieces.iter().all(|piece| piece.deficit == 0.0) {
        return;
    }
    for sweep in 0..SWEEPS {
        band.push_out();
        if sweep % 4 == 1 {
            band.straighten();
        }
    }
    *path = legs_of(&band.pieces);
}

/// The legs that some pieces were cut from.
fn legs_of(pieces: &[Piece]) -> Vec<Leg> {
    let mut legs = Vec::new();
    for run in pieces.chunk_by(|_, next| next.continues) {
        let length = run.iter().map(|piece| piece.leg.length).sum();
        append(&mut legs, [Leg { to: run[run.len() - 1].leg.to, length, ..run[0].leg }]);
    }
    legs
}

impl Band<'_, '_> {
    fn deficit(&mut self, state: State) -> f64 {
        self.space.budget().spend(10);
        let parts = self.space.robot.parts(&Region { centre: state, half: [0.0; 4] });
        let walls = self.space.walls();
        let room = parts.iter().fold(self.margin, |least, part| part.clearance(walls, least));
        1.0 - room.min(self.margin) / self.margin
    }

    fn soft_cost(&self, piece: &Piece) -> f64 {
        // A wider margin costs more length at each bend, so it must count for more.
        let weight = WEIGHT * (self.margin / (PIECE * self.space.robot.axes().scale)).max(1.0);
        weight * self.space.robot.extent(&piece.leg) * piece.deficit * piece.deficit
    }

    /// The pieces of some legs, or `None` once their soft cost passes `limit`.
    fn cut(&mut self, legs: &[Leg], mut limit: f64) -> Option<Vec<Piece>> {
        let (robot, mut pieces) = (self.space.robot, Vec::new());
        for whole in legs {
            let count = (robot.extent(whole) / self.spacing).ceil().max(1.0);
            let mut from = whole.from;
            for step in 1..=count as u32 {
                let t = f64::from(step) / count;
                let to = if t == 1.0 { whole.to } else { robot.state_at(whole, t) };
                let leg = Leg { from, to, length: whole.length / count, ..*whole };
                let piece =
                    Piece { leg, deficit: self.deficit(to), continues: step > 1, failures: 0 };
                (from, limit) = (to, limit - self.soft_cost(&piece));
                if limit < 0.0 {
                    return None;
                }
                pieces.push(piece);
            }
        }
        Some(pieces)
    }

    /// Tries to move each place that lacks more room than its neighbours.
    fn push_out(&mut self) {
        let mut at = 0;
        while at + 2 < self.pieces.len() && !self.space.budget().is_exhausted() {
            let [this, next] = [at, at + 1].map(|index| self.pieces[index].deficit);
            at += 1;
            if this < 1.0 - 1.0 / AIM || this < next || self.pieces[at - 1].failures >= PATIENCE {
                continue;
            }
            self.pieces[at - 1].failures += 1;
            if let Some((state, change)) = self.way_out(at - 1) {
                for _ in 0..TRIES {
                    let share = 0.5 + 0.7 * self.space.fraction();
                    let waypoint = self.space.moved(&state, &change.map(|v| share * v));
                    let window = self.window(at);
                    if self.replace(window, Some(waypoint)) {
                        break;
                    }
                }
            }
            at += 1 + self.space.below(3);
        }
    }

    /// The state after a piece, and the change of it that gains most room, if any gains.
    fn way_out(&mut self, index: usize) -> Option<(State, State)> {
        let Piece { leg, deficit, .. } = self.pieces[index];
        let direction = if leg.gear == 0 && !leg.is_spin() {
            libm::atan2(leg.to[1] - leg.from[1], leg.to[0] - leg.from[0])
        } else {
            leg.to[2]
        };
        let (frame, mut least, mut best) = (Pose::new([0.0; 2], direction), deficit - 0.005, None);
        let uphill = self.uphill(leg.to, deficit);
        for step in STEPS.map(|share| share * deficit * self.margin) {
            let sideways = |aside| State::from_slice(&frame.place([0.0, aside]));
            let (had_best, random) = (best.is_some(), self.space.nudge(step));
            for change in [sideways(step), sideways(-step), uphill.map(|v| v * step), random] {
                let deficit = self.deficit(self.space.moved(&leg.to, &change));
                if deficit < least {
                    (least, best) = (deficit, Some((leg.to, change)));
                }
            }
            if had_best || least == 0.0 {
                break;
            }
        }
        best
    }

    /// The change of state that gains room fastest, for about a unit of cost.
    fn uphill(&mut self, state: State, deficit: f64) -> State {
        let (axes, mut slope) = (self.space.robot.axes(), [0.0; 4]);
        for axis in 0..axes.count {
            let mut moved = state;
            moved[axis] += 1e-3 * self.margin / axes.weight[axis];
            slope[axis] = deficit - self.deficit(moved);
        }
        let size = slope.iter().map(|v| v * v).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
        std::array::from_fn(|axis| slope[axis] / size / axes.weight[axis])
    }

    /// Tries the direct motion past each joint of the path.
    fn straighten(&mut self) {
        let mut at = 1;
        while at < self.pieces.len() && !self.space.budget().is_exhausted() {
            if !self.pieces[at].continues {
                let window = self.window(at);
                self.replace(window, None);
            }
            at += 1;
        }
    }

    /// Random pieces to both sides of the start of one. They often end where a leg does, which adds no legs.
    fn window(&mut self, at: usize) -> std::ops::Range<usize> {
        let most = (REACH * self.space.robot.axes().scale.max(self.margin) / self.spacing).max(4.0);
        // Only a robot that can move sideways gains by a very short change.
        let least =
            if self.space.robot.turning_radius().is_some() { most / 12.0 } else { 1.0 }.max(1.0);
        let most = least * libm::pow(most / least, 0.3 + 0.7 * self.space.fraction());
        let [before, after] =
            [(); 2].map(|()| (least + (most - least) * self.space.fraction()) as usize);
        let (mut first, mut end) = (at.saturating_sub(before), self.pieces.len().min(at + after));
        let is_joint = |index: &usize| self.pieces.get(*index).is_none_or(|piece| !piece.continues);
        if self.space.fraction() < 0.6 {
            first =
                (first.saturating_sub(most as usize)..=first).rev().find(is_joint).unwrap_or(first);
            end = (end..=end + most as usize).find(is_joint).unwrap_or(end);
        }
        first..end
    }

    /// Steers past some pieces, by way of a waypoint if one is given, where that is cheaper and free.
    fn replace(&mut self, window: std::ops::Range<usize>, waypoint: Option<State>) -> bool {
        let old = &self.pieces[window.clone()];
        let stops = [Some(old[0].leg.from), waypoint, Some(old[old.len() - 1].leg.to)];
        let new = self.space.through(&Vec::from_iter(stops.into_iter().flatten()));
        // The pieces on either side take part, as the change may join them or add a reversal.
        let around = window.start.saturating_sub(1)..self.pieces.len().min(window.end + 1);
        let mut joined = legs_of(&self.pieces[around.start..window.start]);
        append(&mut joined, new.iter().copied());
        append(&mut joined, legs_of(&self.pieces[window.end..around.end]));
        let soft_cost: f64 = old.iter().map(|piece| self.soft_cost(piece)).sum();
        let allowance = price(self.space, &legs_of(&self.pieces[around])) + soft_cost
            - price(self.space, &joined)
            - NEGLIGIBLE * self.spacing;
        if allowance <= 0.0 || new.is_empty() || !self.space.is_valid(&new) {
            return false;
        }
        let Some(pieces) = self.cut(&new, allowance) else { return false };
        if let Some(next) = self.pieces.get_mut(window.end) {
            next.continues = false;
        }
        self.pieces.splice(window, pieces);
        true
    }
}
