//! The border between free space and obstacles, indexed for distance queries.

use super::{BoxTree, Point, Rect, closest_on_segment, gap, orient};

/// A closed loop with free space on its left. The last point joins the first.
pub type Ring = Vec<Point>;

/// The sides of a closed loop, in order.
pub fn ring_edges<T: Copy>(ring: &[T]) -> impl Iterator<Item = [T; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}

/// What a robot measures its clearance against.
#[derive(Debug)]
pub struct Walls {
    edges: Vec<[Point; 2]>,
    index: BoxTree,
}

impl Walls {
    /// Indexes the sides of the rings.
    pub fn new(rings: &[Ring]) -> Self {
        let edges: Vec<_> = rings.iter().flat_map(|ring| ring_edges(ring)).collect();
        Self { index: BoxTree::new(edges.iter().map(|edge| Rect::around(edge))), edges }
    }

    /// The distance from `p` to the nearest wall, or `limit` if that is less.
    pub fn distance(&self, p: [f64; 2], limit: f64) -> f64 {
        let mut nearest = limit;
        self.index.visit_near(p, limit, |edge| {
            nearest = nearest.min(gap(p, closest_on_segment(self.edges[edge], p)));
            nearest
        });
        nearest
    }

    /// Visits the walls that may lie within `reach` of `p`.
    pub fn visit_near(&self, p: Point, reach: f64, mut visit: impl FnMut([Point; 2])) {
        self.index.visit_near(p.to_f64(), reach, |edge| {
            visit(self.edges[edge]);
            reach
        });
    }

    /// Whether `p` is on the free side of the walls. On a wall, either answer may come.
    pub fn enclose(&self, p: Point) -> bool {
        let mut inside = false;
        let meets_ray = |rect: &Rect| rect.min.y <= p.y && p.y <= rect.max.y && p.x <= rect.max.x;
        self.index.find(meets_ray, |edge| {
            let [a, b] = self.edges[edge];
            inside ^= (a.y > p.y) != (b.y > p.y) && (orient(a, b, p) > 0) == (b.y > a.y);
            false
        });
        inside
    }
}
