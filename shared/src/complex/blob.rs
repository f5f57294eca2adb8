//! The sections of a blob. `docs/blob.md` specifies them.

use std::borrow::Cow;

use crate::format::{BLOB, Encoded, Format, LoadError, Section, Sections, UNREADABLE};
use crate::geometry::{Frame, Steps};
use crate::gridded::{Connectivity, Sampling};
use crate::meshed::mesh::{PackedPatches, Patch};
use crate::meshed::{MeshSections, StoredLandmarks};
use crate::problem::Scene;
use crate::regression::{CellModel, Models, pack_models};
use crate::robot::RobotSpec;
use crate::vehicle::VehicleSection;
use crate::zoning::Zoning;

/// The format of a blob with packed sections.
pub(super) const PACKED: u32 = 4;

/// With fewer tokens, packing saves too little to be worth a format that older releases cannot read.
const MANY_TOKENS: usize = 50_000;
/// With fewer triangles, decoding all of a blob takes under half a second.
const MANY_TRIANGLES: usize = 1 << 18;

/// How a blob stores a mesh and its regressions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Storage {
    /// As they are.
    Plain,
    /// Entropy coded, where they can be.
    Packed,
    /// The same, and for a point or a disc without zones, with the landmarks that let it load lazily.
    Lazy,
}

/// All that a blob holds, but for what follows from the rest. A load may leave the models packed.
#[derive(Clone, Debug)]
pub struct Contents<M = Vec<CellModel>> {
    /// Where the lattice lies in the world.
    pub frame: Frame,
    /// Whom it was built for.
    pub robot: RobotSpec,
    /// The rings of the world's free space. Empty where the mesh has the same outline.
    pub outline: Vec<Steps>,
    /// The world's zones, links and floors.
    pub zoning: Zoning,
    /// The cells and their samples.
    pub cells: Cells,
    /// The cells' regressions.
    pub models: M,
    /// The tolerance and the spacing that it was built with, unless they are the defaults.
    pub detail: Option<[f64; 2]>,
    /// For a grid or a vehicle: the tokens of a partition of the states, if it proves some of them apart.
    pub islands: Option<Vec<i32>>,
}

/// The two ways to cut free space.
#[derive(Clone, Debug)]
pub enum Cells {
    /// Pieces of a triangle mesh.
    Meshed {
        /// The cells and their samples.
        mesh: MeshSections,
        /// What a robot with a footprint adds to the complex of the disc inside it.
        vehicle: Option<VehicleSection>,
    },
    /// Boxes of a grid.
    Gridded {
        /// The grid and its samples.
        sampling: Sampling,
        /// For each cell.
        connectivity: Vec<Connectivity>,
    },
}

impl Contents {
    /// The blob, or `None` if it would pass 4 GiB.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        let tokens = self.models.iter().map(|model| model.tokens.len()).sum::<usize>();
        self.to_bytes_as(match &self.cells {
            Cells::Meshed { mesh, .. } if Patch::triangles_in(&mesh.patches) >= MANY_TRIANGLES => {
                Storage::Lazy
            }
            _ if tokens >= MANY_TOKENS => Storage::Packed,
            _ => Storage::Plain,
        })
    }

    /// The same, whatever its size.
    pub fn to_bytes_as(&self, storage: Storage) -> Option<Vec<u8>> {
        let mut sections = vec![
            Section::Frame.encode(&self.frame)?,
            Section::Robot.encode(&self.robot)?,
            Section::Outline.encode(&self.outline)?,
        ];
        let packed = self.append_cells(storage, &mut sections)?;
        if let Some(detail) = &self.detail {
            sections.push(Section::Detail.encode(detail)?);
        }
        if let Some(islands) = &self.islands {
            sections.push(Section::Islands.encode(islands)?);
        }
        if let Cells::Meshed { vehicle: Some(vehicle), .. } = &self.cells {
            sections.push(Section::Vehicle.encode(vehicle)?);
        }
        if !self.zoning.is_empty() {
            sections.push(Section::Zones.encode(&self.zoning)?);
            if let Cells::Meshed { mesh, .. } = &self.cells {
                sections.push(Section::Grounds.encode(&mesh.grounds)?);
            }
        }
        Format { version: if packed { PACKED } else { self.plain_format() }, ..BLOB }
            .write(&sections)
    }

    /// Appends the sections for the cells and their regressions, and says whether they are packed.
    fn append_cells(&self, storage: Storage, sections: &mut Vec<Encoded>) -> Option<bool> {
        let mut models = None;
        match &self.cells {
            Cells::Meshed { mesh: MeshSections { patches, samples, .. }, vehicle } => {
                models = (storage > Storage::Plain).then(|| pack_models(&self.models)).flatten();
                sections.push(
                    match models.as_ref().and_then(|_| PackedPatches::new(patches, &self.frame)) {
                        Some(packed) => Section::PackedMesh.encode(&packed)?,
                        None => Section::Mesh.encode(patches)?,
                    },
                );
                sections.push(Section::Samples.encode(samples)?);
                if storage == Storage::Lazy
                    && models.is_some()
                    && vehicle.is_none()
                    && self.zoning.is_empty()
                    && let Some(landmarks) =
                        StoredLandmarks::measure(patches, samples, &self.models)
                {
                    sections.push(Section::Landmarks.encode(&landmarks)?);
                }
            }
            Cells::Gridded { sampling, connectivity } => {
                sections.extend([
                    Section::Grid.encode(sampling)?,
                    Section::Connectivity.encode(connectivity)?,
                ]);
            }
        }
        sections.push(match &models {
            Some(packed) => Section::PackedRegressions.encode(packed)?,
            None => Section::Regressions.encode(&self.models)?,
        });
        Some(models.is_some())
    }

    /// Checks the frame, the robot and the outline, as a load does.
    pub fn check_scene(&self) -> Result<(), LoadError> {
        Scene::load(self.frame.clone(), self.robot.clone(), &self.outline).map(drop)
    }

    /// Checks the header and parses the sections. Their meaning is checked as they are used.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, LoadError> {
        let Contents { frame, robot, outline, zoning, cells, models, detail, islands } =
            Contents::parse(&BLOB.read(bytes)?)?;
        let models = match models {
            Models::Plain(models) => models,
            packed => all_models(&packed)?.into_owned(),
        };
        Ok(Self { frame, robot, outline, zoning, cells, models, detail, islands })
    }
}

impl<M> Contents<M> {
    /// The oldest format that holds it unpacked, so that as many releases as possible can read it.
    pub(super) fn plain_format(&self) -> u32 {
        match self.cells {
            _ if !self.zoning.is_empty() => 3,
            Cells::Meshed { vehicle: Some(_), .. } => 2,
            _ => self.robot.format(),
        }
    }
}

impl Contents<Models> {
    /// Parses the sections of any blob.
    pub(super) fn parse(sections: &Sections) -> Result<Self, LoadError> {
        let robot = sections.required(Section::Robot)?;
        let cells = match sections.optional(Section::Grid)? {
            Some(sampling) => {
                Cells::Gridded { sampling, connectivity: sections.required(Section::Connectivity)? }
            }
            None => Cells::Meshed {
                mesh: parse_mesh(sections)?,
                vehicle: sections.optional(Section::Vehicle)?,
            },
        };
        let (detail, islands) =
            (sections.optional(Section::Detail)?, sections.optional(Section::Islands)?);
        Ok(Self { detail, islands, ..Self::around(robot, cells, sections)? })
    }

    /// Parses the sections that every kind of complex needs, beside its robot and its cells.
    pub(super) fn around(
        robot: RobotSpec,
        cells: Cells,
        sections: &Sections,
    ) -> Result<Self, LoadError> {
        Ok(Self {
            frame: sections.required(Section::Frame)?,
            robot,
            outline: sections.required(Section::Outline)?,
            zoning: sections.optional(Section::Zones)?.unwrap_or_default(),
            cells,
            models: parse_models(sections)?,
            detail: None,
            islands: None,
        })
    }
}

pub(super) fn parse_mesh(sections: &Sections) -> Result<MeshSections, LoadError> {
    Ok(MeshSections {
        patches: match sections.optional::<PackedPatches>(Section::PackedMesh)? {
            Some(packed) => packed.unpack().ok_or(Section::Mesh.malformed(UNREADABLE))?,
            None => sections.required(Section::Mesh)?,
        },
        samples: sections.required(Section::Samples)?,
        grounds: sections.optional(Section::Grounds)?.unwrap_or_default(),
    })
}

fn parse_models(sections: &Sections) -> Result<Models, LoadError> {
    if let Some(packed) = sections.optional(Section::PackedRegressions)? {
        return Models::packed(packed).ok_or(Section::Regressions.malformed(UNREADABLE));
    }
    let models: Vec<CellModel> = sections.required(Section::Regressions)?;
    if !models.iter().all(|model| model.quantum.is_finite()) {
        return Err(Section::Regressions.malformed("a quantum is not finite"));
    }
    Ok(Models::Plain(models))
}

pub(super) fn all_models(models: &Models) -> Result<Cow<'_, [CellModel]>, LoadError> {
    models.all().ok_or(Section::Regressions.malformed(UNREADABLE))
}
