//! The mapping between the page's frame and CSS pixels on the map.

use std::array::from_fn;

use plrc_engine::{
    frame::Frame,
    plane::{Point, centre, confined, offset},
};

/// The share of the viewport that a fitted world takes.
const FILL: f64 = 0.94;
const LEAST_ZOOM: f64 = 0.5;
const MOST_ZOOM: f64 = 200.0;
/// The factor by which a button or a key zooms.
pub const ZOOM_STEP: f64 = 1.6;

#[derive(Clone, Copy, PartialEq)]
pub struct Camera {
    bounds: [Point; 2],
    y_down: bool,
    viewport: Point,
    /// The world point in the middle of the viewport.
    focus: Point,
    /// The zoom is relative to the fitted view, so a resize keeps the same part of the world in
    /// sight.
    zoom: f64,
}

impl Camera {
    pub fn new(Frame { bounds, y_down, .. }: Frame) -> Self {
        Self { bounds, y_down, viewport: [1.0; 2], focus: centre(bounds), zoom: 1.0 }
    }

    pub fn viewport(&self) -> Point {
        self.viewport
    }

    pub fn middle(&self) -> Point {
        self.viewport.map(|side| side / 2.0)
    }

    /// Returns the number of pixels in one world unit.
    pub fn scale(&self) -> f64 {
        let [least, greatest] = self.bounds;
        let [across, down] = from_fn(|i| self.viewport[i] / (greatest[i] - least[i]));
        across.min(down) * FILL * self.zoom
    }

    /// The scale along each axis, negative where the world's runs against the screen's.
    pub fn axes(&self) -> Point {
        let scale = self.scale();
        [scale, if self.y_down { scale } else { -scale }]
    }

    pub fn project(&self, point: Point) -> Point {
        let (axes, middle) = (self.axes(), self.middle());
        from_fn(|i| middle[i] + (point[i] - self.focus[i]) * axes[i])
    }

    pub fn unproject(&self, pixel: Point) -> Point {
        let (axes, middle) = (self.axes(), self.middle());
        from_fn(|i| self.focus[i] + (pixel[i] - middle[i]) / axes[i])
    }

    /// Returns the CSS custom properties that place an element at a point on the map.
    pub fn placement(&self, point: Point) -> String {
        let [x, y] = self.project(point);
        format!("--x: {x:.2}px; --y: {y:.2}px")
    }

    /// The SVG transform under which things are drawn in the page's frame.
    pub fn transform(&self) -> String {
        let ([across, down], [x, y]) = (self.axes(), self.project([0.0, 0.0]));
        format!("matrix({across} 0 0 {down} {x} {y})")
    }

    /// The CSS transform that makes a picture taken by `earlier` look as if this camera took it.
    pub fn change_since(&self, earlier: &Self) -> String {
        let [x, y] = self.project(earlier.unproject([0.0, 0.0]));
        format!("translate({x}px, {y}px) scale({})", self.scale() / earlier.scale())
    }

    pub fn sees(&self, pixel: Point) -> bool {
        (0..2).all(|i| (0.0..=self.viewport[i]).contains(&pixel[i]))
    }

    /// The nearest point within the world's bounds.
    pub fn confined(&self, point: Point) -> Point {
        confined(point, self.bounds)
    }

    /// A world point moved by some pixels, but not out of the world.
    pub fn shifted(&self, point: Point, pixels: Point) -> Point {
        let axes = self.axes();
        self.confined(from_fn(|i| point[i] + pixels[i] / axes[i]))
    }

    pub fn resize(&mut self, viewport: Point) {
        self.viewport = viewport.map(|side| side.max(1.0));
    }

    pub fn fit(&mut self) {
        self.focus = centre(self.bounds);
        self.zoom = 1.0;
    }

    pub fn look_at(&mut self, point: Point) {
        self.focus = point;
    }

    /// Slides the world across the screen.
    pub fn pan(&mut self, pixels: Point) {
        self.focus = self.shifted(self.focus, pixels.map(|distance| -distance));
    }

    /// Zooms, keeping in place whatever lies under `pixel`.
    pub fn zoom_about(&mut self, pixel: Point, factor: f64) {
        let anchor = self.unproject(pixel);
        self.zoom = (self.zoom * factor).clamp(LEAST_ZOOM, MOST_ZOOM);
        self.pan(offset(self.project(anchor), pixel));
    }
}
