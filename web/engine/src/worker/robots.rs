//! The module that plans for every robot. A worker fetches it only when its blob needs it.

mod engine;

use plrc_core::Complex;
use wasm_bindgen::prelude::*;

use crate::engine::Engine;

/// Opens any blob.
#[wasm_bindgen]
pub fn load(blob: &[u8]) -> Result<Engine, String> {
    Complex::from_bytes(blob).map(Engine::new).map_err(|error| error.to_string())
}

fn main() {}
