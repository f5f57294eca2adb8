//! The exports that serve every robot.

use plrc_api::Result;
use plrc_core::{Complex, Plan, Status};
use wasm_bindgen::prelude::*;

use crate::planner::Planner;

/// Opens any blob.
#[wasm_bindgen]
pub fn load(blob: &[u8]) -> Result<Planner> {
    Ok(Planner::new(Complex::from_bytes(blob)?))
}

#[wasm_bindgen]
impl Planner {
    pub fn scene(&self) -> Result<JsValue> {
        self.scene_with(self.complex.robot())
    }

    pub fn figure(&self, state: &[f64]) -> Vec<f64> {
        self.complex.figure(state).into_flattened()
    }

    pub fn resample(&self, path: Vec<f64>, segments: &[f64], step: f64) -> Vec<f64> {
        let plan = Plan::along(Status::Found, self.state_len(), path, Some(segments.as_chunks().0));
        self.complex.resample(&plan, step).iter().flatten().copied().collect()
    }
}
