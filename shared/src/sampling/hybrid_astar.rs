//! Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel), which works a robot out of a tight spot by
//! motion primitives that run until they touch.
//!
//! It is a best-first search that keeps one state in each bin. Bins shrink where there is little
//! room to move, and all shrink whenever the search runs dry, so any way out is found in the end.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use arrayvec::ArrayVec;

use crate::geometry::wrap;
use crate::problem::ConfigSpace;
use crate::robot::{Axes, Direction, Leg, Robot, State, Tally, append, reversed};

/// A full motion primitive, as a share of the robot's scale.
pub const PRIMITIVE: f64 = 1.0 / 3.0;

/// Below this share of the room to move, finer bins only repeat what coarser ones found.
const FINEST: f64 = 1.0 / 512.0;

/// The same for a car that cannot shuffle to and fro, as a share of a full primitive.
const FINEST_FORWARD: f64 = 1.0 / 16.0;

/// A bin's size as a power of two, and its place.
pub type Bin = (i32, [i64; 4]);

/// The bin that holds a state, among bins that are worth about `size` each way.
pub fn bin(axes: &Axes, mut state: State, size: f64) -> Bin {
    if axes.has_heading() {
        state[2] = wrap(state[2]);
    }
    let level = libm::ilogb(size);
    let place = |axis: usize| libm::scalbn(state[axis] * axes.weight[axis], -level).floor() as i64;
    (level, std::array::from_fn(place))
}

/// Estimates the cost between a state and the end that a tree grows towards.
pub type Heuristic<'a> = dyn FnMut(&mut ConfigSpace, &State) -> f64 + 'a;

struct Node {
    /// The motion primitive that ends here. The root's has no length.
    primitive: Leg,
    parent: usize,
    tally: Tally,
}

/// States that one end of a query can reach.
pub struct HybridAStar {
    nodes: Vec<Node>,
    direction: Direction,
    towards: State,
    /// A total as `f64` bits, and a node.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    taken: BTreeSet<Bin>,
    /// A bin's size, as a share of the room to move.
    fineness: f64,
}

impl HybridAStar {
    /// The index of the end itself.
    pub const ROOT: usize = 0;

    /// A tree at a free state, which leans `towards` another.
    pub fn new(root: State, towards: State, direction: Direction) -> Self {
        let primitive = Leg { from: root, to: root, length: 0.0, gear: 0, wheel: 0 };
        let nodes = vec![Node { primitive, parent: Self::ROOT, tally: Tally::default() }];
        Self {
            nodes,
            direction,
            towards,
            queue: BinaryHeap::new(),
            taken: BTreeSet::new(),
            fineness: 1.5,
        }
    }

    /// How many nodes it has.
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    /// A node's state.
    pub fn state(&self, node: usize) -> &State {
        &self.nodes[node].primitive.to
    }

    /// The cost of the way between the root and a node, and the gear at the node.
    pub fn tally(&self, node: usize) -> Tally {
        self.nodes[node].tally
    }

    /// The way from a node back to the root.
    pub fn way_back(&self, node: usize) -> impl Iterator<Item = Leg> {
        let nodes = std::iter::successors(Some(node), |&node| Some(self.nodes[node].parent));
        nodes
            .take_while(|&node| node != Self::ROOT)
            .map(|node| self.nodes[node].primitive.reversed())
    }

    /// The path from this tree's root to the root of the goal's, through a node of each, if it is free
    /// and costs less than `limit`.
    pub fn join(
        &self,
        space: &mut ConfigSpace,
        goal: &Self,
        [from, to]: [usize; 2],
        limit: f64,
    ) -> Option<Vec<Leg>> {
        let middle = space.steer(self.state(from), goal.state(to));
        let cost = self.tally(from).cost + space.robot.cost(&middle) + goal.tally(to).cost;
        if cost >= limit || !space.is_valid(&middle) {
            return None;
        }
        let (mut path, way_out) = (Vec::new(), Vec::from_iter(self.way_back(from)));
        append(&mut path, reversed(&way_out).chain(middle).chain(goal.way_back(to)));
        Some(path)
    }

    /// Hangs free legs from a node, and returns the node where they end. It does not grow further.
    pub fn graft(&mut self, robot: &dyn Robot, node: usize, legs: &[Leg]) -> usize {
        legs.iter().fold(node, |parent, &primitive| {
            self.nodes.push(Node {
                primitive,
                parent,
                tally: self.tally_after(robot, parent, primitive),
            });
            self.nodes.len() - 1
        })
    }

    /// Expands the most promising node, and returns that; `None` once nothing is left.
    pub fn grow(&mut self, space: &mut ConfigSpace) -> Option<usize> {
        let towards = self.towards;
        self.grow_by(space, &mut |space, state| space.robot.lower_bound(state, &towards))
    }

    /// The same, with another heuristic.
    pub fn grow_by(&mut self, space: &mut ConfigSpace, heuristic: &mut Heuristic) -> Option<usize> {
        let robot = space.robot;
        let shuffles = !robot.is_forward_only_car();
        let Some(Reverse((_, node))) = self.queue.pop() else {
            self.fineness /= 2.0;
            self.taken.clear();
            self.queue.push(Reverse((0, Self::ROOT)));
            return if self.fineness < if shuffles { FINEST } else { FINEST_FORWARD } {
                None
            } else {
                self.grow_by(space, heuristic)
            };
        };
        let full = PRIMITIVE * robot.axes().scale;
        // A car that never reverses gains nothing by creeping up to a wall, so its bins are all alike.
        let size = libm::scalbn(
            1.0,
            libm::ilogb(4.0 / 3.0 * full.min(robot.axes().weight[2]) * self.fineness),
        );
        let mut primitives =
            robot.primitives(self.state(node), if shuffles { full } else { 1.45 * size });
        primitives.retain(|leg| self.tally_after(robot, node, *leg).cost.is_finite());
        if !shuffles {
            for whole in primitives {
                if let Some(leg) = [whole, robot.part(&whole, 0.0, 0.5)]
                    .into_iter()
                    .find(|&leg| space.is_valid(&[leg]))
                {
                    self.add(space, node, leg, size, heuristic);
                }
            }
            return Some(node);
        }
        let free = |whole: &Leg| Some((free_part(space, whole)?, robot.extent(whole)));
        let primitives: ArrayVec<_, 8> = primitives.iter().filter_map(free).collect();
        let room = primitives
            .iter()
            .fold(full / 64.0, |most, (primitive, _)| robot.extent(primitive).max(most));
        for (primitive, whole) in primitives {
            self.add(space, node, primitive, room * self.fineness, heuristic);
            if robot.extent(&primitive) < whole {
                self.add(
                    space,
                    node,
                    robot.part(&primitive, 0.0, 0.5),
                    room * self.fineness,
                    heuristic,
                );
            }
        }
        Some(node)
    }

    fn tally_after(&self, robot: &dyn Robot, node: usize, primitive: Leg) -> Tally {
        self.tally(node).then(&robot.gears(), [&self.direction.as_driven(primitive)])
    }

    fn add(
        &mut self,
        space: &mut ConfigSpace,
        parent: usize,
        primitive: Leg,
        size: f64,
        heuristic: &mut Heuristic,
    ) {
        let axes = space.robot.axes();
        space.budget().spend(4);
        if self.taken.insert(bin(axes, primitive.to, size)) {
            let tally = self.tally_after(space.robot, parent, primitive);
            let total = tally.cost + heuristic(space, &primitive.to);
            self.queue.push(Reverse((total.to_bits(), self.nodes.len())));
            self.nodes.push(Node { primitive, parent, tally });
        }
    }
}

/// As much of a leg as is valid, to within a 64th.
fn free_part(space: &mut ConfigSpace, leg: &Leg) -> Option<Leg> {
    if space.is_valid(&[*leg]) {
        return Some(*leg);
    }
    let mut free = 0.0;
    for step in [2.0, 4.0, 8.0, 16.0, 32.0, 64.0].map(f64::recip) {
        if space.is_valid(&[space.robot.part(leg, free, free + step)]) {
            free += step;
        }
    }
    (free > 0.0).then(|| space.robot.part(leg, 0.0, free))
}
