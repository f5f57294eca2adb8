//! Drops the states that a path can go straight past.

use crate::problem::ConfigSpace;
use crate::robot::Configuration;

/// Joins each state to the furthest that it finds a valid motion to, by doubling and then halving its
/// stride. Each state must join the next.
pub fn shortcut<S: Configuration>(space: &mut ConfigSpace<S>, states: &[S]) -> Vec<S> {
    let (mut kept, mut from) = (Vec::from_iter(states.first().cloned()), 0);
    while from + 1 < states.len() {
        let (mut good, mut bad, mut stride) = (from + 1, states.len(), 2);
        while good + 1 < bad {
            let to =
                if bad == states.len() { (good + stride).min(bad - 1) } else { (good + bad) / 2 };
            if space.joins(&states[from], &states[to]) {
                (good, stride) = (to, 2 * stride);
            } else {
                bad = to;
            }
        }
        kept.push(states[good].clone());
        from = good;
    }
    kept
}
