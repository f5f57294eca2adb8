//! Gets as near as it can to a goal that is blocked or out of reach.

use wide::f32x8;

use super::attach::Attachment;
use super::shorten::{append, shorten};
use super::space::{Space, cost_of};
use super::{Found, Gridded};
use crate::graph::Search;
use crate::query::Options;
use crate::robot::{Leg, State};

/// Random moves tried from the last boundary sample on.
const MOVES: usize = 2000;

/// A move must gain this share of its cost, or a car would shuffle sideways for ever.
const WORTHWHILE: f64 = 0.2;

const SHORTENING_STEPS: u64 = 60_000;

impl Gridded {
    /// A path to the reachable boundary sample nearest the goal, and on from there while that helps.
    pub fn approach(
        &self,
        space: &mut Space,
        search: &mut Search,
        [start, goal]: [State; 2],
        options: &Options,
    ) -> Option<Found> {
        let axes = space.robot.axes();
        let (attached, mut nearest) = (Attachment::new(self, space, start, goal), start);
        search.run(
            &self.graph,
            attached.seeds(self).into_iter(),
            &[],
            |_| f32x8::ZERO,
            |slot, _| {
                let state = self.boundary.sample(slot).state;
                if axes.apart(&state, &goal) < axes.apart(&nearest, &goal) {
                    nearest = state;
                }
                if space.budget().spend(4) { f32::INFINITY } else { f32::NEG_INFINITY }
            },
        );
        let legs = match space.join(&start, &nearest) {
            Some(direct) => direct.to_vec(),
            None => {
                self.connect(
                    space,
                    search,
                    [start, nearest],
                    &options.clone().estimate_only(false),
                )?
                .legs
            }
        };
        Some(creep(space, legs, [start, goal]))
    }
}

/// Extends a path from `start` by random moves that bring it nearer to the goal, and shortens it.
pub fn creep(space: &mut Space, mut legs: Vec<Leg>, [start, goal]: [State; 2]) -> Found {
    let (axes, mut nearest) = (space.robot.axes(), legs.last().map_or(start, |leg| leg.to));
    for _ in 0..MOVES {
        let (left, share) = (axes.apart(&nearest, &goal), libm::exp(-7.0 * space.fraction()));
        let aside = space.nudge(share * left.min(axes.scale));
        let ahead = axes.difference(&nearest, &goal);
        let next =
            space.moved(&nearest, &std::array::from_fn(|axis| share * ahead[axis] + aside[axis]));
        let motion = space.steer(&nearest, &next);
        if left - axes.apart(&next, &goal) > WORTHWHILE * cost_of(&motion) && space.passes(&motion)
        {
            append(&mut legs, motion);
            nearest = next;
        }
    }
    shorten(space, &mut legs, SHORTENING_STEPS);
    Found::along(legs)
}
