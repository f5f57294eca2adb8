//! The paper's optimiser: joins two states through one waypoint, and adds more until they connect.

use super::space::{Space, cost_of};
use crate::robot::{Leg, State};

/// Random waypoints tried before one more is allowed.
const TRIES: usize = 24;

/// The most waypoints on the way from either end.
const MAX_DEPTH: usize = 4;

/// A waypoint, with the free way to it from one end.
struct Pier {
    state: State,
    legs: Vec<Leg>,
    cost: f64,
}

/// A free way between two free states that costs at most `limit`, if a bounded search finds one.
pub fn bridge(space: &mut Space, from: &State, to: &State, limit: f64) -> Option<Vec<Leg>> {
    let direct = space.steer(from, to);
    if space.passes(&direct) {
        return Some(direct.to_vec());
    }
    let ends = [from, to];
    let mut piers = ends.map(|&state| vec![Pier { state, legs: Vec::new(), cost: 0.0 }]);
    let mut best: Option<Vec<Leg>> = None;
    for side in [0, 1].repeat(MAX_DEPTH) {
        let known = piers[side].len();
        for _ in 0..TRIES {
            let limit = best.as_deref().map_or(limit, cost_of);
            let base = &piers[side][space.below(known)];
            let Some(pier) = extend(space, base, ends[1 - side], limit) else { continue };
            if let Some(legs) = span(space, &pier, &piers[1 - side], limit) {
                best = Some(if side == 0 { legs } else { reversed(&legs).collect() });
            }
            piers[side].push(pier);
        }
        if best.is_some() || space.budget().is_exhausted() {
            break;
        }
    }
    best
}

/// The same way, backwards.
pub fn reversed(legs: &[Leg]) -> impl Iterator<Item = Leg> {
    legs.iter().rev().map(|leg| leg.reversed())
}

/// A new waypoint, somewhere beside the straight way from `base` to the far end.
fn extend(space: &mut Space, base: &Pier, far: &State, limit: f64) -> Option<Pier> {
    let ahead = space.steer(&base.state, far);
    let spread = cost_of(&ahead).max(space.robot.axes().scale / 2.0);
    let state = (0..8).find_map(|_| {
        let (along, size) = (space.fraction(), space.fraction());
        let change = space.nudge(size * spread);
        let state = space.moved(&space.state_along(&ahead, along)?, &change);
        let total = base.cost + space.distance(&base.state, &state) + space.distance(&state, far);
        (total < limit && space.is_free(&state)).then_some(state)
    })?;
    let legs = [&base.legs[..], &space.join(&base.state, &state)?].concat();
    Some(Pier { state, cost: cost_of(&legs), legs })
}

/// The whole way through `pier` and one of the few most promising on the other side.
fn span(space: &mut Space, pier: &Pier, others: &[Pier], limit: f64) -> Option<Vec<Leg>> {
    let total = |other: &Pier, space: &mut Space| {
        pier.cost + space.distance(&pier.state, &other.state) + other.cost
    };
    let mut options: Vec<_> = others.iter().map(|other| (total(other, space), other)).collect();
    options.retain(|&(total, _)| total < limit);
    options.sort_by(|a, b| a.0.total_cmp(&b.0));
    options.iter().take(6).find_map(|(_, other)| {
        let middle = space.join(&pier.state, &other.state)?;
        Some(pier.legs.iter().copied().chain(middle).chain(reversed(&other.legs)).collect())
    })
}
