//! Reads JavaScript values.

use js_sys::Reflect;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

/// Returns an object's property, or `undefined` if it has none of that name.
pub fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

/// Parses a string of JSON that a worker sent.
pub fn parse<T: DeserializeOwned>(json: &JsValue) -> Result<T, String> {
    let json = json.as_string().unwrap_or_default();
    serde_json::from_slice(json.as_bytes()).map_err(|error| error.to_string())
}
