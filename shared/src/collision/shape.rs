//! A rigid part of a robot: a polygon, or one link of an arm.

use crate::geometry::{CONTACT, Point, Pose, Rect, Span, Walls, Xy, gap, ring_edges, surround};
use crate::sort_key;

/// A shape in its own frame. It is a hair smaller than the part that it stands for, so that a
/// part which only touches a wall is free, and any contact of the shape is a collision.
#[derive(Clone, Debug)]
pub struct Shape {
    /// Each corner, with its distance from the origin.
    pub(super) corners: Vec<(Xy, f64)>,
    pub(super) sides: Vec<Span>,
    /// The least and the greatest corner of the box around it.
    pub(super) bounds: [Xy; 2],
    reach: f64,
}

impl Shape {
    /// A simple polygon, wound either way, in which no two neighbouring corners are equal.
    pub fn polygon(corners: &[Xy]) -> Self {
        let twice_area: f64 = ring_edges(corners).map(|[a, b]| a[0] * b[1] - a[1] * b[0]).sum();
        let inset = (CONTACT / 2.0).copysign(twice_area);
        let sides: Vec<_> = ring_edges(corners).map(|[a, b]| Span::new(a, b).pose).collect();
        let mitre = |[before, after]: [Pose; 2]| {
            let ([ax, ay], [bx, by]) = (before.axis, after.axis);
            let depth = inset / (1.0 + ax * bx + ay * by).max(1e-4);
            [after.origin[0] - depth * (ay + by), after.origin[1] + depth * (ax + bx)]
        };
        let corners: Vec<_> = ring_edges(&sides).map(mitre).collect();
        Self::new(&corners, ring_edges(&corners).map(|[a, b]| Span::new(a, b)).collect())
    }

    /// A stretch of the x axis.
    pub fn rod(from: f64, to: f64) -> Self {
        let ends = [[from, 0.0], [to, 0.0]];
        Self::new(&ends, vec![Span::new(ends[0], ends[1])])
    }

    fn new(corners: &[Xy], sides: Vec<Span>) -> Self {
        let extreme = |pick: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| corners.iter().map(|c| c[axis]).reduce(pick).unwrap_or(0.0))
        };
        let bounds = [extreme(f64::min), extreme(f64::max)];
        let corners: Vec<_> = corners.iter().map(|&c| (c, gap([0.0; 2], c))).collect();
        let reach = corners.iter().fold(0.0, |most, &(_, distance)| distance.max(most));
        Self { corners, sides, bounds, reach }
    }

    /// How far its furthest corner is from the origin.
    pub fn reach(&self) -> f64 {
        self.reach
    }

    /// The diagonal of the box around it.
    pub fn diameter(&self) -> f64 {
        gap(self.bounds[0], self.bounds[1])
    }

    /// The centre of the box around it.
    pub fn middle(&self) -> Xy {
        [0, 1].map(|axis| (self.bounds[0][axis] + self.bounds[1][axis]) / 2.0)
    }

    /// Its corners, in order, in its own frame.
    pub fn corners(&self) -> impl Iterator<Item = Xy> {
        self.corners.iter().map(|&(corner, _)| corner)
    }

    /// Its sides, in order, in its own frame.
    pub fn sides(&self) -> &[Span] {
        &self.sides
    }

    /// The distance from a position in its own frame to its outline; negative outside it.
    pub fn depth(&self, p: Xy) -> f64 {
        let nearest = self.sides.iter().map(|side| side.distance(p)).fold(f64::MAX, f64::min);
        if self.surrounds(p) { nearest } else { -nearest }
    }

    /// Discs inside it that do not overlap much, the largest first, as centres with their radii.
    /// A rod has none.
    pub fn discs(&self) -> Vec<(Xy, f64)> {
        const GRID: u32 = 15;
        let [low, high] = self.bounds;
        let at = |axis: usize, step: u32| {
            low[axis] + (high[axis] - low[axis]) * (f64::from(step) + 0.5) / f64::from(GRID)
        };
        let centres = (0..GRID * GRID).map(|i| [at(0, i % GRID), at(1, i / GRID)]);
        let mut all: Vec<_> = centres.map(|p| (p, self.depth(p))).filter(|d| d.1 > 0.0).collect();
        // Among equals, one near the origin is moved least by a turn.
        let merit = |&(centre, radius): &(Xy, f64)| radius - 1e-3 * gap([0.0; 2], centre);
        all.sort_by_cached_key(|disc| sort_key::of_float(-merit(disc)));
        let mut discs: Vec<(Xy, f64)> = Vec::new();
        for (centre, radius) in all {
            let adds_to = |&(at, size): &_| gap(centre, at) > 0.7 * size && radius > size / 4.0;
            if discs.iter().all(adds_to) {
                discs.push((centre, radius));
            }
        }
        discs
    }

    /// Up to `most` of those discs, which catch thin walls, and up to `most` corners as discs of no radius.
    pub fn witnesses(&self, most: usize) -> Vec<(Xy, f64)> {
        let corners = self.corners().step_by(self.corners.len().div_ceil(most));
        self.discs().into_iter().take(most).chain(corners.map(|corner| (corner, 0.0))).collect()
    }

    /// Some point of it.
    pub fn anchor(&self) -> Xy {
        self.corners.last().map_or([0.0; 2], |&(corner, _)| corner)
    }

    /// The distance to the nearest wall, up to `max_distance`; zero if a wall meets it or is inside
    /// it.
    pub fn clearance(&self, pose: Pose, walls: &Walls, max_distance: f64) -> f64 {
        let area = Rect::covering(self.corners.iter().map(|&(c, _)| pose.place(c)), max_distance);
        let mut nearest = max_distance;
        walls.any_in(area, |wall| {
            let ends = wall.ends.map(|end| pose.view(end.to_f64()));
            if !self.is_beside(&ends, nearest) {
                let wall = Span::new(ends[0], ends[1]);
                let least =
                    self.sides.iter().fold(nearest, |least, s| least.min(s.distance_to(&wall)));
                nearest = if self.surrounds(ends[0]) { 0.0 } else { least };
            }
            nearest <= 0.0
        });
        nearest
    }

    /// The clearance, or `None` if the shape meets a wall or lies inside an obstacle.
    pub fn clearance_if_free(&self, pose: Pose, walls: &Walls, max_distance: f64) -> Option<f64> {
        let clearance = self.clearance(pose, walls, max_distance);
        (clearance > 0.0 && walls.enclose(Point::round(pose.place(self.anchor()))))
            .then_some(clearance)
    }

    /// Whether a wall meets it or is inside it.
    pub fn overlaps(&self, pose: Pose, walls: &Walls) -> bool {
        let area = Rect::covering(self.corners().map(|corner| pose.place(corner)), 0.0);
        walls.any_in(area, |wall| {
            let ends = wall.ends.map(|end| pose.view(end.to_f64()));
            let crosses = |side: &Span| {
                let [[x0, y0], [x1, y1]] = ends.map(|end| side.pose.view(end));
                y0 * y1 < 0.0 && (0.0..=side.length).contains(&(x0 + (x1 - x0) * y0 / (y0 - y1)))
            };
            !self.is_beside(&ends, 0.0)
                && (self.sides.iter().any(crosses) || self.surrounds(ends[0]))
        })
    }

    /// Bounds the least and the greatest distance of its points from a position in its own frame.
    #[inline]
    pub(super) fn radii_about(&self, p: Xy) -> [f64; 2] {
        let [low, high] = self.bounds;
        let nearest = [0, 1].map(|axis| p[axis].max(low[axis]).min(high[axis]));
        let furthest = [0, 1].map(|axis| (p[axis] - low[axis]).max(high[axis] - p[axis]));
        [gap(p, nearest), gap([0.0; 2], furthest)]
    }

    /// The least and the greatest y of the box around it, in a pose.
    #[inline]
    pub(super) fn heights(&self, pose: Pose) -> [f64; 2] {
        let ([[x0, y0], [x1, y1]], [cos, sin]) = (self.bounds, pose.axis);
        let middle = pose.place([(x0 + x1) / 2.0, (y0 + y1) / 2.0])[1];
        let spread = (sin.abs() * (x1 - x0) + cos.abs() * (y1 - y0)) / 2.0;
        [middle - spread, middle + spread]
    }

    /// Whether all the points lie more than `margin` beyond one side of the box around it.
    #[inline]
    pub(super) fn is_beside<const N: usize>(&self, points: &[Xy; N], margin: f64) -> bool {
        let [low, high] = self.bounds;
        (0..2).any(|axis| {
            points.iter().all(|p| p[axis] < low[axis] - margin)
                || points.iter().all(|p| p[axis] > high[axis] + margin)
        })
    }

    /// Whether a position in its own frame is inside it.
    pub fn surrounds(&self, p: Xy) -> bool {
        let sides = ring_edges(&self.corners).map(|side| side.map(|(corner, _)| corner));
        self.sides.len() > 2 && surround(sides, p)
    }
}
