//! A field's teacher for any robot: a PRM* whose states know their cost to the goal.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::problem::ConfigSpace;
use crate::robot::{Direction, State};
use crate::sampling::{HybridAStar, Index, Roadmap};

/// Nodes of the tree of motion primitives that works the robot out from a goal in a tight spot.
const PRIMITIVES: usize = 150;

/// A state that joins none of this many of its best neighbours has no known cost.
const TRIES: usize = 12;

/// States with their costs to one goal.
pub struct CostToGoRoadmap {
    nodes: Vec<(State, f64)>,
    index: Index,
}

impl CostToGoRoadmap {
    /// Spreads costs over random milestones, from a free goal and from the states already `known`.
    pub fn new(
        space: &mut ConfigSpace,
        goal: State,
        known: Vec<(State, f64)>,
        milestones: usize,
    ) -> Self {
        let (axes, mut nodes, mut tree) =
            (space.robot.axes(), known, HybridAStar::new(goal, goal, Direction::Backward));
        let mut drawn = Roadmap::default();
        drawn.add_milestones(space, &[axes.low, axes.high], milestones);
        nodes.extend(drawn.states.into_iter().map(|state| (state, f64::INFINITY)));
        nodes.push((goal, 0.0));
        for _ in 0..PRIMITIVES {
            nodes.extend(tree.grow(space).map(|node| (*tree.state(node), tree.tally(node).cost)));
        }
        let mut this = Self::indexed(space, nodes);
        this.spread(space);
        this.nodes.retain(|(_, cost)| cost.is_finite());
        Self::indexed(space, this.nodes)
    }

    fn indexed(space: &ConfigSpace, nodes: Vec<(State, f64)>) -> Self {
        let mut index = Index::new(space.robot.axes());
        nodes.iter().for_each(|(state, _)| index.add(state));
        Self { nodes, index }
    }

    /// Dijkstra's search, which checks an edge only where it would lower a cost. Each state
    /// also tries to skip its parent, which takes most of the zigzag out of the costs.
    fn spread(&mut self, space: &mut ConfigSpace) {
        // Both ways, or no edge would lead out of the crowd around the goal.
        let mut edges = vec![Vec::new(); self.nodes.len()];
        for (this, (state, _)) in self.nodes.iter().enumerate() {
            for other in self.index.nearest(state, self.index.star()) {
                edges[this].push(other as u32);
                edges[other].push(this as u32);
            }
        }
        let known = self.nodes.iter().enumerate().filter(|(_, (_, cost))| cost.is_finite());
        let mut queue: BinaryHeap<_> =
            known.map(|(this, (_, cost))| Reverse((cost.to_bits(), this))).collect();
        let (mut parents, mut is_settled) = (vec![None; edges.len()], vec![false; edges.len()]);
        while let Some(Reverse((key, this))) = queue.pop() {
            if key != self.nodes[this].1.to_bits() {
                continue;
            }
            if let Some(elder) = parents[this].and_then(|parent: usize| parents[parent])
                && self.lower(space, this, elder)
            {
                parents[this] = Some(elder);
            }
            for next in edges[this].iter().map(|&next| next as usize) {
                if !is_settled[next] && self.lower(space, next, this) {
                    parents[next] = Some(this);
                    queue.push(Reverse((self.nodes[next].1.to_bits(), next)));
                }
            }
            is_settled[this] = true;
        }
    }

    /// Lowers a node's cost by a motion to another, if that is cheaper and free.
    fn lower(&mut self, space: &mut ConfigSpace, this: usize, next: usize) -> bool {
        let [(from, before), (to, rest)] = [this, next].map(|node| self.nodes[node]);
        if rest + space.least_rate() * space.robot.lower_bound(&from, &to) >= before {
            return false;
        }
        let cost = rest + space.travel_cost(&from, &to);
        let is_better = cost < before && space.joins(&from, &to);
        if is_better {
            self.nodes[this].1 = cost;
        }
        is_better
    }

    /// The cost from a free state, by way of the best node near it that it joins.
    pub fn cost(&self, space: &mut ConfigSpace, state: &State) -> Option<f64> {
        let near = self.index.nearest(state, self.index.star()).into_iter().map(|i| &self.nodes[i]);
        let mut ways: Vec<_> =
            near.map(|(node, cost)| (cost + space.travel_cost(state, node), node)).collect();
        // The cheapest are often behind a wall, so the nearest are tried as well.
        let nearest: Vec<_> = ways.iter().copied().take(TRIES).collect();
        ways.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut tries = ways.into_iter().take(TRIES).chain(nearest);
        tries
            .find(|(cost, node)| cost.is_finite() && space.joins(state, node))
            .map(|(cost, _)| cost)
    }
}
