//! Paints a drawing's marks onto a world, and decides which of them count.

use kurbo::Affine;
use plrc_core::internal::lattice::{Frame, Ring, gap, ring_edges};

use super::mark::{Clip, Mark, Tool};
use crate::error::ImportError;
use crate::import::curves;
use crate::import::options::{Paint, ReadOptions};
use crate::import::skipped::Skipped;
use crate::limits::{self, Allowance};
use crate::overlay::intersection;
use crate::world::{Area, Drawing, World, grown, merged};

/// How far a flattened curve may stray, as a share of the drawing's size.
const FLATNESS: f64 = 1e-4;

/// Editors round their numbers, so two shapes that touch on screen may miss each other by a hair.
/// Dark paint grows by this share of the drawing's size, which closes such cracks.
const SEAL: f64 = 5e-7;

/// Paint this light is taken for the paper, with which doors are drawn.
const PAPER: f64 = 0.9;

pub struct Painter<'a> {
    frame: Frame,
    /// The page's longer side in the world.
    size: f64,
    options: &'a ReadOptions,
    allowance: &'a Allowance,
    vertices: usize,
    skipped: Skipped,
    /// The greys of the shapes that are neither dark nor white.
    pale: Vec<f64>,
}

impl<'a> Painter<'a> {
    pub fn new(
        frame: Frame,
        options: &'a ReadOptions,
        allowance: &'a Allowance,
        skipped: Skipped,
    ) -> Self {
        let size = frame.longer_side() / frame.scale;
        Self { frame, size, options, allowance, vertices: 0, skipped, pale: Vec::new() }
    }

    pub fn world(&mut self, marks: Vec<Mark>) -> Result<World, ImportError> {
        let (options, mut has_dark) = (self.options, false);
        let mut drawing = Drawing::on(self.frame.clone(), !options.walkable);
        for mark in marks {
            let paint =
                if matches!(mark.tool, Tool::Fill { .. }) { Paint::Fills } else { Paint::Strokes };
            if options.paint.is_some_and(|only| only != paint) || mark.shade.opacity == 0.0 {
                continue;
            }
            let (rings, is_dark) =
                (self.rings(&mark)?, mark.shade.on_white() < options.threshold());
            if !rings.is_empty() && self.counts(&mark, &rings, is_dark) {
                drawing.paint_rings(rings, is_dark == options.walkable);
                has_dark |= is_dark;
            }
        }
        if !has_dark && options.zones.is_empty() {
            return Err(ImportError::new(format!(
                "nothing visible in it is dark enough to count; raise --threshold, or check --layer and --paint{}",
                self.skipped.reasons()
            )));
        }
        let mut warnings = self.skipped.warnings();
        if let Some(darkest) = self.pale.iter().copied().reduce(f64::min) {
            warnings.push(format!(
                "skipped shapes lighter than --threshold {}: {}; the darkest is {darkest:.3}",
                options.threshold(),
                self.pale.len()
            ));
        }
        Ok(World { warnings, ..drawing.finish_sealed(SEAL * self.size) })
    }

    /// All that some marks cover, whatever their colour.
    pub fn zone(&mut self, marks: &[Mark]) -> Result<Vec<Ring>, ImportError> {
        // A door that is drawn up to its walls must close on them.
        Ok(grown(&self.cover(marks)?, (SEAL * self.frame.longer_side()).ceil() as i32))
    }

    /// Whether a mark is painted. What is lost either way is noted.
    fn counts(&mut self, mark: &Mark, rings: &[Ring], is_dark: bool) -> bool {
        let (area, perimeter) = measures(rings);
        let [width, height] = self.frame.size.map(f64::from);
        let is_backdrop = area > width * height / 2.0;
        let (grey, thickness) = (mark.shade.on_white(), 2.0 * area / perimeter);
        // A door may be a stroke along its wall, so white must be far more slender to be a line.
        let slenderness = if grey < PAPER { 8.0 } else { 40.0 };
        let is_hairline =
            thickness < 0.011 * width.max(height) && perimeter / 2.0 > slenderness * thickness;
        let reason = if mark.is_pattern && (!is_dark || is_backdrop) && !self.options.walkable {
            Some("patterns that are pale or fill most of the page")
        } else if !is_dark && mark.shade.opacity < 0.5 {
            Some("faint shapes")
        } else if !is_dark && is_hairline && !self.options.walkable {
            Some("hairlines lighter than --threshold, which open no door")
        } else {
            None
        };
        match reason {
            Some(reason) => self.skipped.add(reason),
            None if !is_dark && grey < 0.98 && !is_backdrop => self.pale.push(grey),
            None if is_dark && mark.is_pattern => self.skipped.add("the gaps in hatched shapes"),
            None if is_dark && matches!(mark.tool, Tool::Pen { is_dashed: true, .. }) => {
                self.skipped.add("the gaps in dashed strokes");
            }
            None => {}
        }
        reason.is_none()
    }

    fn cover(&mut self, marks: &[Mark]) -> Result<Vec<Ring>, ImportError> {
        Ok(merged(marks.iter().map(|mark| self.rings(mark)).collect::<Result<Vec<_>, _>>()?))
    }

    fn rings(&mut self, mark: &Mark) -> Result<Vec<Ring>, ImportError> {
        let transform = Affine::scale(self.options.scale.unwrap_or(1.0)) * mark.transform;
        let (path, tolerance) = (transform * &*mark.path, FLATNESS * self.size);
        curves::check_range(&path)?;
        let areas = match &mark.tool {
            Tool::Fill { even_odd } => vec![curves::fill(&path, *even_odd, tolerance)],
            Tool::Pen { pen, .. } => curves::stroke(&mark.path, pen, transform, tolerance)?,
        };
        self.vertices += areas.iter().map(Area::vertices).sum::<usize>();
        limits::check_vertices(self.vertices)?;
        let rings = merged(areas.iter().map(|area| area.on_lattice(&self.frame)));
        self.clipped(rings, mark.clip.as_deref())
    }

    fn clipped(&mut self, rings: Vec<Ring>, clip: Option<&Clip>) -> Result<Vec<Ring>, ImportError> {
        let Some(clip) = clip else { return Ok(rings) };
        let showing = match clip.rings.get() {
            Some(known) => known,
            None => {
                let own = self.cover(&clip.marks)?;
                let showing = self.clipped(own, clip.outer.as_deref())?;
                clip.rings.get_or_init(|| showing)
            }
        };
        self.allowance.spend(10 * showing.iter().map(Vec::len).sum::<usize>())?;
        Ok(intersection(&rings, showing))
    }
}

/// The area on the left of some rings, and their length.
fn measures(rings: &[Ring]) -> (f64, f64) {
    let sides = rings.iter().flat_map(|ring| ring_edges(ring)).map(|side| side.map(|p| p.to_f64()));
    sides.fold((0.0, 0.0), |(area, length), [a, b]| {
        (area + (a[0] - b[0]) * (a[1] + b[1]) / 2.0, length + gap(a, b))
    })
}
