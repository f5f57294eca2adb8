//! Edges a path towards a goal that it cannot reach.

use super::shorten::shorten;
use crate::problem::{ConfigSpace, Solution};
use crate::robot::{Leg, State, append};

/// Random moves that are tried.
const MOVES: usize = 2000;

/// A move must gain this share of its cost, or a car would shuffle sideways for ever.
const WORTHWHILE: f64 = 0.2;

const SHORTENING_STEPS: u64 = 60_000;

/// Extends a path from `start` by random moves that bring it nearer to the goal, and shortens it.
pub fn approach(
    space: &mut ConfigSpace,
    mut legs: Vec<Leg>,
    [start, goal]: [State; 2],
) -> Solution {
    let (axes, mut nearest) = (space.robot.axes(), legs.last().map_or(start, |leg| leg.to));
    for _ in 0..MOVES {
        let (left, share) = (axes.apart(&nearest, &goal), libm::exp(-7.0 * space.fraction()));
        let aside = space.nudge(share * left.min(axes.scale));
        let ahead = axes.difference(&nearest, &goal);
        let next =
            space.moved(&nearest, &std::array::from_fn(|axis| share * ahead[axis] + aside[axis]));
        let motion = space.steer(&nearest, &next);
        if left - axes.apart(&next, &goal) > WORTHWHILE * space.cost(&motion)
            && space.is_valid(&motion)
        {
            append(&mut legs, motion);
            nearest = next;
        }
    }
    shorten(space, &mut legs, SHORTENING_STEPS);
    Solution::along(space, legs)
}
