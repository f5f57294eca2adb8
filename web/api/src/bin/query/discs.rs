//! The module that comes with the `plrc` entry point. Everyone downloads it, so it only answers queries
//! for points and discs.

mod planner;

use plrc_api::{Code, Result};
use plrc_core::internal::file::complex_for_discs;
use wasm_bindgen::prelude::*;

use crate::planner::Planner;

/// Throws `unsupported` if the blob needs the other module.
#[wasm_bindgen]
pub fn load(blob: &[u8]) -> Result<Planner> {
    let planner = complex_for_discs(blob)?.map(Planner::new);
    planner.ok_or_else(|| Code::Unsupported.because("the blob is not for a point or a disc"))
}

fn main() {}
