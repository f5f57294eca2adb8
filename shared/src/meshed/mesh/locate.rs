//! Finds positions in the mesh, and what they can see.

use super::edge::Edge;
use super::outlines::RUN;
use super::triangles::{Mesh, Site};
use crate::geometry::{Point, Rect, closest_on_segment, gap, orient, ring_edges};
use crate::sort_key;

impl Mesh {
    /// The site at a lattice point, if it is free.
    pub fn locate(&self, point: Point) -> Option<Site> {
        let holds = |triangle: usize| self.triangle(triangle).contains(point);
        let triangle = self.find_at(point, holds)?;
        Some(Site { point, triangle })
    }

    /// Where obstacles touch at the site's point: a site in each other wedge of free space there.
    pub fn other_sides(&self, site: Site) -> Vec<Site> {
        // A wedge is known by the wall that it begins at. A zone's corner may have none.
        let wedge = |triangle: usize| {
            let corner =
                Edge::around(triangle).into_iter().find(|&edge| self.origin(edge) == site.point);
            let next =
                |&edge: &Edge| self.twin(edge).map(Edge::next).filter(|&next| Some(next) != corner);
            std::iter::successors(corner, next).last().filter(|&edge| self.twin(edge).is_none())
        };
        let Some(own) = wedge(site.triangle) else { return Vec::new() };
        let mut others = Vec::new();
        self.find_at(site.point, |triangle| {
            let begins =
                wedge(triangle).is_some_and(|wall| wall != own && wall.triangle() == triangle);
            others.extend(begins.then_some(Site { triangle, ..site }));
            false
        });
        others
    }

    /// A site in the triangle beside `point`, which rounding may have put just outside it.
    /// In a triangle too thin to hold one, it is the nearest corner.
    pub fn site_beside(&self, triangle: usize, point: Point) -> Site {
        const NUDGES: [[i32; 2]; 9] =
            [[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-1, 1], [-1, -1], [1, -1]];
        let shape = self.triangle(triangle);
        let nearer =
            |a: Point, b: Point| if a.distance(point) <= b.distance(point) { a } else { b };
        let [a, b, c] = shape.corners;
        let mut nudged = NUDGES.iter().map(|&[x, y]| point + Point::new(x, y));
        let inside = nudged.find(|&p| shape.contains(p));
        Site { point: inside.unwrap_or_else(|| nearer(nearer(a, b), c)), triangle }
    }

    /// For a position outside the mesh: a site in each triangle within `reach`, nearest first.
    pub fn sites_near(&self, p: [f64; 2], reach: f64) -> Vec<Site> {
        let mut sites = Vec::new();
        self.visit_near(p, reach, |triangle| {
            let border = self.closest_on_border(triangle, p);
            if gap(p, border) <= reach {
                sites.push(self.site_beside(triangle, Point::round(border)));
            }
            reach
        });
        sites.sort_by_cached_key(|site| sort_key::of_float(gap(p, site.point.to_f64())));
        sites
    }

    /// For a position outside the mesh: the nearest site within `reach`, among the triangles that are accepted.
    pub fn nearest_site(
        &self,
        p: [f64; 2],
        mut reach: f64,
        accept: &dyn Fn(usize) -> bool,
    ) -> Option<Site> {
        let mut nearest = None;
        self.visit_near(p, reach, |triangle| {
            let border = self.closest_on_border(triangle, p);
            if gap(p, border) <= reach && accept(triangle) {
                let site = self.site_beside(triangle, Point::round(border));
                let distance = gap(p, site.point.to_f64());
                if distance <= reach {
                    (nearest, reach) = (Some(site), distance);
                }
            }
            reach
        });
        nearest
    }

    /// The triangles that share one box of the index.
    fn run(&self, index: usize) -> std::ops::Range<usize> {
        index * RUN..self.triangle_count().min((index + 1) * RUN)
    }

    /// The first triangle that `accept` takes, among those that may hold a point.
    fn find_at(&self, point: Point, mut accept: impl FnMut(usize) -> bool) -> Option<usize> {
        let mut found = None;
        self.index.find(&Rect { min: point, max: point }, |run| {
            found = self.run(run).find(|&triangle| accept(triangle));
            found.is_some()
        });
        found
    }

    /// Visits every triangle that may lie within `reach`. Each visit returns the reach that is left.
    fn visit_near(&self, p: [f64; 2], reach: f64, mut visit: impl FnMut(usize) -> f64) {
        self.index
            .visit_near(p, reach, |run| self.run(run).fold(reach, |_, triangle| visit(triangle)));
    }

    fn closest_on_border(&self, triangle: usize, p: [f64; 2]) -> [f64; 2] {
        let corners = &self.triangle(triangle).corners;
        let candidates = ring_edges(corners).map(|side| closest_on_segment(side, p));
        candidates.min_by(|&a, &b| gap(p, a).total_cmp(&gap(p, b))).unwrap_or(p)
    }

    /// Proves the straight line free by walking along it. A line that grazes a wall may fail.
    pub fn sees(&self, from: Site, to: Site) -> bool {
        // A vertex on the line counts as left of it, so the walk follows one line, shifted a hair.
        let is_left = |p: Point| orient(from.point, to.point, p) >= 0;
        let leaves_by = |edge: &Edge| self.ends(*edge).map(is_left) == [false, true];
        let mut exit = Edge::around(from.triangle).into_iter().find(leaves_by);
        let mut triangle = from.triangle;
        while triangle != to.triangle {
            let Some(edge) = exit else { return false };
            let [right, left] = self.ends(edge);
            let Some(entry) = self.twin(edge).filter(|_| orient(right, left, to.point) <= 0) else {
                return false;
            };
            triangle = entry.triangle();
            let apex_is_left = is_left(self.origin(entry.previous()));
            exit = Some(if apex_is_left { entry.next() } else { entry.previous() });
        }
        true
    }
}
