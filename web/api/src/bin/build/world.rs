//! Reading a world, and building its blob.

use plrc_api::{Code, Result, Scene, from_json, to_js};
use plrc_builder::internal::split;
use plrc_builder::{Format, Settings, build_with_progress, parse_robot, read_robot};
use plrc_core::RobotSpec;
use wasm_bindgen::prelude::*;

use crate::building;
use crate::files::{Files, refusal};

#[wasm_bindgen]
impl Files {
    /// A `Format` of `build.d.ts`, if the files have one.
    pub fn format(&self) -> Option<String> {
        let name = match split::format_of(&self.contents, &self.options)? {
            Format::Json => "json",
            Format::GeoJson => "geojson",
            Format::Wkt => "wkt",
            Format::Svg => "svg",
            Format::MovingAi => "moving-ai",
            Format::Ros => "ros",
            Format::Picture => "picture",
            Format::Osm => "osm",
            Format::Shapefile => "shapefile",
            Format::Grid => "grid",
            Format::Dxf => "dxf",
            Format::Tiled => "tiled",
            _ => return None,
        };
        Some(name.into())
    }
}

#[wasm_bindgen]
pub struct World(pub(crate) plrc_builder::World);

#[wasm_bindgen]
impl World {
    pub fn read(files: &Files) -> Result<Self> {
        split::parse_basic(&files.contents, &files.options).map(Self).map_err(refusal)
    }

    /// Takes over what the module of readers has read.
    pub fn receive(bytes: &[u8]) -> Result<Self> {
        split::receive(bytes).map(Self).map_err(refusal)
    }

    #[wasm_bindgen(js_name = setLinks)]
    pub fn set_links(&mut self, json: &str) -> Result<()> {
        self.0.set_links(json.as_bytes()).map_err(refusal)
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

    /// Pairs of a name and a count of shapes.
    pub fn layers(&self) -> Result<JsValue> {
        to_js(&self.0.layers())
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
