//! A loaded blob.

use std::sync::Arc;

use super::blob::{Cells, Contents};
use crate::format::{LoadError, Section, SectionSizes};
use crate::geometry::{Frame, Ring};
use crate::gridded::Gridded;
use crate::meshed::Meshed;
use crate::problem::{Components, Problem, Scene};
use crate::regression::CellModel;
use crate::robot::{RobotSpec, check_grid_serves};
use crate::vehicle::Vehicle;

/// A regression complex: one world, prepared for one robot.
///
/// It never changes, and clones share it, so one load serves any number of threads. Each thread
/// queries it through a [`Planner`](crate::Planner) of its own.
#[derive(Clone)]
pub struct Complex(pub(crate) Arc<Parts>);

pub(crate) struct Parts {
    pub frame: Frame,
    pub spec: RobotSpec,
    /// The rings of the world's free space; empty where the mesh has the same.
    pub outline: Vec<Ring>,
    pub method: Method,
    /// Queries use the graph that they were decoded to; these are for a closer look.
    pub models: Vec<CellModel>,
    pub format: u32,
    pub bytes: usize,
    pub sections: SectionSizes,
}

pub(crate) enum Method {
    Meshed(Box<Meshed>),
    Vehicle(Problem, Box<Vehicle>),
    Gridded(Problem, Box<Gridded>),
}

impl Complex {
    /// Checks and decodes a blob. All decoding happens here, so the first query is as quick as
    /// the rest.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, LoadError> {
        let (contents, sections) = Contents::from_bytes(bytes)?;
        let format = contents.format();
        let Contents { frame, robot, outline, cells, models, islands, .. } = contents;
        let scene = Scene::load(frame, robot, &outline)?;
        if !models.iter().all(|model| model.quantum.is_finite()) {
            return Err(Section::Regressions.malformed("a quantum is not finite"));
        }
        let method = match cells {
            Cells::Meshed { patches, samples, vehicle: None } => {
                Method::Meshed(Box::new(Meshed::load(&scene, (&patches, &samples), &models)?))
            }
            Cells::Meshed { patches, samples, vehicle: Some(section) } => {
                let problem = Problem::of(&scene);
                let (robot, cells) = (&*problem.robot, (&patches[..], &samples[..]));
                let components = Components::load(robot, islands)?;
                let vehicle =
                    Vehicle::load(&scene.frame, robot, cells, &models, section, components)?;
                Method::Vehicle(problem, Box::new(vehicle))
            }
            Cells::Gridded { sampling, connectivity } => {
                check_grid_serves(&scene.robot, "a grid")
                    .map_err(|_| Section::Grid.malformed("it cannot serve this robot"))?;
                let problem = Problem::of(&scene);
                let components = Components::load(&*problem.robot, islands)?;
                let gridded =
                    Gridded::load(&*problem.robot, sampling, &connectivity, &models, components)?;
                Method::Gridded(problem, Box::new(gridded))
            }
        };
        let (Scene { frame, robot: spec, outline }, bytes) = (scene, bytes.len());
        Ok(Self(Arc::new(Parts { frame, spec, outline, method, models, format, bytes, sections })))
    }

    /// The robot that it was built for.
    pub fn robot(&self) -> &RobotSpec {
        &self.0.spec
    }

    /// The world and the robot that it was built from.
    pub fn scene(&self) -> Scene {
        let outline = match &self.0.method {
            Method::Meshed(meshed) if self.0.outline.is_empty() => {
                meshed.mesh.trace(0..meshed.mesh.triangle_count())
            }
            _ => self.0.outline.clone(),
        };
        Scene { frame: self.0.frame.clone(), robot: self.robot().clone(), outline }
    }
}

impl std::fmt::Debug for Complex {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Complex").field("robot", self.robot()).finish_non_exhaustive()
    }
}
