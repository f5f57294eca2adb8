//! A world's shapes, traced once and painted from any camera.

use std::f64::consts::TAU;

use plrc_core::CellShape;
use wasm_bindgen::JsValue;
use web_sys::{CanvasRenderingContext2d as Context, CanvasWindingRule::Evenodd, Path2d};

use super::{
    camera::Camera,
    palette::{Palette, TINTS},
};
use crate::{
    Point,
    plane::distance,
    world::{Patch, World},
};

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
    /// The cells are boxes of a grid, which take no notice of obstacles.
    is_gridded: bool,
    /// Each prop's shape and the name of its colour.
    props: Vec<(Path2d, String)>,
}

impl Picture {
    pub fn new(World { complex, robot, scenery, .. }: &World) -> Result<Self, JsValue> {
        let prop = |Patch { colour, ring }: &Patch| Ok((trace(&[ring])?, colour.clone()));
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
            is_gridded: robot.turns(),
            props: scenery.props.iter().map(prop).collect::<Result<_, JsValue>>()?,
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
        for (shape, colour) in &self.props {
            context.set_fill_style_str(&palette.colour(colour));
            context.fill_with_path_2d(shape);
        }
        context.restore();
        // A grid's samples differ in heading too, which dots cannot show.
        if show_cells && !self.is_gridded && self.sample_spacing * camera.scale() >= LEGIBLE_SPACING
        {
            self.paint_samples(context, camera, palette)?;
        }
        Ok(())
    }

    fn paint_world(&self, context: &Context, palette: &Palette) {
        let [[left, bottom], [right, top]] = self.bounds;
        context.set_fill_style_str(&palette.colour("blocked"));
        context.fill_rect(left, bottom, right - left, top - bottom);
        context.set_fill_style_str(&palette.colour("free"));
        context.fill_with_path_2d_and_winding(&self.free, Evenodd);
    }

    fn paint_cells(&self, context: &Context, camera: &Camera, palette: &Palette) {
        context.save();
        if self.is_gridded {
            context.clip_with_path_2d_and_winding(&self.free, Evenodd);
        }
        let tints = palette.tints();
        for (shape, tint) in &self.cells {
            context.set_fill_style_str(&tints[*tint]);
            context.fill_with_path_2d_and_winding(shape, Evenodd);
        }
        context.set_stroke_style_str(&palette.colour("portal"));
        context.set_line_width(1.0 / camera.scale());
        context.stroke_with_path(&self.portals);
        context.restore();
    }

    fn paint_samples(
        &self,
        context: &Context,
        camera: &Camera,
        palette: &Palette,
    ) -> Result<(), JsValue> {
        context.set_fill_style_str(&palette.colour("portal"));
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
