//! A safe cover and its queries.

use plrc_api::{Code, PlrcError, Result, answer};
use plrc_core::planners::{self, CoverError};
use wasm_bindgen::prelude::*;

use super::{options, scene::Scene};

#[wasm_bindgen]
pub struct Cover {
    cover: planners::Cover,
    #[wasm_bindgen(readonly)]
    pub epsilon: f64,
    #[wasm_bindgen(readonly)]
    pub cells: f64,
    #[wasm_bindgen(readonly)]
    pub bytes: f64,
}

#[wasm_bindgen]
impl Cover {
    #[wasm_bindgen(constructor)]
    pub fn new(scene: &Scene, epsilon: Option<f64>) -> Result<Self> {
        let suggested = || planners::Cover::suggest_epsilon(&scene.scene);
        let epsilon = epsilon.map_or_else(suggested, Ok).map_err(refusal)?;
        let cover = planners::Cover::new(&scene.scene, epsilon).map_err(refusal)?;
        let size = cover.size();
        Ok(Self { cover, epsilon, cells: size.cells as f64, bytes: size.bytes as f64 })
    }

    pub fn slice(&self, state: &[f64]) -> Result<Vec<f64>> {
        Ok(self.cover.slice(state)?.into_flattened().into_flattened())
    }

    pub fn plan(&self, from: &[f64], to: &[f64], options: &str) -> Result<Vec<f64>> {
        Ok(answer::row(&self.cover.plan_with(from, to, &options::parse(options)?)?))
    }
}

fn refusal(error: CoverError) -> PlrcError {
    match error {
        CoverError::Robot(_) => Code::InvalidRobot.because(error),
        CoverError::TooLarge { .. } => Code::TooLarge.because(error),
        _ => Code::InvalidArgument.because(error),
    }
}
