//! A short cut for arms. Only the joint that turns furthest costs anything, so the others can
//! detour for free, in the null space of the cost. A path that does no more than that is optimal.

use crate::problem::ConfigSpace;
use crate::robot::{Leg, State};

/// Detours grow over the first quarter of these, so that a small one is preferred.
const TRIES: usize = 48;

/// A free way through one waypoint that costs no more than the direct motion, if one is found.
pub fn null_space_detour(space: &mut ConfigSpace, from: &State, to: &State) -> Option<Vec<Leg>> {
    if space.robot.axes().has_position {
        return None;
    }
    let cost = space.distance(from, to);
    (1..=TRIES).find_map(|attempt| {
        let (along, boldness) = (space.fraction(), (4.0 * attempt as f64 / TRIES as f64).min(1.0));
        let (before, after) = (along * cost, (1.0 - along) * cost);
        let waypoint = std::array::from_fn(|joint| {
            let (from, to) = (from[joint], to[joint]);
            let (least, most) = ((from - before).max(to - after), (from + before).min(to + after));
            let straight = from + along * (to - from);
            straight + boldness * (least + space.fraction() * (most - least) - straight)
        });
        let waypoint = space.robot.axes().confine(waypoint);
        if !space.is_free(&waypoint) {
            return None;
        }
        Some([&space.connect(from, &waypoint)?[..], &space.connect(&waypoint, to)?].concat())
    })
}
