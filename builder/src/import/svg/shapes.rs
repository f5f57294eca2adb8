//! The path of each kind of shape, and the places of its markers.

use kurbo::{BezPath, PathEl, Point, Rect, Shape, Size, Vec2};
use roxmltree::Node;
use svgtypes::{NumberListParser, PointsParser, SimplePathSegment, SimplifyingPathParser};

use super::units::{Scale, length};
use crate::error::ImportError;
use crate::import::curves::{check_range, controls, is_closed, polyline, rounded_box, subpaths};
use crate::import::skipped::Skipped;
use crate::limits;

pub const NAMES: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

const LENGTHS: [&str; 13] =
    ["x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "x1", "y1", "x2", "y2"];

/// The outline of an element that has one of the [`NAMES`]. It may be empty.
pub fn path(node: Node, scale: Scale, skipped: &mut Skipped) -> Result<BezPath, ImportError> {
    let is_unknown = |name: &str| {
        node.attribute(name).is_some_and(|text| text != "auto") && length(node, name).is_none()
    };
    for name in LENGTHS.into_iter().filter(|name| is_unknown(name)) {
        skipped.add(&format!("values of `{name}` that are no length"));
    }
    let radii = || {
        let [x, y] = scale.pair(node, ["rx", "ry"]).map(|radius| radius.filter(|&r| r >= 0.0));
        Vec2::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0))
    };
    let ellipse = |radii: Vec2| {
        let centre = scale.point(node, ["cx", "cy"]);
        if radii.x.min(radii.y) > 0.0 { rounded_box(centre, radii, radii) } else { BezPath::new() }
    };
    let path = match node.tag_name().name() {
        "path" => path_data(node.attribute("d").unwrap_or_default(), skipped)?,
        "rect" => {
            let size = scale.size(node, ["width", "height"], Size::ZERO);
            rectangle(scale.point(node, ["x", "y"]), size, radii())
        }
        "circle" => {
            ellipse(Vec2::splat(length(node, "r").map_or(0.0, |r| scale.of(r, scale.diagonal()))))
        }
        "ellipse" => ellipse(radii()),
        "line" => polyline([["x1", "y1"], ["x2", "y2"]].map(|end| scale.point(node, end)), false),
        name => {
            let text = node.attribute("points").unwrap_or_default();
            let numbers = NumberListParser::from(text).map(|number| number.is_ok());
            if numbers.fold((true, true), |(ok, even), is_ok| (ok && is_ok, !even)) != (true, true)
            {
                skipped.add(FAULTY);
            }
            polyline(PointsParser::from(text).map(Point::from), name == "polygon")
        }
    };
    check_range(&path).map(|()| path)
}

const FAULTY: &str = "the rest of paths that have a fault";

fn rectangle(corner: Point, size: Size, radii: Vec2) -> BezPath {
    let (rect, half) = (Rect::from_origin_size(corner, size), size.to_vec2() / 2.0);
    if size.min_side() <= 0.0 {
        BezPath::new()
    } else if radii.x.min(radii.y) > 0.0 {
        rounded_box(rect.center(), half, Vec2::new(radii.x.min(half.x), radii.y.min(half.y)))
    } else {
        rect.to_path(0.0)
    }
}

/// As in a browser, the path ends at its first fault.
fn path_data(text: &str, skipped: &mut Skipped) -> Result<BezPath, ImportError> {
    // The parser cuts an arc into more pieces the larger it is, without any limit.
    let lists = text.split(|c: char| c.is_ascii_alphabetic() && !"eE".contains(c));
    let mut numbers = lists.flat_map(|list| NumberListParser::from(list).flatten());
    if text.contains(['a', 'A']) && numbers.any(|number| number.abs() > 1e12) {
        return Err(ImportError::new("a coordinate is out of range"));
    }
    let mut path = BezPath::new();
    for segment in SimplifyingPathParser::from(text) {
        match segment {
            Ok(SimplePathSegment::MoveTo { x, y }) => path.move_to((x, y)),
            Ok(SimplePathSegment::LineTo { x, y }) => path.line_to((x, y)),
            Ok(SimplePathSegment::Quadratic { x1, y1, x, y }) => path.quad_to((x1, y1), (x, y)),
            Ok(SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y }) => {
                path.curve_to((x1, y1), (x2, y2), (x, y));
            }
            Ok(SimplePathSegment::ClosePath) => path.close_path(),
            Err(_) => {
                skipped.add(FAULTY);
                break;
            }
        }
        limits::check_vertices(path.elements().len())?;
    }
    Ok(path)
}

/// Each vertex of a path, with the angle halfway between the path's headings there.
pub fn vertices(path: &BezPath) -> Vec<(Point, f64)> {
    let mut vertices = Vec::new();
    for subpath in subpaths(path) {
        let Some(start) = subpath[0].end_point() else { continue };
        // Each with the directions in which the path arrives and leaves.
        let mut corners = vec![(start, None, None)];
        for (index, &element) in subpath[1..].iter().enumerate() {
            let added = if element == PathEl::ClosePath { vec![start] } else { controls(element) };
            let points = [vec![corners[index].0], added].concat();
            let mut steps = points.windows(2).map(|p| p[1] - p[0]).filter(|&v| v != Vec2::ZERO);
            corners[index].2 = steps.clone().next();
            corners.push((points[points.len() - 1], steps.next_back(), None));
        }
        if let (true, [first, .., last]) = (is_closed(subpath), &mut corners[..]) {
            (first.1, last.2) = (last.1, first.2);
        }
        vertices.extend(corners.into_iter().map(|(at, arriving, leaving)| {
            let sum: Vec2 = arriving.into_iter().chain(leaving).map(Vec2::normalize).sum();
            (at, libm::atan2(sum.y, sum.x))
        }));
    }
    vertices
}
