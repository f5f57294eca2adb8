//! Plane geometry on an integer lattice, where every side-of-line test is exact.

mod box_tree;
mod contour;
mod frame;
mod point;
mod pose;
mod rect;
mod walls;

pub use box_tree::{BoxTree, Strip};
pub use contour::{Contour, Slope};
pub use frame::Frame;
pub use point::{CONTACT, EXTENT, Point, Steps, closest_on_segment, gap, orient, segments_touch};
pub use pose::{Pose, Span, Xy, surround, wrap};
pub use rect::Rect;
pub use walls::{Ring, Wall, Walls, ring_edges};
