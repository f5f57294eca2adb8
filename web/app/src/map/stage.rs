//! What every part of the map works on: the world, the query and the view.

use leptos::prelude::*;

use super::camera::Camera;
use crate::{
    Point,
    query::{End, Query},
    robot::{Grip, Robot},
    world::World,
};

/// Pixels from a robot's front to the knob that turns it.
const KNOB_CLEARANCE: f64 = 20.0;

#[derive(Clone, Copy)]
pub struct Stage {
    pub world: StoredValue<World>,
    pub query: Query,
    pub camera: RwSignal<Camera>,
}

impl Stage {
    pub fn new(world: &World, query: Query) -> Self {
        let camera = RwSignal::new(Camera::new(world.complex.bounds(), world.complex.y_down()));
        Self { world: StoredValue::new(world.clone()), query, camera }
    }

    pub fn robot<T>(self, ask: impl FnOnce(&Robot) -> T) -> T {
        ask(&self.world.read_value().robot)
    }

    /// Where a grip of an end is in the world.
    pub fn locate(self, end: End, grip: Grip) -> Point {
        let clearance = KNOB_CLEARANCE / self.camera.read().scale();
        self.robot(|robot| robot.locate(grip, &self.query.asked(end), clearance))
    }

    /// Hands a world point's place on the map to the style sheet.
    pub fn placement(self, point: Point) -> String {
        let [x, y] = self.camera.read().project(point);
        format!("--x: {x:.2}px; --y: {y:.2}px")
    }

    /// The SVG transform under which things are drawn in the world's frame.
    pub fn transform(self) -> String {
        let camera = self.camera.read();
        let ([across, down], [x, y]) = (camera.axes(), camera.project([0.0, 0.0]));
        format!("matrix({across} 0 0 {down} {x} {y})")
    }
}
