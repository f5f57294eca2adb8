//! How many samples each portal gets.

use plrc_core::internal::lattice::orient;
use plrc_core::internal::meshed::{Edge, Mesh};

/// Bounds a cell's cost matrix where a portal is long beside a thin cell.
const MAX_SAMPLES: f64 = 33.0;

/// A portal shorter than this many spacings gets a single sample, in its middle.
const POINT_LIKE: f64 = 0.15;

/// The length that sets each cell's spacing and quantum: the side of a square of its area.
pub fn cell_widths(mesh: &Mesh) -> Vec<f64> {
    let area = |triangle| {
        let [a, b, c] = mesh.corners(triangle);
        orient(a, b, c) as f64 / 2.0
    };
    mesh.cells().iter().map(|cell| cell.triangles.clone().map(area).sum::<f64>().sqrt()).collect()
}

/// A count for every entry of [`Mesh::portals`], equal on both sides.
pub fn sample_counts(mesh: &Mesh, widths: &[f64], spacing: f64) -> Vec<u8> {
    let count = |(portal, &edge): (usize, &Edge)| {
        let [a, b] = mesh.ends(edge);
        let width =
            (widths[mesh.cell_of(edge.triangle())] * widths[mesh.cell_beyond(portal)]).sqrt();
        // Among one-way zones, the only way may lead through a portal's very end.
        let needs_ends = [mesh.cell_of(edge.triangle()), mesh.cell_beyond(portal)]
            .iter()
            .any(|&cell| !mesh.grounds()[mesh.cells()[cell].ground].directions.is_empty());
        match a.distance(b) / (spacing * width) {
            gaps if gaps < POINT_LIKE && !needs_ends => 1,
            gaps => (gaps.ceil() + 1.0).min(MAX_SAMPLES) as u8,
        }
    };
    mesh.portals().iter().enumerate().map(count).collect()
}
