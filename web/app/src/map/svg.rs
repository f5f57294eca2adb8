//! Shapes as the text of SVG attributes.

use std::fmt::Write;

use crate::Point;

/// For the `points` of a polyline or a polygon.
pub fn points(points: impl IntoIterator<Item = Point>) -> String {
    let mut text = String::new();
    for [x, y] in points {
        let gap = if text.is_empty() { "" } else { " " };
        _ = write!(text, "{gap}{x:.3},{y:.3}");
    }
    text
}

/// For the `d` of a path: one polyline for each of `lines`.
pub fn path<Line: IntoIterator<Item = Point>>(lines: impl IntoIterator<Item = Line>) -> String {
    lines.into_iter().map(|line| format!("M{}", points(line))).collect()
}
