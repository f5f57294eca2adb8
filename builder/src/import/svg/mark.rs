//! What a drawing comes down to: fills and strokes, one over another.

use std::cell::OnceCell;
use std::rc::Rc;

use kurbo::{Affine, BezPath, Stroke};
use plrc_core::internal::lattice::Ring;

use super::ink::Shade;

/// One fill or one stroke.
pub struct Mark {
    pub path: Rc<BezPath>,
    pub tool: Tool,
    /// From the path's coordinates to the page's.
    pub transform: Affine,
    pub shade: Shade,
    /// Whether the shade stands for the darkest part of a pattern.
    pub is_pattern: bool,
    pub clip: Option<Rc<Clip>>,
}

pub enum Tool {
    Fill { even_odd: bool },
    Pen { pen: Stroke, is_dashed: bool },
}

/// Only what these marks cover shows, within the outer clip.
pub struct Clip {
    pub marks: Vec<Mark>,
    pub outer: Option<Rc<Clip>>,
    /// That area, once it has been needed.
    pub rings: OnceCell<Vec<Ring>>,
}

impl Mark {
    /// A black fill, as a clip is made of.
    pub fn solid(path: BezPath, transform: Affine) -> Self {
        let (path, tool) = (Rc::new(path), Tool::Fill { even_odd: false });
        Self { path, tool, transform, shade: Shade::BLACK, is_pattern: false, clip: None }
    }
}
