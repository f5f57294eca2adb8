//! The two ends of a search along a guide.

use std::collections::BTreeMap;

use crate::geometry::Xy;
use crate::problem::ConfigSpace;
use crate::robot::{Direction, State};
use crate::sampling::{Bin, HybridAStar, bin};

/// The search uses one node of an end's tree in each bin of this share of the robot's scale.
const BIN: f64 = 0.15;

/// A tree that has nodes in this many bins has left its tight spot.
const ESCAPED: usize = 40;

/// Where a search begins or finishes.
pub enum End {
    /// In one state.
    Exact(EndTree),
    /// At any heading, anywhere between these two positions.
    Across([Xy; 2]),
}

/// The motion primitives that work a robot out of its start, or into its goal. They serve every
/// guide that a query tries.
pub struct EndTree {
    pub tree: HybridAStar,
    /// The nodes that searches use.
    pub chosen: BTreeMap<Bin, usize>,
}

impl EndTree {
    /// A tree at a free state, which leans towards a position.
    pub fn new(root: State, [x, y]: Xy, direction: Direction) -> Self {
        Self {
            tree: HybridAStar::new(root, [x, y, root[2], 0.0], direction),
            chosen: BTreeMap::new(),
        }
    }

    /// Expands one node, and gives the new ones that searches should use; `None` once it cannot grow.
    pub fn grow(&mut self, space: &mut ConfigSpace) -> Option<Vec<usize>> {
        let (first, axes) = (self.tree.size(), space.robot.axes());
        self.tree.grow(space)?;
        let is_chosen = |&node: &usize| {
            let bin = bin(axes, *self.tree.state(node), BIN * axes.scale);
            *self.chosen.entry(bin).or_insert(node) == node
        };
        Some((first..self.tree.size()).filter(is_chosen).collect())
    }

    /// Grows until it has left a tight spot, such as a parking bay, for up to this many steps.
    pub fn escape(&mut self, space: &mut ConfigSpace, steps: u64) {
        let deadline = space.budget().spent().saturating_add(steps);
        while self.chosen.len() < ESCAPED && space.budget().spent() < deadline {
            if space.budget().is_exhausted() || self.grow(space).is_none() {
                break;
            }
        }
    }
}
