//! The module that every engine worker starts with. It plans only for points and discs.

mod engine;

use plrc_core::internal::file::complex_for_discs;
use wasm_bindgen::prelude::*;

use crate::engine::Engine;

/// Gives nothing if the blob needs the other module.
#[wasm_bindgen]
pub fn load(blob: &[u8]) -> Result<Option<Engine>, String> {
    Ok(complex_for_discs(blob).map_err(|error| error.to_string())?.map(Engine::new))
}

fn main() {}
