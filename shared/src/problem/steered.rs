//! What the queries beyond a single path ask of any robot, through its steering and the collision checker.

use std::f64::consts::TAU;

use super::placement::Problem;
use crate::geometry::wrap;
use crate::query::{Budget, Cast, Options, Plan, Status};
use crate::robot::{Leg, pose, sign};

/// The times that a leg is halved to find where it collides.
const BISECTIONS: u32 = 30;

/// The random states that are drawn in search of one that has a path, and the most searches in vain.
const DRAWS: usize = 20_000;
const FAILURES: usize = 16;

/// The headings that are tried all round at a stop, and the times that the step is then halved about the best.
const HEADINGS: u32 = 8;
const HALVINGS: u32 = 4;

/// The steps of a brief try at one of several states. If all fail, each gets `GROWTH` times as many.
const BRIEF: u64 = 1_000_000;
const GROWTH: u64 = 8;

/// A move of fewer lattice units is rounding, and is in no gear.
const LEAST_DRIVE: f64 = 0.5;

/// A [`Problem`] in the world's frame and units. It is a trait, so that a program that never makes one
/// is linked with none of this.
pub trait Steered {
    /// Whether a state's third number is a heading.
    fn has_heading(&self) -> bool;

    /// Whether the robot fits in a state.
    fn is_free(&self, state: &[f64]) -> bool;

    /// Follows the cheapest motion between two states as far as it is allowed. `None` if the start is blocked.
    fn cast(&self, ends: [&[f64]; 2], options: &Options) -> Option<Cast>;

    /// A random free state to which `plan`, given a number of steps, finds a path.
    fn random_state(
        &self,
        seed: u64,
        plan: &mut dyn FnMut(&[f64], u64) -> Status,
    ) -> Option<Vec<f64>>;

    /// What it costs to change gear between the end of one path and the start of the next.
    fn gear_change(&self, before: &Plan, after: &Plan) -> f64;

    /// The heading with the least `cost`, which is given a number of steps. It is `first` if none is finite.
    fn best_heading(&self, first: f64, cost: &mut dyn FnMut(f64, u64) -> f64) -> f64;
}

impl Steered for Problem {
    fn has_heading(&self) -> bool {
        self.robot.axes().has_heading()
    }

    fn is_free(&self, state: &[f64]) -> bool {
        self.place(state, 0.0).is_some()
    }

    fn cast(&self, [from, to]: [&[f64]; 2], options: &Options) -> Option<Cast> {
        let (start, robot) = (self.place(from, options.snap)?, &*self.robot);
        let (mut space, mut distance) = (self.space_within(options.allowance(), 0), 0.0);
        let (goal, axes) = (self.to_lattice(to), robot.axes());
        // Steering to a state far beyond the world would overflow, and the border stops the robot long before.
        let far = 1e3 * (axes.apart(&axes.low, &axes.high) + axes.scale);
        let mut near =
            goal.map(|number| if number.is_nan() { far } else { number.max(-far).min(far) });
        if !axes.has_position {
            near = axes.confine(near);
        }
        let mut is_allowed =
            |leg: Leg| space.is_valid(&[leg]) && space.surcharge(&[leg]).is_finite();
        let mut reached = start.numbers;
        for leg in robot.steer(&start.state, &near) {
            let mut share = 1.0;
            if !is_allowed(leg) {
                share = 0.0;
                for step in (1..=BISECTIONS).map(|halving| 1.0 / f64::from(1 << halving)) {
                    let part = robot.part(&leg, 0.0, share + step);
                    // It is checked as the user will see it, so that it is accepted when it is given back.
                    if is_allowed(part) && self.is_free(&self.to_world(&part.to)) {
                        share += step;
                    }
                }
            }
            if share > 0.0 {
                reached = self.to_world(&robot.part(&leg, 0.0, share).to);
                distance += share * leg.length / self.cost_unit();
            }
            if share < 1.0 {
                return Some(Cast { hit: true, ..Cast::clear(reached, distance) });
            }
        }
        let hit = near != goal;
        Some(Cast { hit, ..Cast::clear(if hit { reached } else { to.to_vec() }, distance) })
    }

    fn random_state(
        &self,
        seed: u64,
        plan: &mut dyn FnMut(&[f64], u64) -> Status,
    ) -> Option<Vec<f64>> {
        let (mut space, mut failures) = (self.space_within(Budget::unlimited(), seed), 0);
        for _ in 0..DRAWS {
            let state = space.sample();
            if !space.is_free(&state) {
                continue;
            }
            let numbers = self.to_world(&state);
            match plan(&numbers, BRIEF) {
                Status::Found => return Some(numbers),
                Status::StartBlocked => break,
                Status::NotFound if failures == FAILURES => break,
                Status::NotFound => failures += 1,
                _ => {}
            }
        }
        None
    }

    fn gear_change(&self, before: &Plan, after: &Plan) -> f64 {
        match (self.gears_of(before).last(), self.gears_of(after).first()) {
            (Some(&last), Some(&first)) => {
                self.robot.gears().change(last, first) / self.cost_unit()
            }
            _ => 0.0,
        }
    }

    fn best_heading(&self, first: f64, cost: &mut dyn FnMut(f64, u64) -> f64) -> f64 {
        let mut best = (first, f64::INFINITY);
        for steps in [BRIEF, GROWTH * BRIEF] {
            let mut offer = |heading: f64, best: &mut (f64, f64)| {
                let cost = cost(wrap(heading), steps);
                if cost < best.1 * (1.0 - 1e-9) {
                    *best = (wrap(heading), cost);
                }
            };
            for turn in 0..HEADINGS {
                offer(first + TAU * f64::from(turn) / f64::from(HEADINGS), &mut best);
            }
            if best.1.is_finite() {
                for step in (1..=HALVINGS).map(|halving| TAU / f64::from(HEADINGS << halving)) {
                    for heading in [best.0 - step, best.0 + step] {
                        offer(heading, &mut best);
                    }
                }
                break;
            }
        }
        best.0
    }
}

impl Problem {
    /// The gear of each drive of a path.
    fn gears_of(&self, plan: &Plan) -> Vec<i8> {
        if plan.has_segments {
            return plan.segments.iter().map(|segment| sign(segment.length)).collect();
        }
        let states: Vec<_> = plan.path.iter().map(|state| self.to_lattice(state)).collect();
        let ahead = states.windows(2).map(|leg| pose(&leg[0]).view([leg[1][0], leg[1][1]])[0]);
        ahead.filter(|length| length.abs() > LEAST_DRIVE).map(sign).collect()
    }
}
