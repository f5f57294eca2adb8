//! Convex zones, with a measure and a planner for them that share nothing with ours.

use std::f64::consts::TAU;

use petgraph::algo::dijkstra;
use petgraph::graph::{DiGraph, NodeIndex};
use plrc_builder::World;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use crate::Xy;
use crate::oracle::{Convex, Room, distance, sides};
use crate::scenes::rectangle;

/// How far to either side of a leg its ground is looked at, and how far it may run the wrong way.
const HAIR: f64 = 1e-5;

/// A convex zone.
#[derive(Clone, Debug)]
pub struct Patch {
    /// Counter-clockwise.
    pub outer: Convex,
    /// What a unit of length costs.
    pub cost: Option<f64>,
    /// A unit vector that no move may run against.
    pub direction: Option<Xy>,
}

/// A room with zones in it.
#[derive(Clone, Debug)]
pub struct Terrain {
    /// The walls.
    pub room: Room,
    /// From the bottom up.
    pub patches: Vec<Patch>,
}

/// How far a position lies to the left of a side.
fn height((a, b): (Xy, Xy), p: Xy) -> f64 {
    ((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])) / distance(a, b)
}

fn between(from: Xy, to: Xy, t: f64) -> Xy {
    [0, 1].map(|axis| from[axis] + t * (to[axis] - from[axis]))
}

impl Terrain {
    /// Obstacles and zones in a 40 by 30 box. If they are `upright`, they lie on whole numbers, so that
    /// many of their sides and corners coincide.
    pub fn random(seed: u64, upright: bool, one_way: bool) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let shape = |random: &mut ChaCha8Rng, size: f64| -> Convex {
            let low = [random.random_range(-2.0..38.0), random.random_range(-2.0..28.0)];
            let high = low.map(|v: f64| v + random.random_range(2.0..size));
            if upright {
                return rectangle(low.map(f64::round), high.map(f64::round));
            }
            let (count, turn) = (random.random_range(3..6), random.random_range(0.0..TAU));
            let corner = |index: u32| {
                let (sin, cos) = (turn + TAU * f64::from(index) / f64::from(count)).sin_cos();
                [low[0] + cos * (high[0] - low[0]) / 1.5, low[1] + sin * (high[1] - low[1]) / 1.5]
            };
            (0..count).map(corner).collect()
        };
        let mut obstacles: Vec<Convex> = Vec::new();
        while obstacles.len() < 6 {
            // The oracle would slip between obstacles that touch.
            let new = shape(&mut random, 6.0);
            let is_inside =
                new.iter().all(|p| p[0] > 0.5 && p[0] < 39.5 && p[1] > 0.5 && p[1] < 29.5);
            if is_inside && obstacles.iter().all(|old| distance(old[0], new[0]) > 9.5) {
                obstacles.push(new);
            }
        }
        let patch = |index: usize| {
            let outer = shape(&mut random, 16.0);
            let angle = if upright {
                TAU / 4.0 * f64::from(random.random_range(0..4))
            } else {
                random.random_range(0.0..TAU)
            };
            let direction = (one_way && index < 3).then(|| [angle.cos(), angle.sin()]);
            let cost = [0.5, 1.5, 2.0, 3.0, 6.0][random.random_range(0..5)];
            Patch { outer, cost: direction.is_none().then_some(cost), direction }
        };
        Self {
            patches: (0..8).map(patch).collect(),
            room: Room { bounds: [[0.0; 2], [40.0, 30.0]], obstacles },
        }
    }

    /// The same for the builder.
    pub fn world(&self) -> World {
        let zone = |patch: &Patch| json!({"outer": patch.outer, "cost": patch.cost, "direction": patch.direction});
        let zones: Vec<_> = self.patches.iter().map(zone).collect();
        crate::world(
            &json!({"bounds": self.room.bounds, "obstacles": self.room.obstacles, "zones": zones}),
        )
    }

    /// What a straight move costs, walls aside; infinite if it runs against a one-way zone.
    pub fn cost(&self, from: Xy, to: Xy) -> f64 {
        let (length, mut cuts) = (distance(from, to), vec![0.0, 1.0]);
        for side in self
            .patches
            .iter()
            .map(|patch| &patch.outer)
            .chain(&self.room.obstacles)
            .flat_map(sides)
        {
            let [first, last] = [from, to].map(|end| height(side, end));
            cuts.extend((first * last < 0.0).then(|| first / (first - last)));
        }
        cuts.sort_by(f64::total_cmp);
        let heading = [0, 1].map(|axis| (to[axis] - from[axis]) / length);
        let piece = |ends: &[f64]| {
            let ([x, y], part) =
                (between(from, to, (ends[0] + ends[1]) / 2.0), length * (ends[1] - ends[0]));
            let beside =
                [HAIR, -HAIR].map(|aside| [x - aside * heading[1], y + aside * heading[0]]);
            let free = beside.into_iter().filter(|&p| self.room.is_free(p, p, 0.0));
            let rates = free.map(|p| self.rate(p, heading.map(|v| v * part)));
            if part < HAIR { part } else { part * rates.fold(f64::INFINITY, f64::min) }
        };
        cuts.windows(2).map(piece).sum()
    }

    fn rate(&self, p: Xy, step: Xy) -> f64 {
        let mut rate = 1.0;
        for patch in self
            .patches
            .iter()
            .filter(|patch| sides(&patch.outer).all(|side| height(side, p) > 0.0))
        {
            if patch.direction.is_some_and(|[x, y]| x * step[0] + y * step[1] < -HAIR) {
                return f64::INFINITY;
            }
            rate = patch.cost.unwrap_or(rate);
        }
        rate
    }

    /// For each two of some positions, the cost of a point's path that bends only at obstacles' corners and
    /// at places this far apart on the zones' borders. The optimum is at most that.
    pub fn upper_bounds(&self, positions: &[Xy], spacing: f64) -> Vec<Vec<Option<f64>>> {
        let mut places = [positions, &self.room.obstacles.concat()].concat();
        for (a, b) in self.patches.iter().flat_map(|patch| sides(&patch.outer)) {
            let count = (distance(a, b) / spacing).ceil();
            places.extend((0..count as u32).map(|step| between(a, b, f64::from(step) / count)));
        }
        let mut graph = DiGraph::new();
        let nodes: Vec<NodeIndex> = places.iter().map(|_| graph.add_node(())).collect();
        for (one, &from) in places.iter().enumerate() {
            for (other, &to) in places.iter().enumerate() {
                if self.room.is_free(from, to, 0.0) {
                    graph.add_edge(nodes[one], nodes[other], self.cost(from, to));
                }
            }
        }
        graph.retain_edges(|graph, edge| graph[edge].is_finite());
        let row = |&start: &NodeIndex| {
            let costs = dijkstra(&graph, start, None, |edge| *edge.weight());
            nodes[..positions.len()].iter().map(|goal| costs.get(goal).copied()).collect()
        };
        nodes[..positions.len()].iter().map(row).collect()
    }
}
