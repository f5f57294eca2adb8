//! SLASHDP, which keeps its last value function.

use plrc_api::{Code, Result, answer};
use plrc_core::planners;
use wasm_bindgen::prelude::*;

use super::{options, scene::Scene};

#[wasm_bindgen]
pub struct Slashdp(planners::Slashdp);

#[wasm_bindgen]
impl Slashdp {
    #[wasm_bindgen(constructor)]
    pub fn new(scene: &Scene) -> Result<Self> {
        let planner = planners::Slashdp::new(&scene.scene);
        planner.map(Self).map_err(|cause| Code::InvalidRobot.because(cause))
    }

    pub fn plan(
        &mut self,
        from: &[f64],
        to: &[f64],
        options: &str,
        reuse: bool,
    ) -> Result<Vec<f64>> {
        let plan = if reuse { planners::Slashdp::plan_again } else { planners::Slashdp::plan_with };
        Ok(answer::row(&plan(&mut self.0, from, to, &options::parse(options)?)?))
    }
}
