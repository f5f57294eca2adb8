//! The file format: a header, then tagged postcard sections. `docs/blob.md` specifies it.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::checksum::crc32;
use crate::geometry::{Frame, Steps};
use crate::graph::CellModel;
use crate::gridded::{Connectivity, Sampling};
use crate::meshed::mesh::Patch;
use crate::robot::RobotSpec;

const MAGIC: [u8; 4] = *b"PLRC";
/// The format that this code writes, and the newest that it reads.
pub const VERSION: u32 = 1;
/// Magic, version, length of the body, and its CRC-32.
pub const HEADER_LEN: usize = 16;

/// Why a blob did not load.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The bytes are some other kind of file.
    #[error("not a plrc blob: it does not start with \"PLRC\"")]
    NotABlob,
    /// A later release wrote it.
    #[error("blob format {found} is newer than this plrc reads (up to {VERSION}); upgrade plrc")]
    #[non_exhaustive]
    NewerFormat {
        /// The blob's format version.
        found: u32,
    },
    /// It is cut short, or has something appended.
    #[error("damaged blob: expected {expected} bytes, found {found}")]
    #[non_exhaustive]
    WrongLength {
        /// The length that its header states.
        expected: u64,
        /// Its real length.
        found: u64,
    },
    /// Its bytes changed after it was written.
    #[error("damaged blob: its checksum does not match")]
    Checksum,
    /// The checksum matches, but the contents make no sense.
    #[error("malformed blob: {section}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// Where the fault is.
        section: &'static str,
        /// What it is.
        cause: &'static str,
    },
}

/// A part of a blob. Its tag is its position here, so new ones go at the end.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Section {
    Frame,
    Robot,
    Outline,
    Mesh,
    Samples,
    Regressions,
    Grid,
    Connectivity,
    Detail,
}

impl Section {
    const NAMES: [&str; 9] = [
        "frame",
        "robot",
        "outline",
        "mesh",
        "samples",
        "regressions",
        "grid",
        "connectivity",
        "detail",
    ];

    pub(crate) fn malformed(self, cause: &'static str) -> LoadError {
        LoadError::Malformed { section: Self::NAMES[self as usize], cause }
    }
}

/// All that a blob holds.
#[derive(Clone, Debug)]
pub struct Contents {
    /// Where the lattice lies in the world.
    pub frame: Frame,
    /// Whom it was built for.
    pub robot: RobotSpec,
    /// The rings of the world's free space. Empty where the mesh has the same outline.
    pub outline: Vec<Steps>,
    /// The cells and their samples.
    pub cells: Cells,
    /// The cells' regressions.
    pub models: Vec<CellModel>,
    /// The tolerance and the spacing that it was built with, unless they are the defaults.
    pub detail: Option<[f64; 2]>,
}

/// The two ways to cut free space.
#[derive(Clone, Debug)]
pub enum Cells {
    /// Pieces of a triangle mesh.
    Meshed {
        /// The cells' triangles.
        patches: Vec<Patch>,
        /// How many samples each portal has, listed where it first appears in the mesh.
        samples: Vec<u8>,
    },
    /// Boxes of a grid.
    Gridded {
        /// The grid and its samples.
        sampling: Sampling,
        /// For each cell.
        connectivity: Vec<Connectivity>,
    },
}

/// The name and length of each section.
pub type SectionSizes = Vec<(&'static str, usize)>;

impl Contents {
    /// The blob, or `None` if it would pass 4 GiB.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        fn encode(section: Section, value: &impl Serialize) -> Option<(u32, Vec<u8>)> {
            Some((section as u32, postcard::to_allocvec(value).ok()?))
        }
        let [cells, detail] = match &self.cells {
            Cells::Meshed { patches, samples } => {
                [encode(Section::Mesh, patches)?, encode(Section::Samples, samples)?]
            }
            Cells::Gridded { sampling, connectivity } => {
                [encode(Section::Grid, sampling)?, encode(Section::Connectivity, connectivity)?]
            }
        };
        let mut sections = vec![
            encode(Section::Frame, &self.frame)?,
            encode(Section::Robot, &self.robot)?,
            encode(Section::Outline, &self.outline)?,
            cells,
            detail,
            encode(Section::Regressions, &self.models)?,
        ];
        if let Some(detail) = &self.detail {
            sections.push(encode(Section::Detail, detail)?);
        }
        let body = postcard::to_allocvec(&sections).ok()?;
        let header = [VERSION, body.len().try_into().ok()?, crc32(&body)];
        Some([&MAGIC, header.map(u32::to_le_bytes).as_flattened(), &body].concat())
    }

    /// Checks the header and parses the sections. Their meaning is checked as they are used.
    pub fn from_bytes(bytes: &[u8]) -> Result<(Self, SectionSizes), LoadError> {
        let unreadable = LoadError::Malformed { section: "section table", cause: UNREADABLE };
        let sections: Vec<(u32, &[u8])> =
            postcard::from_bytes(checked_body(bytes)?).map_err(|_| unreadable)?;
        let has = |section| sections.iter().any(|&(tag, _)| tag == section as u32);
        let contents = Self {
            frame: decode(&sections, Section::Frame)?,
            robot: decode(&sections, Section::Robot)?,
            outline: decode(&sections, Section::Outline)?,
            cells: if has(Section::Grid) {
                Cells::Gridded {
                    sampling: decode(&sections, Section::Grid)?,
                    connectivity: decode(&sections, Section::Connectivity)?,
                }
            } else {
                Cells::Meshed {
                    patches: decode(&sections, Section::Mesh)?,
                    samples: decode(&sections, Section::Samples)?,
                }
            },
            models: decode(&sections, Section::Regressions)?,
            detail: has(Section::Detail).then(|| decode(&sections, Section::Detail)).transpose()?,
        };
        let name = |tag: u32| Section::NAMES.get(tag as usize).copied().unwrap_or("unknown");
        Ok((contents, sections.iter().map(|&(tag, body)| (name(tag), body.len())).collect()))
    }
}

const UNREADABLE: &str = "it cannot be parsed";

fn checked_body(bytes: &[u8]) -> Result<&[u8], LoadError> {
    if !bytes.starts_with(&MAGIC) {
        return Err(LoadError::NotABlob);
    }
    let wrong_length = |body: u32| LoadError::WrongLength {
        expected: HEADER_LEN as u64 + u64::from(body),
        found: bytes.len() as u64,
    };
    let (header, body) = bytes.split_at_checked(HEADER_LEN).ok_or_else(|| wrong_length(0))?;
    let [version, length, checksum] =
        [1, 2, 3].map(|i| u32::from_le_bytes(header.as_chunks().0[i]));
    match version {
        0 => Err(LoadError::Malformed { section: "header", cause: "there is no format 0" }),
        found if found > VERSION => Err(LoadError::NewerFormat { found }),
        _ if body.len() != length as usize => Err(wrong_length(length)),
        _ if crc32(body) != checksum => Err(LoadError::Checksum),
        _ => Ok(body),
    }
}

fn decode<T: DeserializeOwned>(all: &[(u32, &[u8])], section: Section) -> Result<T, LoadError> {
    let found = all.iter().find(|(tag, _)| *tag == section as u32);
    match postcard::take_from_bytes(found.ok_or(section.malformed("it is missing"))?.1) {
        Ok((value, [])) => Ok(value),
        _ => Err(section.malformed(UNREADABLE)),
    }
}
