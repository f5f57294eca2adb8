//! Shares the work of shortening among candidate paths, and picks the winner.

use super::Found;
use super::shorten::{price, shorten};
use super::space::Space;
use crate::robot::Robot;

/// The budget steps of one heat.
const HEAT: u64 = 2500;

/// The winner runs on for up to this many heats, while every two gain it this share of its price.
const FINAL_HEATS: usize = 16;
const WORTHWHILE: f64 = 0.002;

/// How much work a robot's paths need, where a body's need 1. Each of a car's moves takes more
/// steps, and an arm's metric is full of plateaus, which take many small moves to cross.
pub fn effort(robot: &dyn Robot) -> usize {
    let axes = robot.axes();
    if axes.has_position { 1 + robot.steering_steps() / 5 } else { 2 * axes.count }
}

/// Shortens all candidates in heats, dropping the worse half after each, and then the winner.
pub fn polish(space: &mut Space, mut candidates: Vec<Found>) -> Option<Found> {
    // A query that was hard to solve has a path that is far from taut.
    let robot = space.robot;
    let heat = HEAT * effort(robot) as u64 + space.budget().spent() / 8;
    while candidates.len() > 1 {
        let share = heat / candidates.len() as u64;
        if let Some(ideal) = candidates.iter_mut().position(|c| shorten(space, &mut c.legs, share))
        {
            return Some(candidates.swap_remove(ideal));
        }
        candidates.sort_by(|a, b| price(robot, &a.legs).total_cmp(&price(robot, &b.legs)));
        candidates.truncate(candidates.len().div_ceil(2));
    }
    let mut best = candidates.pop()?;
    // On a plateau, gains come in bursts, so an arm is given longer.
    let worthwhile = WORTHWHILE / if robot.axes().has_position { 1.0 } else { 2.0 };
    let mut prices = vec![price(robot, &best.legs)];
    while prices.len() <= FINAL_HEATS && !shorten(space, &mut best.legs, heat) {
        prices.push(price(robot, &best.legs));
        if matches!(prices[..], [.., earlier, _, now] if now > (1.0 - worthwhile) * earlier) {
            break;
        }
    }
    Some(best)
}
