//! Changes the end of a path, so that it arrives with a cheaper heading.

use std::f64::consts::{PI, TAU};

use crate::geometry::wrap;
use crate::problem::ConfigSpace;
use crate::query::GoalHeading;
use crate::robot::{Leg, State, append};

/// The headings that are tried all round, and the times that the step is then halved about the best.
const HEADINGS: u32 = 16;
const HALVINGS: u32 = 10;

/// The new end may branch off from any of this many last legs, at these fractions of them.
const LEGS: usize = 6;
const FRACTIONS: [f64; 3] = [0.0, 0.5, 0.9];

/// Replaces the end of a free path with a cheaper one that the choice allows, and gives its heading.
pub fn relax_heading(
    space: &mut ConfigSpace,
    path: &mut Vec<Leg>,
    choice: GoalHeading,
) -> Option<f64> {
    if choice == GoalHeading::Exact || !space.robot.axes().has_heading() {
        return None;
    }
    let (robot, goal) = (space.robot, path.last()?.to);
    let mut best = path.clone();
    for index in path.len().saturating_sub(LEGS)..path.len() {
        for fraction in FRACTIONS {
            let head = [&path[..index], &[robot.part(&path[index], 0.0, fraction)]].concat();
            let from = head[index].to;
            if choice == GoalHeading::Either {
                arrive(space, &head, turned(goal, goal[2] + PI), &mut best);
                continue;
            }
            let bearing = libm::atan2(goal[1] - from[1], goal[0] - from[0]);
            let all_round = (0..HEADINGS).map(|step| TAU * f64::from(step) / f64::from(HEADINGS));
            let mut has_gained = false;
            for heading in [from[2], bearing, bearing + PI].into_iter().chain(all_round) {
                has_gained |= arrive(space, &head, turned(goal, heading), &mut best);
            }
            for halving in (1..=HALVINGS).filter(|_| has_gained) {
                let step = TAU / f64::from(HEADINGS << halving);
                let heading = best.last().map_or(from[2], |leg| leg.to[2]);
                for heading in [heading - step, heading + step] {
                    arrive(space, &head, turned(goal, heading), &mut best);
                }
            }
        }
    }
    let heading = best.last().map_or(path[0].from[2], |leg| leg.to[2]);
    *path = best;
    (heading != goal[2]).then_some(heading)
}

fn turned([x, y, ..]: State, heading: f64) -> State {
    [x, y, wrap(heading), 0.0]
}

/// Makes the way through `head` to a goal the best, if it is cheaper and free, and says whether it is.
fn arrive(space: &mut ConfigSpace, head: &[Leg], goal: State, best: &mut Vec<Leg>) -> bool {
    let (tail, mut whole) = (space.steer(&head[head.len() - 1].to, &goal), Vec::new());
    append(&mut whole, head.iter().chain(&tail).copied());
    let is_better = space.cost(&whole) < space.cost(best) * (1.0 - 1e-9) && space.is_valid(&tail);
    if is_better {
        *best = whole;
    }
    is_better
}
