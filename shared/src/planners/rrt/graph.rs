//! The random graph of RRT#, and its tree of shortest paths from the start.
//!
//! An edge is checked only when it would lower a cost. That gives the tree that checking all of
//! them would. The goal is a vertex from the outset, so the graph grows from both ends.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::problem::ConfigSpace;
use crate::robot::{Configuration, Robot, Tally};
use crate::sampling::Index;

const START: usize = 0;
const GOAL: usize = 1;

/// A sample is dropped unless it joins one of this many nearest vertices.
const FOOTHOLDS: usize = 3;

/// What a new vertex does for the others.
#[derive(Clone, Copy, PartialEq)]
pub enum Repair {
    /// RRT#: a lower cost spreads to every vertex that might be on a better path.
    Relax,
    /// RRT*: only its own neighbours may take it as their parent.
    Rewire,
}

#[derive(Clone, Copy)]
struct Edge {
    to: u32,
    /// Infinite once the motion is known to be blocked.
    cost: f32,
    is_checked: bool,
}

struct Vertex<S> {
    state: S,
    /// The least known cost from the start.
    cost: f64,
    /// The gear in which that way arrives.
    gear: i8,
    /// A lower bound on the cost to the goal.
    ahead: f64,
    parent: usize,
    edges: Vec<Edge>,
}

pub struct Graph<S> {
    vertices: Vec<Vertex<S>>,
    index: Index,
    /// Vertices whose neighbours have not heard of their cost, by its total as `f64` bits.
    stale: BinaryHeap<Reverse<(u64, usize)>>,
    repair: Repair,
}

impl<S: Configuration> Graph<S> {
    /// The two free ends, joined if the direct motion is free.
    pub fn new(space: &mut ConfigSpace<S>, [start, goal]: &[S; 2], repair: Repair) -> Self {
        let index = Index::new(space.robot.axes());
        let mut graph = Self { vertices: Vec::new(), index, stale: BinaryHeap::new(), repair };
        graph.add(start.clone(), space.robot.lower_bound(start, goal));
        graph.add(goal.clone(), 0.0);
        let cost = space.distance(start, goal) as f32;
        graph.vertices[START].cost = 0.0;
        graph.vertices[START].edges.push(Edge { to: GOAL as u32, cost, is_checked: false });
        graph.offer(space, START, 0);
        graph
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn ends(&self) -> [&S; 2] {
        [START, GOAL].map(|end| &self.vertices[end].state)
    }

    /// The cost of the best path; infinite while there is none.
    pub fn best(&self) -> f64 {
        self.vertices[GOAL].cost
    }

    pub fn path(&self) -> Option<Vec<S>> {
        let parent = |&vertex: &usize| (vertex != START).then(|| self.vertices[vertex].parent);
        let way_back = std::iter::successors(self.best().is_finite().then_some(GOAL), parent);
        let mut path: Vec<S> = way_back.map(|vertex| self.vertices[vertex].state.clone()).collect();
        path.reverse();
        (!path.is_empty()).then_some(path)
    }

    pub fn branches(&self) -> impl Iterator<Item = [&S; 2]> {
        let reached = self.vertices[GOAL..].iter().filter(|vertex| vertex.cost.is_finite());
        reached.map(|child| [&self.vertices[child.parent].state, &child.state])
    }

    /// Whether the lower bounds allow a better path through a state. It is far quicker than
    /// [`seems_relevant`](Self::seems_relevant), and never wrong.
    pub fn may_be_relevant(&self, robot: &dyn Robot<S>, state: &S) -> bool {
        let [start, goal] = self.ends();
        robot.lower_bound(start, state) + robot.lower_bound(state, goal) < self.best()
    }

    /// Whether the regression of the cost from the start allows a better path through a state. That
    /// is the locally weighted mean of the costs, where any are known near it.
    pub fn seems_relevant(&self, robot: &dyn Robot<S>, state: &S) -> bool {
        if self.best().is_infinite() {
            return true;
        }
        let near = self.index.kernel(state.as_ref());
        let (sum, total) = near
            .map(|(vertex, weight)| (self.vertices[vertex].cost, weight))
            .filter(|(cost, _)| cost.is_finite())
            .fold((0.0, 0.0), |(sum, total), (cost, weight)| (sum + cost * weight, total + weight));
        let ahead = robot.lower_bound(state, self.ends()[GOAL]);
        if total > 0.0 { sum / total + ahead < self.best() } else { true }
    }

    /// Grows towards a free state, by at most `range`.
    pub fn extend(&mut self, space: &mut ConfigSpace<S>, mut state: S, range: f64) {
        let mut edges = self.edges_to(space, &state);
        if let Some(&Edge { to, cost, .. }) =
            edges.first().filter(|edge| f64::from(edge.cost) > range)
        {
            let nearest = &self.vertices[to as usize].state;
            state = space.robot.between(nearest, &state, range / f64::from(cost));
            edges = self.edges_to(space, &state);
        }
        let joins = |edge: &Edge| space.joins(&self.vertices[edge.to as usize].state, &state);
        let Some(foothold) = edges.iter().take(FOOTHOLDS).position(joins) else { return };
        edges.drain(..foothold);

        let (this, mut offers) = (self.len(), Vec::with_capacity(edges.len()));
        for (rank, edge) in edges.iter().enumerate() {
            let other = &mut self.vertices[edge.to as usize];
            offers.push((other.cost + f64::from(edge.cost), edge.to as usize, other.edges.len()));
            other.edges.push(Edge { to: this as u32, cost: edge.cost, is_checked: rank == 0 });
        }
        let ahead = space.robot.lower_bound(&state, &self.vertices[GOAL].state);
        self.add(state, ahead);
        if !space.robot.gears().is_symmetric() {
            for edge in &mut edges {
                edge.cost = space
                    .distance(&self.vertices[this].state, &self.vertices[edge.to as usize].state)
                    as f32;
            }
        }
        self.vertices[this].edges = edges;
        offers.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        offers.into_iter().for_each(|(_, other, edge)| self.offer(space, other, edge));
        self.propagate(space, this);
    }

    fn add(&mut self, state: S, ahead: f64) {
        self.index.add(state.as_ref());
        self.vertices.push(Vertex {
            state,
            cost: f64::INFINITY,
            gear: 0,
            ahead,
            parent: START,
            edges: Vec::new(),
        });
    }

    /// The edges that lead from the nearest vertices to a state, the cheapest first.
    fn edges_to(&self, space: &mut ConfigSpace<S>, state: &S) -> Vec<Edge> {
        let near = self.index.nearest(state.as_ref(), self.index.star());
        space.budget().spend(near.len() * (6 + state.as_ref().len()));
        let edge = |to: usize| {
            let cost = space.distance(&self.vertices[to].state, state) as f32;
            Edge { to: to as u32, cost, is_checked: false }
        };
        let mut edges: Vec<_> = near.into_iter().map(edge).collect();
        edges.sort_unstable_by(|a, b| a.cost.total_cmp(&b.cost));
        edges
    }

    /// Makes a vertex the parent at the far end of one of its edges, if that is cheaper and free.
    fn offer(&mut self, space: &mut ConfigSpace<S>, from: usize, edge: usize) {
        let Edge { to, cost, is_checked } = self.vertices[from].edges[edge];
        let (parent, child, to) = (&self.vertices[from], &self.vertices[to as usize], to as usize);
        if parent.cost + f64::from(cost) >= child.cost {
            return;
        }
        let so_far = Tally { cost: parent.cost, gear: parent.gear };
        let Tally { cost: total, gear } =
            space.tally_after(so_far, [&parent.state, &child.state], cost.into());
        if total >= child.cost {
            return;
        }
        if is_checked || space.joins(&parent.state, &child.state) {
            self.vertices[from].edges[edge].is_checked = true;
            let child = &mut self.vertices[to];
            (child.cost, child.gear, child.parent) = (total, gear, from);
            self.stale.push(Reverse(((total + self.vertices[to].ahead).to_bits(), to)));
        } else {
            self.vertices[from].edges[edge].cost = f32::INFINITY;
        }
    }

    /// The relaxation step: settles every vertex through which a path might beat the best.
    fn propagate(&mut self, space: &mut ConfigSpace<S>, newest: usize) {
        while let Some(&Reverse((key, this))) = self.stale.peek()
            && (self.repair == Repair::Rewire || f64::from_bits(key) < self.best())
        {
            self.stale.pop();
            let Vertex { cost, ahead, ref edges, .. } = self.vertices[this];
            if key != (cost + ahead).to_bits() || !space.budget().spend(edges.len() / 4) {
                continue;
            }
            for edge in 0..edges.len() {
                let other = &self.vertices[self.vertices[this].edges[edge].to as usize];
                let is_own = other.parent == this || other.cost.is_infinite();
                if self.repair == Repair::Relax || this == newest || is_own {
                    self.offer(space, this, edge);
                }
            }
        }
    }
}
