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

/// The free legs that leave one node.
type Steps = ArrayVec<Leg, 16>;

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
        let (queue, taken) = Default::default();
        Self { nodes, direction, towards, queue, taken, fineness: 1.5 }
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
        let below_root = nodes.take_while(|&node| node != Self::ROOT);
        below_root.map(|node| self.nodes[node].primitive.reversed())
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
        let cost = self.tally(from).cost + space.cost(&middle) + goal.tally(to).cost;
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
            let tally = self.tally_after(robot, parent, primitive);
            self.nodes.push(Node { primitive, parent, tally });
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
            let finest = if shuffles { FINEST } else { FINEST_FORWARD };
            return if self.fineness < finest { None } else { self.grow_by(space, heuristic) };
        };
        let (steps, size) =
            if shuffles { self.steps_to_walls(space, node) } else { self.even_steps(space, node) };
        for primitive in steps {
            space.budget().spend(4);
            let mut tally = self.tally_after(robot, node, primitive);
            tally.cost += space.surcharge(&[self.direction.as_driven(primitive)]);
            if tally.cost.is_finite() && self.taken.insert(bin(robot.axes(), primitive.to, size)) {
                let total = tally.cost + heuristic(space, &primitive.to);
                self.queue.push(Reverse((total.to_bits(), self.nodes.len())));
                self.nodes.push(Node { primitive, parent: node, tally });
            }
        }
        Some(node)
    }

    /// The free part of each primitive, with half of any that a wall cut short, and the size of their bins.
    fn steps_to_walls(&self, space: &mut ConfigSpace, node: usize) -> (Steps, f64) {
        let (robot, full) = (space.robot, PRIMITIVE * space.robot.axes().scale);
        let (mut steps, mut room) = (Steps::new(), full / 64.0);
        for whole in self.primitives(robot, node, full) {
            let Some(free) = free_part(space, &whole) else { continue };
            room = room.max(robot.extent(&free));
            steps.push(free);
            if robot.extent(&free) < robot.extent(&whole) {
                steps.push(robot.part(&free, 0.0, 0.5));
            }
        }
        (steps, room * self.fineness)
    }

    /// A car that never reverses gains nothing by creeping up to a wall, so its bins are all alike.
    fn even_steps(&self, space: &mut ConfigSpace, node: usize) -> (Steps, f64) {
        let (robot, axes) = (space.robot, space.robot.axes());
        let full = (PRIMITIVE * axes.scale).min(axes.weight[2]);
        let size = libm::scalbn(1.0, libm::ilogb(4.0 / 3.0 * full * self.fineness));
        let free = |whole: Leg| {
            [whole, robot.part(&whole, 0.0, 0.5)].into_iter().find(|&leg| space.is_valid(&[leg]))
        };
        (self.primitives(robot, node, 1.45 * size).filter_map(free).collect(), size)
    }

    /// The motion primitives from a node that its gears allow.
    fn primitives(&self, robot: &dyn Robot, node: usize, length: f64) -> impl Iterator<Item = Leg> {
        let is_allowed = move |leg: &Leg| self.tally_after(robot, node, *leg).cost.is_finite();
        robot.primitives(self.state(node), length).into_iter().filter(is_allowed)
    }

    fn tally_after(&self, robot: &dyn Robot, node: usize, primitive: Leg) -> Tally {
        self.tally(node).then(&robot.gears(), [&self.direction.as_driven(primitive)])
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
