//! Points and angles.

use std::{
    array::from_fn,
    f64::consts::{PI, TAU},
};

use crate::Point;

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

/// Positive where the three points run counter-clockwise.
pub fn winding([a, b, c]: [Point; 3]) -> f64 {
    let ([x, y], [u, v]) = (offset(a, b), offset(a, c));
    x * v - y * u
}
