//! A chart's shapes, traced once and painted from any camera.

use std::{f64::consts::TAU, sync::Arc};

use plrc_core::Zone;
use plrc_engine::{
    chart::Chart,
    plane::{Point, distance},
};
use wasm_bindgen::JsValue;
use web_sys::{CanvasRenderingContext2d as Context, CanvasWindingRule::Evenodd, Path2d};

use super::{
    arrows::trace_arrows,
    camera::Camera,
    palette::{Palette, cost_tint},
};
use crate::catalog::Patch;

/// Samples appear once they lie this many pixels apart, on average.
const LEGIBLE_SPACING: f64 = 14.0;
const SAMPLE_RADIUS: f64 = 2.2;
/// The width of the line around the free space, in pixels.
const WALL_LINE: f64 = 0.5;
/// A picture with more corners than this is too slow to paint in every frame.
const HEAVY: usize = 5000;

pub struct Picture {
    chart: Arc<Chart>,
    free: Path2d,
    /// Each zone that has a cost, from the bottom up.
    grounds: Vec<(Path2d, f64)>,
    cells: Vec<Path2d>,
    portals: Path2d,
    sample_spacing: f64,
    /// Each prop's shape and the name of its colour.
    props: Vec<(Path2d, String)>,
    corners: usize,
}

impl Picture {
    pub fn new(chart: Arc<Chart>, props: &[Patch]) -> Result<Self, JsValue> {
        let prop = |Patch { colour, ring }: &Patch| Ok((trace(&[ring])?, colour.clone()));
        let portal_length: f64 = chart.portals.iter().copied().map(distance).sum();
        let rings = chart.outline.iter().chain(props.iter().map(|prop| &prop.ring));
        let zones = chart.zoning.zones.iter();
        let ground = |zone: &Zone| zone.cost.map(|cost| Ok((trace(&zone.rings)?, cost)));
        Ok(Self {
            grounds: zones.clone().filter_map(ground).collect::<Result<_, JsValue>>()?,
            corners: rings.chain(zones.flat_map(|zone| &zone.rings)).map(Vec::len).sum(),
            free: trace(&chart.outline)?,
            cells: chart.cells.iter().map(|cell| trace(&cell.rings)).collect::<Result<_, _>>()?,
            portals: trace(&chart.portals)?,
            // The cells on both sides of a portal list its samples.
            sample_spacing: 2.0 * portal_length / chart.samples.len().max(1) as f64,
            props: props.iter().map(prop).collect::<Result<_, JsValue>>()?,
            chart,
        })
    }

    pub fn is_heavy(&self) -> bool {
        self.corners > HEAVY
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
        if self.props.is_empty() {
            // A fence, or a line of a floor plan, is thinner than a pixel, and would not show.
            context.set_stroke_style_str(&palette.colour("blocked"));
            context.set_line_width(WALL_LINE / camera.scale());
            context.set_line_join("bevel");
            context.stroke_with_path(&self.free);
        }
        for (shape, colour) in &self.props {
            context.set_fill_style_str(&palette.colour(colour));
            context.fill_with_path_2d(shape);
        }
        context.restore();
        self.paint_arrows(context, camera, palette);
        if show_cells && self.sample_spacing * camera.scale() >= LEGIBLE_SPACING {
            self.paint_samples(context, camera, palette)?;
        }
        Ok(())
    }

    fn paint_world(&self, context: &Context, palette: &Palette) {
        let Chart { frame, zoning, .. } = &*self.chart;
        let whole = zoning.floors.is_empty().then_some(frame.bounds);
        context.set_fill_style_str(&palette.colour("blocked"));
        for [[left, bottom], [right, top]] in zoning.floors.iter().map(|it| it.bounds).chain(whole)
        {
            context.fill_rect(left, bottom, right - left, top - bottom);
        }
        context.set_fill_style_str(&palette.colour("free"));
        context.fill_with_path_2d_and_winding(&self.free, Evenodd);
        if !self.grounds.is_empty() {
            context.save();
            context.clip_with_path_2d_and_winding(&self.free, Evenodd);
            for (shape, cost) in &self.grounds {
                context.set_fill_style_str(&cost_tint(*cost, |name| palette.colour(name)));
                context.fill_with_path_2d_and_winding(shape, Evenodd);
            }
            context.restore();
        }
    }

    fn paint_arrows(&self, context: &Context, camera: &Camera, palette: &Palette) {
        context.begin_path();
        for zone in &self.chart.zoning.zones {
            trace_arrows(context, camera, zone);
        }
        context.set_stroke_style_str(&palette.colour("one-way"));
        context.set_line_width(2.0);
        context.stroke();
    }

    fn paint_cells(&self, context: &Context, camera: &Camera, palette: &Palette) {
        context.save();
        if self.chart.is_gridded {
            context.clip_with_path_2d_and_winding(&self.free, Evenodd);
        }
        // Setting a colour parses it, so each is set once.
        for (tint, colour) in palette.tints().iter().enumerate() {
            context.set_fill_style_str(colour);
            let cells = self.cells.iter().zip(&self.chart.cells);
            for (shape, _) in cells.filter(|(_, cell)| cell.tint == tint) {
                context.fill_with_path_2d_and_winding(shape, Evenodd);
            }
        }
        context.set_stroke_style_str(&palette.colour("portal"));
        context.set_line_width(0.8 / camera.scale());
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
        let pixels = self.chart.samples.iter().map(|&sample| camera.project(sample));
        for [x, y] in pixels.filter(|&pixel| camera.sees(pixel)) {
            context.begin_path();
            context.arc(x, y, SAMPLE_RADIUS, 0.0, TAU)?;
            context.fill();
        }
        Ok(())
    }
}

/// Traces open polylines. Filling closes them, far quicker than `closePath` on a long path.
fn trace(lines: &[impl AsRef<[Point]>]) -> Result<Path2d, JsValue> {
    let path = Path2d::new()?;
    for (&[x, y], rest) in lines.iter().filter_map(|line| line.as_ref().split_first()) {
        path.move_to(x, y);
        rest.iter().for_each(|&[x, y]| path.line_to(x, y));
    }
    Ok(path)
}
