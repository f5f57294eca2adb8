//! Shapes as the text of SVG attributes.

use std::fmt::Write;

use plrc_engine::plane::{Point, Ring, centre, offset};

/// Writes the `points` attribute of a polyline or a polygon.
pub fn points(points: impl IntoIterator<Item = Point>) -> String {
    let mut text = String::new();
    for [x, y] in points {
        let gap = if text.is_empty() { "" } else { " " };
        _ = write!(text, "{gap}{},{}", x as f32, y as f32);
    }
    text
}

/// Writes a path's `d` attribute, with one polyline for each of `lines`.
pub fn path<Line: IntoIterator<Item = Point>>(lines: impl IntoIterator<Item = Line>) -> String {
    lines.into_iter().map(|line| format!("M{}", points(line))).collect()
}

/// Writes a path's `d` attribute, with one closed shape for each ring.
pub fn area(rings: &[Ring]) -> String {
    rings.iter().map(|ring| format!("M{}Z", points(ring.iter().copied()))).collect()
}

/// Writes a path's `d` attribute, with a bow between two points that is the same from either one.
pub fn bow([a, b]: [Point; 2]) -> String {
    const BULGE: f64 = 0.13;
    let ([x, y], [across, up]) = (centre([a, b]), if a < b { offset(a, b) } else { offset(b, a) });
    format!("M{}Q{}", points([a]), points([[x - BULGE * up, y + BULGE * across], b]))
}

/// Writes a path's `d` attribute, with zero-length lines whose round caps make dots.
pub fn dots(centres: impl IntoIterator<Item = Point>) -> String {
    centres.into_iter().map(|centre| format!("M{}h0", points([centre]))).collect()
}
