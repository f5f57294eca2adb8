//! Paints an SVG's shapes onto a world, in their order.

use std::collections::BTreeMap;

use plrc_core::internal::lattice::Xy;
use usvg::tiny_skia_path::{Path, PathStroker, Transform};
use usvg::{FillRule, Group, Node, PaintOrder};

use super::flatten;
use crate::error::ImportError;
use crate::import::options::{Paint, ReadOptions};
use crate::import::picture::grey;
use crate::limits;
use crate::world::{Area, Drawing, World};

/// How far a flattened curve may stray, as a share of the drawing's size.
const FLATNESS: f64 = 1e-4;

/// Shapes come in single precision, so two that touch in the file may miss each other by a hair.
/// Obstacles grow by this share of the drawing's size, which closes such cracks.
const SEAL: f64 = 5e-7;

pub struct Painter<'a> {
    drawing: Drawing,
    origin: Xy,
    size: f64,
    options: &'a ReadOptions,
    vertices: usize,
    dark_shapes: usize,
    skipped: BTreeMap<&'static str, usize>,
}

impl<'a> Painter<'a> {
    /// `origin` is the page's corner in the world, and `size` its size in its own units.
    pub fn new(drawing: Drawing, origin: Xy, size: Xy, options: &'a ReadOptions) -> Self {
        let size = size[0].max(size[1]);
        Self {
            drawing,
            origin,
            size,
            options,
            vertices: 0,
            dark_shapes: 0,
            skipped: BTreeMap::new(),
        }
    }

    /// Paints a group, or only the element within it whose id is `wanted`.
    pub fn group(
        &mut self,
        group: &Group,
        opacity: f32,
        wanted: Option<&str>,
    ) -> Result<(), ImportError> {
        let opacity = opacity * group.opacity().get();
        if wanted.is_none() && (group.clip_path().is_some() || group.mask().is_some()) {
            self.skip("clips and masks, so what they hide is read too");
        }
        for node in group.children() {
            match (node, wanted.filter(|&id| id != node.id())) {
                (Node::Group(inner), wanted) => self.group(inner, opacity, wanted)?,
                (Node::Path(path), None) if path.is_visible() => self.path(path, opacity)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn skip(&mut self, what: &'static str) {
        *self.skipped.entry(what).or_default() += 1;
    }

    fn path(&mut self, path: &usvg::Path, opacity: f32) -> Result<(), ImportError> {
        let (transform, mut order) = (path.abs_transform(), [Paint::Fills, Paint::Strokes]);
        if path.paint_order() == PaintOrder::StrokeAndFill {
            order.reverse();
        }
        for paint in
            order.into_iter().filter(|&paint| self.options.paint.is_none_or(|only| only == paint))
        {
            match (paint, path.fill(), path.stroke()) {
                (Paint::Fills, Some(fill), _) => {
                    let shade = Shade::of(fill.paint(), opacity * fill.opacity().get());
                    self.area(path.data().clone(), transform, fill.rule(), shade)?;
                }
                // Dashes are left out: a dashed wall is still a wall.
                (Paint::Strokes, _, Some(stroke)) => {
                    let zoom = PathStroker::compute_resolution_scale(&transform) * 2500.0
                        / self.size as f32;
                    let Some(outline) = path.data().stroke(&stroke.to_tiny_skia(), zoom) else {
                        continue;
                    };
                    let shade = Shade::of(stroke.paint(), opacity * stroke.opacity().get());
                    self.area(outline, transform, FillRule::NonZero, shade)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn area(
        &mut self,
        path: Path,
        transform: Transform,
        rule: FillRule,
        shade: Shade,
    ) -> Result<(), ImportError> {
        let is_dark = 1.0 - (1.0 - shade.grey) * shade.opacity < self.options.threshold();
        if !is_dark && shade.opacity < 0.5 {
            self.skip("faint shapes");
            return Ok(());
        }
        let Some(path) = path.transform(transform) else { return Ok(()) };
        let scale = self.options.scale.unwrap_or(1.0);
        let mut rings = flatten::rings(&path, FLATNESS * self.size);
        self.vertices += rings.iter().map(Vec::len).sum::<usize>();
        limits::check_vertices(self.vertices)?;
        rings.iter_mut().flatten().for_each(|p| *p = [0, 1].map(|i| self.origin[i] + p[i] * scale));
        let is_free = is_dark == self.options.walkable;
        let seal = if is_dark { SEAL * self.size * scale } else { 0.0 };
        self.drawing
            .paint(&Area::Filled { rings, even_odd: rule == FillRule::EvenOdd, seal }, is_free);
        self.dark_shapes += usize::from(is_dark);
        Ok(())
    }

    pub fn finish(
        mut self,
        also_skipped: BTreeMap<&'static str, usize>,
    ) -> Result<World, ImportError> {
        if self.dark_shapes == 0 {
            return Err(ImportError::new(
                "nothing visible in it is dark enough to count; raise --threshold, or check --layer and --paint",
            ));
        }
        self.skipped.extend(also_skipped);
        let warnings =
            self.skipped.iter().map(|(what, count)| format!("skipped {what}: {count}")).collect();
        Ok(World { warnings, ..self.drawing.finish() })
    }
}

/// A paint as one grey, from 0 for black to 1 for white.
#[derive(Clone, Copy)]
struct Shade {
    grey: f64,
    opacity: f64,
}

impl Shade {
    /// A gradient counts as the mean of its stops, and a pattern, which is mostly hatching, as black.
    fn of(paint: &usvg::Paint, opacity: f32) -> Self {
        let stops = |stops: &[usvg::Stop]| {
            stops.iter().map(|stop| (stop.color(), stop.opacity().get())).collect()
        };
        let colours: Vec<_> = match paint {
            usvg::Paint::Color(colour) => vec![(*colour, 1.0)],
            usvg::Paint::LinearGradient(gradient) => stops(gradient.stops()),
            usvg::Paint::RadialGradient(gradient) => stops(gradient.stops()),
            usvg::Paint::Pattern(_) => vec![(usvg::Color::black(), 1.0)],
        };
        let count = colours.len().max(1) as f64;
        let greys = colours.iter().map(|(c, _)| f64::from(grey([c.red, c.green, c.blue])) / 255.0);
        let opacities = colours.iter().map(|(_, alpha)| f64::from(alpha * opacity));
        Self { grey: greys.sum::<f64>() / count, opacity: opacities.sum::<f64>() / count }
    }
}
