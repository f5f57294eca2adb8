//! The states sampled along a guide, the cheapest known way to each, and the motions still to try.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::heuristic::Heuristic;
use super::sampler::SET_ROUNDS;
use super::station::Station;
use crate::geometry::{Pose, gap};
use crate::problem::ConfigSpace;
use crate::robot::{Leg, State, Tally, pose};
use crate::vehicle::guide::Guide;

/// The most stations that one motion advances by.
pub const REACH: usize = 2;

/// The motions that are queued to a new node, and from a node that is reached to each station.
const ARRIVALS: usize = 6;
const DEPARTURES: usize = 16;

/// What each length that a motion saves against the guide adds to its priority. Such a motion is
/// likely to cut a corner.
const SHORTCUT: f64 = 1.8;

/// What a collision adds to the priority of motions like it, and the most that all add, as shares of
/// the graph's unit.
const FAILURE: f64 = 0.3;
const MOST_FAILURES: f64 = 1.2;

/// What skipping a station adds to the priority of sampling the next, as a share of the scale.
const SKIP: f64 = 0.2;

/// How a node was reached.
#[derive(Clone, Copy)]
pub enum Arrival {
    /// The search began there, at this node of the start's tree if it has one.
    Start(usize),
    /// By the cheapest motion from this node.
    Steered(usize),
    /// By one leg from this node.
    Driven(usize, Leg),
}

/// What becomes of a path that reaches a node.
#[derive(Clone, Copy)]
pub enum Onwards {
    /// It may go on to any other.
    Anywhere,
    /// It goes straight on to this node.
    Into(usize, Leg),
    /// It finishes, through this node of the goal's tree if there is one.
    Goal(usize),
}

pub struct Node {
    pub state: State,
    pub pose: Pose,
    pub station: usize,
    /// Its distance along the guide.
    pub along: f64,
    /// The cost from the start; infinite until it is reached.
    pub cost: f64,
    /// The gear in which it is reached.
    pub gear: i8,
    /// The gear in which it is left, where its way onwards is fixed.
    pub next_gear: i8,
    /// An estimate of the cost to the goal.
    pub ahead: f64,
    pub arrival: Arrival,
    pub onwards: Onwards,
    /// For each of a car's motion primitives, the least length from here that is known to collide.
    pub blocked: [f64; 6],
    /// The collisions of motions from it, and of motions to it, for each of the [`Graph::classes`].
    pub failures: [[f32; 8]; 2],
    /// A bit for each side and direction in which it has been extended.
    pub extended: u8,
    /// Whether the motion primitives have been applied to it.
    pub is_expanded: bool,
    /// What chance adds to the priority of its motions.
    bias: f64,
}

/// A motion that waits to be checked. Costs are `f64` bits, which sort alike.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Queued {
    priority: u64,
    pub from: usize,
    pub to: usize,
    cost: u64,
}

impl Queued {
    /// Its cost: exact if it has been steered, and otherwise estimated.
    pub fn cost(&self) -> f64 {
        f64::from_bits(self.cost)
    }
}

/// All that belongs to one station.
pub struct Layer {
    pub station: Station,
    /// The nodes that motions may lead to.
    targets: Vec<usize>,
    /// The nodes that motions may lead from.
    pub reached: Vec<usize>,
    queue: BinaryHeap<Reverse<Queued>>,
    /// The least total that a new node here might have.
    pub hope: f64,
    /// How often it has been sampled.
    pub rounds: usize,
    /// The budget steps that were spent on it.
    pub steps: u64,
    /// How many of its motions lately collided as they left their first node, and as they arrived.
    pub blame: [f64; 2],
}

impl Layer {
    /// The priority of its next motion.
    pub fn next_priority(&self) -> f64 {
        self.queue.peek().map_or(f64::INFINITY, |Reverse(next)| f64::from_bits(next.priority))
    }

    pub fn pop(&mut self) -> Option<Queued> {
        self.queue.pop().map(|Reverse(next)| next)
    }
}

pub struct Graph<'a, 'b> {
    pub space: &'a mut ConfigSpace<'b>,
    pub layers: Vec<Layer>,
    pub nodes: Vec<Node>,
    /// The furthest station that a path has passed.
    pub frontier: usize,
    /// The node with which the best path finishes.
    pub best: Option<usize>,
    /// A path must cost less than this.
    pub limit: f64,
    /// The robot's scale.
    pub scale: f64,
    /// The unit of what sampling and collisions add to a priority: the scale, or more where gears make
    /// manoeuvres cost more than the heuristic expects.
    pub unit: f64,
    guide: &'a Guide,
    heuristic: Heuristic<'b>,
    /// The greatest bias of a node.
    noise: f64,
    scratch: Vec<Queued>,
}

impl<'a, 'b> Graph<'a, 'b> {
    pub fn new(
        space: &'a mut ConfigSpace<'b>,
        guide: &'a Guide,
        stations: &[Station],
        heuristic: Heuristic<'b>,
        limit: f64,
        noise: f64,
    ) -> Self {
        let layer = |&station| Layer {
            station,
            targets: Vec::new(),
            reached: Vec::new(),
            queue: BinaryHeap::new(),
            hope: f64::INFINITY,
            rounds: 0,
            steps: 0,
            blame: [0.0; 2],
        };
        let (layers, scale) = (stations.iter().map(layer).collect(), space.robot.axes().scale);
        let gears = space.robot.gears();
        let surcharge = (gears.reverse_cost - 1.0 + gears.gear_change_cost / scale).min(4.0);
        let unit = if gears.forward_only { scale } else { (1.0 + 2.0 * surcharge) * scale };
        let (nodes, scratch) = (Vec::with_capacity(16 * stations.len()), Vec::new());
        let (frontier, best) = (0, None);
        Self {
            space,
            layers,
            nodes,
            frontier,
            best,
            limit,
            scale,
            unit,
            guide,
            heuristic,
            noise,
            scratch,
        }
    }

    /// The goal's station.
    pub fn last(&self) -> usize {
        self.layers.len() - 1
    }

    /// Adds a node, which no motion leads to or from yet.
    pub fn add(&mut self, state: State, station: usize, along: f64) -> usize {
        let pose = pose(&state);
        self.nodes.push(Node {
            state,
            pose,
            station,
            along,
            cost: f64::INFINITY,
            gear: 0,
            next_gear: 0,
            ahead: self.heuristic.ahead(&state, &pose, station, along),
            arrival: Arrival::Start(0),
            onwards: Onwards::Anywhere,
            blocked: [f64::INFINITY; 6],
            failures: [[0.0; 8]; 2],
            extended: 0,
            is_expanded: false,
            bias: self.noise * self.space.fraction(),
        });
        self.nodes.len() - 1
    }

    /// Queues the most promising motions to a new node.
    pub fn offer(&mut self, to: usize) {
        let (station, mut motions) = (self.nodes[to].station, std::mem::take(&mut self.scratch));
        self.layers[station].targets.push(to);
        for layer in &self.layers[station.saturating_sub(REACH)..=station] {
            motions.extend(layer.reached.iter().filter_map(|&from| self.estimate(from, to)));
            self.space.budget().spend(layer.reached.len() / 2);
        }
        self.queue_best(motions, station, ARRIVALS);
    }

    /// The tally at a node after some legs from another, with any change of gear that it takes to go on.
    pub fn tally(&self, from: usize, legs: &[Leg], to: usize) -> Tally {
        let (gears, Node { cost, gear, .. }) = (self.space.robot.gears(), &self.nodes[from]);
        let mut tally = Tally { cost: *cost, gear: *gear }.then(&gears, legs);
        tally.cost += self.straying(legs, [from, to].map(|node| self.nodes[node].along));
        match self.nodes[to].next_gear {
            0 => tally,
            gear => Tally { cost: tally.cost + gears.change(tally.gear, gear), gear },
        }
    }

    /// What some legs lose by crossing dearer ground than the guide does between two distances along it.
    /// Everything else here counts lengths, and so does this.
    fn straying(&self, legs: &[Leg], [from, to]: [f64; 2]) -> f64 {
        if self.space.terrain.is_none() {
            return 0.0;
        }
        let (own, middle) = (self.space.robot.cost(legs), (from + to) / 2.0);
        let half = (to - from).abs().max(self.scale) / 2.0;
        let rate = self.guide.rate([middle - half, middle + half]);
        ((own + self.space.surcharge(legs)) / rate - own).max(0.0)
    }

    /// Records a cheaper way to a node, and queues the most promising motions from it.
    pub fn reach(&mut self, this: usize, Tally { cost, gear }: Tally, arrival: Arrival) {
        let node = &mut self.nodes[this];
        let (station, total, is_new) =
            (node.station, cost + node.ahead, node.cost == f64::INFINITY);
        (node.cost, node.gear, node.arrival) = (cost, gear, arrival);
        if node.along >= self.layers[station].station.along - 0.2 * self.scale {
            self.frontier = self.frontier.max(station);
        }
        match self.nodes[this].onwards {
            Onwards::Anywhere => {
                self.layers[station].reached.extend(is_new.then_some(this));
                (station..=self.last().min(station + REACH))
                    .for_each(|next| self.depart(this, next));
            }
            Onwards::Into(next, leg) => {
                let tally = self.tally(this, &[leg], next);
                if tally.cost < self.nodes[next].cost {
                    self.reach(next, tally, Arrival::Driven(this, leg));
                }
            }
            Onwards::Goal(_) if total < self.limit => {
                (self.best, self.limit, self.frontier) = (Some(this), total, station);
            }
            Onwards::Goal(_) => {}
        }
    }

    /// Queues the most promising motions from a node to a station.
    fn depart(&mut self, from: usize, station: usize) {
        let (node, layer) = (&self.nodes[from], &mut self.layers[station]);
        let total = node.cost + node.ahead;
        if station == node.station + 1 {
            layer.hope = layer.hope.min(total);
        } else if station > node.station {
            let Station { along, pose, .. } = layer.station;
            let shortcut = (along - node.along - gap(node.pose.origin, pose.origin)).max(0.0);
            layer.hope = layer.hope.min(total + SKIP * self.scale + SHORTCUT * shortcut);
        }
        let mut motions = std::mem::take(&mut self.scratch);
        motions
            .extend(self.layers[station].targets.iter().filter_map(|&to| self.estimate(from, to)));
        self.space.budget().spend(self.layers[station].targets.len() / 2);
        self.queue_best(motions, station, DEPARTURES);
    }

    /// For each of two nodes, a number that it shares with others that it would be steered to alike.
    pub fn classes(&self, from: usize, to: usize) -> [usize; 2] {
        let (a, b) = (&self.nodes[from], &self.nodes[to]);
        let [forth, back] = [a.pose.view(b.pose.origin), b.pose.view(a.pose.origin)];
        let far = 4 * usize::from(a.station != b.station);
        [(forth, back), (back, forth)].map(|(seen, seen_by)| {
            far + 2 * usize::from(seen[1] > 0.0) + usize::from(seen_by[0] > 0.0)
        })
    }

    fn estimate(&self, from: usize, to: usize) -> Option<Queued> {
        let (a, b) = (&self.nodes[from], &self.nodes[to]);
        let least = a.cost + gap(a.pose.origin, b.pose.origin);
        if least >= b.cost || least + b.ahead >= self.limit {
            return None;
        }
        self.rank(from, to, self.space.robot.estimate([&a.state, &b.state], [&a.pose, &b.pose]))
    }

    /// A motion of this cost with its priority, or `None` if it cannot improve on what is known.
    fn rank(&self, from: usize, to: usize, cost: f64) -> Option<Queued> {
        let (a, b) = (&self.nodes[from], &self.nodes[to]);
        let total = a.cost + cost + b.ahead;
        if a.cost + cost >= b.cost - 1e-3 * self.scale || total >= self.limit {
            return None;
        }
        let shortcut = (b.along - a.along - gap(a.pose.origin, b.pose.origin)).max(0.0);
        let [leaving, arriving] = self.classes(from, to);
        let failures = f64::from(a.failures[0][leaving] + b.failures[1][arriving]);
        let risk = SHORTCUT * shortcut + self.unit * (FAILURE * failures).min(MOST_FAILURES);
        let priority = total + risk + a.bias + b.bias;
        Some(Queued { priority: priority.to_bits(), from, to, cost: cost.to_bits() })
    }

    /// Whether a motion of this cost is worth trying before anything of priority `rival`. If it has
    /// fallen behind, it is queued again.
    pub fn is_due(&mut self, from: usize, to: usize, cost: f64, rival: f64) -> bool {
        let Some(motion) = self.rank(from, to, cost) else { return false };
        let is_due = f64::from_bits(motion.priority) <= rival + 0.02 * self.scale;
        if !is_due {
            self.layers[self.nodes[to].station].queue.push(Reverse(motion));
        }
        is_due
    }

    fn queue_best(&mut self, mut motions: Vec<Queued>, station: usize, most: usize) {
        let layer = &mut self.layers[station];
        // Where the search has trouble, short motions get a share, as they are likelier to be free.
        let shortest = if layer.rounds > SET_ROUNDS { most / 3 } else { 0 };
        if motions.len() > most {
            for place in 0..most {
                let key = |&i: &usize| {
                    if place < shortest { motions[i].cost } else { motions[i].priority }
                };
                let least = (place..motions.len()).min_by_key(key).unwrap_or(place);
                motions.swap(place, least);
            }
            motions.truncate(most);
        }
        layer.queue.extend(motions.drain(..).map(Reverse));
        self.scratch = motions;
    }
}
