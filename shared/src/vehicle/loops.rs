//! Finds the ways that no guide follows, such as round a block, for a car that cannot turn where it is.
//!
//! It is a bidirectional Hybrid A*. The inscribed disc's distance to the other end leads each tree.

use std::collections::BTreeMap;

use super::complex::Vehicle;
use super::route::Router;
use crate::geometry::{Xy, gap};
use crate::meshed::Filter;
use crate::meshed::mesh::Site;
use crate::problem::ConfigSpace;
use crate::robot::{Direction, Leg, State, pose};
use crate::sampling::{Bin, HybridAStar, bin};

/// How much more the heuristic counts than the cost so far.
const GREED: f64 = 1.1;

/// The trees meet in bins of this size, which each seeks this far ahead. Both are shares of the scale.
const MEETING_BIN: f64 = 0.7;
const LOOK_AHEAD: f64 = 1.0;

/// The search from one end.
struct Side {
    tree: HybridAStar,
    /// The other end.
    target: Site,
    /// For a triangle and a square in it: the next corner on the disc's way, and its cost from there.
    ways: BTreeMap<(usize, [i32; 2]), (Xy, f64)>,
    /// The first node that was expanded in each bin.
    expanded: BTreeMap<Bin, usize>,
}

/// A search that can be resumed.
pub struct Loops {
    sides: [Side; 2],
    /// Whether one tree has been everywhere that it can, at its finest.
    pub is_exhausted: bool,
}

impl Loops {
    /// A search between two free states, and the sites of their discs.
    pub fn new(states: [State; 2], sites: [Site; 2]) -> Self {
        let side = |end: usize, direction| Side {
            tree: HybridAStar::new(states[end], states[1 - end], direction),
            target: sites[1 - end],
            ways: BTreeMap::new(),
            expanded: BTreeMap::new(),
        };
        let sides = [side(0, Direction::Forward), side(1, Direction::Backward)];
        Self { sides, is_exhausted: false }
    }

    /// Searches for up to this many steps, for a path that costs less than `limit`.
    pub fn search(
        &mut self,
        vehicle: &Vehicle,
        filter: &Filter,
        space: &mut ConfigSpace,
        router: &mut Router,
        steps: u64,
        mut limit: f64,
    ) -> Option<Vec<Leg>> {
        let (first, mut best) = (space.budget().spent(), None);
        let mut deadline = first.saturating_add(steps);
        for index in [0, 1].into_iter().cycle() {
            if space.budget().spent() > deadline || space.budget().is_exhausted() {
                break;
            }
            let Some((node, total)) = self.sides[index].expand(vehicle, filter, space, router)
            else {
                self.is_exhausted = true;
                break;
            };
            if total > limit {
                break;
            }
            if let Some(path) = self.meet(space, index, node, limit) {
                // The first meeting is seldom quite the best, so the search runs on for a while.
                let now = space.budget().spent();
                deadline = deadline.min(now + (now - first) / 2);
                (limit, best) = (space.cost(&path), Some(path));
            }
        }
        best
    }

    /// The path through a node of one tree and one just ahead in the other, if it is free and cheap enough.
    fn meet(
        &self,
        space: &mut ConfigSpace,
        index: usize,
        node: usize,
        limit: f64,
    ) -> Option<Vec<Leg>> {
        let (axes, state) = (space.robot.axes(), self.sides[index].tree.state(node));
        let [x, y] = pose(state).place([[1.0, -1.0][index] * LOOK_AHEAD * axes.scale, 0.0]);
        let ahead = bin(axes, [x, y, state[2], 0.0], MEETING_BIN * axes.scale);
        let other = *self.sides[1 - index].expanded.get(&ahead)?;
        let nodes = if index == 0 { [node, other] } else { [other, node] };
        self.sides[0].tree.join(space, &self.sides[1].tree, nodes, limit)
    }
}

impl Side {
    /// Expands a node, and gives it with the least that a path through it may cost.
    fn expand(
        &mut self,
        vehicle: &Vehicle,
        filter: &Filter,
        space: &mut ConfigSpace,
        router: &mut Router,
    ) -> Option<(usize, f64)> {
        let Self { tree, target, ways, expanded } = self;
        let axes = space.robot.axes();
        let mut distance = |space: &mut ConfigSpace, state: &State| {
            space.budget().spend(6);
            let Some(site) = vehicle.site_of(filter, state) else { return 0.0 };
            let position = site.point.to_f64();
            let square = position.map(|v| (v / axes.scale) as i32);
            let (corner, rest) = *ways.entry((site.triangle, square)).or_insert_with(|| {
                space.budget().spend(200);
                match router.shortest(filter, [site, *target], space.budget()) {
                    Some(way) if way.points.len() > 1 => (way.points[1], way.cost() - way.costs[1]),
                    _ => (target.point.to_f64(), 0.0),
                }
            });
            vehicle.disc.mesh.ground_of(site.triangle).cost * gap(position, corner) + rest
        };
        let node = tree.grow_by(space, &mut |space, state| GREED * distance(space, state))?;
        expanded.entry(bin(axes, *tree.state(node), MEETING_BIN * axes.scale)).or_insert(node);
        Some((node, tree.tally(node).cost + distance(space, tree.state(node))))
    }
}
