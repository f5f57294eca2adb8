//! The taut path of a disc, which a vehicle's path stays close to.

use crate::geometry::{Point, Pose, Span, Xy, gap, orient, segments_touch};
use crate::meshed::mesh::{Edge, Mesh};
use crate::robot::Leg;
use crate::zoning::Terrain;

/// A free path along a guide.
pub struct Followed {
    pub legs: Vec<Leg>,
    /// The distance along the guide at which the path lost most against the guide's length.
    pub hardest: f64,
    /// What it lost there.
    pub loss: f64,
}

/// What comes of following a guide: a path, or the distance along it that the search could not get to.
pub type Attempt = Result<Followed, f64>;

/// A polyline, with the places where it crosses the mesh's edges.
#[derive(Clone, Debug)]
pub struct Guide {
    /// Its corners, ends included. No two neighbours are equal.
    pub points: Vec<Xy>,
    /// The distance from the start to each of them.
    pub distances: Vec<f64>,
    /// The cost of the way from the start to each of them.
    pub costs: Vec<f64>,
    /// The edges that it crosses, in order.
    pub gates: Vec<Gate>,
}

/// An edge of the mesh, where a guide crosses it.
#[derive(Clone, Copy, Debug)]
pub struct Gate {
    /// Which edge it is.
    pub edge: Edge,
    /// The distance along the guide.
    pub along: f64,
    /// The edge's length.
    pub width: f64,
    /// The edge's index among the mesh's portals, if it is one.
    pub portal: Option<usize>,
}

impl Guide {
    /// The guide through these points, which crosses these edges.
    pub fn new(mesh: &Mesh, points: &[Point], edges: &[Edge]) -> Self {
        let mut points = points.to_vec();
        points.dedup();
        let mut distances = vec![0.0];
        for (index, pair) in points.windows(2).enumerate() {
            distances.push(distances[index] + pair[0].distance(pair[1]));
        }
        let (mut gates, mut leg) = (Vec::with_capacity(edges.len()), 0);
        for &edge in edges {
            let [right, left] = mesh.ends(edge);
            let crosses =
                |leg: usize| segments_touch([points[leg], points[leg + 1]], [right, left]);
            while leg + 2 < points.len() && !crosses(leg) {
                leg += 1;
            }
            let next = (leg + 1).min(points.len() - 1);
            let [before, after] = [leg, next].map(|i| orient(right, left, points[i]).abs() as f64);
            let share = before / (before + after).max(1.0);
            let along = distances[leg] + share * (distances[next] - distances[leg]);
            let (width, portal) = (right.distance(left), mesh.portal_at(edge));
            gates.push(Gate { edge, along, width, portal });
        }
        let points = points.iter().map(|point| point.to_f64()).collect();
        Self { points, costs: distances.clone(), distances, gates }
    }

    /// The same guide, with the costs of the ground under it.
    pub fn on(mut self, terrain: Option<&Terrain>) -> Self {
        for (leg, ends) in self.points.windows(2).enumerate() {
            let Some(terrain) = terrain else { break };
            let cost = terrain.line_cost([ends[0], ends[1]], &|_| true);
            self.costs[leg + 1] =
                self.costs[leg] + if cost.is_finite() { cost } else { gap(ends[0], ends[1]) };
        }
        self
    }

    /// Whether another guide passes the same portals, or has the same corners to within a distance.
    pub fn is_like(&self, other: &Self, distance: f64) -> bool {
        let is_near = |(one, other): (&Xy, &Xy)| gap(*one, *other) <= distance;
        self.portals().map(|(portal, _)| portal).eq(other.portals().map(|(portal, _)| portal))
            || (self.points.len() == other.points.len()
                && self.points.iter().zip(&other.points).all(is_near))
    }

    /// Its whole cost.
    pub fn cost(&self) -> f64 {
        self.costs[self.costs.len() - 1]
    }

    /// The mean cost of a unit of length between two distances along it.
    pub fn rate(&self, [from, to]: [f64; 2]) -> f64 {
        let cost_to = |along: f64| {
            let leg = self.leg_at(along);
            let next = (leg + 1).min(self.points.len() - 1);
            let rate =
                (self.costs[next] - self.costs[leg]) / (self.distances[next] - self.distances[leg]);
            self.costs[leg] + rate * (along - self.distances[leg])
        };
        let rate = (cost_to(to) - cost_to(from)) / (to - from);
        if rate > 0.0 { rate } else { 1.0 }
    }

    /// The index of the leg at a distance along it.
    fn leg_at(&self, along: f64) -> usize {
        let passed = self.distances.partition_point(|&distance| distance <= along);
        passed.min(self.points.len() - 1).saturating_sub(1)
    }

    /// Its whole length.
    pub fn length(&self) -> f64 {
        self.distances[self.distances.len() - 1]
    }

    /// The portals that it crosses, each with its distance along the guide.
    pub fn portals(&self) -> impl Iterator<Item = (usize, f64)> {
        self.gates.iter().filter_map(|gate| Some((gate.portal?, gate.along)))
    }

    /// The leg that starts at one of its points.
    pub fn leg(&self, index: usize) -> Span {
        Span::new(self.points[index], self.points[(index + 1).min(self.points.len() - 1)])
    }

    /// The position at a distance along it, facing the way that it runs there.
    pub fn at(&self, along: f64) -> Pose {
        let index = self.leg_at(along);
        let Span { pose, length } = self.leg(index);
        pose.driven(0.0, (along - self.distances[index]).min(length).max(0.0))
    }
}
