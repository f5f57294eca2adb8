//! What the npm package's WebAssembly modules share.
//!
//! Their exports are private to `web/package/lib/`, which checks the types of a user's arguments
//! and shapes the results. What is asked for often crosses as numbers, and the rest through serde.

pub mod answer;
mod clock;
mod error;
mod goal_heading;

use plrc_core::RobotSpec;
use serde::{Serialize, de::DeserializeOwned};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

pub use clock::within;
pub use error::{Code, PlrcError, Result};
pub use goal_heading::goal_heading;

/// What it takes to draw a world, and the robot that goes with it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Scene<'a> {
    /// The least and the greatest corner.
    pub bounds: [[f64; 2]; 2],
    /// The length of a unit of each coordinate.
    pub stretch: [f64; 2],
    /// Whether y grows downwards.
    pub y_down: bool,
    /// A world need not name one.
    pub robot: Option<&'a RobotSpec>,
}

/// The value in some text of `JSON.stringify`.
pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(|cause| Code::InvalidArgument.because(cause))
}

/// A value as `JSON.parse` would give it. Going through text would link the printing of numbers.
pub fn to_js(value: &impl Serialize) -> Result<JsValue> {
    let refusal = |_| Code::Internal.because("a result has no form in JavaScript");
    value.serialize(&Serializer::json_compatible()).map_err(refusal)
}
