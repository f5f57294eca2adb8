//! Measures one cell's crossings with a PRM* of its own, which is then dropped.

use std::ops::Range;

use petgraph::algo::dijkstra;
use petgraph::graph::{NodeIndex, UnGraph};

use crate::problem::ConfigSpace;
use crate::sampling::Roadmap;

/// The excess over the free metric between every two of a cell's samples.
pub struct TrainingSet {
    first_slot: usize,
    /// Row `i` holds the columns below `i`; `None` where the roadmap does not join the two.
    excess: Vec<Vec<Option<f32>>>,
}

impl TrainingSet {
    /// Measures between the roadmap's first states, which stand in these `slots`.
    pub fn learn(space: &mut ConfigSpace, roadmap: &Roadmap, slots: Range<usize>) -> Self {
        let states = &roadmap.states;
        let mut graph = UnGraph::<(), f32>::default();
        for _ in states {
            graph.add_node(());
        }

        // A direct motion is the optimum, so samples try each other at any distance.
        let mut excess = Vec::new();
        for (one, state) in states.iter().enumerate() {
            let mut link = |space: &mut ConfigSpace, other: usize| {
                let cost: f64 =
                    space.connect(state, &states[other])?.iter().map(|leg| leg.length).sum();
                graph.add_edge(NodeIndex::new(one), NodeIndex::new(other), cost as f32);
                Some(0.0)
            };
            if one < slots.len() {
                excess.push((0..one).map(|other| link(space, other)).collect::<Vec<_>>());
            }
            for (other, _) in roadmap.neighbours(space, state, slots.len().max(one + 1)) {
                link(space, other);
            }
        }
        for (one, row) in excess.iter_mut().enumerate().filter(|(_, row)| row.contains(&None)) {
            let costs = dijkstra(&graph, NodeIndex::new(one), None, |edge| *edge.weight());
            for (other, excess) in row.iter_mut().enumerate().filter(|(_, excess)| excess.is_none())
            {
                let free = || space.robot.distance(&states[one], &states[other]) as f32;
                *excess = costs.get(&NodeIndex::new(other)).map(|cost| cost - free());
            }
        }
        Self { first_slot: slots.start, excess }
    }

    /// Between two slots, the lower first.
    pub fn excess(&self, [low, high]: [usize; 2]) -> Option<f32> {
        self.excess[high - self.first_slot][low - self.first_slot]
    }

    /// For each slot, a label that it shares with just those that it is joined to.
    pub fn labels(&self) -> Vec<u16> {
        let (mut labels, mut unused) = (Vec::new(), 0..);
        for row in &self.excess {
            let earlier = row.iter().position(Option::is_some).map(|other| labels[other]);
            labels.extend(earlier.or_else(|| unused.next()));
        }
        labels
    }
}
