//! Plane geometry on an integer lattice, where every side-of-line test is exact.

mod box_tree;
mod frame;
mod point;
mod pose;
mod rect;
mod walls;

pub use box_tree::{BoxTree, Strip};
pub use frame::Frame;
pub use point::{Point, Steps, closest_on_segment, gap, orient, segments_touch};
pub use pose::{Pose, Span, Xy, surround, wrap};
pub use rect::Rect;
pub use walls::{Ring, Wall, Walls, ring_edges};

/// The greatest lattice coordinate; the least is 0. Cross products stay far inside `i64`.
pub const EXTENT: i32 = 1 << 29;

/// The overlap, in lattice units, that still counts as touching. It absorbs all rounding.
pub const CONTACT: f64 = 8.0;
