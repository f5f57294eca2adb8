//! Finds a way through the mesh that avoids the narrowest passage of another.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::corridor::Corridor;
use super::edge::Edge;
use super::funnel::Funnel;
use super::triangles::{Mesh, Site};
use crate::geometry::{Point, Xy, closest_on_segment, gap};

/// A search gives up after this many triangles, and this many more for each that the other way crosses.
const TRIANGLES: usize = 200;
const TRIANGLES_PER_GATE: usize = 1;

/// The search's distances run from edge to edge, and may be this many times those of the taut path.
const ZIGZAG: f64 = 1.15;

/// How much more the distance ahead counts than the cost so far.
const GREED: f64 = 1.3;

/// A passage is roomier than another if it is wider by this share of the width that is wanted.
const WIDER: f64 = 0.1;

/// A way through wider passages than another.
pub struct Roomier {
    /// The taut path, ends included.
    pub points: Vec<Point>,
    pub corridor: Corridor,
    /// The edge at the other's narrowest passage.
    pub avoided: Edge,
}

impl Mesh {
    /// A way between two sites that is at most `limit` long, and whose narrowest passage is nearer to
    /// `width` than that of these gates.
    pub fn roomier(
        &self,
        ends: [Site; 2],
        gates: &[Edge],
        width: f64,
        limit: f64,
    ) -> Option<Roomier> {
        let entries = [None].into_iter().chain(gates.iter().map(|&gate| self.twin(gate)));
        let widths = entries.zip(gates).map(|(entry, &exit)| (self.width(entry, exit), exit));
        let (narrowest, avoided) = widths.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let least = narrowest + WIDER * width;
        if least > width {
            return None;
        }
        let most = TRIANGLES + TRIANGLES_PER_GATE * gates.len();
        let search = |width: f64| {
            let corridor = self.wide_corridor(ends, width, ZIGZAG * limit, most)?;
            let points: Vec<_> =
                Funnel::default().pull(self, corridor.gates(), ends[0], ends[1])?.collect();
            let length: f64 = points.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
            (length <= limit).then_some(Roomier { points, corridor, avoided })
        };
        let wider = search(least)?;
        Some(search(width).unwrap_or(wider))
    }

    /// The width of the way across a triangle, from one of its sides or from inside it, to another.
    fn width(&self, entry: Option<Edge>, exit: Edge) -> f64 {
        let [right, left] = self.ends(exit);
        let (corner, opposite) =
            if entry == Some(exit.next()) { (left, exit.previous()) } else { (right, exit.next()) };
        if entry.is_none() || self.twin(opposite).is_some() {
            return right.distance(left);
        }
        gap(corner.to_f64(), closest_on_segment(self.ends(opposite), corner.to_f64()))
    }

    /// A* over triangles, through passages of at least this width.
    fn wide_corridor(
        &self,
        [start, goal]: [Site; 2],
        width: f64,
        limit: f64,
        most: usize,
    ) -> Option<Corridor> {
        let target = goal.point.to_f64();
        // Each step is the edge that it crosses, the place where it does, and the cost so far.
        let mut steps: Vec<(Option<Edge>, Xy, f64)> = vec![(None, start.point.to_f64(), 0.0)];
        // For each triangle, one more than the step that entered it.
        let mut entered = vec![0_u32; self.triangle_count()];
        let (mut queue, mut count) = (BinaryHeap::from([Reverse((0, 0))]), 0);
        while entered[goal.triangle] == 0 {
            let Reverse((_, step)) = queue.pop().filter(|_| count < most)?;
            let (gate, at, cost) = steps[step];
            let entry = gate.and_then(|gate| self.twin(gate));
            let triangle = entry.map_or(start.triangle, Edge::triangle);
            if entered[triangle] != 0 {
                continue;
            }
            (entered[triangle], count) = (step as u32 + 1, count + 1);
            for exit in Edge::around(triangle) {
                if self.twin(exit).is_some_and(|twin| entered[twin.triangle()] == 0)
                    && self.width(entry, exit) >= width
                {
                    let next = self.crossing(exit, at, target);
                    let cost = cost + gap(at, next);
                    let ahead = gap(next, target);
                    if cost + ahead <= limit {
                        queue.push(Reverse(((cost + GREED * ahead).to_bits(), steps.len())));
                        steps.push((Some(exit), next, cost));
                    }
                }
            }
        }
        let (mut corridor, gate_into) =
            (Corridor::default(), |triangle: usize| steps[entered[triangle] as usize - 1].0);
        corridor.cross_reversed(
            self,
            std::iter::successors(gate_into(goal.triangle), |gate| gate_into(gate.triangle())),
        );
        Some(corridor)
    }

    /// The place on an edge that is nearest to the line between two positions.
    fn crossing(&self, edge: Edge, from: Xy, to: Xy) -> Xy {
        let [a, b] = self.ends(edge).map(Point::to_f64);
        let aside = |p: Xy| ((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])).abs();
        let share = aside(from) / (aside(from) + aside(to)).max(1.0);
        closest_on_segment(
            self.ends(edge),
            [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])),
        )
    }
}
