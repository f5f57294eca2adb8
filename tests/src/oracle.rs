//! Exact shortest paths among convex obstacles, by a brute-force visibility graph.

use petgraph::algo::dijkstra;
use petgraph::graph::{NodeIndex, UnGraph};

use crate::Xy;

/// The overlap that still counts as touching: the documented 3e-8 of a side of 100.
const TOUCH: f64 = 3e-6;

/// A convex polygon, counter-clockwise.
pub type Convex = Vec<Xy>;

/// The straight-line distance.
pub fn distance(a: Xy, b: Xy) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1])
}

pub(crate) fn sides(polygon: &Convex) -> impl Iterator<Item = (Xy, Xy)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

/// Whether a segment passes through the inside of a polygon.
fn pierces(polygon: &Convex, from: Xy, to: Xy) -> bool {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    sides(polygon).all(|(a, b)| {
        let cross = |p: Xy| (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
        let [first, last] = [from, to].map(|p| cross(p) / distance(a, b) - TOUCH);
        match (first > 0.0, last > 0.0) {
            (false, false) => return false,
            (false, true) => enters = enters.max(first / (first - last)),
            (true, false) => leaves = leaves.min(first / (first - last)),
            (true, true) => {}
        }
        enters < leaves
    })
}

/// The distance from a position to a segment.
pub fn distance_to_segment(p: Xy, a: Xy, b: Xy) -> f64 {
    let along = (p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1]);
    let t = (along / distance(a, b).powi(2).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    distance(p, [0, 1].map(|i| a[i] + t * (b[i] - a[i])))
}

/// A box with obstacles in it.
#[derive(Clone, Debug)]
pub struct Room {
    /// The least and the greatest corner.
    pub bounds: [Xy; 2],
    /// They may overlap each other and the bounds.
    pub obstacles: Vec<Convex>,
}

impl Room {
    /// Whether a disc of this radius, which may be zero, can move straight between two positions.
    pub fn is_free(&self, from: Xy, to: Xy, radius: f64) -> bool {
        let ([low, high], reach) = (self.bounds, radius - TOUCH);
        let inside = |p: Xy| (0..2).all(|i| low[i] + reach <= p[i] && p[i] <= high[i] - reach);
        let too_near = |(a, b): (Xy, Xy)| {
            let pairs = [(from, a, b), (to, a, b), (a, from, to)];
            pairs.into_iter().any(|(p, a, b)| distance_to_segment(p, a, b) < reach)
        };
        let blocks = |o: &Convex| pierces(o, from, to) || (radius > 0.0 && sides(o).any(too_near));
        inside(from) && inside(to) && !self.obstacles.iter().any(blocks)
    }

    /// The room for a disc's centre, with arcs as chords: a close lower bound on every cost.
    pub fn grown(&self, radius: f64) -> Self {
        let grow = |polygon: &Convex| {
            let normal = |(a, b): (Xy, Xy)| (a[0] - b[0]).atan2(b[1] - a[1]);
            let corners = sides(polygon).zip(sides(polygon).skip(1).chain(sides(polygon)));
            let arcs = corners.flat_map(|(before, after)| {
                let sweep = (normal(after) - normal(before)).rem_euclid(std::f64::consts::TAU);
                let steps = (sweep / 0.2).ceil();
                let angles =
                    (0..=steps as u32).map(move |i| normal(before) + sweep * f64::from(i) / steps);
                angles.map(move |a| [after.0[0] + radius * a.cos(), after.0[1] + radius * a.sin()])
            });
            arcs.collect()
        };
        let bounds = [self.bounds[0].map(|v| v + radius), self.bounds[1].map(|v| v - radius)];
        Self { bounds, obstacles: self.obstacles.iter().map(grow).collect() }
    }
}

/// The visibility graph of a room.
pub struct Oracle {
    room: Room,
    graph: UnGraph<Xy, f64>,
}

impl Oracle {
    /// Joins every two corners that see each other.
    pub fn new(room: Room) -> Self {
        let mut corners = room.obstacles.concat();
        corners.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
        corners.dedup();
        corners.retain(|&corner| room.is_free(corner, corner, 0.0));
        let mut oracle = Self { room, graph: UnGraph::default() };
        corners.into_iter().for_each(|corner| _ = oracle.add(corner));
        oracle
    }

    fn add(&mut self, position: Xy) -> NodeIndex {
        let this = self.graph.add_node(position);
        for other in self.graph.node_indices().filter(|&other| other != this) {
            if self.room.is_free(position, self.graph[other], 0.0) {
                self.graph.add_edge(this, other, distance(position, self.graph[other]));
            }
        }
        this
    }

    /// The least cost for a point, or `None` where there is no path.
    pub fn optimum(&mut self, from: Xy, to: Xy) -> Option<f64> {
        let (start, goal) = (self.add(from), self.add(to));
        let cost =
            dijkstra(&self.graph, start, Some(goal), |edge| *edge.weight()).get(&goal).copied();
        self.graph.remove_node(goal);
        self.graph.remove_node(start);
        cost
    }
}
