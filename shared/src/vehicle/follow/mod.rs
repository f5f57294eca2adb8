//! Turns a guide into a path, by a lazy best-first search over states that it samples as it goes.
//!
//! Each station has a queue of the motions that lead to its states, and a motion is steered and
//! checked only when its turn comes. A station whose motions keep colliding samples more states.
//! Work has a price, which each station adds to everything in its queue. So the search moves on once
//! a better state is no longer worth the time, and it goes back when it is stuck.

mod end;
mod graph;
mod heuristic;
mod repair;
mod sampler;
mod station;

use std::collections::BTreeSet;

pub use end::End;

use super::footprint::Footprint;
use super::guide::{Attempt, Followed, Guide};
use crate::problem::ConfigSpace;
use crate::robot::{Gears, Leg, State, Tally, append, pose};
use crate::sampling::{Bin, HybridAStar, bin};
use end::EndTree;
use graph::{Arrival, Graph, Layer, Onwards, REACH};
use heuristic::Heuristic;
use sampler::{Proposal, SET_ROUNDS, Sampler};

/// The price of one budget step as a share of the guide's length, and at most of the robot's scale.
const PRICE: f64 = 2e-6;
const HIGHEST_PRICE: f64 = 5e-4;

/// Work costs this many times more where gears do, since each choice then moves the cost further.
const GEARED: f64 = 8.0;

/// Work costs this many times more at a station that is not next to the frontier.
const AWAY: f64 = 3.0;

/// What each round adds to the priority of sampling again, and what the set states' running out adds,
/// as shares of the graph's unit.
const ROUND: f64 = 0.1;
const RANDOM: f64 = 0.4;

/// The length of a motion primitive, as a share of the scale.
const PRIMITIVE: f64 = 0.4;

/// What an end is expected to cost where the natural way out of it is blocked, as a share of the scale.
const CRAMPED: f64 = 0.4;

/// What limits one search.
#[derive(Clone, Copy)]
pub struct Effort {
    /// It gives up after this many steps without passing a further station.
    pub patience: u64,
    /// A path that costs this much is of no use.
    pub limit: f64,
    /// The cost by which chance may reorder the states, so that a repeat finds another path.
    pub noise: f64,
}

impl Effort {
    /// The effort of a search that has no noise.
    pub fn new(patience: u64, limit: f64) -> Self {
        Self { patience, limit, noise: 0.0 }
    }
}

struct Search<'a, 'b> {
    graph: Graph<'a, 'b>,
    sampler: Sampler<'a>,
    ends: &'a mut [End; 2],
    /// The bins that motion primitives have led to.
    taken: BTreeSet<Bin>,
}

/// Seeks a path between the ends that stays near the guide.
pub fn follow(
    space: &mut ConfigSpace,
    footprint: &Footprint,
    guide: &Guide,
    ends: &mut [End; 2],
    effort: Effort,
) -> Attempt {
    let (stations, sampler) = (station::stations(guide, footprint), Sampler { guide, footprint });
    let goal = match &ends[1] {
        End::Exact(end) => Some(*end.tree.state(HybridAStar::ROOT)),
        End::Across(_) => None,
    };
    let heuristic = Heuristic::new(space.robot, sampler, &stations, goal);
    let graph = Graph::new(space, guide, &stations, heuristic, effort.limit, effort.noise);
    let mut search = Search { graph, sampler, ends, taken: BTreeSet::new() };
    search.begin();
    search.run(effort.patience);
    let Graph { best, frontier, .. } = search.graph;
    let stuck = stations[(frontier + 1).min(stations.len() - 1)].along;
    best.map(|last| search.retrace(last)).ok_or(stuck)
}

/// What turning at the ends and the bends of a guide is likely to add to its length.
pub fn turning_cost(
    space: &mut ConfigSpace,
    footprint: &Footprint,
    guide: &Guide,
    [start, goal]: [State; 2],
) -> f64 {
    let robot = space.robot;
    if robot.is_holonomic() {
        let mut cost = robot.distance(&[goal[0], goal[1], start[2], 0.0], &goal);
        let slide = (footprint.diameter / 4.0).min(guide.length());
        for (end, along, distance) in [(start, 0.0, slide), (goal, guide.length(), -slide)] {
            let [x, y] = guide.at(along).axis.map(|v| v * distance);
            if !space.joins(&end, &[end[0] + x, end[1] + y, end[2], 0.0]) {
                cost += CRAMPED * robot.axes().scale;
            }
        }
        return cost;
    }
    let (stations, sampler) = (station::stations(guide, footprint), Sampler { guide, footprint });
    let heuristic = Heuristic::new(robot, sampler, &stations, Some(goal));
    let mut cost = (heuristic.ahead(&start, &pose(&start), 0, 0.0) - guide.length()).max(0.0);
    for (side, next) in [(0, stations[1]), (1, stations[stations.len() - 2])] {
        let motions =
            sampler.lengthwise(next.pose.origin, next.pose.heading()).map(|state| match side {
                0 => robot.steer(&start, &state),
                _ => robot.steer(&state, &goal).into_iter().rev().map(Leg::reversed).collect(),
            });
        let cheaper = usize::from(space.robot.cost(&motions[1]) < space.robot.cost(&motions[0]));
        if motions[cheaper].first().is_some_and(|&outermost| !space.is_valid(&[outermost])) {
            cost += CRAMPED * robot.axes().scale;
        }
    }
    cost
}

impl Search<'_, '_> {
    fn begin(&mut self) {
        for side in [1, 0] {
            if let End::Exact(end) = &self.ends[side] {
                let nodes: Vec<_> =
                    [HybridAStar::ROOT].into_iter().chain(end.chosen.values().copied()).collect();
                nodes.into_iter().for_each(|node| self.add_from_end(side, node));
            } else if side == 0 {
                self.graph.layers[0].hope = self.sampler.guide.length();
            }
        }
    }

    fn run(&mut self, patience: u64) {
        let price = (PRICE * self.sampler.guide.length()).min(HIGHEST_PRICE * self.graph.scale);
        let price =
            if self.graph.space.robot.gears() == Gears::default() { price } else { GEARED * price };
        let (mut furthest, mut since) = (0, self.graph.space.budget().spent());
        while self.graph.space.budget().spend(1) {
            let now = self.graph.space.budget().spent();
            if self.graph.frontier > furthest {
                (furthest, since) = (self.graph.frontier, now);
            }
            let Some(index) = self.most_promising(price).filter(|_| now - since <= patience) else {
                return;
            };
            if self.sampling_priority(index) < self.graph.layers[index].next_priority() {
                self.sample(index);
            } else {
                self.try_next_motion(index);
            }
            self.graph.layers[index].steps += self.graph.space.budget().spent() - now;
        }
    }

    /// The station near the frontier to work on next, if any is worth it.
    fn most_promising(&self, price: f64) -> Option<usize> {
        let Graph { frontier, best, limit, .. } = self.graph;
        let (mut least, mut chosen) = (if best.is_some() { limit } else { f64::INFINITY }, None);
        for index in frontier.saturating_sub(2)..=self.graph.last().min(frontier + REACH) {
            let layer = &self.graph.layers[index];
            let price =
                if index == frontier || index == frontier + 1 { price } else { AWAY * price };
            let priority = layer.next_priority().min(self.sampling_priority(index))
                + price * layer.steps as f64;
            if priority < least && layer.hope.min(layer.next_priority()) < limit {
                (least, chosen) = (priority, Some(index));
            }
        }
        chosen
    }

    fn sampling_priority(&self, index: usize) -> f64 {
        let Layer { hope, rounds, .. } = self.graph.layers[index];
        let is_random = rounds >= SET_ROUNDS && index != self.graph.last();
        hope + self.graph.unit * (ROUND * rounds as f64 + if is_random { RANDOM } else { 0.0 })
    }

    fn try_next_motion(&mut self, index: usize) {
        let Some(next) = self.graph.layers[index].pop() else { return };
        let rival = self.graph.layers[index].next_priority().min(self.sampling_priority(index));
        let (graph, from, to) = (&mut self.graph, next.from, next.to);
        if !graph.is_due(from, to, next.cost(), rival) {
            return;
        }
        let motion = graph.space.steer(&graph.nodes[from].state, &graph.nodes[to].state);
        let tally = graph.tally(from, &motion, to);
        if graph.is_due(from, to, tally.cost - graph.nodes[from].cost, rival)
            && repair::check(graph, self.sampler.footprint, [from, to], &motion)
        {
            graph.reach(to, tally, Arrival::Steered(from));
        }
    }

    /// Gives a station another round of states: first the set ones, then some on the way to it, and
    /// then random ones and motion primitives, on whichever side its motions collide more.
    fn sample(&mut self, index: usize) {
        let (last, scale) = (self.graph.last(), self.graph.scale);
        let layer = &mut self.graph.layers[index];
        let (round, along, blame) = (layer.rounds, layer.station.along, layer.blame);
        (layer.rounds, layer.blame) = (round + 1, blame.map(|count| count / 2.0));
        if index == 0 || index == last {
            self.sample_across(usize::from(index == last), round);
        }
        if index == 0 {
            return;
        }
        let previous = self.graph.layers[index - 1].station.along;
        let proposals = if round < SET_ROUNDS {
            for (side, next_to_end) in [1, last].into_iter().enumerate() {
                if blame[side] > 0.0 && index == next_to_end {
                    self.grow(index, side);
                }
            }
            if index == last {
                return;
            }
            self.sampler.at_station(self.graph.space, &self.graph.layers[index].station, round)
        } else if round == SET_ROUNDS {
            self.sampler.between(self.graph.space, [previous, along])
        } else {
            let is_arrival =
                self.graph.space.fraction() * (blame[0] + blame[1] + 1.0) > blame[0] + 0.5;
            self.grow(index, usize::from(is_arrival));
            let span = if is_arrival {
                [previous.max(along - 1.5 * scale), along + 0.7 * scale]
            } else {
                [previous - 0.3 * scale, along.min(previous + 2.0 * scale)]
            };
            self.sampler.near(self.graph.space, span, round - SET_ROUNDS)
        };
        for node in self.add_free(proposals, index) {
            self.graph.offer(node);
        }
    }

    /// Gives an end that has no exact state another round of them.
    fn sample_across(&mut self, side: usize, round: usize) {
        let End::Across(span) = self.ends[side] else { return };
        let index = side * self.graph.last();
        let (station, space) = (self.graph.layers[index].station, &mut *self.graph.space);
        let mut proposals = if round < SET_ROUNDS {
            self.sampler.at_station(space, &station, round)
        } else {
            self.sampler.across(space, span, station.along)
        };
        proposals.retain(|(_, along)| (along - station.along).abs() < 0.2 * self.graph.scale);
        for node in self.add_free(proposals, index) {
            if side == 1 {
                (self.graph.nodes[node].onwards, self.graph.nodes[node].ahead) =
                    (Onwards::Goal(0), 0.0);
                self.graph.offer(node);
            } else if self.graph.space.is_free(&self.graph.nodes[node].state) {
                self.graph.reach(node, Tally::default(), Arrival::Start(0));
            }
        }
    }

    /// Adds the proposals that meet no wall. One inside an obstacle is never reached, so it does no harm.
    fn add_free(&mut self, proposals: Vec<Proposal>, station: usize) -> std::ops::Range<usize> {
        let first = self.graph.nodes.len();
        self.graph.space.budget().spend(6 * proposals.len());
        for (state, along) in proposals {
            if !self.sampler.footprint.shape.overlaps(pose(&state), self.graph.space.walls()) {
                self.graph.add(state, station, along);
            }
        }
        first..self.graph.nodes.len()
    }

    /// Applies motion primitives where the motions to a station leave, on side 0, or where they arrive.
    fn grow(&mut self, index: usize, side: usize) {
        let is_at_end =
            index == [1, self.graph.last()][side] && matches!(self.ends[side], End::Exact(_));
        if !is_at_end {
            return (0..2).for_each(|_| self.expand_best(index - 1 + side));
        }
        for _ in 0..(1 + self.graph.layers[index].rounds / 2).min(4) {
            let End::Exact(end) = &mut self.ends[side] else { return };
            for node in end.grow(self.graph.space).unwrap_or_default() {
                self.add_from_end(side, node);
            }
        }
    }

    /// Adds a node of the start's tree, on side 0, or of the goal's.
    fn add_from_end(&mut self, side: usize, in_tree: usize) {
        let End::Exact(EndTree { tree, .. }) = &self.ends[side] else { return };
        let (state, tally @ Tally { cost, gear }, graph) =
            (*tree.state(in_tree), tree.tally(in_tree), &mut self.graph);
        if side == 0 {
            let node = graph.add(state, 0, cost);
            graph.reach(node, tally, Arrival::Start(in_tree));
        } else {
            let node = graph.add(state, graph.last(), self.sampler.guide.length() - cost);
            (graph.nodes[node].onwards, graph.nodes[node].ahead) = (Onwards::Goal(in_tree), cost);
            graph.nodes[node].next_gear = gear;
            graph.offer(node);
        }
    }

    /// Applies the motion primitives to the best node of a station that has not had them.
    fn expand_best(&mut self, station: usize) {
        let (robot, graph) = (self.graph.space.robot, &mut self.graph);
        let total = |node: usize| graph.nodes[node].cost + 1.5 * graph.nodes[node].ahead;
        let fresh =
            graph.layers[station].reached.iter().filter(|&&node| !graph.nodes[node].is_expanded);
        let Some(&parent) = fresh.min_by(|&&a, &&b| total(a).total_cmp(&total(b))) else { return };
        let node = &mut graph.nodes[parent];
        node.is_expanded = true;
        let (state, along) = (node.state, node.along);
        let primitives = robot.primitives(&state, PRIMITIVE * graph.scale);
        for whole in primitives.into_iter().filter(|&leg| robot.cost(&[leg]).is_finite()) {
            let mut parts = [1.0, 0.5, 0.2].into_iter().map(|share| robot.part(&whole, 0.0, share));
            let is_allowed = |&part: &Leg| {
                graph.space.surcharge(&[part]).is_finite() && graph.space.is_valid(&[part])
            };
            if let Some(leg) = parts.find(is_allowed)
                && self.taken.insert(bin(robot.axes(), leg.to, robot.extent(&leg)))
            {
                let onwards = self.sampler.guide.at(along).view([leg.to[0], leg.to[1]])[0];
                let node = graph.add(leg.to, station, (along + onwards).max(0.0));
                graph.reach(node, graph.tally(parent, &[leg], node), Arrival::Driven(parent, leg));
            }
        }
    }

    fn retrace(&self, last: usize) -> Followed {
        let (nodes, mut backwards, mut at) = (&self.graph.nodes, Vec::new(), last);
        let (mut loss, mut hardest) = (nodes[last].ahead, self.sampler.guide.length());
        let first = loop {
            let before = match nodes[at].arrival {
                Arrival::Start(in_tree) => break in_tree,
                Arrival::Steered(before) => {
                    let motion =
                        self.graph.space.robot.steer(&nodes[before].state, &nodes[at].state);
                    backwards.extend(motion.iter().rev());
                    before
                }
                Arrival::Driven(before, leg) => {
                    backwards.push(leg);
                    before
                }
            };
            let lost =
                (nodes[at].cost - nodes[at].along) - (nodes[before].cost - nodes[before].along);
            if lost > loss {
                (loss, hardest) = (lost, (nodes[at].along + nodes[before].along) / 2.0);
            }
            at = before;
        };
        if nodes[at].cost > loss {
            (loss, hardest) = (nodes[at].cost, 0.0);
        }
        if let End::Exact(start) = &self.ends[0] {
            backwards.extend(start.tree.way_back(first).map(Leg::reversed));
        }
        let mut legs = Vec::new();
        append(&mut legs, backwards.into_iter().rev());
        if let (End::Exact(goal), Onwards::Goal(in_tree)) = (&self.ends[1], nodes[last].onwards) {
            append(&mut legs, goal.tree.way_back(in_tree));
        }
        Followed { legs, hardest, loss }
    }
}
