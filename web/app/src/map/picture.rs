//! A world's shapes, traced once and painted from any camera.

use std::f64::consts::TAU;

use plrc_core::{CellShape, Complex};
use wasm_bindgen::JsValue;
use web_sys::{CanvasRenderingContext2d as Context, CanvasWindingRule::Evenodd, Path2d};

use super::{
    camera::{Camera, distance},
    palette::{Palette, TINTS},
};
use crate::Point;

/// Samples appear once they lie this many pixels apart, on average.
const LEGIBLE_SPACING: f64 = 14.0;
const SAMPLE_RADIUS: f64 = 2.2;

pub struct Picture {
    bounds: [Point; 2],
    free: Path2d,
    /// Each cell's shape and tint.
    cells: Vec<(Path2d, usize)>,
    portals: Path2d,
    samples: Vec<Point>,
    sample_spacing: f64,
}

impl Picture {
    pub fn new(complex: &Complex) -> Result<Self, JsValue> {
        let cells = complex.cells();
        let shapes: Result<Vec<_>, _> = cells.iter().map(|cell| trace(&cell.rings)).collect();
        let portals: Vec<_> = cells.iter().flat_map(|cell| cell.portals.iter().copied()).collect();
        let samples: Vec<_> = cells.iter().flat_map(|cell| cell.samples.iter().copied()).collect();
        let portal_length: f64 = portals.iter().copied().map(distance).sum();
        Ok(Self {
            bounds: complex.bounds(),
            free: trace(&complex.outline())?,
            cells: shapes?.into_iter().zip(choose_tints(&cells)).collect(),
            portals: trace(&portals)?,
            sample_spacing: portal_length / samples.len().max(1) as f64,
            samples,
        })
    }

    /// Paints on a context whose unit is the CSS pixel.
    pub fn paint(
        &self,
        context: &Context,
        camera: &Camera,
        palette: &Palette,
        show_cells: bool,
    ) -> Result<(), JsValue> {
        let ([across, down], [x, y]) = (camera.axes(), camera.project([0.0, 0.0]));
        context.save();
        context.transform(across, 0.0, 0.0, down, x, y)?;
        self.paint_world(context, palette);
        if show_cells {
            self.paint_cells(context, camera, palette);
        }
        context.restore();
        if show_cells && self.sample_spacing * camera.scale() >= LEGIBLE_SPACING {
            self.paint_samples(context, camera, palette)?;
        }
        Ok(())
    }

    fn paint_world(&self, context: &Context, palette: &Palette) {
        let [[left, bottom], [right, top]] = self.bounds;
        context.set_fill_style_str(&palette.blocked);
        context.fill_rect(left, bottom, right - left, top - bottom);
        context.set_fill_style_str(&palette.free);
        context.fill_with_path_2d_and_winding(&self.free, Evenodd);
    }

    fn paint_cells(&self, context: &Context, camera: &Camera, palette: &Palette) {
        for (shape, tint) in &self.cells {
            context.set_fill_style_str(&palette.tints[*tint]);
            context.fill_with_path_2d_and_winding(shape, Evenodd);
        }
        context.set_stroke_style_str(&palette.portal);
        context.set_line_width(1.0 / camera.scale());
        context.stroke_with_path(&self.portals);
    }

    fn paint_samples(
        &self,
        context: &Context,
        camera: &Camera,
        palette: &Palette,
    ) -> Result<(), JsValue> {
        context.set_fill_style_str(&palette.portal);
        let pixels = self.samples.iter().map(|&sample| camera.project(sample));
        for [x, y] in pixels.filter(|&pixel| camera.sees(pixel)) {
            context.begin_path();
            context.arc(x, y, SAMPLE_RADIUS, 0.0, TAU)?;
            context.fill();
        }
        Ok(())
    }
}

/// Open polylines. Filling closes them, which is far quicker than `closePath` on a long path.
fn trace(lines: &[impl AsRef<[Point]>]) -> Result<Path2d, JsValue> {
    let path = Path2d::new()?;
    for (&[x, y], rest) in lines.iter().filter_map(|line| line.as_ref().split_first()) {
        path.move_to(x, y);
        rest.iter().for_each(|&[x, y]| path.line_to(x, y));
    }
    Ok(path)
}

/// Greedy colouring. Each cell tries a different tint first, so that all get used evenly.
fn choose_tints(cells: &[CellShape]) -> Vec<usize> {
    let mut tints = Vec::with_capacity(cells.len());
    for (index, cell) in cells.iter().enumerate() {
        let is_unused = |tint: &usize| cell.neighbours.iter().all(|&n| tints.get(n) != Some(tint));
        let tint = (index..index + TINTS).map(|turn| turn % TINTS).find(is_unused);
        tints.push(tint.unwrap_or(index % TINTS));
    }
    tints
}
