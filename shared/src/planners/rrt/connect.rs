//! The bidirectional RRT (Kuffner and LaValle): any path, soon.

use super::explorer::range;
use crate::planners::domain::{Index, Path, Probe};

/// How often a blocked branch is halved, before its sample is given up.
const HALVINGS: usize = 5;

struct Tree {
    /// Each state with its parent. The root is its own.
    nodes: Vec<(Vec<f64>, usize)>,
    index: Index,
}

impl Tree {
    fn new(probe: &Probe, root: &[f64]) -> Self {
        let mut tree = Self { nodes: Vec::new(), index: Index::new(probe.domain.extents()) };
        tree.add(root.to_vec(), 0);
        tree
    }

    fn add(&mut self, state: Vec<f64>, parent: usize) {
        self.index.add(&state);
        self.nodes.push((state, parent));
    }

    /// Adds a branch of at most `range` towards a state, and says whether it gets there.
    fn extend(&mut self, probe: &mut Probe, target: &[f64], range: f64) -> Option<bool> {
        probe.budget().spend(20 * target.len());
        let parent = *self.index.nearest(target, 1).first()?;
        let from = &self.nodes[parent].0;
        let mut share = (range / probe.distance(from, target)).min(1.0);
        for _ in 0..=HALVINGS {
            let state = if share < 1.0 {
                probe.domain.between(from, target, share)
            } else {
                target.to_vec()
            };
            if probe.is_free(&state) && probe.joins(from, &state) {
                self.add(state, parent);
                return Some(share == 1.0);
            }
            share /= 2.0;
        }
        None
    }

    /// From the newest node back to the root.
    fn way_back(&self) -> Path {
        let parent = |&node: &usize| (node > 0).then(|| self.nodes[node].1);
        let nodes = std::iter::successors(Some(self.nodes.len() - 1), parent);
        nodes.map(|node| self.nodes[node].0.clone()).collect()
    }
}

/// A free path between two free states, within this many samples. Motions must be reversible.
pub fn connect(probe: &mut Probe, ends: [&[f64]; 2], samples: usize) -> Option<Path> {
    let (mut trees, range) = (ends.map(|end| Tree::new(probe, end)), range(probe.domain));
    for side in [0, 1].into_iter().cycle().take(samples) {
        if probe.budget().is_exhausted() {
            break;
        }
        let sample = probe.anywhere();
        if trees[side].extend(probe, &sample, range).is_none() {
            continue;
        }
        let newest = trees[side].nodes.last()?.0.clone();
        if trees[1 - side].extend(probe, &newest, f64::INFINITY) == Some(true) {
            let [out, home] = trees.each_ref().map(Tree::way_back);
            return Some(out.into_iter().rev().chain(home.into_iter().skip(1)).collect());
        }
    }
    None
}
