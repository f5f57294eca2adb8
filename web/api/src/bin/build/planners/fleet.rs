//! Planning for several robots at once.

use plrc_api::{Code, Result, to_js};
use plrc_builder::{parse_tasks, plan_fleet_with_progress};
use plrc_core::planners::FleetError;
use wasm_bindgen::prelude::*;

use super::{options, scene::Scene};
use crate::building;

/// The result, with the fields of the program's JSON.
#[wasm_bindgen(js_name = planFleet)]
pub fn plan(scene: &Scene, tasks: &str, options: &str) -> Result<JsValue> {
    let tasks =
        parse_tasks(tasks.as_bytes()).map_err(|cause| Code::InvalidArgument.because(cause))?;
    let plan =
        plan_fleet_with_progress(&scene.world, &tasks, &options::parse(options)?, building::report);
    let plan = plan.map_err(|cause| match cause {
        FleetError::Robot(..) | FleetError::Unusable(..) => Code::InvalidRobot.because(cause),
        _ => Code::InvalidArgument.because(cause),
    })?;
    to_js(&plan)
}
