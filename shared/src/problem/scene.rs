//! A world and a robot, with nothing precomputed.

use std::sync::Arc;

use super::geojson::{GeoJson, geojson};
use super::playback;
use crate::format::{LoadError, Section};
use crate::geometry::{Frame, Ring, Steps};
use crate::query::{Plan, QueryError, States};
use crate::robot::RobotSpec;
use crate::zoning::{Floor, Link, Zone, Zoning};

/// A robot in a world: what a planner that needs no blob starts from, and what a picture shows.
/// It comes from [`Complex::scene`](crate::Complex::scene), or from the builder's `World::scene`.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(crate) frame: Frame,
    pub(crate) robot: RobotSpec,
    /// The rings of the world's free space.
    pub(crate) outline: Vec<Ring>,
    pub(crate) zoning: Arc<Zoning>,
}

/// The scene of a valid robot among these rings.
pub fn scene(frame: Frame, robot: RobotSpec, outline: Vec<Ring>, zoning: Zoning) -> Scene {
    Scene { frame, robot, outline, zoning: Arc::new(zoning) }
}

/// A scene's frame, the rings of its free space, and its zones, links and floors.
pub fn ground(scene: &Scene) -> (&Frame, &[Ring], &Zoning) {
    (&scene.frame, &scene.outline, &scene.zoning)
}

impl Scene {
    /// Checks and decodes the sections that every file has.
    pub(crate) fn load(frame: Frame, robot: RobotSpec, rings: &[Steps]) -> Result<Self, LoadError> {
        Self::check_robot(&robot)?;
        Self::decode(frame, robot, rings)
    }

    pub(crate) fn check_robot(robot: &RobotSpec) -> Result<(), LoadError> {
        let checked = robot.validate().and_then(|()| robot.check_few_axes());
        checked.map_err(|_| Section::Robot.malformed("its measures make no sense"))
    }

    /// As [`load`](Self::load), for a robot that is known to be valid.
    pub(crate) fn decode(
        frame: Frame,
        robot: RobotSpec,
        rings: &[Steps],
    ) -> Result<Self, LoadError> {
        if !frame.is_sound() {
            return Err(Section::Frame.malformed("its numbers are out of range"));
        }
        let outline: Option<Vec<Ring>> = rings.iter().map(Steps::decode).collect();
        let outline = outline.ok_or(Section::Outline.malformed("a ring leaves the world"))?;
        Ok(Self { frame, robot, outline, zoning: Arc::default() })
    }

    /// Checks and adds a file's zones, links and floors.
    pub(crate) fn with_zoning(self, zoning: Zoning) -> Result<Self, LoadError> {
        zoning.check()?;
        Ok(Self { zoning: Arc::new(zoning), ..self })
    }

    /// The robot.
    pub fn robot(&self) -> &RobotSpec {
        &self.robot
    }

    /// See [`Complex::bounds`](crate::Complex::bounds).
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        self.frame.bounds()
    }

    /// See [`Complex::stretch`](crate::Complex::stretch).
    pub fn stretch(&self) -> [f64; 2] {
        self.frame.stretch
    }

    /// See [`Complex::y_down`](crate::Complex::y_down).
    pub fn y_down(&self) -> bool {
        self.frame.y_down
    }

    /// See [`Complex::outline`](crate::Complex::outline).
    pub fn outline(&self) -> Vec<Vec<[f64; 2]>> {
        self.frame.rings_to_world(&self.outline)
    }

    /// See [`Complex::state_len`](crate::Complex::state_len).
    pub fn state_len(&self) -> usize {
        self.zoning.state_len(self.robot.state_len())
    }

    /// See [`Complex::zones`](crate::Complex::zones).
    pub fn zones(&self) -> Vec<Zone> {
        self.zoning.zones_in(&self.frame)
    }

    /// See [`Complex::links`](crate::Complex::links).
    pub fn links(&self) -> &[Link] {
        &self.zoning.links
    }

    /// See [`Complex::floors`](crate::Complex::floors).
    pub fn floors(&self) -> &[Floor] {
        &self.zoning.floors
    }

    /// See [`Complex::figure`](crate::Complex::figure). A deformable robot's is its boundary.
    pub fn figure(&self, state: &[f64]) -> Vec<[f64; 2]> {
        self.robot.figure(state, self.stretch())
    }

    /// See [`Complex::resample`](crate::Complex::resample).
    pub fn resample(&self, plan: &Plan, step: f64) -> States {
        playback::resample(&self.robot, self.stretch(), plan, step)
    }

    /// See [`Complex::geojson`](crate::Complex::geojson).
    pub fn geojson(&self, plan: &Plan) -> Result<GeoJson, QueryError> {
        geojson(&self.robot, self.stretch(), !self.floors().is_empty(), plan)
    }
}
