//! A bounding-box tree over items that already come in a spatially coherent order.
//!
//! It groups neighbours in that order, so loading a blob needs one pass and no sorting. Each node
//! tests its eight boxes at once.

use wide::f32x8;

use super::pose::{Span, Xy};
use super::rect::Rect;

const FAN_OUT: usize = 8;

/// Covers the rounding of lattice coordinates to `f32`, so that no box is wrongly passed over.
const SLACK: f32 = 512.0;

/// The boxes of one node. Those that it lacks have a negative size, and meet nothing.
#[derive(Clone, Debug)]
pub struct Boxes {
    centre: [f32x8; 2],
    half: [f32x8; 2],
}

impl Boxes {
    fn new(rects: &[Rect]) -> Self {
        let (mut centre, mut half) = ([[0.0; FAN_OUT]; 2], [[-1e18; FAN_OUT]; 2]);
        for (lane, rect) in rects.iter().enumerate() {
            let (min, max) = (rect.min.to_f64(), rect.max.to_f64());
            for axis in 0..2 {
                centre[axis][lane] = ((min[axis] + max[axis]) / 2.0) as f32;
                half[axis][lane] = ((max[axis] - min[axis]) / 2.0) as f32 + SLACK;
            }
        }
        Self { centre: centre.map(f32x8::from), half: half.map(f32x8::from) }
    }
}

/// What a search of the tree looks in.
pub trait Area {
    /// A bit for each box that it may meet.
    fn may_meet(&self, boxes: &Boxes) -> u32;
}

impl Area for Rect {
    #[inline]
    fn may_meet(&self, Boxes { centre, half }: &Boxes) -> u32 {
        let (min, max) = (self.min.to_f64(), self.max.to_f64());
        let [x, y] = [0, 1].map(|axis| {
            let (low, high) = (f32x8::splat(min[axis] as f32), f32x8::splat(max[axis] as f32));
            (centre[axis] + half[axis]).simd_ge(low) & (centre[axis] - half[axis]).simd_le(high)
        });
        (x & y).to_bitmask()
    }
}

/// The surroundings of a segment. Around a long diagonal one, that is far less than its box.
pub struct Strip {
    around: Rect,
    origin: [f32; 2],
    normal: [f32; 2],
    radius: f32,
}

impl Strip {
    /// All that lies within `radius` of a segment.
    #[inline]
    pub fn new(span: &Span, radius: f64) -> Self {
        let ([x, y], around) = (span.pose.axis, Rect::covering(span.ends().into_iter(), radius));
        let [origin, normal] = [span.pose.origin, [-y, x]].map(|pair| pair.map(|v| v as f32));
        Self { around, origin, normal, radius: radius as f32 }
    }
}

impl Area for Strip {
    #[inline]
    fn may_meet(&self, boxes: &Boxes) -> u32 {
        let [x, y] = [0, 1].map(|axis| boxes.centre[axis] - f32x8::splat(self.origin[axis]));
        let [across_x, across_y] = self.normal.map(f32x8::splat);
        let spread = boxes.half[0] * across_x.abs() + boxes.half[1] * across_y.abs();
        let is_near =
            (x * across_x + y * across_y).abs().simd_le(spread + f32x8::splat(self.radius));
        is_near.to_bitmask() & self.around.may_meet(boxes)
    }
}

/// A circle that may shrink during a search.
struct Circle {
    centre: Xy,
    radius: std::cell::Cell<f64>,
}

impl Area for Circle {
    fn may_meet(&self, Boxes { centre, half }: &Boxes) -> u32 {
        let [x, y] = [0, 1].map(|axis| {
            let apart = (centre[axis] - f32x8::splat(self.centre[axis] as f32)).abs();
            (apart - half[axis]).max(f32x8::ZERO)
        });
        // The factor covers the rounding of a centre that lies far outside the world.
        let radius = f32x8::splat(self.radius.get() as f32 * 1.000_01);
        let is_near = (x * x + y * y).simd_le(radius * radius);
        (is_near & half[0].simd_ge(f32x8::ZERO)).to_bitmask()
    }
}

/// Finds items by position.
#[derive(Debug)]
pub struct BoxTree {
    /// Finest first. Box `i` of node `n` covers node `n * FAN_OUT + i` of the level below.
    levels: Vec<Vec<Boxes>>,
}

impl BoxTree {
    /// Indexes the items that have these boxes.
    pub fn new(boxes: impl IntoIterator<Item = Rect>) -> Self {
        let (mut rects, mut levels) = (Vec::from_iter(boxes), Vec::new());
        while rects.len() > 1 || levels.is_empty() && !rects.is_empty() {
            levels.push(rects.chunks(FAN_OUT).map(Boxes::new).collect());
            let groups = rects.chunks(FAN_OUT);
            rects = groups.filter_map(|group| group.iter().copied().reduce(Rect::union)).collect();
        }
        Self { levels }
    }

    /// The first item that `accept` takes, among those whose boxes may meet an area.
    #[inline]
    pub fn find(&self, area: &impl Area, mut accept: impl FnMut(usize) -> bool) -> Option<usize> {
        let top = self.levels.len().checked_sub(1)?;
        // For each level, the boxes of its current node that are still to be entered.
        let mut pending = [0_u32; 24];
        let (mut level, mut node) = (top, 0);
        pending[top] = area.may_meet(&self.levels[top][0]);
        loop {
            if pending[level] == 0 {
                if level == top {
                    return None;
                }
                (level, node) = (level + 1, node / FAN_OUT);
                continue;
            }
            let child = node * FAN_OUT + pending[level].trailing_zeros() as usize;
            pending[level] &= pending[level] - 1;
            if level > 0 {
                (level, node) = (level - 1, child);
                pending[level] = area.may_meet(&self.levels[level][node]);
            } else if accept(child) {
                return Some(child);
            }
        }
    }

    /// Visits every item that may lie within `reach` of `p`. Each visit returns the reach that is
    /// still of interest, so a search for the nearest item narrows as it goes.
    pub fn visit_near(&self, p: Xy, reach: f64, mut visit: impl FnMut(usize) -> f64) {
        let circle = Circle { centre: p, radius: reach.into() };
        self.find(&circle, |item| {
            circle.radius.set(visit(item));
            false
        });
    }
}
