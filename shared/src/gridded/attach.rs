//! Joins one end of a query to the boundary samples around it.

use std::collections::BTreeMap;

use super::complex::Gridded;
use crate::problem::ConfigSpace;
use crate::robot::{Direction, Leg, State, reversed};
use crate::sampling::{Bin, HybridAStar, PRIMITIVE, bin};

/// An end this near a side, in widths, also looks at the next cell's samples. That side's own are
/// too close to offer a smooth way.
const NEAR_SIDE: f64 = 0.2;

/// An end that reaches less than this share of the samples around it is cramped.
const CRAMPED: f64 = 0.5;

/// A cell wider than this many times the robot's scale can hold a maze, which motion primitives
/// explore too slowly. A cramped end there goes by the cell's roadmap.
const WIDE: f64 = 2.5;

/// How fast the chance that a sample is tried at once falls with the detour that it takes, in radians.
const DETOUR: f64 = 2.0;

/// The samples that each new node of the tree tries.
const TRIES: usize = 3;

/// The best known way from an end to one sample: through a node of its tree, then straight on.
#[derive(Clone, Copy)]
struct Link {
    cost: f32,
    node: u32,
    /// Whether the straight way from the end itself has yet to be tried.
    is_put_off: bool,
}

/// An end, and all that it is known to reach.
pub struct Attachment<'a> {
    complex: &'a Gridded,
    pub tree: HybridAStar,
    /// Whether it reaches few of the samples around it directly.
    pub is_cramped: bool,
    /// A node at the other end, where the roadmap led to that.
    pub at_other_end: Option<usize>,
    links: Vec<Link>,
    reached: Vec<usize>,
    /// A grown node in each coarse bin, where the other end's tree can meet this one.
    meeting_points: BTreeMap<Bin, usize>,
}

impl<'a> Attachment<'a> {
    /// Joins a free state to the samples around it. One that is `plain` goes by its cell's roadmap too,
    /// however open it lies. It tries only a `share` of the samples at once, and fewer of those that
    /// lie out of the way; see [`catch_up`](Self::catch_up).
    pub fn new(
        complex: &'a Gridded,
        space: &mut ConfigSpace,
        [end, other_end]: [State; 2],
        plain: bool,
        share: f64,
    ) -> Self {
        let Gridded { grid, boundary, .. } = complex;
        let mut this = Self {
            complex,
            tree: HybridAStar::new(end, other_end, Direction::Forward),
            is_cramped: false,
            at_other_end: None,
            links: vec![
                Link { cost: f32::INFINITY, node: 0, is_put_off: false };
                boundary.samples.len()
            ],
            reached: Vec::new(),
            meeting_points: BTreeMap::new(),
        };
        let home = grid.cell_at(&end);
        let corners = grid.corners(home, 0.0);
        let away = |facing: usize| {
            (end[facing / 2] - corners[facing % 2][facing / 2]).abs() / grid.width(facing / 2)
        };
        let nearest =
            boundary.sides[home].iter().min_by(|a, b| away(a.facing).total_cmp(&away(b.facing)));
        let next = nearest.filter(|side| away(side.facing) < NEAR_SIDE).map(|side| side.beyond);
        let far_sides =
            next.iter().flat_map(|&cell| &boundary.sides[cell]).filter(|side| side.beyond != home);
        let slots = boundary.slots(home).chain(far_sides.flat_map(|side| side.slots.clone()));
        let (robot, mut tried) = (space.robot, 0);
        let direct = robot.lower_bound(&end, &other_end);
        for slot in slots.clone() {
            let via = &boundary.sample(slot).state;
            let detour = robot.lower_bound(&end, via) + robot.lower_bound(via, &other_end) - direct;
            if share == f64::INFINITY || space.fraction() * (1.0 + DETOUR * detour) < share {
                this.try_link(space, HybridAStar::ROOT, slot);
                tried += 1;
            } else {
                this.links[boundary.index(slot)].is_put_off = true;
            }
        }
        this.is_cramped = (this.reached.len() as f64) < CRAMPED * tried.max(1) as f64;
        if this.reached.is_empty() {
            slots.for_each(|slot| this.catch_up(space, slot));
        }
        let is_wide = (0..grid.axes.cut()).any(|axis| grid.width(axis) > WIDE * grid.axes.scale);
        if plain || (this.is_cramped && is_wide) {
            this.follow_roadmap(space, home, [end, other_end]);
        }
        this
    }

    /// Grafts all that the cell's roadmap reaches from the end onto its tree.
    fn follow_roadmap(&mut self, space: &mut ConfigSpace, cell: usize, ends: [State; 2]) {
        let mut roadmap = self.complex.roadmap(space, cell);
        let (slots, own) = (self.complex.boundary.slots(cell), roadmap.states.len());
        roadmap.states.extend(ends);
        let mut nodes = vec![HybridAStar::ROOT; roadmap.states.len()];
        for [this, parent] in roadmap.flood(space, own) {
            let motion = space.steer(&roadmap.states[parent], &roadmap.states[this]);
            nodes[this] = self.tree.graft(space.robot, nodes[parent], &motion);
            if this < slots.len() {
                self.try_link(space, nodes[this], slots.start + this);
            } else if this > own {
                self.at_other_end = Some(nodes[this]);
            }
        }
    }

    fn try_link(&mut self, space: &mut ConfigSpace, node: usize, slot: usize) {
        let (boundary, so_far) = (&self.complex.boundary, self.tree.tally(node).cost);
        let sample = boundary.index(slot);
        let motion = space.steer(self.tree.state(node), &boundary.samples[sample].state);
        let (cost, link) = ((so_far + space.robot.cost(&motion)) as f32, &mut self.links[sample]);
        if cost < link.cost && space.is_valid(&motion) {
            if link.cost.is_infinite() {
                self.reached.push(sample);
            }
            *link = Link { cost, node: node as u32, ..*link };
        }
    }

    /// Grows the tree by a node, which tries some samples near it. `None` once it cannot grow.
    pub fn grow(&mut self, space: &mut ConfigSpace) -> Option<usize> {
        let node = self.tree.grow(space)?;
        let (Gridded { grid, boundary, .. }, state) = (self.complex, *self.tree.state(node));
        self.meeting_points.entry(meeting_bin(space, state)).or_insert(node);
        let slots = boundary.slots(grid.cell_at(&state));
        for _ in 0..if slots.is_empty() { 0 } else { TRIES } {
            let drawn = [(); 6].map(|()| slots.start + space.below(slots.len()));
            let away = |slot: usize| space.robot.lower_bound(&state, &boundary.sample(slot).state);
            let nearest = drawn.into_iter().min_by(|&a, &b| away(a).total_cmp(&away(b)))?;
            self.try_link(space, node, nearest);
        }
        Some(node)
    }

    /// A node of this tree that is close to a state, if one is known.
    pub fn node_near(&self, space: &ConfigSpace, state: State) -> Option<usize> {
        self.meeting_points.get(&meeting_bin(space, state)).copied()
    }

    /// Tries the straight way to a slot's sample, if that was put off.
    pub fn catch_up(&mut self, space: &mut ConfigSpace, slot: usize) {
        if std::mem::take(&mut self.links[self.complex.boundary.index(slot)].is_put_off) {
            self.try_link(space, HybridAStar::ROOT, slot);
        }
    }

    /// The cost to a sample; infinite if it is not reached.
    pub fn cost(&self, sample: usize) -> f32 {
        self.links[sample].cost
    }

    /// Whether any sample is reached.
    pub fn reaches_boundary(&self) -> bool {
        !self.reached.is_empty()
    }

    /// Both slots of each sample that is reached, in order, with the cost to it.
    pub fn seeds(&self) -> Vec<(usize, f32)> {
        let slots = |&sample: &usize| {
            self.complex.boundary.samples[sample].slots.map(|slot| (slot, self.cost(sample)))
        };
        let mut seeds: Vec<_> = self.reached.iter().flat_map(slots).collect();
        seeds.sort_by_cached_key(|&(slot, _)| slot as u64);
        seeds
    }

    /// The way from a sample that is reached back to the end.
    pub fn way_back(&self, space: &mut ConfigSpace, sample: usize) -> Vec<Leg> {
        let node = self.links[sample].node as usize;
        let last = space.steer(self.tree.state(node), &self.complex.boundary.samples[sample].state);
        reversed(&last).chain(self.tree.way_back(node)).collect()
    }
}

fn meeting_bin(space: &ConfigSpace, state: State) -> Bin {
    bin(space.robot.axes(), state, 2.0 * PRIMITIVE * space.robot.axes().scale)
}
