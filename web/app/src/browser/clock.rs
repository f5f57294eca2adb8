//! The time.

use wasm_bindgen::JsCast;
use web_sys::Performance;

use super::js::field;

/// Returns `performance.now()`, in milliseconds.
pub fn now() -> f64 {
    thread_local! {
        static CLOCK: Performance = field(&js_sys::global(), "performance").unchecked_into();
    }
    CLOCK.with(Performance::now)
}
