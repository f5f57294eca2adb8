//! Shares the work of shortening among candidate paths, and picks the winner.

use super::elastic::pull_taut;
use super::shorten::{price, shorten};
use super::tighten::tighten;
use crate::problem::{ConfigSpace, Solution};
use crate::robot::{Leg, Robot};

/// The winner runs on for up to this many rounds.
const FINAL_ROUNDS: usize = 16;

/// How much shortening a kind of robot needs.
struct Schedule {
    /// The budget steps of one round.
    round: u64,
    /// A query that was hard to solve has a path that is far from taut. So a round has a step more for
    /// this many that the query has spent.
    hardship: u64,
    /// The winner stops once this many rounds have gained it less than `worthwhile`, as a share of its price.
    patience: usize,
    worthwhile: f64,
}

impl Schedule {
    fn of(robot: &dyn Robot) -> Self {
        let axes = robot.axes();
        if robot.turning_radius().is_some() {
            // Random changes only need to find the right arcs, as their lengths are then optimised.
            Self { round: 1800, hardship: 24, patience: 1, worthwhile: 0.004 }
        } else if axes.has_position {
            Self { round: 2500, hardship: 24, patience: 2, worthwhile: 0.002 }
        } else {
            // Random changes only need to cut across, as an arm's path is then pulled taut.
            Self { round: 600, hardship: 240, patience: 1, worthwhile: 0.003 }
        }
    }
}

/// Shortens all candidates in rounds, dropping the worse half after each, and then the winner.
pub fn polish(space: &mut ConfigSpace, mut candidates: Vec<Solution>) -> Option<Solution> {
    let Schedule { round, hardship, patience, worthwhile } = Schedule::of(space.robot);
    let round = round + space.budget().spent() / hardship;
    while candidates.len() > 1 {
        let share = round / candidates.len() as u64;
        if let Some(ideal) = candidates.iter_mut().position(|c| improve(space, &mut c.legs, share))
        {
            return Some(candidates.swap_remove(ideal));
        }
        candidates.sort_by_cached_key(|candidate| price(space, &candidate.legs).to_bits());
        candidates.truncate(candidates.len().div_ceil(2));
    }
    let mut best = candidates.pop()?;
    let mut prices = vec![price(space, &best.legs)];
    while prices.len() <= FINAL_ROUNDS && !improve(space, &mut best.legs, round) {
        let now = price(space, &best.legs);
        if prices.len() >= patience && now > (1.0 - worthwhile) * prices[prices.len() - patience] {
            break;
        }
        prices.push(now);
    }
    Some(best)
}

/// Runs one round, and says whether the path is now as short as can be.
fn improve(space: &mut ConfigSpace, path: &mut Vec<Leg>, steps: u64) -> bool {
    if shorten(space, path, steps) {
        return true;
    }
    if !space.robot.axes().has_position {
        return pull_taut(space, path);
    }
    tighten(space, path);
    false
}
