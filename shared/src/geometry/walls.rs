//! The border between free space and obstacles, indexed by position.

use std::sync::Arc;

use super::box_tree::{Area, BoxTree};
use super::point::{EXTENT, Point, orient};
use super::pose::{Span, Xy};
use super::rect::Rect;

/// A closed loop with free space on its left. The last point joins the first.
pub type Ring = Vec<Point>;

/// The sides of a closed loop, in order.
pub fn ring_edges<T: Copy>(ring: &[T]) -> impl Iterator<Item = [T; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}

/// One straight piece of the border.
#[derive(Clone, Copy, Debug)]
pub struct Wall {
    /// The exact ends of the wall, on the lattice.
    pub ends: [Point; 2],
    /// The same segment in floating point, for measuring against.
    pub span: Span,
}

/// What a robot measures its clearance against. Clones share their index.
#[derive(Clone, Debug)]
pub struct Walls {
    /// The world's own walls, and then those of any zones that are closed.
    layers: Vec<Arc<Layer>>,
}

#[derive(Debug)]
struct Layer {
    walls: Vec<Wall>,
    index: BoxTree,
}

impl Walls {
    /// Indexes the sides of the rings.
    pub fn new(rings: &[Ring]) -> Self {
        Self { layers: Vec::new() }.with(rings)
    }

    /// These walls and some more obstacles, which may overlap them and each other.
    pub fn with(&self, rings: &[Ring]) -> Self {
        let wall =
            |ends: [Point; 2]| Wall { ends, span: Span::new(ends[0].to_f64(), ends[1].to_f64()) };
        let mut walls: Vec<_> = rings.iter().flat_map(|ring| ring_edges(ring)).map(wall).collect();
        walls.sort_by_cached_key(|wall| Rect::around(&wall.ends).z_order());
        let index = BoxTree::new(walls.iter().map(|wall| Rect::around(&wall.ends)));
        let mut layers = self.layers.clone();
        layers.push(Arc::new(Layer { walls, index }));
        Self { layers }
    }

    /// Whether `test` holds for any wall whose box meets `area`.
    #[inline]
    pub fn any_in<'a>(&'a self, area: Rect, mut test: impl FnMut(&'a Wall) -> bool) -> bool {
        self.any_along(&area, |wall| Rect::around(&wall.ends).meets(&area) && test(wall))
    }

    /// Whether `test` holds for any wall that may meet an area, such as a strip.
    #[inline]
    pub fn any_along<'a>(
        &'a self,
        area: &impl Area,
        mut test: impl FnMut(&'a Wall) -> bool,
    ) -> bool {
        self.layers
            .iter()
            .any(|layer| layer.index.find(area, |at| test(&layer.walls[at])).is_some())
    }

    /// Visits every wall whose box meets `area`.
    #[inline]
    pub fn visit<'a>(&'a self, area: Rect, mut visit: impl FnMut(&'a Wall)) {
        self.any_in(area, |wall| {
            visit(wall);
            false
        });
    }

    /// The distance from a position to the nearest wall, up to `max_distance`.
    pub fn distance(&self, p: Xy, max_distance: f64) -> f64 {
        let mut nearest = max_distance;
        let area = Rect::covering([p].into_iter(), max_distance);
        self.visit(area, |wall| nearest = nearest.min(wall.span.distance(p)));
        nearest
    }

    /// Whether the distance from a position to the walls, which is negative inside an obstacle, is
    /// less than `limit`.
    pub fn are_nearer_than(&self, p: Xy, limit: f64) -> bool {
        let distance = self.distance(p, limit.abs() + 1.0);
        distance < limit || (-distance < limit && !self.enclose(Point::round(p)))
    }

    /// Whether `p` is on the free side of the walls. On a wall, either answer may come.
    pub fn enclose(&self, p: Point) -> bool {
        let world = Rect { min: Point::default(), max: Point::new(EXTENT, EXTENT) };
        let mut winding = 0;
        if world.contains(p) {
            let ray = Rect { min: p, max: Point::new(EXTENT, p.y) };
            self.visit(ray, |&Wall { ends: [a, b], .. }| {
                if (a.y > p.y) != (b.y > p.y) && (orient(a, b, p) > 0) == (b.y > a.y) {
                    winding += (b.y - a.y).signum();
                }
            });
        }
        winding > 0
    }
}
