//! The sections of a blob. `docs/blob.md` specifies them.

use crate::format::{BLOB, Format, LoadError, Section, SectionSizes, Sections};
use crate::geometry::{Frame, Steps};
use crate::gridded::{Connectivity, Sampling};
use crate::meshed::MeshSections;
use crate::problem::Scene;
use crate::regression::CellModel;
use crate::robot::RobotSpec;
use crate::vehicle::VehicleSection;
use crate::zoning::Zoning;

/// All that a blob holds.
#[derive(Clone, Debug)]
pub struct Contents {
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
    pub models: Vec<CellModel>,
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
        let [cells, samples] = match &self.cells {
            Cells::Meshed { mesh, .. } => {
                [Section::Mesh.encode(&mesh.patches)?, Section::Samples.encode(&mesh.samples)?]
            }
            Cells::Gridded { sampling, connectivity } => {
                [Section::Grid.encode(sampling)?, Section::Connectivity.encode(connectivity)?]
            }
        };
        let mut sections = vec![
            Section::Frame.encode(&self.frame)?,
            Section::Robot.encode(&self.robot)?,
            Section::Outline.encode(&self.outline)?,
            cells,
            samples,
            Section::Regressions.encode(&self.models)?,
        ];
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
        Format { version: self.format(), ..BLOB }.write(&sections)
    }

    /// The oldest format that holds it, so that as many releases as possible can read it.
    pub fn format(&self) -> u32 {
        match self.cells {
            _ if !self.zoning.is_empty() => 3,
            Cells::Meshed { vehicle: Some(_), .. } => 2,
            _ => self.robot.format(),
        }
    }

    /// Checks the frame, the robot and the outline, as a load does.
    pub fn check_scene(&self) -> Result<(), LoadError> {
        Scene::load(self.frame.clone(), self.robot.clone(), &self.outline).map(drop)
    }

    /// Checks the header and parses the sections. Their meaning is checked as they are used.
    pub fn from_bytes(bytes: &[u8]) -> Result<(Self, SectionSizes), LoadError> {
        let sections = BLOB.read(bytes)?;
        let robot = sections.required(Section::Robot)?;
        let cells = match sections.optional(Section::Grid)? {
            Some(sampling) => {
                Cells::Gridded { sampling, connectivity: sections.required(Section::Connectivity)? }
            }
            None => Cells::Meshed {
                mesh: parse_mesh(&sections)?,
                vehicle: sections.optional(Section::Vehicle)?,
            },
        };
        let (detail, islands) =
            (sections.optional(Section::Detail)?, sections.optional(Section::Islands)?);
        Ok((Self { detail, islands, ..Self::around(robot, cells, &sections)? }, sections.sizes()))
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
            models: sections.required(Section::Regressions)?,
            detail: None,
            islands: None,
        })
    }
}

pub(super) fn parse_mesh(sections: &Sections) -> Result<MeshSections, LoadError> {
    Ok(MeshSections {
        patches: sections.required(Section::Mesh)?,
        samples: sections.required(Section::Samples)?,
        grounds: sections.optional(Section::Grounds)?.unwrap_or_default(),
    })
}
