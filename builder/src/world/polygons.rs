//! Worlds made of polygons.

use plrc_core::internal::{EXTENT, Frame, Point, Ring, ring_edges};

use super::World;
use crate::overlay::difference;

/// An obstacle in world coordinates. Its rings may wind either way and cross themselves.
pub struct Polygon {
    pub outer: Vec<[f64; 2]>,
    pub holes: Vec<Vec<[f64; 2]>>,
}

impl World {
    /// The part of `bounds` that no obstacle covers, or `None` if they are not a usable box.
    pub(crate) fn from_polygons(bounds: [[f64; 2]; 2], obstacles: &[Polygon]) -> Option<Self> {
        let frame = decimal_frame(bounds)?;
        let (mut solids, mut warnings) = (Vec::new(), Vec::new());
        for (index, obstacle) in obstacles.iter().enumerate() {
            if is_flat(&obstacle.outer) {
                warnings.push(format!("obstacles[{index}] has no area, so it blocks nothing"));
            } else {
                solids.extend(solid(&frame, obstacle));
            }
        }
        let [width, height] = frame.size;
        let border =
            [[0, 0], [width, 0], [width, height], [0, height]].map(|[x, y]| Point::new(x, y));
        let free = difference(&[border.to_vec()], &solids);
        Some(Self { frame, free, robot: None, warnings })
    }
}

/// Scales by a power of ten times a power of two, so that coordinates written in decimal land
/// exactly on the lattice, and obstacles that touch on paper touch there too.
fn decimal_frame([low, high]: [[f64; 2]; 2]) -> Option<Frame> {
    let sides = [high[0] - low[0], high[1] - low[1]];
    let room = f64::from(EXTENT) / sides[0].max(sides[1]);
    let decimal = libm::pow(10.0, libm::log10(room).floor());
    let scale = [8.0, 4.0, 2.0, 1.0, 0.5].map(|f| f * decimal).into_iter().find(|&s| s <= room)?;
    let size = sides.map(|side| (side * scale).round() as i32);
    Some(Frame { origin: low, axis: [1.0, 0.0], scale, size, y_down: false })
        .filter(Frame::is_sound)
}

fn is_flat(ring: &[[f64; 2]]) -> bool {
    let Some(&[x, y]) = ring.first() else { return true };
    let Some(&[dx, dy]) = ring.iter().find(|&&p| p != [x, y]) else { return true };
    ring.iter().all(|p| (dx - x) * (p[1] - y) == (dy - y) * (p[0] - x))
}

/// The obstacle as lattice rings with its inside on their left.
fn solid(frame: &Frame, obstacle: &Polygon) -> Vec<Ring> {
    let round = |ring: &[[f64; 2]]| ring.iter().map(|&p| Point::round(p)).collect::<Ring>();
    let outer = clip(frame, &obstacle.outer);
    let rounded = [round(&outer)];
    // Holes may wind either way, so each is put in order before they are counted together.
    let hole = |hole: &Vec<_>| difference(&[round(&clip(frame, hole))], &[]);
    let mut rings = difference(&rounded, &obstacle.holes.iter().flat_map(hole).collect::<Vec<_>>());

    // Rounding can flatten a hairline wall, or a hairline part of one. It must still block.
    let merged = |[a, b]: [[f64; 2]; 2]| a != b && Point::round(a) == Point::round(b);
    if ring_edges(&outer).any(merged) || (rings.is_empty() && obstacle.holes.is_empty()) {
        rings.extend(ring_edges(&rounded[0]).flat_map(hairline));
    }
    rings
}

/// A segment, swept by a cross that reaches one unit each way.
fn hairline([a, b]: [Point; 2]) -> Vec<Ring> {
    let swept = |arm: Point| difference(&[vec![a - arm, b - arm, b + arm, a + arm]], &[]);
    [Point::new(1, 0), Point::new(0, 1)].into_iter().flat_map(swept).collect()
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
                kept.extend((depth(a) >= 0.0).then_some(a));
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
