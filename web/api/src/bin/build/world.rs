//! Reading a world, and building its blob.

use plrc_api::{Code, Result, Scene, from_json, to_js};
use plrc_builder::{Settings, build_with_progress, parse_robot, read_robot};
use plrc_core::RobotSpec;
use wasm_bindgen::prelude::*;

use crate::{building, read_options};

/// The files of one world, by name.
#[wasm_bindgen]
#[derive(Default)]
pub struct Files(Vec<(String, Vec<u8>)>);

#[wasm_bindgen]
impl Files {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.0.push((name, bytes));
    }
}

#[wasm_bindgen]
pub struct World(pub(crate) plrc_builder::World);

#[wasm_bindgen]
impl World {
    #[wasm_bindgen(constructor)]
    pub fn new(files: Files, options: &str) -> Result<Self> {
        let world = plrc_builder::World::parse_files(&files.0, &read_options::parse(options)?);
        world.map(Self).map_err(|cause| Code::InvalidWorld.because(cause))
    }

    pub fn scene(&self) -> Result<JsValue> {
        let Self(world) = self;
        Scene {
            bounds: world.bounds(),
            stretch: world.stretch(),
            y_down: world.y_down(),
            zones: world.zones(),
            links: world.links(),
            floors: world.floors(),
            robot: world.robot(),
        }
        .to_js()
    }

    pub fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    pub fn outline(&self) -> Result<JsValue> {
        to_js(&self.0.outline())
    }

    pub fn build(&self, robot: Option<String>, detail: f64) -> Result<Vec<u8>> {
        let settings = Settings::default().detail(detail);
        build_with_progress(&self.0, &robot_in(&self.0, robot)?, &settings, building::report)
            .map_err(building::failure)
    }
}

/// The robot in this JSON, which may be a shorthand's string, or else the world's own, or else a point.
pub fn robot_in(world: &plrc_builder::World, json: Option<String>) -> Result<RobotSpec> {
    let Some(json) = json else { return Ok(world.robot().cloned().unwrap_or(RobotSpec::Point)) };
    let robot = if json.starts_with('"') {
        read_robot(&from_json::<String>(&json)?)
    } else {
        parse_robot(json.as_bytes())
    };
    robot.map_err(|cause| Code::InvalidRobot.because(cause))
}
