//! The module that comes with the `plrc` entry point. Everyone downloads it, so it only answers queries
//! for points and discs.

// An empty `main` would still link the standard library's start-up.
#![cfg_attr(target_family = "wasm", no_main)]

mod planner;

use plrc_api::{Code, Result};
use plrc_core::internal::file::complex_for_discs;
use plrc_core::internal::problem::resample_lines;
use plrc_core::{Plan, Status};
use wasm_bindgen::prelude::*;

use crate::planner::Planner;

/// It is smaller than the standard library's allocator.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Throws `unsupported` if the blob needs the other module.
#[wasm_bindgen]
pub fn load(blob: &[u8]) -> Result<Planner> {
    let planner = complex_for_discs(blob)?.map(Planner::new);
    planner.ok_or_else(|| Code::Unsupported.because("the blob is not for a point or a disc"))
}

// The complex's own methods would link those of every robot. A disc is drawn and played as a point is.
#[wasm_bindgen]
impl Planner {
    pub fn scene(&self) -> Result<JsValue> {
        self.scene_with(self.complex.robot().disc_radius())
    }

    pub fn figure(&self, state: &[f64]) -> Vec<f64> {
        state[..2].to_vec()
    }

    pub fn resample(&self, path: Vec<f64>, _segments: &[f64], step: f64) -> Vec<f64> {
        let plan = Plan::along(Status::Found, self.state_len(), path, None);
        let states = resample_lines(self.complex.stretch(), &plan, step);
        states.iter().flatten().copied().collect()
    }
}

#[cfg(not(target_family = "wasm"))]
fn main() {}
