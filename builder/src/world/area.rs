//! Areas in a world's own coordinates, and how they land on the lattice.

use plrc_core::internal::lattice::{CONTACT, EXTENT, Frame, Point, Ring, Span, Xy, ring_edges};

use super::union::{CROWD, merged, swept};
use crate::overlay::{difference, even_odd_part, positive_part};

/// Rings may wind either way, cross themselves and reach past the world.
pub enum Area {
    /// What `outer` winds around, and none of the holes does.
    Polygon { outer: Vec<Xy>, holes: Vec<Vec<Xy>> },
    /// What the rings fill together, by SVG's two rules.
    Filled { rings: Vec<Vec<Xy>>, even_odd: bool },
}

impl Area {
    /// Leaves room to multiply coordinates without overflow.
    pub const MAX_COORDINATE: f64 = 1e100;

    /// Whether all of a ring lies on one line.
    pub fn is_flat(ring: &[Xy]) -> bool {
        let Some(&[x, y]) = ring.first() else { return true };
        let Some(&[dx, dy]) = ring.iter().find(|&&p| p != [x, y]) else { return true };
        ring.iter().all(|p| (dx - x) * (p[1] - y) == (dy - y) * (p[0] - x))
    }

    pub fn vertices(&self) -> usize {
        match self {
            Self::Polygon { outer, holes } => holes.iter().chain([outer]).map(Vec::len).sum(),
            Self::Filled { rings, .. } => rings.iter().map(Vec::len).sum(),
        }
    }

    /// Lattice rings that have the area on their left. They may overlap each other.
    pub fn on_lattice(&self, frame: &Frame) -> Vec<Ring> {
        let round = |ring: &[Xy]| ring.iter().map(|&p| Point::round(p)).collect::<Ring>();
        match self {
            Self::Polygon { outer, holes } => {
                let outer = clip(frame, outer);
                let rounded = [round(&outer)];
                // Holes may wind either way, so each is put in order before they count together.
                let hole = |hole: &Vec<_>| difference(&[round(&clip(frame, hole))], &[]);
                let mut rings = difference(&rounded, &merged(holes.iter().map(hole)));
                // Rounding can flatten a hairline wall, or a hairline part of one. It must still
                // block.
                if rings.is_empty() || has_hairline(&outer) {
                    rings.extend(ring_edges(&rounded[0]).filter_map(|side| swept(side, 2)));
                }
                rings
            }
            Self::Filled { rings, even_odd } => {
                let rings: Vec<_> = rings.iter().map(|ring| round(&clip(frame, ring))).collect();
                if *even_odd { even_odd_part(&rings) } else { non_zero_part(rings) }
            }
        }
    }
}

/// Whether a ring in lattice units has a side so short, or a spike so sharp, that the sides next
/// to it may round onto each other.
fn has_hairline(ring: &[Xy]) -> bool {
    let sides: Vec<_> =
        ring_edges(ring).filter(|[a, b]| a != b).map(|[a, b]| Span::new(a, b)).collect();
    ring_edges(&sides).any(|[side, next]| {
        let ([x, y], [u, v]) = (side.pose.axis, next.pose.axis);
        let (cos, sin) = (x * u + y * v, x * v - y * u);
        side.length < CONTACT || (cos < 0.0 && sin != 0.0 && sin.abs() < 1e-4)
    })
}

/// What some rings wind around, either way. One path may hold a whole crowd of shapes.
fn non_zero_part(rings: Vec<Ring>) -> Vec<Ring> {
    let winds_only = |is_clockwise: bool| {
        rings.iter().all(|ring| {
            let mut ring = [ring.clone()];
            if !is_clockwise {
                ring[0].reverse();
            }
            positive_part(&ring).is_empty()
        })
    };
    if rings.len() > CROWD && (winds_only(true) || winds_only(false)) {
        merged(rings.into_iter().map(|ring| difference(&[ring], &[])))
    } else {
        difference(&rings, &[])
    }
}

/// A ring in lattice units, cut to a box a little larger than the world so that it cannot overflow.
fn clip(frame: &Frame, ring: &[[f64; 2]]) -> Vec<[f64; 2]> {
    const MARGIN: f64 = (EXTENT / 4) as f64;
    let mut ring: Vec<_> = ring.iter().map(|&p| frame.to_lattice(p)).collect();
    for axis in [0, 1] {
        for (limit, inwards) in [(-MARGIN, 1.0), (f64::from(frame.size[axis]) + MARGIN, -1.0)] {
            let depth = |p: [f64; 2]| (p[axis] - limit) * inwards;
            let mut kept = Vec::with_capacity(ring.len());
            for [a, b] in ring_edges(&ring) {
                if depth(a) >= 0.0 {
                    kept.push(a);
                }
                if (depth(a) >= 0.0) != (depth(b) >= 0.0) {
                    let [near, far] = if depth(a) >= 0.0 { [a, b] } else { [b, a] };
                    let t = depth(near) / (depth(near) - depth(far));
                    let mut crossing = [0, 1].map(|i| near[i] + t * (far[i] - near[i]));
                    crossing[axis] = limit;
                    kept.push(crossing);
                }
            }
            ring = kept;
        }
    }
    ring
}

/// A position well inside what some rings fill by the even-odd rule: the middle of the widest span
/// along one of a few level lines.
pub fn interior_point(rings: &[Vec<Xy>]) -> Option<Xy> {
    let heights = || rings.iter().flatten().map(|p| p[1]);
    let (low, high) = (heights().reduce(f64::min)?, heights().reduce(f64::max)?);
    let widest_at = |share: f64| {
        let y = low + share * (high - low);
        let sides = rings.iter().flat_map(|ring| ring_edges(ring));
        let mut crossings: Vec<_> = sides
            .filter(|[a, b]| (a[1] > y) != (b[1] > y))
            .map(|[a, b]| a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]))
            .collect();
        crossings.sort_by(f64::total_cmp);
        // Lines nearer the middle are preferred.
        let spans = crossings.chunks_exact(2);
        let scored =
            spans.map(|x| ((x[1] - x[0]) * share.min(1.0 - share), [(x[0] + x[1]) / 2.0, y]));
        scored.max_by(|a, b| a.0.total_cmp(&b.0))
    };
    let candidates = [0.1, 0.3, 0.5, 0.7, 0.9].into_iter().filter_map(widest_at);
    candidates.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, position)| position)
}
