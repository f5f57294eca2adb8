//! The paper's baseline: one PRM* over the whole world, with no cells and no shortening.

use super::Found;
use super::roadmap::{Roadmap, cheapest_way};
use super::space::Space;
use crate::robot::State;

/// Milestones between two measurements of the radius.
const BATCH: usize = 64;

/// A roadmap with all its edges checked.
pub struct Baseline {
    roadmap: Roadmap,
    /// For each milestone, its neighbours and the costs to them.
    edges: Vec<Vec<(usize, f64)>>,
}

impl Baseline {
    /// Joins up to `milestones` states; fewer if the budget ends first.
    pub fn new(space: &mut Space, milestones: usize) -> Self {
        let axes = space.robot.axes();
        let mut drawn = Roadmap::default();
        drawn.add_milestones(space, &[axes.low, axes.high], milestones);
        let (mut roadmap, mut edges) = (Roadmap::default(), Vec::<Vec<_>>::new());
        for (index, state) in drawn.states.iter().enumerate() {
            // The radius shrinks as the roadmap grows, so it is a PRM* whenever the budget ends.
            if index % BATCH == 0 {
                let so_far = &drawn.states[..drawn.states.len().min(index + BATCH)];
                roadmap.radius = Roadmap::radius_for(space.robot, so_far);
            }
            let mut near = roadmap.neighbours(space, state, 0);
            near.retain(|&(other, _)| space.join(state, &roadmap.states[other]).is_some());
            if space.budget().is_exhausted() {
                break;
            }
            near.iter().for_each(|&(other, cost)| edges[other].push((index, cost)));
            edges.push(near);
            roadmap.states.push(*state);
        }
        Self { roadmap, edges }
    }

    /// How many milestones it has.
    pub fn milestones(&self) -> usize {
        self.edges.len()
    }

    /// The cheapest way through the roadmap.
    pub fn connect(&self, space: &mut Space, ends: [State; 2]) -> Option<Found> {
        let [start, goal] = [self.milestones(), self.milestones() + 1];
        let [entries, exits] = ends.map(|end| self.roadmap.neighbours(space, &end, 0));
        let state =
            |index: usize| self.roadmap.states.get(index).unwrap_or_else(|| &ends[index - start]);
        let neighbours = |_: &mut Space, of: usize| {
            let exit = exits.iter().filter(|&&(from, _)| from == of).map(|&(_, cost)| (goal, cost));
            Some(self.edges.get(of).unwrap_or(&entries).iter().copied().chain(exit).collect())
        };
        let legs = cheapest_way(space, goal + 1, state, [start, goal], neighbours)?;
        Some(Found::along(legs))
    }
}
