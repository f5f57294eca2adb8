//! Lattice points, their predicates and their compact encoding.

use std::ops::{Add, Sub};

use serde::{Deserialize, Serialize};

/// The greatest lattice coordinate; the least is 0. Cross products stay far inside `i64`.
pub const EXTENT: i32 = 1 << 29;

/// The overlap, in lattice units, that still counts as touching. It absorbs all rounding.
pub const CONTACT: f64 = 8.0;

/// A lattice point, or the vector between two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    /// Grows to the right.
    pub x: i32,
    /// Grows upwards.
    pub y: i32,
}

impl Point {
    /// The point with these coordinates.
    #[inline]
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The nearest lattice point.
    #[inline]
    pub fn round([x, y]: [f64; 2]) -> Self {
        let nearest = |v: f64| (v + 0.5_f64.copysign(v)) as i32;
        Self::new(nearest(x), nearest(y))
    }

    /// The coordinates as floats, exactly.
    #[inline]
    pub fn to_f64(self) -> [f64; 2] {
        [self.x.into(), self.y.into()]
    }

    /// Positive where `other` points to the left of `self`.
    #[inline]
    pub fn cross(self, other: Self) -> i64 {
        i64::from(self.x) * i64::from(other.y) - i64::from(self.y) * i64::from(other.x)
    }

    /// The straight-line distance.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        let [x, y] = (other - self).to_f64();
        (x * x + y * y).sqrt()
    }

    /// The lattice point nearest to the fraction `t` of the way to `other`.
    pub fn towards(self, other: Self, t: f64) -> Self {
        self + Self::round((other - self).to_f64().map(|v| v * t))
    }
}

impl Add for Point {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

/// Positive where `c` lies left of the line from `a` to `b`, zero on it, negative to its right.
#[inline]
pub fn orient(a: Point, b: Point, c: Point) -> i64 {
    (b - a).cross(c - a)
}

/// Whether two closed segments share a point.
#[inline]
pub fn segments_touch([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let (c_side, d_side) = (orient(a, b, c).signum(), orient(a, b, d).signum());
    let (a_side, b_side) = (orient(c, d, a).signum(), orient(c, d, b).signum());
    if a_side | b_side | c_side | d_side == 0 {
        return a.min(b) <= c.max(d) && c.min(d) <= a.max(b);
    }
    c_side * d_side <= 0 && a_side * b_side <= 0
}

/// The distance between two positions that need not lie on the lattice.
pub fn gap(a: [f64; 2], b: [f64; 2]) -> f64 {
    let (x, y) = (b[0] - a[0], b[1] - a[1]);
    (x * x + y * y).sqrt()
}

/// The position on a segment that is nearest to `p`.
pub fn closest_on_segment([a, b]: [Point; 2], p: [f64; 2]) -> [f64; 2] {
    let ([x, y], [dx, dy]) = (a.to_f64(), (b - a).to_f64());
    let along = ((p[0] - x) * dx + (p[1] - y) * dy) / (dx * dx + dy * dy).max(1.0);
    let t = along.clamp(0.0, 1.0);
    [x + t * dx, y + t * dy]
}

/// A run of points as differences, divided by their common factor: a byte each on a pixel map.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Steps {
    factor: u32,
    steps: Vec<[i32; 2]>,
}

impl Steps {
    /// Encodes points that lie within the lattice.
    pub fn encode(points: &[Point]) -> Self {
        let factor =
            points.iter().flat_map(|p| [p.x, p.y]).fold(0, |factor, v| gcd(v, factor)).max(1);
        let previous = std::iter::once(Point::default()).chain(points.iter().copied());
        let steps = previous.zip(points).map(|(a, &b)| b - a);
        let steps = steps.map(|step| [step.x / factor, step.y / factor]).collect();
        Self { factor: factor.unsigned_abs(), steps }
    }

    /// The points, or `None` if one leaves the lattice.
    pub fn decode(&self) -> Option<Vec<Point>> {
        let mut points = Vec::with_capacity(self.steps.len());
        self.append_to(&mut points).map(|()| points)
    }

    /// How many points there are.
    pub(crate) fn len(&self) -> usize {
        self.steps.len()
    }

    /// As [`decode`](Self::decode), at the end of a list.
    pub(crate) fn append_to(&self, points: &mut Vec<Point>) -> Option<()> {
        let advance = |from: i32, step: i32| {
            let to = i64::from(from) + i64::from(step) * i64::from(self.factor);
            i32::try_from(to).ok().filter(|to| (0..=EXTENT).contains(to))
        };
        let mut at = Point::default();
        for &[x, y] in &self.steps {
            at = Point::new(advance(at.x, x)?, advance(at.y, y)?);
            points.push(at);
        }
        Some(())
    }
}

fn gcd(a: i32, b: i32) -> i32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_round_trip_and_divide_out_the_pixel() {
        let points = [Point::new(4096, 0), Point::new(4096, 8192), Point::new(0, EXTENT)];
        let steps = Steps::encode(&points);
        assert_eq!(steps.steps[..2], [[1, 0], [0, 2]]);
        assert_eq!(steps.decode().unwrap(), points);
    }

    #[test]
    fn steps_that_leave_the_lattice_are_refused() {
        assert!(Steps { factor: u32::MAX, steps: vec![[i32::MAX, 0]] }.decode().is_none());
        assert!(Steps { factor: 1, steps: vec![[0, -1]] }.decode().is_none());
    }

    #[test]
    fn collinear_segments_touch_only_where_they_overlap() {
        let on_axis = |a, b| [Point::new(a, 0), Point::new(b, 0)];
        assert!(segments_touch(on_axis(0, 2), on_axis(3, 2)));
        assert!(!segments_touch(on_axis(0, 2), on_axis(3, 4)));
        assert!(segments_touch(on_axis(0, 2), [Point::new(2, -1), Point::new(2, 1)]));
        assert!(!segments_touch(on_axis(0, 2), [Point::new(3, -1), Point::new(3, 1)]));
    }
}
