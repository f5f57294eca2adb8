//! Curves and strokes as areas with straight sides.

use kurbo::{Affine, BezPath, Cap, PathEl, Point, Rect, Shape, Stroke, StrokeOpts, Vec2};
use plrc_core::internal::lattice::{Xy, gap};

use crate::error::ImportError;
use crate::world::Area;

const MAX_PIECES: f64 = 256.0;

/// Refuses a path that arithmetic would overflow on.
pub(super) fn check_range(path: &BezPath) -> Result<(), ImportError> {
    let Rect { x0, y0, x1, y1 } = path.control_box();
    if path.is_finite() && [x0, y0, x1, y1].iter().all(|v| v.abs() < 1e60) {
        Ok(())
    } else {
        Err(ImportError::new("a coordinate is out of range"))
    }
}

/// What a path encloses, within `tolerance` of its curves.
pub(super) fn fill(path: &BezPath, even_odd: bool, tolerance: f64) -> Area {
    Area::Filled { rings: rings(path, tolerance), even_odd }
}

/// What a pen covers along each subpath, and `transform` then moves. `tolerance` holds after that.
pub(super) fn stroke(
    path: &BezPath,
    pen: &Stroke,
    transform: Affine,
    tolerance: f64,
) -> Result<Vec<Area>, ImportError> {
    let [a, b, c, d, ..] = transform.as_coeffs();
    let before =
        (tolerance / gap([0.0; 2], [a, b]).max(gap([0.0; 2], [c, d]))).min(pen.width / 50.0);
    if !(1e-60..1e60).contains(&pen.width) || !(1e-90..).contains(&before) {
        return Err(ImportError::new("a stroke's width is out of range"));
    }
    let mut areas = Vec::new();
    for subpath in subpaths(path).filter(|subpath| subpath.len() > 1) {
        let (mut subpath, mut has_hole) = (BezPath::from_vec(subpath.to_vec()), true);
        let around = subpath.bounding_box();
        if around.size().max_side() == 0.0 && pen.start_cap != Cap::Butt {
            // The caps of a line with no length make a dot.
            let start = subpath.elements()[0].end_point().unwrap_or_default();
            subpath = polyline([start, start + (before / 100.0, 0.0)], false);
        } else if is_closed(subpath.elements()) {
            // The inner side of so small a loop turns inside out.
            has_hole = around.size().min_side() > pen.width;
        }
        let accuracy = before.max(1e-7 * around.size().max_side());
        let outline = transform * kurbo::stroke(subpath, pen, &StrokeOpts::default(), accuracy);
        check_range(&outline)?;
        let rings = rings(&outline, tolerance);
        let shapes =
            if has_hole { vec![rings] } else { rings.into_iter().map(|r| vec![r]).collect() };
        areas.extend(shapes.into_iter().map(|rings| Area::Filled { rings, even_odd: false }));
    }
    Ok(areas)
}

pub(super) fn subpaths(path: &BezPath) -> impl Iterator<Item = &[PathEl]> {
    path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)))
}

pub(super) fn is_closed(subpath: &[PathEl]) -> bool {
    subpath.last() == Some(&PathEl::ClosePath)
}

/// The points that an element adds to its path, controls included.
pub(super) fn controls(element: PathEl) -> Vec<Point> {
    match element {
        PathEl::MoveTo(end) | PathEl::LineTo(end) => vec![end],
        PathEl::QuadTo(a, end) => vec![a, end],
        PathEl::CurveTo(a, b, end) => vec![a, b, end],
        PathEl::ClosePath => Vec::new(),
    }
}

/// The path through some points.
pub(super) fn polyline(points: impl IntoIterator<Item = Point>, is_closed: bool) -> BezPath {
    let step = |(index, p)| if index == 0 { PathEl::MoveTo(p) } else { PathEl::LineTo(p) };
    let mut path: BezPath = points.into_iter().enumerate().map(step).collect();
    if is_closed && !path.elements().is_empty() {
        path.close_path();
    }
    path
}

/// A box whose corners are quarters of an ellipse. With the greatest radii it is that ellipse.
pub(super) fn rounded_box(centre: Point, half: Vec2, radii: Vec2) -> BezPath {
    /// How far along its tangents the controls of a quarter circle lie.
    const KAPPA: f64 = 0.552_284_749_830_793_4;
    let (straight, mut path) = (half - radii, BezPath::new());
    for (x, y) in [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)] {
        let mut quarter = [(1.0, 0.0), (1.0, KAPPA), (KAPPA, 1.0), (0.0, 1.0)].map(|(u, v)| {
            centre + (x * (straight.x + u * radii.x), y * (straight.y + v * radii.y))
        });
        if x != y {
            quarter.reverse();
        }
        let [start, a, b, end] = quarter;
        path.push(if (x, y) == (1.0, 1.0) { PathEl::MoveTo(start) } else { PathEl::LineTo(start) });
        path.curve_to(a, b, end);
    }
    path.close_path();
    path
}

/// A ring for each subpath, within `tolerance` of the curves.
pub(super) fn rings(path: &BezPath, tolerance: f64) -> Vec<Vec<Xy>> {
    let ring = |subpath: &[PathEl]| {
        let mut ring: Vec<Xy> = Vec::new();
        for added in subpath.iter().map(|&element| controls(element)).filter(|c| !c.is_empty()) {
            let added = added.iter().map(|p| [p.x, p.y]);
            let controls: Vec<_> = ring.last().copied().into_iter().chain(added).collect();
            // Wang's bound on the pieces that a Bézier curve needs.
            let bend = |c: &[Xy]| gap([0.0; 2], [0, 1].map(|i| c[0][i] - 2.0 * c[1][i] + c[2][i]));
            let most = controls.windows(3).map(bend).fold(0.0, f64::max);
            let pieces = (0.75 * most / tolerance).sqrt().ceil().clamp(1.0, MAX_PIECES);
            ring.extend(
                (1..pieces as u32).map(|i| bezier(controls.clone(), f64::from(i) / pieces)),
            );
            ring.extend(controls.last());
        }
        ring.dedup();
        ring
    };
    subpaths(path).map(ring).collect()
}

fn bezier(mut controls: Vec<Xy>, t: f64) -> Xy {
    for count in (1..controls.len()).rev() {
        for i in 0..count {
            controls[i] =
                [0, 1].map(|axis| (1.0 - t) * controls[i][axis] + t * controls[i + 1][axis]);
        }
    }
    controls[0]
}
