//! The state that the playground's components share: the world, the query and the view.

use leptos::prelude::*;
use plrc_engine::{
    frame::Frame,
    jobs::End,
    plane::Point,
    robot::{Grip, Robot},
    zoning::Zoning,
};

use super::{
    query::{Query, Question},
    world::World,
};
use crate::map::Camera;

/// Pixels from a robot's front to the knob that turns it.
const KNOB_CLEARANCE: f64 = 20.0;
/// A robot shorter than this many pixels is hard to see and to hit.
const TINY: f64 = 26.0;

#[derive(Clone, Copy)]
pub struct Model {
    pub world: StoredValue<World>,
    pub query: Query,
    pub camera: RwSignal<Camera>,
    pub layers: Layers,
}

/// Which overlays are shown.
#[derive(Clone, Copy)]
pub struct Layers {
    pub cells: RwSignal<bool>,
    pub explored: RwSignal<bool>,
    pub unrefined: RwSignal<bool>,
}

impl Layers {
    pub fn all(self) -> [RwSignal<bool>; 3] {
        [self.cells, self.explored, self.unrefined]
    }
}

impl Model {
    pub fn new(world: World, question: Question, layers: [bool; 3]) -> Self {
        let camera = RwSignal::new(Camera::new(world.robot.frame));
        let [cells, explored, unrefined] = layers.map(RwSignal::new);
        let world = StoredValue::new(world);
        let query = Query::new(world, question, explored);
        Self { world, query, camera, layers: Layers { cells, explored, unrefined } }
    }

    pub fn robot<T>(self, ask: impl FnOnce(&Robot) -> T) -> T {
        ask(&self.world.read_value().robot)
    }

    /// Asks about the zones, links and floors that the world had before any edit.
    pub fn zoning<T>(self, ask: impl FnOnce(&Zoning) -> T) -> T {
        ask(&self.world.read_value().original.chart.zoning)
    }

    pub fn frame(self) -> Frame {
        self.robot(|robot| robot.frame)
    }

    /// Shows a view of each end. They are made again only when one comes or goes.
    pub fn for_each_end(self, show: impl Fn(End) -> AnyView + Send + Sync + 'static) -> AnyView {
        let all = Memo::new(move |_| self.query.ends.read().all());
        let views = move || {
            let all = all.get();
            untrack(|| all.into_iter().map(&show).collect::<Vec<_>>())
        };
        views.into_any()
    }

    /// The unit of a path's cost.
    pub fn cost_unit(self) -> String {
        let world = self.world.read_value();
        if world.robot.is_arm() { "rad".into() } else { world.entry.unit.clone() }
    }

    /// Whether the robot needs a halo at this zoom.
    pub fn is_robot_tiny(self) -> bool {
        self.robot_pixels() < TINY
    }

    fn robot_pixels(self) -> f64 {
        self.robot(Robot::length) * self.camera.read().scale()
    }

    /// Where a grip of an end is, in the page's frame.
    pub fn locate(self, end: End, grip: Grip) -> Point {
        // The knob keeps clear of a tiny robot's halo.
        let halo = (TINY - self.robot_pixels()).max(0.0) / 2.0;
        let clearance = (KNOB_CLEARANCE + halo) / self.camera.read().scale();
        self.robot(|robot| robot.locate(grip, &self.query.asked(end), clearance))
    }

    /// Returns the CSS custom properties that place an element at a grip.
    pub fn placement(self, end: End, grip: Grip) -> String {
        let place = self.locate(end, grip);
        self.camera.read().placement(place)
    }
}
