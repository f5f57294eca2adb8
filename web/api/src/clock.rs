//! The host's clock, which the planners do not have.

use plrc_core::Options;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds() -> f64;
}

/// Options that stop a query this many milliseconds from now.
pub fn within(limit: f64, options: Options) -> Options {
    let deadline = milliseconds() + limit;
    options.stop_when(move || milliseconds() > deadline)
}
