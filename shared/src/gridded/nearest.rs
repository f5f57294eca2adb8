//! Gets as near as it can to a goal that is blocked or out of reach.

use wide::f32x8;

use super::attach::Attachment;
use super::complex::Gridded;
use crate::graph::Search;
use crate::problem::{ConfigSpace, Solution};
use crate::query::Options;
use crate::robot::State;
use crate::sampling::approach;

impl Gridded {
    /// A path to the reachable boundary sample nearest the goal, and on from there while that helps.
    pub fn approach(
        &self,
        space: &mut ConfigSpace,
        search: &mut Search,
        [start, goal]: [State; 2],
        options: &Options,
    ) -> Option<Solution> {
        let (axes, mut nearest) = (space.robot.axes(), start);
        let seeds = Attachment::new(self, space, [start, goal], false, f64::INFINITY).seeds();
        search.run(
            &self.graph,
            seeds.into_iter(),
            &[],
            |_, _| f32x8::ZERO,
            |slot, _| {
                let state = self.boundary.sample(slot).state;
                if axes.apart(&state, &goal) < axes.apart(&nearest, &goal) {
                    nearest = state;
                }
                if space.budget().spend(4) { f32::INFINITY } else { f32::NEG_INFINITY }
            },
        );
        let refined = options.clone().estimate_only(false);
        let legs = match space.connect(&start, &nearest) {
            Some(direct) => direct.to_vec(),
            None => self.connect(space, search, [start, nearest], &refined)?.legs,
        };
        Some(approach(space, legs, [start, goal]))
    }
}
