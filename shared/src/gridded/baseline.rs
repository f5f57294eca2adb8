//! The paper's baseline: one PRM* over the whole world, with no cells and no shortening.

use petgraph::algo::astar;
use petgraph::graph::{NodeIndex, UnGraph};

use super::Found;
use super::roadmap::Roadmap;
use super::space::Space;
use crate::robot::State;

/// A roadmap with all its edges checked.
pub struct Baseline {
    roadmap: Roadmap,
    graph: UnGraph<(), f64>,
}

impl Baseline {
    /// Joins up to `milestones` states; fewer if the budget ends first.
    pub fn new(space: &mut Space, milestones: usize) -> Self {
        let axes = space.robot.axes();
        let mut all = Roadmap { states: Vec::new(), radius: 0.0 };
        all.add_milestones(space, &[axes.low, axes.high], milestones);
        let mut roadmap = Roadmap { states: Vec::new(), radius: 0.0 };
        let mut graph = UnGraph::default();
        for (count, state) in all.states.iter().enumerate() {
            // The radius shrinks as the roadmap grows, so it is whole whenever the budget ends.
            if count % 64 == 0 {
                roadmap.radius = Roadmap::radius_for(
                    space.robot,
                    &all.states[..all.states.len().min(count + 64)],
                );
            }
            let edges = links(space, &roadmap, state);
            if space.budget().is_exhausted() {
                break;
            }
            let node = graph.add_node(());
            graph.extend_with_edges(
                edges.into_iter().map(|(other, cost)| (node, NodeIndex::new(other), cost)),
            );
            roadmap.states.push(*state);
        }
        Self { roadmap, graph }
    }

    /// How many milestones it has.
    pub fn milestones(&self) -> usize {
        self.roadmap.states.len()
    }

    /// The cheapest way through the roadmap.
    pub fn connect(&self, space: &mut Space, [start, goal]: [State; 2]) -> Option<Found> {
        let (states, robot) = (&self.roadmap.states, space.robot);
        let [entries, exits] = [start, goal].map(|end| links(space, &self.roadmap, &end));
        space.budget().spend(self.graph.edge_count() / 8).then_some(())?;
        let mut graph = self.graph.clone();
        let [source, sink] = [entries, exits].map(|links| {
            let end = graph.add_node(());
            graph.extend_with_edges(
                links.into_iter().map(|(other, cost)| (end, NodeIndex::new(other), cost)),
            );
            end
        });
        let state = |node: NodeIndex| {
            states.get(node.index()).unwrap_or(if node == source { &start } else { &goal })
        };
        let ahead = |node| robot.lower_bound(state(node), &goal);
        let (estimate, nodes) =
            astar(&graph, source, |node| node == sink, |edge| *edge.weight(), ahead)?;
        // An edge was checked one way round, and a car may have two shortest motions.
        let motion = |pair: &[NodeIndex]| {
            let (from, to) = (state(pair[0]), state(pair[1]));
            let backwards =
                |space: &mut Space| Some(super::bridge::reversed(&space.join(to, from)?).collect());
            space.join(from, to).or_else(|| backwards(space))
        };
        let motions: Option<Vec<_>> = nodes.windows(2).map(motion).collect();
        Some(Found {
            estimate,
            waypoints: Vec::new(),
            legs: motions?.into_iter().flatten().collect(),
        })
    }
}

fn links(space: &mut Space, roadmap: &Roadmap, state: &State) -> Vec<(usize, f64)> {
    let mut near = roadmap.neighbours(space, state, 0);
    near.retain(|&(other, _)| space.join(state, &roadmap.states[other]).is_some());
    near
}
