//! The two ends of a search along a guide.

use std::collections::BTreeMap;

use crate::geometry::Xy;
use crate::problem::ConfigSpace;
use crate::robot::{Direction, State};
use crate::sampling::{Bin, HybridAStar, bin};
use crate::vehicle::guide::Guide;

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

impl End {
    /// The start and the goal in these free states. Each tree leans along the guide.
    pub fn pair(space: &ConfigSpace, [start, goal]: [State; 2], guide: &Guide) -> [Self; 2] {
        let end = |root: State, along, direction| {
            let [x, y] = guide.at(along).origin;
            let tree = HybridAStar::new(root, [x, y, root[2], 0.0], direction);
            Self::Exact(EndTree { tree, chosen: BTreeMap::new() })
        };
        let lead = 2.0 * space.robot.axes().scale;
        [
            end(start, lead, Direction::Forward),
            end(goal, guide.length() - lead, Direction::Backward),
        ]
    }
}

impl EndTree {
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
