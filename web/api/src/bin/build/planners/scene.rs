//! A robot in a world, from which every planner starts.

use plrc_api::{KeptPlan, Result, to_js};
use plrc_core::{Complex, Plan, Status};
use wasm_bindgen::prelude::*;

use crate::building;
use crate::world::{World, robot_in};

#[wasm_bindgen]
pub struct Scene {
    pub(super) world: plrc_builder::World,
    pub(super) scene: plrc_core::Scene,
    /// The blob that it came from, which may teach a field.
    pub(super) complex: Option<Complex>,
}

#[wasm_bindgen]
impl Scene {
    #[wasm_bindgen(js_name = ofWorld)]
    pub fn of_world(world: &World, robot: Option<String>) -> Result<Self> {
        Self::new(world.0.clone(), robot, None)
    }

    #[wasm_bindgen(js_name = ofBlob)]
    pub fn of_blob(blob: &[u8], robot: Option<String>) -> Result<Self> {
        let complex = Complex::from_bytes(blob)?;
        Self::new((&complex.scene()).into(), robot, Some(complex))
    }

    pub fn scene(&self) -> Result<JsValue> {
        let scene = &self.scene;
        plrc_api::Scene {
            bounds: scene.bounds(),
            stretch: scene.stretch(),
            y_down: scene.y_down(),
            zones: scene.zones(),
            links: scene.links(),
            floors: scene.floors(),
            robot: Some(scene.robot()),
        }
        .to_js()
    }

    pub fn outline(&self) -> Result<JsValue> {
        to_js(&self.scene.outline())
    }

    pub fn figure(&self, state: &[f64]) -> Vec<f64> {
        self.scene.figure(state).into_flattened()
    }

    pub fn resample(&self, path: Vec<f64>, segments: &[f64], step: f64) -> Vec<f64> {
        let plan = Plan::along(Status::Found, self.state_len(), path, Some(segments.as_chunks().0));
        self.scene.resample(&plan, step).iter().flatten().copied().collect()
    }

    pub fn geojson(&self, plan: &KeptPlan) -> Result<JsValue> {
        to_js(&self.scene.geojson(&plan.read(self.state_len()))?)
    }

    #[wasm_bindgen(js_name = stateLength)]
    pub fn state_len(&self) -> usize {
        self.scene.state_len()
    }
}

impl Scene {
    pub(super) fn new(
        world: plrc_builder::World,
        robot: Option<String>,
        complex: Option<Complex>,
    ) -> Result<Self> {
        let scene = world.scene(&robot_in(&world, robot)?).map_err(building::failure)?;
        Ok(Self { world, scene, complex })
    }
}
