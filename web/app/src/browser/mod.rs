//! The browser's services, in the shapes that the page needs.

pub mod files;
mod task;
mod worker;

use js_sys::Reflect;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Performance;

pub use self::{
    task::{Task, sleep},
    worker::Worker,
};

/// In milliseconds, in the window or in a worker.
pub fn now() -> f64 {
    thread_local! {
        static CLOCK: Performance = field(&js_sys::global(), "performance").unchecked_into();
    }
    CLOCK.with(Performance::now)
}

/// `undefined` where there is none.
pub fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}
