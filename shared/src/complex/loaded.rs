//! A loaded blob.

use std::sync::Arc;

use super::blob::{Cells, Contents, PACKED, all_models, parse_mesh};
use super::gridded::GriddedMethod;
use super::method::Method;
use super::vehicle::VehicleMethod;
use crate::format::{BLOB, LoadError, Section, SectionSizes, Sections};
use crate::geometry::{Frame, Ring};
use crate::meshed::{Meshed, StoredLandmarks};
use crate::problem::Scene;
use crate::query::{QueryError, check_state};
use crate::regression::Models;
use crate::robot::{DiscSpec, RobotSpec};
use crate::zoning::Zoning;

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
    pub zoning: Arc<Zoning>,
    pub method: Box<dyn Method>,
    /// Queries use the graph that they were decoded to; these are for a closer look.
    pub models: Arc<Models>,
    pub format: u32,
    pub bytes: usize,
    pub sections: SectionSizes,
}

/// What a loader decodes, beside the scene.
struct Stored<'a> {
    cells: Cells,
    models: &'a Arc<Models>,
    islands: Option<Vec<i32>>,
    landmarks: Option<StoredLandmarks>,
}

/// Decodes some kinds of complex.
type Loader = fn(&Scene, Stored) -> Result<Box<dyn Method>, LoadError>;

fn load_any(scene: &Scene, stored: Stored) -> Result<Box<dyn Method>, LoadError> {
    let Stored { models, islands, .. } = stored;
    Ok(match stored.cells {
        Cells::Meshed { mesh, vehicle: Some(section) } => {
            Box::new(VehicleMethod::load(scene, &mesh, section, &all_models(models)?, islands)?)
        }
        Cells::Gridded { sampling, connectivity } => Box::new(GriddedMethod::load(
            scene,
            sampling,
            &connectivity,
            &all_models(models)?,
            islands,
        )?),
        cells => load_discs(scene, Stored { cells, islands, ..stored })?,
    })
}

/// Loads the kinds that serve points and discs. It must name no other.
fn load_discs(
    scene: &Scene,
    Stored { cells, models, landmarks, .. }: Stored,
) -> Result<Box<dyn Method>, LoadError> {
    let Cells::Meshed { mesh, vehicle: None } = cells else {
        return Err(Section::Mesh.malformed("it is missing"));
    };
    Ok(Box::new(match landmarks {
        Some(landmarks) => Meshed::load_lazily(scene, &mesh, models.clone(), landmarks)?,
        None => Meshed::load(scene, &mesh, &all_models(models)?)?,
    }))
}

/// As [`Complex::from_bytes`], but gives `None` for any blob that is not a mesh for a point or a disc. A
/// program that calls only this is linked with no planner for other robots.
pub fn complex_for_discs(bytes: &[u8]) -> Result<Option<Complex>, LoadError> {
    let sections = BLOB.read(bytes)?;
    let robot = sections.required(Section::Robot).ok().and_then(DiscSpec::checked);
    match robot {
        Some(robot) if !sections.has(Section::Grid) && !sections.has(Section::Vehicle) => {
            let cells = Cells::Meshed { mesh: parse_mesh(&sections)?, vehicle: None };
            let contents = Contents::around(robot, cells, &sections)?;
            Complex::decode(contents, &sections, bytes.len(), load_discs).map(Some)
        }
        _ => Ok(None),
    }
}

impl Complex {
    /// Checks and decodes a blob, so that the first query is as quick as the rest. Only a very large one
    /// for a point or a disc leaves each cell until a query comes to it: see [`prepare`](Self::prepare).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, LoadError> {
        let sections = BLOB.read(bytes)?;
        let contents = Contents::parse(&sections)?;
        Scene::check_robot(&contents.robot)?;
        Self::decode(contents, &sections, bytes.len(), load_any)
    }

    /// Decodes and checks every cell that [`from_bytes`](Self::from_bytes) has left for later, so that no
    /// query waits for one. Other threads may plan meanwhile. It changes no answer.
    pub fn prepare(&self) -> Result<(), LoadError> {
        self.0.method.prepare();
        self.0.method.check()
    }

    /// The robot must be valid.
    fn decode(
        contents: Contents<Models>,
        sections: &Sections,
        bytes: usize,
        load: Loader,
    ) -> Result<Self, LoadError> {
        let format =
            if sections.has(Section::PackedRegressions) { PACKED } else { contents.plain_format() };
        let Contents { frame, robot, outline, zoning, cells, models, islands, .. } = contents;
        let scene = Scene::decode(frame, robot, &outline)?.with_zoning(zoning)?;
        let (models, landmarks) = (Arc::new(models), sections.optional(Section::Landmarks)?);
        let method = load(&scene, Stored { cells, models: &models, islands, landmarks })?;
        let Scene { frame, robot: spec, outline, zoning } = scene;
        let sections = sections.sizes();
        Ok(Self(Arc::new(Parts {
            frame,
            spec,
            outline,
            zoning,
            method,
            models,
            format,
            bytes,
            sections,
        })))
    }

    /// The robot that it was built for.
    pub fn robot(&self) -> &RobotSpec {
        &self.0.spec
    }

    /// The numbers in a state: the robot's own, and then the floor where the world has floors.
    pub fn state_len(&self) -> usize {
        self.0.zoning.state_len(self.robot().state_len())
    }

    /// Refuses a list of states, each called `end`, of which any is malformed.
    pub(super) fn check_states(
        &self,
        end: &'static str,
        states: &[&[f64]],
    ) -> Result<(), QueryError> {
        for state in states {
            check_state(end, state, self.state_len())?;
            if !self.0.zoning.floors.is_empty() {
                self.0.zoning.floor_of(end, state)?;
            }
        }
        Ok(())
    }

    /// The world and the robot that it was built from.
    pub fn scene(&self) -> Scene {
        let Parts { outline, method, .. } = &*self.0;
        let outline = if outline.is_empty() { method.outline() } else { outline.clone() };
        Scene {
            frame: self.0.frame.clone(),
            robot: self.robot().clone(),
            outline,
            zoning: self.0.zoning.clone(),
        }
    }
}

impl std::fmt::Debug for Complex {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Complex").field("robot", self.robot()).finish_non_exhaustive()
    }
}
