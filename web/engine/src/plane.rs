//! Points, angles and rings.

use std::{
    array::from_fn,
    f64::consts::{PI, TAU},
};

/// An x and a y, in a world or in CSS pixels from the map's top left corner.
pub type Point = [f64; 2];

/// A polygon's corners.
pub type Ring = Vec<Point>;

pub fn centre([a, b]: [Point; 2]) -> Point {
    from_fn(|i| a[i].midpoint(b[i]))
}

pub fn offset(from: Point, to: Point) -> Point {
    from_fn(|i| to[i] - from[i])
}

pub fn distance([from, to]: [Point; 2]) -> f64 {
    let [x, y] = offset(from, to);
    x.hypot(y)
}

pub fn bearing(from: Point, to: Point) -> f64 {
    let [x, y] = offset(from, to);
    y.atan2(x)
}

pub fn advance([x, y]: Point, heading: f64, length: f64) -> Point {
    [x + length * heading.cos(), y + length * heading.sin()]
}

/// The short turn from one direction to another.
pub fn turn(from: f64, to: f64) -> f64 {
    (to - from + PI).rem_euclid(TAU) - PI
}

/// Returns twice a triangle's signed area, which is positive if it runs counter-clockwise.
pub fn winding([a, b, c]: [Point; 3]) -> f64 {
    let ([x, y], [u, v]) = (offset(a, b), offset(a, c));
    x * v - y * u
}

pub fn shifted(point: Point, by: Point) -> Point {
    from_fn(|i| point[i] + by[i])
}

/// The box with these opposite corners.
pub fn rectangle([[left, bottom], [right, top]]: [Point; 2]) -> Ring {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// The least and the greatest corner of the box round some points.
pub fn bounds<'a>(points: impl IntoIterator<Item = &'a Point>) -> [Point; 2] {
    let empty = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];
    points.into_iter().fold(empty, |[low, high], point| {
        [from_fn(|i| low[i].min(point[i])), from_fn(|i| high[i].max(point[i]))]
    })
}

/// Returns the x of each place where the rings cross the horizontal line at `y`.
fn crossings(rings: &[Ring], y: f64) -> impl Iterator<Item = f64> {
    let edges = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let crossed = edges.filter(move |(a, b)| (a[1] > y) != (b[1] > y));
    crossed.map(move |(a, b)| a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]))
}

/// Tests whether the rings enclose a point, by the even-odd rule.
pub fn encloses(rings: &[Ring], [x, y]: Point) -> bool {
    crossings(rings, y).filter(|&crossing| crossing > x).count() % 2 == 1
}

/// The length and the middle of the widest stretch of the horizontal line at `y` that the rings enclose.
pub fn widest_span(rings: &[Ring], y: f64) -> Option<(f64, Point)> {
    let mut sides: Vec<_> = crossings(rings, y).collect();
    sides.sort_by(f64::total_cmp);
    let span = |&[left, right]: &[f64; 2]| (right - left, [left.midpoint(right), y]);
    sides.as_chunks().0.iter().map(span).max_by(|a, b| a.0.total_cmp(&b.0))
}

/// The nearest point of a box.
pub fn confined(point: Point, [least, greatest]: [Point; 2]) -> Point {
    from_fn(|i| point[i].max(least[i]).min(greatest[i]))
}
