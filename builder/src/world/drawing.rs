//! Worlds made by painting areas, one over another.

use plrc_core::internal::lattice::{EXTENT, Frame, Point, Ring, Xy};
use rayon::prelude::*;

use super::area::Area;
use super::model::World;
use super::union::{grown, merged};
use crate::error::ImportError;
use crate::overlay::{difference, intersection};

/// A world that is being painted.
pub struct Drawing {
    frame: Frame,
    /// From the bottom up. The first is the page, and free and blocked ones take turns.
    coats: Vec<Coat>,
}

/// A run of shapes of one kind.
struct Coat {
    is_free: bool,
    shapes: Vec<Vec<Ring>>,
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
        let coats = vec![Coat { is_free, shapes: vec![vec![border(&frame)]] }];
        Self { frame, coats }
    }

    pub fn frame(&self) -> &Frame {
        &self.frame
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
        let rings = rings.into_iter().collect();
        match &mut self.coats[..] {
            [page] if page.is_free == is_free => {}
            [.., top] if top.is_free == is_free => top.shapes.push(rings),
            _ => self.coats.push(Coat { is_free, shapes: vec![rings] }),
        }
    }

    pub fn finish(self) -> World {
        self.finish_sealed(0.0)
    }

    /// Grows all paint that is unlike the page by a length, which closes the cracks within it.
    pub fn finish_sealed(mut self, seal: f64) -> World {
        let reach = (seal * self.frame.scale).ceil() as i32;
        let has_free_paint = self.coats[1..].iter().any(|coat| coat.is_free);
        let page_is_free = self.coats[0].is_free;
        let [free, _] = flatten(&mut self.coats, true, &|coat| {
            let rings = merged(std::mem::take(&mut coat.shapes));
            if reach > 0 && coat.is_free != page_is_free { grown(&rings, reach) } else { rings }
        });
        // Free paint may reach past the page.
        let free = if has_free_paint { intersection(&[border(&self.frame)], &free) } else { free };
        World::new(self.frame, free)
    }
}

/// The ring around the whole world.
pub fn border(frame: &Frame) -> Ring {
    let [width, height] = frame.size;
    [[0, 0], [width, 0], [width, height], [0, height]].map(|[x, y]| Point::new(x, y)).to_vec()
}

/// What shows of some coats' free paint, and of their blocked paint unless nothing lies below them.
/// Halving keeps a drawing that switches between the two thousands of times from taking quadratic time.
fn flatten(
    coats: &mut [Coat],
    is_lowest: bool,
    rings_of: &impl Fn(&mut Coat) -> Vec<Ring>,
) -> [Vec<Ring>; 2] {
    if let [coat] = coats {
        let rings = rings_of(coat);
        return if coat.is_free { [rings, Vec::new()] } else { [Vec::new(), rings] };
    }
    let (lower, upper) = coats.split_at_mut(coats.len() / 2);
    let [free_below, blocked_below] = flatten(lower, is_lowest, rings_of);
    let [free_above, blocked_above] = flatten(upper, false, rings_of);
    let showing = |below: &[Ring], unlike: &[Ring], alike: &[Ring]| {
        let rest = if below.is_empty() { Vec::new() } else { difference(below, unlike) };
        if alike.is_empty() { rest } else { difference(&[&rest, alike].concat(), &[]) }
    };
    let free = showing(&free_below, &blocked_above, &free_above);
    [
        free,
        if is_lowest { Vec::new() } else { showing(&blocked_below, &free_above, &blocked_above) },
    ]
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
