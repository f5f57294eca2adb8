//! Upright boxes on the lattice.

use super::point::Point;

/// An upright box, borders included.
#[derive(Clone, Copy, Debug)]
pub struct Rect {
    /// The least corner.
    pub min: Point,
    /// The greatest corner.
    pub max: Point,
}

impl Rect {
    const EMPTY: Self =
        Self { min: Point::new(i32::MAX, i32::MAX), max: Point::new(i32::MIN, i32::MIN) };

    /// The least box around the points.
    #[inline]
    pub fn around(points: &[Point]) -> Self {
        points.iter().map(|&p| Self { min: p, max: p }).fold(Self::EMPTY, Self::union)
    }

    /// The least box around both.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    /// The least box that holds these positions, and all within `margin` of them.
    #[inline]
    pub fn covering(positions: impl Iterator<Item = [f64; 2]>, margin: f64) -> Self {
        let (mut min, mut max) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
        for position in positions {
            for axis in 0..2 {
                min[axis] = if position[axis] < min[axis] { position[axis] } else { min[axis] };
                max[axis] = if position[axis] > max[axis] { position[axis] } else { max[axis] };
            }
        }
        let grown = |[x, y]: [f64; 2], by: f64| Point::new((x + by) as i32, (y + by) as i32);
        Self { min: grown(min, -margin - 1.0), max: grown(max, margin + 1.0) }
    }

    /// Whether the two share a point.
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        let (a, b) = (self, other);
        (a.min.x <= b.max.x) & (b.min.x <= a.max.x) & (a.min.y <= b.max.y) & (b.min.y <= a.max.y)
    }

    /// Its centre's place along the Z-order curve, which keeps neighbours close.
    pub fn z_order(&self) -> u64 {
        let centre = self.min.towards(self.max, 0.5);
        // Each step halves the runs of bits, and moves them apart.
        let step = |bits: u64, run: u32| (bits | bits << run) & (u64::MAX / ((1 << run) + 1));
        let spread = |v: i32| [16, 8, 4, 2, 1].into_iter().fold(v as u64 & 0x7fff_ffff, step);
        spread(centre.x) | spread(centre.y) << 1
    }

    /// Whether the point lies in the box.
    #[inline]
    pub fn contains(&self, p: Point) -> bool {
        (self.min.x <= p.x) & (p.x <= self.max.x) & (self.min.y <= p.y) & (p.y <= self.max.y)
    }
}
