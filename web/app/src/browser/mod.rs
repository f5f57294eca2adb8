//! The browser's services, in the shapes that the page needs.

pub mod files;
mod task;
mod worker;

use js_sys::Reflect;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Performance;

pub use self::{
    task::{Task, next_frame, sleep},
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

/// The value in a worker's string of JSON.
pub fn parse<T: DeserializeOwned>(json: &JsValue) -> Result<T, String> {
    let json = json.as_string().unwrap_or_default();
    serde_json::from_slice(json.as_bytes()).map_err(|error| error.to_string())
}
