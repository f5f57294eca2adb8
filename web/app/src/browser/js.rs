//! Reads JavaScript values.

use js_sys::Reflect;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

/// `undefined` where there is none.
pub fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

/// The value in a worker's string of JSON.
pub fn parse<T: DeserializeOwned>(json: &JsValue) -> Result<T, String> {
    let json = json.as_string().unwrap_or_default();
    serde_json::from_slice(json.as_bytes()).map_err(|error| error.to_string())
}
