//! A bounding-box tree over items that already come in a spatially coherent order.
//!
//! It groups neighbours in that order, so loading a blob needs one pass and no sorting.

use super::Point;

const FAN_OUT: usize = 8;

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
        let Self { min, max } = other;
        (self.min.x <= max.x)
            & (min.x <= self.max.x)
            & (self.min.y <= max.y)
            & (min.y <= self.max.y)
    }

    /// Its centre's place along the Z-order curve, which keeps neighbours close.
    pub fn z_order(&self) -> u64 {
        let centre = self.min.towards(self.max, 0.5);
        let spread = |v: i32| (0..31).map(|bit| (v as u64 >> bit & 1) << (2 * bit)).sum::<u64>();
        spread(centre.x) | spread(centre.y) << 1
    }

    /// Whether the point lies in the box.
    #[inline]
    pub fn contains(&self, p: Point) -> bool {
        (self.min.x <= p.x) & (p.x <= self.max.x) & (self.min.y <= p.y) & (p.y <= self.max.y)
    }

    fn gap(&self, p: [f64; 2]) -> f64 {
        let (min, max) = (self.min.to_f64(), self.max.to_f64());
        super::gap(p, [0, 1].map(|axis| p[axis].max(min[axis]).min(max[axis])))
    }
}

/// Finds items by position. It holds boxes for groups of items; callers test the items.
#[derive(Debug)]
pub struct BoxTree {
    items: usize,
    /// Finest first. Box `i` covers entries `i * FAN_OUT..` of the level below.
    levels: Vec<Vec<Rect>>,
}

impl BoxTree {
    /// Indexes the items that have these boxes.
    pub fn new(boxes: impl IntoIterator<Item = Rect>) -> Self {
        let mut level: Vec<Rect> = boxes.into_iter().collect();
        let mut tree = Self { items: level.len(), levels: Vec::new() };
        while level.len() > FAN_OUT {
            let around = |group: &[Rect]| group.iter().copied().fold(Rect::EMPTY, Rect::union);
            level = level.chunks(FAN_OUT).map(around).collect();
            tree.levels.push(level.clone());
        }
        tree
    }

    /// The first item that `accept` takes, among those in boxes that `enter` lets in.
    pub fn find(
        &self,
        enter: impl Fn(&Rect) -> bool,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        self.descend(self.levels.len(), 0, &enter, &mut accept)
    }

    /// Visits every item that may lie within `reach` of `p`. Each visit returns the reach that is
    /// still of interest, so a search for the nearest item narrows as it goes.
    pub fn visit_near(&self, p: [f64; 2], reach: f64, mut visit: impl FnMut(usize) -> f64) {
        let reach = std::cell::Cell::new(reach);
        let narrow = |item| {
            reach.set(visit(item));
            false
        };
        self.find(|rect| rect.gap(p) <= reach.get(), narrow);
    }

    fn descend(
        &self,
        height: usize,
        group: usize,
        enter: &impl Fn(&Rect) -> bool,
        accept: &mut impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let members = |count: usize| group * FAN_OUT..count.min((group + 1) * FAN_OUT);
        let Some(below) = height.checked_sub(1) else {
            return members(self.items).find(|&item| accept(item));
        };
        let level = &self.levels[below];
        members(level.len())
            .filter(|&child| enter(&level[child]))
            .find_map(|child| self.descend(below, child, enter, accept))
    }
}
