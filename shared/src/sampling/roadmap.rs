//! PRM* (Karaman and Frazzoli): random free states, each joined to all within a radius.
//!
//! A cell's roadmap has a few hundred states, which are quicker to scan than to index. One over a
//! whole world finds its edges with an [`Index`](super::Index), and shares the search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::problem::ConfigSpace;
use crate::robot::{Leg, Robot, State, Tally};
use crate::sort_key;

/// Random states tried for each milestone, before a cell counts as nearly full.
const TRIES: usize = 24;

/// The budget steps that a search may spend on the edges of each state, beyond finding them.
const STEPS_PER_STATE: u64 = 500;

/// The states of a roadmap. Its edges follow from them.
#[derive(Debug, Default)]
pub struct Roadmap {
    /// Free states.
    pub states: Vec<State>,
    /// The greatest cost of an edge.
    pub radius: f64,
}

impl Roadmap {
    /// Adds up to `count` free states from a box.
    pub fn add_milestones(&mut self, space: &mut ConfigSpace, area: &[State; 2], count: usize) {
        let wanted = self.states.len() + count;
        for _ in 0..count * TRIES {
            if self.states.len() == wanted || space.budget().is_exhausted() {
                break;
            }
            let state = space.state_in(area);
            if space.is_free(&state) {
                self.states.push(state);
            }
        }
    }

    /// The radius that gives each of these states the `e (1 + 1/d) ln n` neighbours of PRM*, and
    /// half as many again. It is measured, as a car's metric has no simple formula for its balls.
    pub fn radius_for(robot: &dyn Robot, states: &[State]) -> f64 {
        let (count, axes) = (states.len() as f64, robot.axes().count as f64);
        let neighbours = 1.5 * std::f64::consts::E * (1.0 + 1.0 / axes) * libm::log(count);
        let probes = &states[..states.len().min(16)];
        let from = |probe| states.iter().map(move |state| robot.distance(probe, state));
        let mut distances: Vec<_> = probes.iter().flat_map(from).collect();
        distances.sort_by_cached_key(|&distance| sort_key::of_float(distance));
        let rank = (neighbours + 1.0) as usize * probes.len();
        distances.get(rank).or(distances.last()).copied().unwrap_or(0.0)
    }

    /// The states from index `first` on that lie within the radius, with their distances.
    pub fn neighbours(
        &self,
        space: &mut ConfigSpace,
        of: &State,
        first: usize,
    ) -> Vec<(usize, f64)> {
        let robot = space.robot;
        space.budget().spend(self.states.len() / 4);
        let near = (first..self.states.len())
            .filter(|&i| robot.lower_bound(of, &self.states[i]) <= self.radius);
        near.map(|i| (i, space.distance(of, &self.states[i])))
            .filter(|&(_, d)| d <= self.radius)
            .collect()
    }

    /// The cheapest way between two of its states, if a bounded search finds one.
    pub fn search(&self, space: &mut ConfigSpace, ends: [usize; 2]) -> Option<Vec<Leg>> {
        let neighbours = self.bounded_neighbours(space);
        cheapest_way(space, self.states.len(), |index| &self.states[index], ends, neighbours)
    }

    /// Each state that a bounded search reaches from one of them, nearest first, with its parent.
    pub fn flood(&self, space: &mut ConfigSpace, from: usize) -> Vec<[usize; 2]> {
        let neighbours = self.bounded_neighbours(space);
        lazy_search(space, self.states.len(), |index| &self.states[index], from, None, neighbours)
    }

    fn bounded_neighbours(&self, space: &mut ConfigSpace) -> impl Neighbours + use<'_> {
        let count = self.states.len() as u64;
        let deadline = space.budget().spent() + count * (count + STEPS_PER_STATE);
        move |space: &mut ConfigSpace, of: usize| {
            let is_in_time = space.budget().spent() < deadline;
            let edge = |(to, distance)| Edge { to, distance, is_checked: false };
            is_in_time.then(|| {
                self.neighbours(space, &self.states[of], 0).into_iter().map(edge).collect()
            })
        }
    }
}

/// A motion to another state of a roadmap.
#[derive(Clone, Copy)]
pub struct Edge {
    pub to: usize,
    pub distance: f64,
    /// Whether it is known to be valid.
    pub is_checked: bool,
}

/// Gives a state's edges, or `None` to end the search.
pub trait Neighbours: Fn(&mut ConfigSpace, usize) -> Option<Vec<Edge>> {}

impl<F: Fn(&mut ConfigSpace, usize) -> Option<Vec<Edge>>> Neighbours for F {}

/// The cheapest way between two of `count` states.
pub fn cheapest_way<'a>(
    space: &mut ConfigSpace,
    count: usize,
    state: impl Fn(usize) -> &'a State,
    [from, to]: [usize; 2],
    neighbours: impl Neighbours,
) -> Option<Vec<Leg>> {
    let settled = lazy_search(space, count, &state, from, Some(to), neighbours);
    let (mut way, mut at) = (Vec::new(), to);
    for &[this, parent] in settled.iter().rev() {
        if this == at {
            way.push([parent, this]);
            at = parent;
        }
    }
    let motions =
        way.iter().rev().flat_map(|&[parent, this]| space.steer(state(parent), state(this)));
    (at == from).then(|| motions.collect())
}

/// A*, which checks an edge only when it is about to settle a state by it. Gives the states in the
/// order that they were settled, each with its parent.
fn lazy_search<'a>(
    space: &mut ConfigSpace,
    count: usize,
    state: impl Fn(usize) -> &'a State,
    from: usize,
    target: Option<usize>,
    neighbours: impl Neighbours,
) -> Vec<[usize; 2]> {
    let (mut is_settled, mut settled) = (vec![false; count], Vec::new());
    // A total, a state, its parent, the tally so far, and whether the edge is checked. Costs are `f64`
    // bits, which sort alike.
    let mut queue = BinaryHeap::from([Reverse((0, from, from, (0, 0), true))]);
    while let Some(Reverse((_, this, parent, (cost, gear), is_checked))) = queue.pop() {
        if !space.budget().spend(2) {
            break;
        }
        if is_settled[this] || !(is_checked || space.joins(state(parent), state(this))) {
            continue;
        }
        is_settled[this] = true;
        if this != from {
            settled.push([this, parent]);
        }
        let Some(edges) = neighbours(space, this).filter(|_| target != Some(this)) else { break };
        let so_far = Tally { cost: f64::from_bits(cost), gear };
        for edge @ Edge { to, .. } in edges.into_iter().filter(|edge| !is_settled[edge.to]) {
            let tally = space.tally_after(so_far, [state(this), state(to)], edge.distance);
            let ahead = target.map_or(0.0, |goal| space.robot.lower_bound(state(to), state(goal)));
            let (total, cost) = ((tally.cost + ahead).to_bits(), tally.cost.to_bits());
            queue.push(Reverse((total, to, this, (cost, tally.gear), edge.is_checked)));
        }
    }
    settled
}
