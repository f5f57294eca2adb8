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

/// The states of a roadmap. Its edges follow from them.
#[derive(Debug, Default)]
pub struct Roadmap {
    /// Free states.
    pub states: Vec<State>,
    /// The greatest cost of an edge.
    pub radius: f64,
}

impl Roadmap {
    /// A cell's roadmap: its boundary samples in slot order, then its milestones. The cell seeds
    /// it, so a query can rebuild just what the teacher used.
    pub fn in_cell(space: &mut Space, grid: &Grid, boundary: &Boundary, cell: usize) -> Self {
        let states = boundary.slots(cell).map(|slot| boundary.sample(slot).state).collect();
        let mut roadmap = Self { states, radius: grid.layout.radius };
        let outer = std::mem::replace(&mut space.random, Pcg64Mcg::seed_from_u64(cell as u64));
        roadmap.add_milestones(space, &grid.corners(cell, MARGIN), grid.layout.milestones as usize);
        space.random = outer;
        roadmap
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
        let count = self.states.len() as u64;
        let deadline = space.budget().spent() + count * (count + STEPS_PER_STATE);
        let neighbours = |space: &mut Space, of: usize| {
            let is_in_time = space.budget().spent() < deadline;
            is_in_time.then(|| self.neighbours(space, &self.states[of], 0))
        };
        lazy_search(space, self.states.len(), |index| &self.states[index], ends, neighbours)
    }
}

/// A* over `count` states, which checks an edge only when it is about to settle a state by it.
/// `neighbours` gives a state's edges with their costs, or `None` to give up.
pub fn lazy_search<'a>(
    space: &mut Space,
    count: usize,
    state: impl Fn(usize) -> &'a State,
    [from, to]: [usize; 2],
    neighbours: impl Fn(&mut Space, usize) -> Option<Vec<(usize, f64)>>,
) -> Option<Vec<Leg>> {
    let mut parents = vec![None; count];
    // A total, a state, its parent, and the cost so far; costs as `f64` bits, which sort alike.
    let mut queue = BinaryHeap::from([Reverse((0, from, from, 0))]);
    while parents[to].is_none() {
        let Reverse((_, this, parent, cost)) = queue.pop()?;
        space.budget().spend(2).then_some(())?;
        if parents[this].is_some()
            || (this != from && space.join(state(parent), state(this)).is_none())
        {
            continue;
        }
        parents[this] = Some(parent);
        for (next, edge) in
            neighbours(space, this)?.into_iter().filter(|&(next, _)| parents[next].is_none())
        {
            let cost = f64::from_bits(cost) + edge;
            let total = cost + space.robot.lower_bound(state(next), state(to));
            queue.push(Reverse((total.to_bits(), next, this, cost.to_bits())));
        }
    }
    let parent = |&this: &usize| parents[this].filter(|_| this != from);
    let way: Vec<_> = std::iter::successors(Some(to), parent).map(state).collect();
    Some(way.windows(2).rev().flat_map(|pair| space.steer(pair[1], pair[0])).collect())
}
