//! The paper's optimiser: joins two states through one waypoint, and adds more until they connect.

use crate::problem::ConfigSpace;
use crate::robot::{Leg, State};

/// Random waypoints tried before one more is allowed.
const TRIES: usize = 24;

/// How long a search goes on.
#[derive(Clone, Copy)]
struct Effort {
    /// The most waypoints on the way from either end.
    depth: usize,
    /// The waypoints of the other side that each new one tries.
    spans: usize,
}

/// A waypoint, with the free way to it from the start, or from it to the goal.
struct Waypoint {
    state: State,
    legs: Vec<Leg>,
    cost: f64,
}

/// A free way between two free states that costs at most `limit`, if a bounded search finds one.
pub fn optimise_locally(
    space: &mut ConfigSpace,
    from: &State,
    to: &State,
    limit: f64,
) -> Option<Vec<Leg>> {
    optimise(space, from, to, limit, Effort { depth: 4, spans: 6 })
}

/// The same, but it gives up sooner. Several such tries find more kinds of way than one long one.
pub fn optimise_briefly(
    space: &mut ConfigSpace,
    from: &State,
    to: &State,
    limit: f64,
) -> Option<Vec<Leg>> {
    optimise(space, from, to, limit, Effort { depth: 2, spans: 3 })
}

fn optimise(
    space: &mut ConfigSpace,
    from: &State,
    to: &State,
    limit: f64,
    effort: Effort,
) -> Option<Vec<Leg>> {
    if let Some(direct) = space.connect(from, to) {
        return Some(direct.to_vec());
    }
    let ends = [from, to];
    let mut waypoints = ends.map(|&state| vec![Waypoint { state, legs: Vec::new(), cost: 0.0 }]);
    let mut best: Option<Vec<Leg>> = None;
    for side in [0, 1].repeat(effort.depth) {
        let known = waypoints[side].len();
        for _ in 0..TRIES {
            let limit = best.as_deref().map_or(limit, |best| space.cost(best));
            let base = &waypoints[side][space.below(known)];
            let Some(waypoint) = extend(space, side, base, ends[1 - side], limit) else { continue };
            best = span(space, side, &waypoint, &waypoints[1 - side], limit, effort.spans).or(best);
            waypoints[side].push(waypoint);
        }
        if best.is_some() || space.budget().is_exhausted() {
            break;
        }
    }
    best
}

/// Puts something of one side, 0 for the start's, and something further from that end in the order of travel.
fn in_order<T>(side: usize, near: T, far: T) -> [T; 2] {
    if side == 0 { [near, far] } else { [far, near] }
}

/// A new waypoint, somewhere beside the straight way between `base` and the far end.
fn extend(
    space: &mut ConfigSpace,
    side: usize,
    base: &Waypoint,
    far: &State,
    limit: f64,
) -> Option<Waypoint> {
    let [from, to] = in_order(side, &base.state, far);
    let ahead = space.steer(from, to);
    let spread = space.robot.cost(&ahead).max(space.robot.axes().scale / 2.0);
    let state = (0..8).find_map(|_| {
        let state = space.state_beside(&ahead, spread)?;
        let total = base.cost + space.distance(from, &state) + space.distance(&state, to);
        (total < limit && space.is_free(&state)).then_some(state)
    })?;
    let [from, to] = in_order(side, &base.state, &state);
    let legs = in_order(side, &base.legs[..], &space.connect(from, to)?).concat();
    Some(Waypoint { state, cost: space.cost(&legs), legs })
}

/// The whole way through `waypoint` and one of the few most promising on the other side.
fn span(
    space: &mut ConfigSpace,
    side: usize,
    waypoint: &Waypoint,
    others: &[Waypoint],
    limit: f64,
    tries: usize,
) -> Option<Vec<Leg>> {
    let with_total = |other| {
        let [first, last]: [&Waypoint; 2] = in_order(side, waypoint, other);
        (first.cost + space.distance(&first.state, &last.state) + last.cost, [first, last])
    };
    let mut options: Vec<_> =
        others.iter().map(with_total).filter(|&(total, _)| total < limit).collect();
    options.sort_by_cached_key(|(total, _)| total.to_bits());
    options.iter().take(tries).find_map(|(_, [first, last])| {
        Some([&first.legs[..], &space.connect(&first.state, &last.state)?, &last.legs].concat())
    })
}
