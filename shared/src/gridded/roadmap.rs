//! PRM* (Karaman and Frazzoli): random free states, each joined to all within a radius.
//!
//! One in a cell is the teacher, and the second refiner. One over the whole world is the baseline.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::boundary::Boundary;
use super::grid::Grid;
use super::space::Space;
use crate::robot::{Leg, Robot, State};

/// A crossing may use this share of a width around its cell, since a car's shortest paths leave
/// even an empty one.
pub const MARGIN: f64 = 0.15;

/// Random states tried for each milestone, before a cell counts as nearly full.
const TRIES: usize = 24;

/// The budget steps that a search may spend on the edges of each state, beyond finding them.
const STEPS_PER_STATE: u64 = 500;

/// A position and a heading, in 256ths of a cell with its margin.
pub type Place = [u8; 3];

/// The states of a roadmap. Its edges follow from them.
#[derive(Debug, Default)]
pub struct Roadmap {
    /// Free states.
    pub states: Vec<State>,
    /// The greatest cost of an edge.
    pub radius: f64,
}

impl Roadmap {
    /// A cell's roadmap: its boundary samples in slot order, its milestones, and the
    /// states in its `narrows`. The cell seeds it, so a query can rebuild just what
    /// the teacher used.
    pub fn in_cell(
        space: &mut Space,
        grid: &Grid,
        boundary: &Boundary,
        cell: usize,
        narrows: &[Place],
    ) -> Self {
        let states = boundary.slots(cell).map(|slot| boundary.sample(slot).state).collect();
        let mut roadmap = Self { states, radius: grid.layout.radius };
        let outer = std::mem::replace(&mut space.random, Pcg64Mcg::seed_from_u64(cell as u64));
        roadmap.add_milestones(space, &grid.corners(cell, MARGIN), grid.layout.milestones as usize);
        space.random = outer;
        let places = narrows.iter().map(|&place| Self::state_at(grid, cell, place));
        roadmap.states.extend(places.filter(|state| space.is_free(state)));
        roadmap
    }

    /// The state at a place in a cell.
    pub fn state_at(grid: &Grid, cell: usize, place: Place) -> State {
        let [low, high] = grid.corners(cell, MARGIN);
        let share = |axis: usize| place.get(axis).map_or(0.0, |&at| (f64::from(at) + 0.5) / 256.0);
        std::array::from_fn(|axis| low[axis] + share(axis) * (high[axis] - low[axis]))
    }

    /// Adds up to `count` free states from a box.
    pub fn add_milestones(&mut self, space: &mut Space, area: &[State; 2], count: usize) {
        let wanted = self.states.len() + count;
        for _ in 0..count * TRIES {
            if self.states.len() == wanted || space.budget().is_exhausted() {
                break;
            }
            let state = space.state_in(area);
            self.states.extend(space.is_free(&state).then_some(state));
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
        distances.sort_by(f64::total_cmp);
        let rank = (neighbours + 1.0) as usize * probes.len();
        distances.get(rank).or(distances.last()).copied().unwrap_or(0.0)
    }

    /// The states from index `first` on that lie within the radius, with their distances.
    pub fn neighbours(&self, space: &mut Space, of: &State, first: usize) -> Vec<(usize, f64)> {
        let robot = space.robot;
        space.budget().spend(self.states.len() / 4);
        let near = (first..self.states.len())
            .filter(|&i| robot.lower_bound(of, &self.states[i]) <= self.radius);
        near.map(|i| (i, space.distance(of, &self.states[i])))
            .filter(|&(_, d)| d <= self.radius)
            .collect()
    }

    /// The cheapest way between two of its states, if a bounded search finds one.
    pub fn search(&self, space: &mut Space, ends: [usize; 2]) -> Option<Vec<Leg>> {
        let neighbours = self.bounded_neighbours(space);
        cheapest_way(space, self.states.len(), |index| &self.states[index], ends, neighbours)
    }

    /// Each state that a bounded search reaches from one of them, nearest first, with its parent.
    pub fn flood(&self, space: &mut Space, from: usize) -> Vec<[usize; 2]> {
        let neighbours = self.bounded_neighbours(space);
        lazy_search(space, self.states.len(), |index| &self.states[index], from, None, neighbours)
    }

    fn bounded_neighbours(&self, space: &mut Space) -> impl Neighbours + use<'_> {
        let count = self.states.len() as u64;
        let deadline = space.budget().spent() + count * (count + STEPS_PER_STATE);
        move |space: &mut Space, of: usize| {
            let is_in_time = space.budget().spent() < deadline;
            is_in_time.then(|| self.neighbours(space, &self.states[of], 0))
        }
    }
}

/// Gives a state's edges with their costs, or `None` to end the search.
pub trait Neighbours: Fn(&mut Space, usize) -> Option<Vec<(usize, f64)>> {}

impl<F: Fn(&mut Space, usize) -> Option<Vec<(usize, f64)>>> Neighbours for F {}

/// The cheapest way between two of `count` states.
pub fn cheapest_way<'a>(
    space: &mut Space,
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
    space: &mut Space,
    count: usize,
    state: impl Fn(usize) -> &'a State,
    from: usize,
    target: Option<usize>,
    neighbours: impl Neighbours,
) -> Vec<[usize; 2]> {
    let (mut is_settled, mut settled) = (vec![false; count], Vec::new());
    // A total, a state, its parent, and the cost so far; costs as `f64` bits, which sort alike.
    let mut queue = BinaryHeap::from([Reverse((0, from, from, 0))]);
    while let Some(Reverse((_, this, parent, cost))) =
        queue.pop().filter(|_| space.budget().spend(2))
    {
        if is_settled[this] || (this != from && space.join(state(parent), state(this)).is_none()) {
            continue;
        }
        is_settled[this] = true;
        settled.extend((this != from).then_some([this, parent]));
        let Some(edges) = neighbours(space, this).filter(|_| target != Some(this)) else { break };
        for (next, edge) in edges.into_iter().filter(|&(next, _)| !is_settled[next]) {
            let cost = f64::from_bits(cost) + edge;
            let ahead = target.map_or(0.0, |to| space.robot.lower_bound(state(next), state(to)));
            queue.push(Reverse(((cost + ahead).to_bits(), next, this, cost.to_bits())));
        }
    }
    settled
}
