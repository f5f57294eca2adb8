//! The geometry of each kind of entity, as seen from above.

use std::f64::consts::TAU;

use kurbo::{Affine, Arc, BezPath, PathEl, Point, Shape, Vec2};

use super::records::{Fields, Record};
use super::spline;
use crate::error::ImportError;
use crate::import::curves::{check_range, polyline, subpaths};

/// An entity's lines. They enclose an area, by the even-odd rule, if they are closed.
pub struct Figure {
    pub path: BezPath,
    /// Of a polyline that has one, and otherwise 0.
    pub width: f64,
}

/// `None` for a kind that is not read. A polyline's `vertices` are the records that follow it.
pub fn figure(
    Record { kind, fields, .. }: Record,
    vertices: &[Record],
) -> Result<Option<Figure>, ImportError> {
    const IS_3D: i64 = 8;
    const IS_MESH: i64 = 16 | 64;
    const ONLY_STEERS_A_SPLINE: i64 = 16;
    let (is_closed, mut width) = (fields.has_flag(70, 1), 0.0);
    let in_plane = |elevation: i32, path| plane(fields, fields.number(elevation)) * path;
    let widest = |fields: Fields| {
        [40, 41, 43].into_iter().flat_map(|c| fields.numbers(c)).fold(0.0, f64::max)
    };
    let mut path = match kind {
        "LINE" => polyline([10, 11].map(|end| fields.point(end)), false),
        "CIRCLE" | "ARC" => in_plane(30, circular_arc(fields, true)),
        "ELLIPSE" => {
            let (major, [x, y, z]) = (fields.point(11).to_vec2(), normal(fields));
            let rise = fields.number(31);
            let minor =
                fields.number(40) * Vec2::new(y * rise - z * major.y, z * major.x - x * rise);
            arc(fields.point(10), [major, minor], [fields.number(41), fields.number_or(42, TAU)])
        }
        "LWPOLYLINE" => {
            width = widest(fields);
            in_plane(38, bulging(fields.groups(10), is_closed))
        }
        "POLYLINE" if !fields.has_flag(70, IS_MESH) => {
            let vertices = vertices.iter().map(|vertex| vertex.fields);
            let vertices = vertices.filter(|vertex| !vertex.has_flag(70, ONLY_STEERS_A_SPLINE));
            width = vertices.clone().map(widest).fold(widest(fields), f64::max);
            let path = bulging(vertices, is_closed);
            if fields.has_flag(70, IS_3D) { path } else { in_plane(30, path) }
        }
        "SPLINE" if is_closed => closed(spline::path(fields, [71, 41])?),
        "SPLINE" => spline::path(fields, [71, 41])?,
        "SOLID" | "TRACE" => in_plane(30, corners(fields, [10, 11, 13, 12])),
        "3DFACE" => corners(fields, [10, 11, 12, 13]),
        "HATCH" => in_plane(30, hatch(fields)?),
        "MLINE" => multiline(fields),
        _ => return Ok(None),
    };
    check_range(&path)?;
    // Many programs close a ring only by returning to its start.
    if let [PathEl::MoveTo(start), _, .., last] = path.elements()
        && let Some(end) = last.end_point()
        && start.distance(end) <= 1e-9 * path.control_box().size().max_side()
    {
        path.close_path();
    }
    Ok(Some(Figure { path, width }))
}

/// The unit normal of the plane that an entity is drawn in. A mirrored one's points down.
fn normal(fields: Fields) -> [f64; 3] {
    let [x, y, z] = [fields.number(210), fields.number(220), fields.number_or(230, 1.0)];
    let length = (x * x + y * y + z * z).sqrt();
    if length > 0.0 { [x, y, z].map(|v| v / length) } else { [0.0, 0.0, 1.0] }
}

/// From that plane's coordinates to the world's, by DXF's arbitrary axis algorithm.
pub fn plane(fields: Fields, elevation: f64) -> Affine {
    let [x, y, z] = normal(fields);
    let [a, b, c] = if x.abs().max(y.abs()) < 1.0 / 64.0 { [z, 0.0, -x] } else { [-y, x, 0.0] };
    let [a, b, c] = [a, b, c].map(|v| v / (a * a + b * b + c * c).sqrt());
    Affine::new([a, b, y * c - z * b, z * a - x * c, elevation * x, elevation * y])
}

fn closed(mut path: BezPath) -> BezPath {
    if path.elements().len() > 1 {
        path.close_path();
    }
    path
}

/// A triangle leaves out its fourth corner.
fn corners(fields: Fields, codes: [i32; 4]) -> BezPath {
    polyline(codes.into_iter().filter_map(|code| fields.points(code).next()), true)
}

/// From one angle to the other, turning from the first axis towards the second.
fn arc(centre: Point, [u, v]: [Vec2; 2], [from, to]: [f64; 2]) -> BezPath {
    let sweep = (to - from).rem_euclid(TAU);
    // Files round 2π to a few digits, either way.
    let sweep = if sweep == 0.0 || ((to - from).abs() - TAU).abs() < 1e-4 { TAU } else { sweep };
    let unit = Arc::new(Point::ZERO, (1.0, 1.0), from % TAU, sweep, 0.0).to_path(1e-6);
    Affine::new([u.x, u.y, v.x, v.y, centre.x, centre.y]) * unit
}

/// A hatch's clockwise arc counts its angles clockwise too.
fn circular_arc(fields: Fields, is_counter_clockwise: bool) -> BezPath {
    let radius = fields.number(40);
    let axes = [(radius, 0.0), (0.0, if is_counter_clockwise { radius } else { -radius })];
    arc(fields.point(10), axes.map(Vec2::from), [50, 51].map(|c| fields.number(c).to_radians()))
}

/// A vertex's bulge is the tangent of a quarter of the angle that the next side turns through.
fn bulging<'a>(vertices: impl Iterator<Item = Fields<'a>>, is_closed: bool) -> BezPath {
    let mut vertices: Vec<_> = vertices.map(|v| (v.point(10), v.number(42))).collect();
    vertices.extend(vertices.first().copied().filter(|_| is_closed));
    let mut path = polyline(vertices.first().map(|vertex| vertex.0), false);
    for side in vertices.windows(2) {
        let ((from, bulge), (to, _)) = (side[0], side[1]);
        if (1e-6..1e6).contains(&bulge.abs()) {
            let centre = from.midpoint(to) + (to - from).turn_90() * (1.0 / bulge - bulge) / 4.0;
            let axes = [from - centre, (from - centre).turn_90() * bulge.signum()];
            path.extend(arc(centre, axes, [0.0, 4.0 * libm::atan(bulge.abs())]).iter().skip(1));
            // The arc must end on the vertex exactly.
            if let Some(PathEl::CurveTo(_, _, end)) = path.elements_mut().last_mut() {
                *end = to;
            }
        } else {
            path.line_to(to);
        }
    }
    if is_closed { closed(path) } else { path }
}

/// Its boundaries. Whatever its pattern, it counts as solid.
fn hatch(fields: Fields) -> Result<BezPath, ImportError> {
    const IS_POLYLINE: i64 = 2;
    const IS_AROUND_TEXT: i64 = 8;
    let end = fields.0.iter().position(|pair| pair.0 == 75).unwrap_or(fields.0.len());
    let mut path = BezPath::new();
    for boundary in Fields(&fields.0[..end]).groups(92).filter(|b| !b.has_flag(92, IS_AROUND_TEXT))
    {
        if boundary.has_flag(92, IS_POLYLINE) {
            path.extend(bulging(boundary.groups(10), true));
        } else {
            path.extend(chained(boundary.groups(72).map(edge).collect::<Result<_, _>>()?));
        }
    }
    Ok(path)
}

fn edge(fields: Fields) -> Result<BezPath, ImportError> {
    let is_counter_clockwise = fields.number_or(73, 1.0) != 0.0;
    Ok(match fields.number(72) as i64 {
        1 => polyline([10, 11].map(|end| fields.point(end)), false),
        2 => circular_arc(fields, is_counter_clockwise),
        3 => {
            let (major, ratio) = (fields.point(11).to_vec2(), fields.number(40));
            let minor = major.turn_90() * if is_counter_clockwise { ratio } else { -ratio };
            // Unlike an entity's, these are true angles.
            let parameters = [50, 51].map(|code| {
                let (sin, cos) = libm::sincos((fields.number(code) % 360.0).to_radians());
                libm::atan2(sin, ratio * cos)
            });
            arc(fields.point(10), [major, minor], parameters)
        }
        4 => spline::path(fields, [94, 42])?,
        other => return Err(ImportError::new(format!("a hatch has no edge of type {other}"))),
    })
}

/// The ring of some edges that follow each other, though each may run either way.
fn chained(mut edges: Vec<BezPath>) -> BezPath {
    edges.retain(|edge| edge.elements().len() > 1 && subpaths(edge).count() == 1);
    let ends = |edge: &BezPath| {
        let elements = edge.elements();
        [elements[0], elements[elements.len() - 1]].map(|e| e.end_point().unwrap_or_default())
    };
    let mut ring = BezPath::new();
    for (index, edge) in edges.iter().enumerate() {
        let [start, end] = ends(edge);
        let is_backwards = match ring.current_position() {
            Some(at) => at.distance(end) < at.distance(start),
            None => edges.get(1).map(ends).is_some_and(|[a, b]| {
                start.distance(a).min(start.distance(b)) < end.distance(a).min(end.distance(b))
            }),
        };
        let edge = if is_backwards { edge.reverse_subpaths() } else { edge.clone() };
        let [start, _] = ends(&edge);
        ring.push(if index == 0 { PathEl::MoveTo(start) } else { PathEl::LineTo(start) });
        ring.extend(edge.iter().skip(1));
    }
    closed(ring)
}

/// The band between the outermost of a multiline's parallel lines.
fn multiline(fields: Fields) -> BezPath {
    let side = |pick: fn(f64, f64) -> f64| {
        let along_mitre = move |vertex: Fields| {
            let offset = vertex.groups(74).map(|line| line.number(41)).reduce(pick);
            vertex.point(11) + offset.unwrap_or(0.0) * vertex.point(13).to_vec2()
        };
        fields.groups(11).map(along_mitre).collect::<Vec<_>>()
    };
    let (left, right) = (side(f64::max), side(f64::min));
    if fields.has_flag(71, 2) {
        polyline(left, true).into_iter().chain(polyline(right, true)).collect()
    } else {
        polyline(left.into_iter().chain(right.into_iter().rev()), true)
    }
}
