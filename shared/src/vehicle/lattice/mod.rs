//! Finds a body's path along a guide, on a state lattice of the guide's slices and a set of headings.
//!
//! A node is a stretch of a slice on which the body fits at one heading. Its state is the point of
//! that stretch nearest to the guide. The search is a weighted A*, which works out the stretches and
//! checks each motion only as it gets there.

mod slice;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::TAU;
use std::ops::Range;

use arrayvec::ArrayVec;

use super::footprint::Footprint;
use super::guide::{Attempt, Followed, Guide};
use super::passage::passage_near;
use crate::geometry::{Pose, Xy, gap, wrap};
use crate::problem::ConfigSpace;
use crate::robot::State;
use crate::sampling::shortcut;
use crate::sort_key;
use slice::{Interval, OVERRUN, Slice, slices};

/// On the coarsest lattice: the distance between slices in diameters of the footprint, and the number
/// of headings.
const SPACING: f64 = 0.25;
const HEADINGS: u32 = 24;

/// What the heuristic is inflated by for each diameter of the guide's length, and at most. A long path
/// loses less by a greedy choice.
const INFLATION: f64 = 1e-3;
const MOST_INFLATION: f64 = 0.05;

/// The share of a sideways move that is left once the path is pulled taut.
const SIDEWAYS: f64 = 0.65;

/// The nodes of a path over which its greatest loss is measured.
const STRETCH: usize = 8;

#[derive(Clone, Copy)]
struct Node {
    state: State,
    interval: Interval,
    /// Where its state lies in that.
    offset: f64,
    slice: usize,
    column: usize,
    /// Infinite until it is settled.
    cost: f64,
    parent: usize,
    /// A state on the way from its parent, where the straight motion collides.
    via: Option<State>,
}

struct Lattice<'a, 'b> {
    space: &'a mut ConfigSpace<'b>,
    footprint: &'a Footprint,
    slices: Vec<Slice>,
    /// The headings in ascending order, each with its direction.
    columns: Vec<(f64, Xy)>,
    /// The nodes of each slice at each heading, once they are worked out.
    cells: Vec<Option<Range<u32>>>,
    nodes: Vec<Node>,
    /// A priority as bits, a node, its parent, and its cost as bits.
    queue: BinaryHeap<Reverse<(u64, u32, u32, u64)>>,
    ends: Option<[State; 2]>,
    /// The length of the guide.
    length: f64,
    spacing: f64,
    /// What the heuristic is multiplied by.
    weight: f64,
    /// The cost of turning by a radian.
    turn_weight: f64,
    scratch: Vec<Interval>,
}

/// Seeks a path near the guide that costs at most `limit`. With no `ends`, it
/// may start and finish at any heading. Each `level` doubles the resolution.
pub fn search(
    space: &mut ConfigSpace,
    footprint: &Footprint,
    guide: &Guide,
    ends: Option<[State; 2]>,
    level: u32,
    limit: f64,
) -> Attempt {
    let spacing = SPACING * footprint.diameter / f64::from(1 << level);
    let slices = slices(space, guide, footprint, spacing);
    let count = HEADINGS << level;
    let aligned = alignment(space, footprint, guide);
    let mut headings: Vec<f64> =
        (0..count).map(|i| wrap(aligned + TAU * f64::from(i) / f64::from(count))).collect();
    headings.extend(ends.iter().flatten().map(|end| wrap(end[2])));
    headings.sort_by_cached_key(|&heading| sort_key::of_float(heading));
    headings.dedup();
    let columns: Vec<_> =
        headings.iter().map(|&heading| (heading, Pose::new([0.0; 2], heading).axis)).collect();
    let turn_weight = space.robot.distance(&[0.0; 4], &[0.0, 0.0, 1.0, 0.0]);
    let weight = 1.0 + (INFLATION * guide.length() / footprint.diameter).min(MOST_INFLATION);
    let cells = vec![None; slices.len() * columns.len()];
    let mut lattice = Lattice {
        space,
        footprint,
        slices,
        columns,
        cells,
        nodes: Vec::new(),
        queue: BinaryHeap::new(),
        ends,
        length: guide.length(),
        spacing,
        weight,
        turn_weight,
        scratch: Vec::new(),
    };
    lattice.run(limit)
}

/// A heading at which the body lies along the narrowest passage of the guide.
fn alignment(space: &ConfigSpace, footprint: &Footprint, guide: &Guide) -> f64 {
    let narrowest = guide.gates.iter().min_by(|a, b| a.width.total_cmp(&b.width));
    let passage = narrowest.and_then(|gate| {
        passage_near(space.walls(), guide.at(gate.along), 1.5 * footprint.diameter)
    });
    passage.map_or(0.0, |pose| pose.heading()) - footprint.long_axis
}

/// The offset that is nearest to the guide, and `margin` inside an interval if that has room.
fn nearest_offset([low, high]: Interval, margin: f64) -> f64 {
    let margin = margin.min((high - low) / 2.0);
    0.0_f64.max(low + margin).min(high - margin)
}

impl Lattice<'_, '_> {
    fn run(&mut self, limit: f64) -> Attempt {
        let (first, last) = (OVERRUN, self.slices.len() - 1 - OVERRUN);
        for column in 0..self.columns.len() {
            if self.ends.is_none_or(|[start, _]| wrap(start[2]) == self.columns[column].0) {
                for node in self.nodes_at(first, column) {
                    self.push(node, node, 0.0);
                }
            }
        }
        let mut furthest = first;
        while let Some(Reverse((_, node, parent, cost))) = self.queue.pop() {
            let (node, parent, cost) = (node as usize, parent as usize, f64::from_bits(cost));
            if !self.space.budget().spend(1) {
                break;
            }
            if self.nodes[node].cost < f64::INFINITY || !self.connect(parent, node) {
                continue;
            }
            (self.nodes[node].cost, self.nodes[node].parent) = (cost, parent);
            let Node { slice, column, state, .. } = self.nodes[node];
            furthest = furthest.max(slice);
            if slice == last
                && self.ends.is_none_or(|[_, goal]| {
                    state[2] == wrap(goal[2]) && self.space.joins(&state, &goal)
                })
            {
                return Ok(self.retrace(node));
            }
            if cost + self.ahead(node, 1.0) > limit {
                continue;
            }
            for (slice, column) in self.moves(slice, column) {
                for next in self.nodes_at(slice, column) {
                    if let Some(step) = self.step_cost(node, next) {
                        self.push(next, node, cost + step);
                    }
                }
            }
        }
        Err(self.slices[(furthest + 1).min(last)].along)
    }

    /// The slices and headings next to a node's. Only near a wall does it pay to turn while moving, or
    /// to move back.
    fn moves(&self, slice: usize, column: usize) -> ArrayVec<(usize, usize), 6> {
        let (count, is_open) = (self.columns.len(), self.slices[slice].is_open);
        let [left, right] = [(column + 1) % count, (column + count - 1) % count];
        let mut moves = ArrayVec::from_iter([(slice, left), (slice, right)]);
        if let Some(next) = self.slices.get(slice + 1) {
            moves.push((slice + 1, column));
            if !is_open && !next.is_open {
                moves.extend([(slice + 1, left), (slice + 1, right)]);
            }
        }
        if slice > 0 && (!is_open || self.slices[slice].along > self.length) {
            moves.push((slice - 1, column));
        }
        moves
    }

    fn ahead(&self, node: usize, weight: f64) -> f64 {
        let Node { slice, state, .. } = self.nodes[node];
        let turn = self.ends.map_or(0.0, |[_, goal]| wrap(goal[2] - state[2]).abs());
        weight * (self.length - self.slices[slice].along).abs() + self.turn_weight * turn
    }

    fn push(&mut self, node: usize, parent: usize, cost: f64) {
        let priority = cost + self.ahead(node, self.weight);
        self.queue.push(Reverse((priority.to_bits(), node as u32, parent as u32, cost.to_bits())));
    }

    /// The nodes of one slice at one heading.
    fn nodes_at(&mut self, slice: usize, column: usize) -> Range<usize> {
        let (cell, first) = (slice * self.columns.len() + column, self.nodes.len());
        if let Some(known) = &self.cells[cell] {
            return known.start as usize..known.end as usize;
        }
        let (this, (_, axis)) = (&mut self.slices[slice], self.columns[column]);
        for interval in this.free_intervals(self.space, self.footprint, axis, &mut self.scratch) {
            let offset = nearest_offset(interval, 0.3 * self.spacing);
            let (state, cost) = (self.state_at(slice, column, offset), f64::INFINITY);
            let node = Node { state, interval, offset, slice, column, cost, parent: 0, via: None };
            self.nodes.push(node);
        }
        self.cells[cell] = Some(first as u32..self.nodes.len() as u32);
        first..self.nodes.len()
    }

    fn state_at(&self, slice: usize, column: usize, offset: f64) -> State {
        let (heading, axis) = self.columns[column];
        let origin = self.slices[slice].pose.place([offset, 0.0]);
        let [x, y] = Pose::holding(self.footprint.disc.centre, origin, axis).origin;
        [x, y, heading, 0.0]
    }

    /// What a move is likely to cost in the end, or `None` if it is not worth checking.
    fn step_cost(&self, from: usize, to: usize) -> Option<f64> {
        let (a, b) = (&self.nodes[from], &self.nodes[to]);
        let apart = (a.interval[0] - b.interval[1]).max(b.interval[0] - a.interval[1]);
        if b.cost < f64::INFINITY || apart > self.spacing {
            return None;
        }
        let slice = &self.slices[b.slice];
        let [aside, onwards] =
            Pose { origin: [a.state[0], a.state[1]], ..slice.pose }.view([b.state[0], b.state[1]]);
        let turn = wrap(b.state[2] - a.state[2]).abs();
        // A turn is easier to check, and to smooth, away from the walls.
        let care = if slice.is_open { 0.0 } else { 0.02 * self.footprint.diameter };
        Some(gap([0.0; 2], [SIDEWAYS * aside, onwards]) + turn * (self.turn_weight + care))
    }

    /// Whether the body can move from a settled node to another. Where the straight motion cuts a
    /// corner, it may move along either slice first.
    fn connect(&mut self, from: usize, to: usize) -> bool {
        let (a, b) = (self.nodes[from], self.nodes[to]);
        if from == to {
            return match self.ends {
                Some([start, _]) => self.space.joins(&start, &a.state),
                None => self.space.is_free(&a.state),
            };
        }
        let is_open = a.slice == b.slice && self.slices[a.slice].is_open;
        if is_open || self.space.joins(&a.state, &b.state) {
            return true;
        }
        let [low, high] = [a.interval[0].max(b.interval[0]), a.interval[1].min(b.interval[1])];
        let offset = nearest_offset([low, high], 0.6 * self.spacing);
        let shifted = if (a.offset - offset).abs() > (b.offset - offset).abs() { a } else { b };
        let via = self.state_at(shifted.slice, shifted.column, offset);
        let is_free =
            low < high && self.space.joins(&a.state, &via) && self.space.joins(&via, &b.state);
        if is_free {
            self.nodes[to].via = Some(via);
        }
        is_free
    }

    fn retrace(&mut self, last: usize) -> Followed {
        let (mut states, mut at) = (Vec::from_iter(self.ends.map(|[_, goal]| goal)), last);
        // The cost lost against the guide up to each node, last first.
        let mut losses = Vec::new();
        loop {
            let Node { state, via, parent, cost, slice, .. } = self.nodes[at];
            states.extend([state].into_iter().chain(via));
            losses.push((self.slices[slice].along, cost - self.slices[slice].along));
            if parent == at {
                break;
            }
            at = parent;
        }
        states.extend(self.ends.map(|[start, _]| start));
        states.reverse();
        let stretches = losses
            .windows(losses.len().min(STRETCH))
            .map(|run| (run[0].1 - run[run.len() - 1].1, run[run.len() / 2].0));
        let (loss, hardest) = stretches.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let kept = shortcut(self.space, &states);
        Followed { legs: self.space.through(&kept), hardest, loss }
    }
}
