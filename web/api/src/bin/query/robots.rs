//! The module that answers queries for every robot. `Planner.load` fetches it when a blob needs it.

mod planner;

use plrc_api::Result;
use plrc_core::Complex;
use wasm_bindgen::prelude::*;

use crate::planner::Planner;

/// Opens any blob.
#[wasm_bindgen]
pub fn load(blob: &[u8]) -> Result<Planner> {
    Ok(Planner::new(Complex::from_bytes(blob)?))
}

fn main() {}
