//! A best-first search that moves one robot at a time, and keeps one joint state in each cell of a
//! grid.
//!
//! Where two robots block each other, the heuristic has a deep dip, which the others' idle moves
//! would take for ever to fill. So states wait in three queues that take turns: those that put a
//! robot somewhere new, those that put a pair somewhere new, and the rest.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::group::{Group, Schedule};
use super::moves::Positions;
use crate::collision::CollisionChecker;
use crate::planners::Field;
use crate::robot::State;

/// How much more the heuristic counts than the cost so far.
const HEURISTIC_WEIGHT: f64 = 3.0;

/// Grids from coarse to fine take turns. A finer one starts when the others are used up, or each
/// time that the work has grown this many times.
const GRIDS: u32 = 5;
const FIRST_WORK: u64 = 1_000_000;
const MORE_WORK: u64 = 3;

/// Bounds the memory of each grid, to a few hundred megabytes.
const MAX_OFFERS: usize = 1 << 23;

/// A total as `f32` bits, a node, a robot, and the position that it would move to.
type Offer = Reverse<(u32, u32, u8, u32)>;

struct Node {
    parent: u32,
    cost: f64,
}

struct Grid<'a> {
    group: &'a Group<'a>,
    robots: Vec<Positions<'a>>,
    nodes: Vec<Node>,
    /// Each node's position for each robot.
    positions: Vec<u32>,
    queues: [BinaryHeap<Offer>; 3],
    turn: usize,
    taken: HashSet<Vec<u32>>,
    /// Robots with their cells, in pairs. A robot that is paired with itself has been in that cell.
    seen: HashSet<[(u8, u32); 2]>,
}

/// The schedule if one is found, and the states that were placed. With no guides there is no
/// heuristic.
pub fn run(
    group: &Group,
    guides: Option<&[Option<Field>]>,
    checker: &mut CollisionChecker,
) -> (Option<Schedule>, usize) {
    let mut grids: Vec<Grid> = Vec::new();
    let (mut opened, mut samples, mut patience) = (0, 0, FIRST_WORK);
    let mut found = None;
    while found.is_none() && !checker.budget.is_exhausted() && (opened < GRIDS || !grids.is_empty())
    {
        if opened < GRIDS && (grids.is_empty() || checker.budget.spent() > patience) {
            if !grids.is_empty() {
                patience *= MORE_WORK;
            }
            grids.push(Grid::new(group, guides, libm::scalbn(1.0, -(opened as i32)), checker));
            opened += 1;
        }
        grids.retain_mut(|grid| {
            if found.is_none() {
                found = grid.solution();
            }
            let has_grown = found.is_some() || grid.grow(checker);
            samples += usize::from(has_grown);
            has_grown
        });
    }
    (found, samples)
}

impl<'a> Grid<'a> {
    fn new(
        group: &'a Group<'a>,
        guides: Option<&'a [Option<Field>]>,
        share: f64,
        checker: &mut CollisionChecker,
    ) -> Self {
        let positions = |(index, &member)| {
            Positions::new(group, member, guides.map(|guides| &guides[index]), share)
        };
        let robots: Vec<_> = group.members.iter().enumerate().map(positions).collect();
        let start: Vec<_> = robots.iter().map(Positions::start).collect();
        let (nodes, positions, queues, taken, seen) = Default::default();
        let mut grid = Self { group, robots, nodes, positions, queues, turn: 0, taken, seen };
        grid.taken.insert(grid.bins(&start));
        grid.place(Node { parent: 0, cost: 0.0 }, &start, checker);
        grid
    }

    /// The way to the newest node, if every robot is home there.
    fn solution(&self) -> Option<Schedule> {
        let last = self.nodes.len() as u32 - 1;
        if self.positions_of(last).iter().any(|&position| position != Positions::GOAL) {
            return None;
        }
        let way_back = std::iter::successors(Some(last), |&node| {
            (node > 0).then(|| self.nodes[node as usize].parent)
        });
        let mut schedule: Schedule =
            way_back.map(|node| self.states(self.positions_of(node))).collect();
        if last == 0 {
            schedule.push(self.group.ends(0));
        }
        schedule.reverse();
        Some(schedule)
    }

    /// Places one more state, and says whether there was one.
    fn grow(&mut self, checker: &mut CollisionChecker) -> bool {
        self.turn = (self.turn + 1) % self.queues.len();
        while checker.budget.spend(6)
            && self.queues.iter().map(BinaryHeap::len).sum::<usize>() < MAX_OFFERS
        {
            let mut queues =
                [0, 1, 2].map(|later| (self.turn + later) % self.queues.len()).into_iter();
            let Some((queue, offer)) =
                queues.find_map(|queue| Some((queue, self.queues[queue].pop()?)))
            else {
                break;
            };
            let Reverse((_, parent, robot, position)) = offer;
            let (mover, mut positions) = (usize::from(robot), self.positions_of(parent).to_vec());
            let before = self.states(&positions);
            positions[mover] = position;
            let bins = self.bins(&positions);
            let pair = |other: usize| {
                let ends = [(robot, bins[mover]), (other as u8, bins[other])];
                [ends[0].min(ends[1]), ends[0].max(ends[1])]
            };
            let is_new = |other: usize| !self.seen.contains(&pair(other));
            let belongs = if is_new(mover) {
                0
            } else if (0..bins.len()).any(is_new) {
                1
            } else {
                2
            };
            if self.taken.contains(&bins) {
                continue;
            } else if belongs > queue {
                self.queues[belongs].push(offer);
                continue;
            }
            let way = [&before[mover], &self.robots[mover].positions[position as usize].state];
            if self.group.avoids_others(mover, way, [&before, &before], checker) {
                let cost = self.nodes[parent as usize].cost
                    + self.group.members[mover].robot.distance(way[0], way[1]);
                self.seen.extend((0..bins.len()).map(pair));
                self.taken.insert(bins);
                self.place(Node { parent, cost }, &positions, checker);
                return true;
            }
        }
        false
    }

    /// Adds a node, and offers each move of each robot from it.
    fn place(&mut self, node: Node, positions: &[u32], checker: &mut CollisionChecker) {
        let ahead = |robot: &Positions, position: u32| robot.positions[position as usize].ahead;
        let all: f64 = self
            .robots
            .iter()
            .zip(positions)
            .map(|(robot, &position)| ahead(robot, position))
            .sum();
        for (index, (robot, &position)) in self.robots.iter_mut().zip(positions).enumerate() {
            for (next, cost) in robot.moves(position, checker).to_vec() {
                let total = node.cost
                    + cost
                    + HEURISTIC_WEIGHT
                        * (all - ahead(robot, position) + ahead(robot, next)).max(0.0);
                self.queues[0].push(Reverse((
                    (total as f32).to_bits(),
                    self.nodes.len() as u32,
                    index as u8,
                    next,
                )));
                checker.budget.spend(1);
            }
        }
        self.nodes.push(node);
        self.positions.extend(positions);
    }

    fn positions_of(&self, node: u32) -> &[u32] {
        &self.positions[node as usize * self.robots.len()..][..self.robots.len()]
    }

    fn states(&self, positions: &[u32]) -> Vec<State> {
        self.robots
            .iter()
            .zip(positions)
            .map(|(robot, &position)| robot.positions[position as usize].state)
            .collect()
    }

    fn bins(&self, positions: &[u32]) -> Vec<u32> {
        self.robots
            .iter()
            .zip(positions)
            .map(|(robot, &position)| robot.positions[position as usize].bin)
            .collect()
    }
}
