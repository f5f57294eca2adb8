//! Outlines the part of some triangles in which a cost is within a limit.
//!
//! A triangle that the limit may run through is halved until its sides are short, and then cut along a
//! line. All pieces inside add their sides to one list, where those that two pieces share cancel.

use super::point::{CONTACT, Point, orient};
use super::rect::Rect;
use super::walls::{Ring, ring_edges};
use crate::sort_key;

/// A side is cut at one of this many places, so that both of its triangles choose the same.
const PLACES: f64 = 256.0;

/// A corner with its cost.
type Corner = (Point, f64);

/// The cost over one triangle.
pub struct Slope<'a> {
    /// The cost at a point.
    pub cost: &'a mut dyn FnMut(Point) -> f64,
    /// The most that it changes over a unit of length; infinite if it may jump.
    pub steepest: f64,
    /// Every way comes from one of these, and costs at least the `least_rate` for each unit from there.
    pub origins: &'a [Corner],
    /// See `origins`.
    pub least_rate: f64,
}

impl Slope<'_> {
    /// Whether it is certain that all of a triangle costs more than a limit.
    pub fn exceeds(&self, corners: &[Corner; 3], limit: f64) -> bool {
        let centre = middle(middle(corners[0].0, corners[1].0), corners[2].0);
        let radius = furthest(corners, centre);
        let is_far = |&(origin, cost): &Corner| {
            cost + self.least_rate * (origin.distance(centre) - radius) > limit
        };
        corners.iter().any(|&(point, cost)| cost - self.steepest * furthest(corners, point) > limit)
            || self.origins.iter().all(is_far)
    }
}

/// An outline that is being collected.
pub struct Contour {
    limit: f64,
    /// The longest side that is not halved.
    step: f64,
    /// Nothing outside it is looked at.
    window: Rect,
    sides: Vec<[Point; 2]>,
}

impl Contour {
    /// An outline of nothing yet.
    pub fn new(limit: f64, step: f64, window: Rect) -> Self {
        Self { limit, step, window, sides: Vec::new() }
    }

    /// Adds the part of a counter-clockwise triangle that is within the limit.
    pub fn add(&mut self, mut corners: [Corner; 3], slope: &mut Slope) {
        let points = corners.map(|(point, _)| point);
        let covers = |&(point, cost): &Corner| {
            cost + slope.steepest * furthest(&corners, point) <= self.limit
        };
        if corners.iter().any(covers) {
            ring_edges(&points).for_each(|side| self.add_side(side));
            return;
        }
        if !Rect::around(&points).meets(&self.window) || slope.exceeds(&corners, self.limit) {
            return;
        }
        let length = |side: usize| points[side].distance(points[(side + 1) % 3]);
        let longest =
            (1..3).fold(0, |best, side| if length(side) > length(best) { side } else { best });
        if length(longest) <= self.step {
            return self.add_small(corners, slope);
        }
        corners.rotate_left(longest);
        let ([a, b, c], half) = (corners, middle(corners[0].0, corners[1].0));
        let half = (half, (slope.cost)(half));
        self.add([a, half, c], slope);
        self.add([half, b, c], slope);
    }

    fn add_small(&mut self, corners: [Corner; 3], slope: &mut Slope) {
        let mut piece = Ring::new();
        for [from, to] in ring_edges(&corners) {
            match [from.1 <= self.limit, to.1 <= self.limit] {
                [true, true] => piece.push(from.0),
                [true, false] => piece.extend([from.0, self.cut([from, to], slope)]),
                [false, true] => piece.push(self.cut([to, from], slope)),
                [false, false] => {}
            }
        }
        self.sides.extend(ring_edges(&piece));
    }

    /// Where the cost passes the limit, between a corner within it and one beyond.
    fn cut(&self, [(inner, low), (outer, high)]: [Corner; 2], slope: &mut Slope) -> Point {
        let mut share = 0.0;
        if slope.steepest.is_finite() {
            share = ((self.limit - low) / (high - low) * PLACES).round() / PLACES;
        } else {
            for step in [0.5, 0.25, 0.125, 0.0625, 0.03125] {
                if (slope.cost)(inner.towards(outer, share + step)) <= self.limit {
                    share += step;
                }
            }
        }
        inner.towards(outer, share)
    }

    /// Adds a side in the parts that halving would give, since a neighbour may have it so.
    fn add_side(&mut self, [from, to]: [Point; 2]) {
        if from.distance(to) <= self.step {
            self.sides.push([from, to]);
        } else {
            self.add_side([from, middle(from, to)]);
            self.add_side([middle(from, to), to]);
        }
    }

    /// The rings around all that was added, which lies on their left.
    pub fn rings(self) -> Vec<Ring> {
        let mut sides = without_pairs(self.sides);
        sides.sort_by_cached_key(|side| key(side[0]));
        let (mut is_used, mut rings) = (vec![false; sides.len()], Vec::new());
        for first in 0..sides.len() {
            let (mut ring, mut next) = (Ring::new(), Some(first).filter(|&side| !is_used[side]));
            while let Some(side) = next {
                let [from, to] = sides[side];
                is_used[side] = true;
                ring.push(from);
                let later = sides.partition_point(|side| key(side[0]) < key(to))..sides.len();
                next = later.take_while(|&side| sides[side][0] == to).find(|&side| !is_used[side]);
            }
            rings.extend(Some(straightened(ring)).filter(|ring| ring.len() >= 3));
        }
        rings
    }
}

fn key(point: Point) -> u64 {
    sort_key::of_pair(point.x, point.y)
}

/// It is the same from either end.
fn middle(a: Point, b: Point) -> Point {
    Point::new((a.x + b.x) / 2, (a.y + b.y) / 2)
}

fn furthest(corners: &[Corner; 3], from: Point) -> f64 {
    corners.iter().fold(0.0, |most, (point, _)| from.distance(*point).max(most))
}

/// The sides that are left once each has cancelled one that runs the other way.
fn without_pairs(mut sides: Vec<[Point; 2]>) -> Vec<[Point; 2]> {
    sides.retain(|[from, to]| from != to);
    // The sort is stable, so the last key counts most.
    sides.sort_by_cached_key(|&[from, to]| key(from.max(to)));
    sides.sort_by_cached_key(|&[from, to]| key(from.min(to)));
    let mut left = Vec::new();
    for [from, to] in sides {
        if left.pop_if(|last| *last == [to, from]).is_none() {
            left.push([from, to]);
        }
    }
    left
}

/// A ring without the corners at which it runs straight on, or straight back.
fn straightened(ring: Ring) -> Ring {
    let is_flat = |a: Point, b: Point, c: Point| {
        orient(a, b, c).abs() as f64 <= CONTACT / 2.0 * a.distance(b).max(b.distance(c))
    };
    let mut kept = Ring::new();
    for point in ring {
        while matches!(kept[..], [.., a, b] if is_flat(a, b, point)) {
            kept.pop();
        }
        kept.push(point);
    }
    loop {
        match kept[..] {
            [first, .., a, b] if is_flat(a, b, first) => _ = kept.pop(),
            [a, b, .., last] if is_flat(last, a, b) => _ = kept.remove(0),
            _ => return kept,
        }
    }
}
