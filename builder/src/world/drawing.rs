//! Worlds made by painting areas, one over another.

use plrc_core::internal::lattice::{EXTENT, Frame, Point, Ring, Xy};
use rayon::prelude::*;

use super::area::Area;
use super::model::World;
use crate::error::ImportError;
use crate::overlay::{difference, intersection};

/// A world that is being painted.
pub struct Drawing {
    frame: Frame,
    /// Runs of areas of one kind, from the bottom up, each with whether it is free.
    coats: Vec<(bool, Vec<Ring>)>,
    has_free_paint: bool,
}

impl Drawing {
    /// A box that is all free or all blocked. `stretch` is the length of a unit of each coordinate.
    pub fn new(bounds: [Xy; 2], stretch: Xy, is_free: bool) -> Result<Self, ImportError> {
        let frame = decimal_frame(bounds, stretch).ok_or_else(|| {
            ImportError::new(format!(
                "{bounds:?} must be the least corner and then the greatest, of a box with some area"
            ))
        })?;
        Ok(Self::on(frame, is_free))
    }

    /// The same, on a frame that is already chosen.
    pub fn on(frame: Frame, is_free: bool) -> Self {
        let coats = vec![(is_free, vec![border(&frame)])];
        Self { frame, coats, has_free_paint: false }
    }

    /// Makes an area free or blocked, whatever was there.
    pub fn paint(&mut self, area: &Area, is_free: bool) {
        self.paint_rings(area.on_lattice(&self.frame), is_free);
    }

    /// Paints many areas alike.
    pub fn paint_all(&mut self, areas: Vec<Area>, is_free: bool) {
        let rings = areas.into_par_iter().map(|area| area.on_lattice(&self.frame));
        for rings in rings.collect::<Vec<_>>() {
            self.paint_rings(rings, is_free);
        }
    }

    /// Paints what lies on the left of some rings.
    pub fn paint_rings(&mut self, rings: impl IntoIterator<Item = Ring>, is_free: bool) {
        self.has_free_paint |= is_free;
        match self.coats.last_mut() {
            Some((kind, coat)) if *kind == is_free => coat.extend(rings),
            _ => self.coats.push((is_free, rings.into_iter().collect())),
        }
    }

    pub fn finish(self) -> World {
        let page = [border(&self.frame)];
        let [free, _] = flatten(&self.coats);
        // Free paint may reach past the page.
        let free = if self.has_free_paint { intersection(&page, &free) } else { free };
        World::new(self.frame, free)
    }
}

/// The ring around the whole world.
pub fn border(frame: &Frame) -> Ring {
    let [width, height] = frame.size;
    [[0, 0], [width, 0], [width, height], [0, height]].map(|[x, y]| Point::new(x, y)).to_vec()
}

/// What some coats leave free, and all that they cover. Halving keeps a drawing that switches
/// between the two thousands of times from taking quadratic time.
fn flatten(coats: &[(bool, Vec<Ring>)]) -> [Vec<Ring>; 2] {
    if let [(is_free, rings)] = coats {
        return [if *is_free { rings.clone() } else { Vec::new() }, rings.clone()];
    }
    let (lower, upper) = coats.split_at(coats.len() / 2);
    let ([free_below, below], [free_above, above]) = (flatten(lower), flatten(upper));
    let showing = difference(&free_below, &above);
    let free = if free_above.is_empty() {
        showing
    } else {
        difference(&[showing, free_above].concat(), &[])
    };
    [free, [below, above].concat()]
}

/// Scales by a power of ten times a power of two, so that coordinates written in decimal land
/// exactly on the lattice, and obstacles that touch on paper touch there too.
fn decimal_frame([low, high]: [Xy; 2], stretch: Xy) -> Option<Frame> {
    let longer = (0..2).map(|axis| (high[axis] - low[axis]) * stretch[axis]).fold(0.0, f64::max);
    // The slack keeps rounding in the bounds from changing the scale.
    let max_scale = 0.999 * f64::from(EXTENT) / longer;
    let decimal = libm::pow(10.0, libm::log10(max_scale).floor());
    let scale =
        [8.0, 4.0, 2.0, 1.0, 0.5].map(|f| f * decimal).into_iter().find(|&s| s <= max_scale)?;
    let frame =
        Frame { origin: low, axis: [1.0, 0.0], stretch, scale, size: [1; 2], y_down: false };
    let Point { x, y } = Point::round(frame.to_lattice(high));
    Some(Frame { size: [x, y], ..frame }).filter(Frame::is_sound)
}
