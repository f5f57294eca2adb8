//! The bidirectional RRT (Kuffner and LaValle): any path, soon.

use super::explorer::range;
use crate::problem::ConfigSpace;
use crate::robot::Configuration;
use crate::sampling::Index;

/// How often a blocked branch is halved, before its sample is given up.
const HALVINGS: usize = 5;

struct Tree<S> {
    /// Each state with its parent. The root is its own.
    nodes: Vec<(S, usize)>,
    index: Index,
}

impl<S: Configuration> Tree<S> {
    fn new(space: &ConfigSpace<S>, root: &S) -> Self {
        let mut tree = Self { nodes: Vec::new(), index: Index::new(space.robot.axes()) };
        tree.add(root.clone(), 0);
        tree
    }

    fn add(&mut self, state: S, parent: usize) {
        self.index.add(state.as_ref());
        self.nodes.push((state, parent));
    }

    /// Adds a branch of at most `range` towards a state, and says whether it gets there.
    fn extend(&mut self, space: &mut ConfigSpace<S>, target: &S, range: f64) -> Option<bool> {
        space.budget().spend(20 * target.as_ref().len());
        let parent = *self.index.nearest(target.as_ref(), 1).first()?;
        let from = &self.nodes[parent].0;
        let mut share = (range / space.distance(from, target)).min(1.0);
        for _ in 0..=HALVINGS {
            let state =
                if share < 1.0 { space.robot.between(from, target, share) } else { target.clone() };
            if space.is_free(&state) && space.joins(from, &state) {
                self.add(state, parent);
                return Some(share == 1.0);
            }
            share /= 2.0;
        }
        None
    }

    /// From the newest node back to the root.
    fn way_back(&self) -> Vec<S> {
        let parent = |&node: &usize| (node > 0).then(|| self.nodes[node].1);
        let nodes = std::iter::successors(Some(self.nodes.len() - 1), parent);
        nodes.map(|node| self.nodes[node].0.clone()).collect()
    }
}

/// A free path between two free states, within this many samples. Motions must be reversible.
pub fn connect<S: Configuration>(
    space: &mut ConfigSpace<S>,
    ends: [&S; 2],
    samples: usize,
) -> Option<Vec<S>> {
    let (mut trees, range) = (ends.map(|end| Tree::new(space, end)), range(space.robot));
    for side in [0, 1].into_iter().cycle().take(samples) {
        if space.budget().is_exhausted() {
            break;
        }
        let sample = space.sample();
        if trees[side].extend(space, &sample, range).is_none() {
            continue;
        }
        let newest = trees[side].nodes.last()?.0.clone();
        if trees[1 - side].extend(space, &newest, f64::INFINITY) == Some(true) {
            let [out, home] = trees.each_ref().map(Tree::way_back);
            return Some(out.into_iter().rev().chain(home.into_iter().skip(1)).collect());
        }
    }
    None
}
