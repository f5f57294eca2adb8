//! A loaded blob.

use std::sync::Arc;

use crate::blob::{Cells, Contents};
use crate::budget::Budget;
use crate::container::{LoadError, Section, SectionSizes};
use crate::geometry::{Frame, Ring};
use crate::graph::CellModel;
use crate::gridded::{Baseline, Gridded, Islands, Space, Stage};
use crate::meshed::Meshed;
use crate::robot::RobotSpec;
use crate::scene::Scene;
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
    Meshed(Meshed),
    Vehicle(Stage, Box<Vehicle>),
    Gridded(Stage, Gridded),
    Baseline(Stage, Baseline),
}

impl Complex {
    /// Checks and decodes a blob. All decoding happens here, so the first query is as quick as
    /// the rest.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, LoadError> {
        let (contents, sections) = Contents::from_bytes(bytes)?;
        let format = contents.format();
        let Contents { frame, robot, outline, cells, models, islands, .. } = contents;
        let Scene { frame, robot: spec, outline } = Scene::load(frame, robot, &outline)?;
        if !models.iter().all(|model| model.quantum.is_finite()) {
            return Err(Section::Regressions.malformed("a quantum is not finite"));
        }
        let method = match cells {
            Cells::Meshed { patches, samples, vehicle: None } => Method::Meshed(Meshed::load(
                &frame,
                &spec,
                &outline,
                (&patches, &samples),
                &models,
            )?),
            Cells::Meshed { patches, samples, vehicle: Some(section) } => {
                let stage = Stage::new(&frame, &spec, &outline);
                let (robot, cells) = (&*stage.robot, (&patches[..], &samples[..]));
                let islands = Islands::load(robot, islands)?;
                let vehicle = Vehicle::load(&frame, robot, cells, &models, section, islands)?;
                Method::Vehicle(stage, Box::new(vehicle))
            }
            Cells::Gridded { sampling, connectivity } => {
                let stage = Stage::new(&frame, &spec, &outline);
                let islands = Islands::load(&*stage.robot, islands)?;
                let gridded =
                    Gridded::load(&*stage.robot, sampling, &connectivity, &models, islands)?;
                Method::Gridded(stage, gridded)
            }
        };
        let bytes = bytes.len();
        Ok(Self(Arc::new(Parts { frame, spec, outline, method, models, format, bytes, sections })))
    }

    /// The robot that it was built for.
    pub fn robot(&self) -> &RobotSpec {
        &self.0.spec
    }

    /// The world and the robot that it was built from.
    pub fn scene(&self) -> Scene {
        let (frame, outline) = world_of(self);
        Scene { frame, robot: self.robot().clone(), outline }
    }
}

/// The paper's baseline behind the same interface: one PRM* and no cells. The robot must have few
/// axes.
pub fn prm_star(scene: Scene, milestones: usize, budget: Budget, seed: u64) -> Complex {
    let stage = Stage::of(&scene);
    let Scene { frame, robot: spec, outline } = scene;
    let baseline =
        Baseline::new(&mut Space::new(&*stage.robot, &stage.walls, budget, seed), milestones);
    let method = Method::Baseline(stage, baseline);
    let (models, sections) = (Vec::new(), Vec::new());
    Complex(Arc::new(Parts { frame, spec, outline, method, models, format: 1, bytes: 0, sections }))
}

/// The world that a complex was built from: its frame, and the rings of its free space.
pub fn world_of(Complex(parts): &Complex) -> (Frame, Vec<Ring>) {
    let outline = match &parts.method {
        Method::Meshed(Meshed { mesh, .. }) if parts.outline.is_empty() => {
            mesh.trace(0..mesh.triangle_count())
        }
        _ => parts.outline.clone(),
    };
    (parts.frame.clone(), outline)
}

impl std::fmt::Debug for Complex {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Complex").field("robot", self.robot()).finish_non_exhaustive()
    }
}
