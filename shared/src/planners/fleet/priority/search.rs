//! One robot's search among the others' trajectories.
//!
//! A node is a state with a safe interval, in which the robot may wait as long as it likes. A move is
//! checked only when its turn comes, and is then put back for the next tick at which it may lead
//! somewhere new. Cost counts both time and length, so a robot would rather wait than wander. It may
//! also run into another robot for a toll, which evicts that one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::moves::{Mover, Target};
use super::traffic::Traffic;
use crate::collision::CollisionChecker;
use crate::planners::fleet::member::Member;
use crate::planners::fleet::trajectory::{Clock, FOREVER, Stint, Tick, Trajectory};
use crate::robot::{Leg, Tally};

/// How much more the heuristic counts than the cost so far.
const HEURISTIC_WEIGHT: f64 = 1.8;

/// To reach a state only this many ticks sooner is not worth searching all that follows again.
const SLACK: Tick = 3;

/// Bounds the memory of a search, to a few hundred megabytes.
const MAX_LEGS: usize = 1 << 20;

struct Node {
    at: Target,
    /// The safe interval, from the robot's arrival.
    ticks: [Tick; 2],
    /// The move that led here, and when it began.
    arrival: Option<(u32, Tick)>,
    tally: Tally,
    tolls: f64,
    /// The node that was made before it at the same place.
    sibling: Option<u32>,
}

struct Move {
    from: u32,
    to: Target,
    legs: Range<usize>,
    ticks: Tick,
    /// The cost of the whole way from the start.
    tally: Tally,
    /// Whether it keeps clear of the walls, once that is known.
    is_valid: Option<bool>,
    has_toll_offer: bool,
}

/// A move at a time. Costs are `f32` bits.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    total: u32,
    index: u32,
    departure: Tick,
    /// What it pays for those that it runs into, or zero if it has not been checked.
    toll: u32,
}

pub struct Search<'a> {
    robot: usize,
    member: &'a Member,
    traffic: &'a Traffic<'a>,
    clock: Clock,
    /// What running into each robot costs, as a length. It may be infinite.
    tolls: &'a dyn Fn(usize) -> f64,
    /// The length that a tick is worth.
    pace: f64,
    /// From when nobody passes the goal.
    goal_is_free: Tick,
    nodes: Vec<Node>,
    /// The newest node at each place.
    newest: Vec<Option<u32>>,
    moves: Vec<Move>,
    legs: Vec<Leg>,
    queue: BinaryHeap<Reverse<Offer>>,
}

impl<'a> Search<'a> {
    pub fn new(
        robot: usize,
        member: &'a Member,
        traffic: &'a Traffic<'a>,
        clock: Clock,
        tolls: &'a dyn Fn(usize) -> f64,
    ) -> Self {
        let (nodes, newest, moves, legs, queue) = Default::default();
        let (pace, goal_is_free) = (member.speed * clock.0, 0);
        Self {
            robot,
            member,
            traffic,
            clock,
            tolls,
            pace,
            goal_is_free,
            nodes,
            newest,
            moves,
            legs,
            queue,
        }
    }

    /// How many states it has placed.
    pub fn samples(&self) -> usize {
        self.nodes.len()
    }

    /// A trajectory to a lasting rest at the goal, if one is found within `most` steps of the budget.
    pub fn run(
        &mut self,
        mover: &mut Mover,
        most: u64,
        checker: &mut CollisionChecker,
    ) -> Option<Trajectory> {
        let (goal, deadline) = (self.member.ends[1], checker.budget.spent().saturating_add(most));
        // However fast the robot, a move takes a whole tick.
        self.pace = self.pace.min(mover.roadmap.grid.step);
        self.traffic.any_meeting(
            self.robot,
            &Stint::wait(goal, 0, FOREVER),
            &mut checker.budget,
            |pass| {
                self.goal_is_free = self.goal_is_free.max(pass.end);
                false
            },
        );
        let mut node = self.add(mover.start(), None, Tally::default(), 0.0, checker);
        while (self.nodes[node].at.state, self.nodes[node].ticks[1]) != (goal, FOREVER) {
            self.expand(node, mover, checker);
            node = loop {
                let Reverse(offer) = self.queue.pop()?;
                if !checker.budget.spend(2)
                    || checker.budget.spent() > deadline
                    || self.legs.len() > MAX_LEGS
                {
                    return None;
                }
                if let Some(node) = self.take(&offer, checker) {
                    break node;
                }
            };
        }
        Some(self.trajectory(node))
    }

    fn add(
        &mut self,
        at: Target,
        arrival: Option<(u32, Tick)>,
        tally: Tally,
        tolls: f64,
        checker: &mut CollisionChecker,
    ) -> usize {
        let tick =
            arrival.map_or(0, |(index, departure)| departure + self.moves[index as usize].ticks);
        let until = self.traffic.safe_until(self.robot, at.state, tick, &mut checker.budget);
        if self.newest.len() <= at.place {
            self.newest.resize(at.place + 1, None);
        }
        let sibling = self.newest[at.place].replace(self.nodes.len() as u32);
        self.nodes.push(Node { at, ticks: [tick, until], arrival, tally, tolls, sibling });
        self.nodes.len() - 1
    }

    fn expand(&mut self, node: usize, mover: &mut Mover, checker: &mut CollisionChecker) {
        let Node { at, ticks: [now, _], tally, .. } = self.nodes[node];
        let (gears, before) = (self.member.robot.gears(), self.moves.len());
        let mut offered = 0;
        mover.moves(&at, checker, &mut |legs, to, is_valid| {
            offered += 1;
            let ticks = legs.iter().map(|leg| self.clock.ticks(self.member, leg)).sum();
            let departure = self.next_departure(node, &to, ticks, now);
            if let Some(departure) = departure {
                self.moves.push(Move {
                    from: node as u32,
                    to,
                    legs: self.legs.len()..self.legs.len() + legs.len(),
                    ticks,
                    tally: tally.then(&gears, legs),
                    is_valid: is_valid.then_some(true),
                    has_toll_offer: false,
                });
                self.legs.extend(legs);
                self.offer(self.moves.len() - 1, departure, 0.0);
            }
        });
        checker.budget.spend(offered / 2 + self.moves.len() - before);
    }

    /// The first tick from `earliest` on at which a move can leave a node, and arrives when no other
    /// node could be waiting there already.
    fn next_departure(
        &self,
        from: usize,
        to: &Target,
        ticks: Tick,
        earliest: Tick,
    ) -> Option<Tick> {
        let newest = self.newest.get(to.place).copied().flatten();
        let nodes = std::iter::successors(newest, |&node| self.nodes[node as usize].sibling);
        let alike =
            nodes.map(|node| &self.nodes[node as usize]).filter(|node| node.at.bin == to.bin);
        let mut arrival = earliest + ticks;
        while arrival < FOREVER && arrival - ticks <= self.nodes[from].ticks[1] {
            let covers =
                |node: &&Node| node.ticks[0] <= arrival + SLACK && arrival <= node.ticks[1];
            match alike.clone().find(covers) {
                Some(node) => arrival = node.ticks[1] + 1,
                None => return Some(arrival - ticks),
            }
        }
        None
    }

    fn offer(&mut self, index: usize, departure: Tick, toll: f64) {
        let Move { from, to, ticks, tally, .. } = &self.moves[index];
        let ahead = HEURISTIC_WEIGHT * to.ahead;
        let time = (f64::from(departure + ticks) * self.pace + ahead)
            .max(f64::from(self.goal_is_free) * self.pace);
        let total = time + tally.cost + ahead + self.nodes[*from as usize].tolls + toll;
        if total.is_finite() {
            let (total, toll) = ((total as f32).to_bits(), (toll as f32).to_bits());
            self.queue.push(Reverse(Offer { total, index: index as u32, departure, toll }));
        }
    }

    fn offer_from(&mut self, index: usize, earliest: Tick) {
        let Move { from, to, ticks, .. } = &self.moves[index];
        if let Some(departure) = self.next_departure(*from as usize, to, *ticks, earliest) {
            self.offer(index, departure, 0.0);
        }
    }

    /// The node that an offer leads to, if it is new and the way there is clear or paid for.
    fn take(&mut self, offer: &Offer, checker: &mut CollisionChecker) -> Option<usize> {
        let (index, departure, toll) =
            (offer.index as usize, offer.departure, f32::from_bits(offer.toll));
        let Move { from, to, ticks, tally, .. } = self.moves[index];
        let next = self.next_departure(from as usize, &to, ticks, departure)?;
        if next > departure {
            if toll == 0.0 {
                self.offer(index, next, 0.0);
            }
            return None;
        }
        if toll == 0.0 && !self.check(index, departure, checker) {
            return None;
        }
        let tolls = self.nodes[from as usize].tolls + f64::from(toll);
        let node = self.add(to, Some((offer.index, departure)), tally, tolls, checker);
        if toll == 0.0 {
            self.offer_from(index, departure + 1);
        }
        Some(node)
    }

    /// Whether a move is clear. If robots are in its way, it is offered for later, and once for a toll.
    fn check(&mut self, index: usize, departure: Tick, checker: &mut CollisionChecker) -> bool {
        let Move { legs, ticks, is_valid, has_toll_offer, .. } = &mut self.moves[index];
        let legs = &self.legs[legs.clone()];
        if !*is_valid
            .get_or_insert_with(|| legs.iter().all(|leg| self.member.robot.is_valid(leg, checker)))
        {
            return false;
        }
        let (mut toll, mut retry) = (0.0, departure + 1);
        self.clock.stints(self.member, legs, departure).any(|stint| {
            self.traffic.any_meeting(self.robot, &stint, &mut checker.budget, |pass| {
                toll = (self.tolls)(pass.robot).max(toll);
                if pass.is_wait {
                    retry = retry.max((pass.end + 1).saturating_sub(*ticks));
                }
                *has_toll_offer
            })
        });
        if toll == 0.0 {
            return true;
        }
        if !std::mem::replace(has_toll_offer, true) {
            self.offer(index, departure, toll);
        }
        self.offer_from(index, retry);
        false
    }

    fn trajectory(&self, last: usize) -> Trajectory {
        let mut node = &self.nodes[last];
        let mut parts = vec![vec![Stint::wait(node.at.state, node.ticks[0], FOREVER)]];
        while let Some((index, departure)) = node.arrival {
            let Move { from, legs, .. } = &self.moves[index as usize];
            node = &self.nodes[*from as usize];
            parts.push(
                self.clock.stints(self.member, &self.legs[legs.clone()], departure).collect(),
            );
            if departure > node.ticks[0] {
                parts.push(vec![Stint::wait(node.at.state, node.ticks[0], departure)]);
            }
        }
        parts.into_iter().rev().flatten().collect()
    }
}
