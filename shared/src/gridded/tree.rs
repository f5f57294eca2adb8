//! Works a robot out of a tight spot, such as a parking bay, by strokes that run until they touch.
//!
//! It is a best-first search that keeps one state in each bin. Bins shrink where there is little
//! room to move, and all shrink whenever the search runs dry, so any way out is found in the end.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use arrayvec::ArrayVec;

use super::space::Space;
use crate::geometry::wrap;
use crate::robot::{Axes, Leg, State};

/// A full stroke, as a share of the robot's scale.
pub const STROKE: f64 = 1.0 / 3.0;

/// Below this share of the room to move, finer bins only repeat what coarser ones found.
const FINEST: f64 = 1.0 / 512.0;

/// A bin's size as a power of two, and its place.
pub type Bin = (i32, [i64; 4]);

/// The bin that holds a state, among bins that are worth about `size` each way.
pub fn bin(axes: &Axes, mut state: State, size: f64) -> Bin {
    if axes.has_heading {
        state[2] = wrap(state[2]);
    }
    let level = libm::ilogb(size);
    let place = |axis: usize| libm::scalbn(state[axis] * axes.weight[axis], -level).floor() as i64;
    (level, std::array::from_fn(place))
}

struct Node {
    /// The stroke that ends here. The root's has no length.
    stroke: Leg,
    parent: usize,
    cost: f64,
}

/// States that one end of a query can reach.
pub struct Tree {
    nodes: Vec<Node>,
    towards: State,
    /// A total as `f64` bits, and a node.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    taken: BTreeSet<Bin>,
    /// A bin's size, as a share of the room to move.
    fineness: f64,
}

impl Tree {
    /// The index of the end itself.
    pub const ROOT: usize = 0;

    /// A tree at a free state, which leans `towards` another.
    pub fn new(root: State, towards: State) -> Self {
        let stroke = Leg { from: root, to: root, cost: 0.0, gear: 0, wheel: 0 };
        let nodes = vec![Node { stroke, parent: Self::ROOT, cost: 0.0 }];
        Self { nodes, towards, queue: BinaryHeap::new(), taken: BTreeSet::new(), fineness: 1.5 }
    }

    /// How many nodes it has.
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    /// A node's state.
    pub fn state(&self, node: usize) -> &State {
        &self.nodes[node].stroke.to
    }

    /// The cost of the way to a node.
    pub fn cost(&self, node: usize) -> f64 {
        self.nodes[node].cost
    }

    /// The way from a node back to the root.
    pub fn way_back(&self, node: usize) -> impl Iterator<Item = Leg> {
        let nodes = std::iter::successors(Some(node), |&node| Some(self.nodes[node].parent));
        nodes.take_while(|&node| node != Self::ROOT).map(|node| self.nodes[node].stroke.reversed())
    }

    /// Hangs free legs from a node, and returns the node where they end. It does not grow further.
    pub fn graft(&mut self, node: usize, legs: &[Leg]) -> usize {
        legs.iter().fold(node, |parent, &stroke| {
            self.nodes.push(Node { stroke, parent, cost: self.cost(parent) + stroke.cost });
            self.nodes.len() - 1
        })
    }

    /// Strikes out from the most promising node, and returns that; `None` once nothing is left.
    pub fn grow(&mut self, space: &mut Space) -> Option<usize> {
        let Some(Reverse((_, node))) = self.queue.pop() else {
            self.fineness /= 2.0;
            self.taken.clear();
            self.queue.push(Reverse((0, Self::ROOT)));
            return if self.fineness < FINEST { None } else { self.grow(space) };
        };
        let (robot, full) = (space.robot, STROKE * space.robot.axes().scale);
        let strokes = robot.strokes(self.state(node), full);
        let free_part = |whole: &Leg| Some((space.free_part(whole)?, whole.cost));
        let strokes: ArrayVec<_, 8> = strokes.iter().filter_map(free_part).collect();
        let room = strokes.iter().fold(full / 64.0, |most, (stroke, _)| stroke.cost.max(most));
        for (stroke, whole) in strokes {
            self.add(space, node, stroke, room);
            if stroke.cost < whole {
                self.add(space, node, robot.part(&stroke, 0.0, 0.5), room);
            }
        }
        Some(node)
    }

    fn add(&mut self, space: &mut Space, parent: usize, stroke: Leg, room: f64) {
        let axes = space.robot.axes();
        space.budget().spend(4);
        if self.taken.insert(bin(axes, stroke.to, room * self.fineness)) {
            let cost = self.nodes[parent].cost + stroke.cost;
            let total = cost + space.robot.lower_bound(&stroke.to, &self.towards);
            self.queue.push(Reverse((total.to_bits(), self.nodes.len())));
            self.nodes.push(Node { stroke, parent, cost });
        }
    }
}
