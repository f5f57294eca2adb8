//! The discs within and around a footprint, which settle most collision checks from distances alone.

use anyhow::{Result, ensure};
use plrc_core::internal::lattice::{Xy, gap, ring_edges};

/// In the car's frame.
pub struct Footprint {
    /// The middle of the box around it.
    pub centre: Xy,
    /// A disc of this radius about the centre lies inside it.
    pub inscribed_radius: f64,
    /// Discs of `cover_radius` about these points cover it.
    pub cover: Vec<Xy>,
    pub cover_radius: f64,
}

impl Footprint {
    pub fn new(corners: &[Xy]) -> Result<Self> {
        let ([back, front], [right, left]) = (extent(corners, 0), extent(corners, 1));
        let centre = [(back + front) / 2.0, (right + left) / 2.0];

        // These are signed distances to the sides' lines, so all share a sign about an inner point.
        let offset = |[a, b]: [Xy; 2]| {
            ((b[0] - a[0]) * (centre[1] - a[1]) - (b[1] - a[1]) * (centre[0] - a[0])) / gap(a, b)
        };
        let offsets: Vec<_> = ring_edges(corners).filter(|[a, b]| a != b).map(offset).collect();
        let is_inside = offsets.iter().all(|offset| offset * offsets[0] > 0.0);
        ensure!(is_inside, "Hybrid A* needs a footprint that is star-shaped about its middle");
        let inscribed_radius = offsets.into_iter().map(f64::abs).fold(f64::INFINITY, f64::min);

        let (length, width) = (front - back, left - right);
        let discs = (2.0 * length / width).ceil();
        let spacing = length / discs;
        let disc = |index| [back + (index as f64 + 0.5) * spacing, centre[1]];
        let cover = (0..discs as usize).map(disc).collect();
        Ok(Self { centre, inscribed_radius, cover, cover_radius: spacing.hypot(width) / 2.0 })
    }
}

/// The least and the greatest coordinate of some corners along an axis.
pub fn extent(corners: &[Xy], axis: usize) -> [f64; 2] {
    let along = || corners.iter().map(|corner| corner[axis]);
    [along().fold(f64::INFINITY, f64::min), along().fold(f64::NEG_INFINITY, f64::max)]
}
