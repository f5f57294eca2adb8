//! Curves as short straight pieces.

use plrc_core::internal::lattice::{Xy, gap};
use usvg::tiny_skia_path::{Path, PathSegment, Point};

const MAX_PIECES: f64 = 256.0;

/// A ring for each subpath, within `tolerance` of the curves.
pub fn rings(path: &Path, tolerance: f64) -> Vec<Vec<Xy>> {
    let xy = |point: Point| [point.x, point.y].map(f64::from);
    let mut rings: Vec<Vec<Xy>> = Vec::new();
    for segment in path.segments() {
        let controls = match segment {
            PathSegment::MoveTo(start) => {
                rings.push(vec![xy(start)]);
                continue;
            }
            PathSegment::LineTo(end) => vec![end],
            PathSegment::QuadTo(a, end) => vec![a, end],
            PathSegment::CubicTo(a, b, end) => vec![a, b, end],
            PathSegment::Close => continue,
        };
        let Some(ring) = rings.last_mut() else { continue };
        let controls: Vec<_> =
            ring.last().copied().into_iter().chain(controls.into_iter().map(xy)).collect();
        // Wang's bound on the pieces that a Bézier curve needs.
        let bend = |c: &[Xy]| gap([0.0; 2], [0, 1].map(|i| c[0][i] - 2.0 * c[1][i] + c[2][i]));
        let most = controls.windows(3).map(bend).fold(0.0, f64::max);
        let pieces = (0.75 * most / tolerance).sqrt().ceil().clamp(1.0, MAX_PIECES);
        ring.extend(
            (1..=pieces as u32).map(|piece| bezier(controls.clone(), f64::from(piece) / pieces)),
        );
    }
    rings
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
