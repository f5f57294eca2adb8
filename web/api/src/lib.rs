//! What the npm package's WebAssembly modules share.
//!
//! Their exports are private to `web/package/lib/`, which checks the types of a user's arguments
//! and shapes the results. What is asked for often crosses as numbers, and the rest through serde.

pub mod answer;
mod clock;
mod error;
mod goal_heading;
mod kept_plan;

use plrc_core::{Floor, Link, RobotSpec, Zone};
use serde::{Serialize, de::DeserializeOwned};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

pub use clock::within;
pub use error::{Code, PlrcError, Result};
pub use goal_heading::goal_heading;
pub use kept_plan::KeptPlan;

/// What it takes to draw a world, and the robot that goes with it.
pub struct Scene<'a, Robot = &'a RobotSpec> {
    /// The least and the greatest corner.
    pub bounds: [[f64; 2]; 2],
    /// The length of a unit of each coordinate.
    pub stretch: [f64; 2],
    /// Whether y grows downwards.
    pub y_down: bool,
    /// From the bottom up.
    pub zones: Vec<Zone>,
    /// In the world's order.
    pub links: &'a [Link],
    /// None where a state has no floor.
    pub floors: &'a [Floor],
    /// A world need not name one.
    pub robot: Option<Robot>,
}

impl<Robot: Serialize> Scene<'_, Robot> {
    /// The fields as lists, which `lib/scene.js` names. Objects would link a hash map of their keys.
    pub fn to_js(&self) -> Result<JsValue> {
        let Self { bounds, stretch, y_down, zones, links, floors, robot } = self;
        let zones: Vec<_> = zones
            .iter()
            .map(|it| (&it.name, &it.rings, it.cost, &it.direction, it.closed, it.floor))
            .collect();
        let links: Vec<_> = links
            .iter()
            .map(|it| (&it.name, &it.from, &it.to, it.cost, it.one_way, it.closed))
            .collect();
        let floors: Vec<_> = floors.iter().map(|it| (&it.name, &it.bounds, &it.offset)).collect();
        to_js(&(bounds, stretch, y_down, zones, links, floors, robot))
    }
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
