//! What blobs and fields share: a checked header, then tagged postcard sections.
//! `docs/blob.md` specifies it.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::checksum::crc32;

/// Magic, version, length of the body, and its CRC-32.
const HEADER_LEN: usize = 16;

/// The cause for a section whose bytes mean nothing.
pub const UNREADABLE: &str = "it cannot be parsed";

/// One kind of file.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    /// The bytes that such a file starts with.
    pub magic: [u8; 4],
    /// The format that this code writes, and the newest that it reads.
    pub version: u32,
}

/// A regression complex.
pub const BLOB: Format = Format { magic: *b"PLRC", version: 4 };

/// Why a blob did not load.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The bytes are some other kind of file.
    #[error("not a plrc blob: it does not start with \"PLRC\"")]
    NotABlob,
    /// A later release wrote it.
    #[error("blob format {found} is newer than this plrc reads (up to {}); upgrade plrc", BLOB.version)]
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
        /// The section that holds the fault.
        section: &'static str,
        /// What is wrong with that section.
        cause: &'static str,
    },
}

/// A part of a file. Its tag is its position here, so new ones go at the end.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(
    not(feature = "planners"),
    expect(dead_code, reason = "only fields have a goal, guards and crossings")
)]
pub enum Section {
    Frame,
    Robot,
    Outline,
    Mesh,
    Samples,
    Regressions,
    Grid,
    Connectivity,
    Detail,
    Islands,
    Goal,
    Guards,
    Vehicle,
    Zones,
    Grounds,
    Crossings,
    PackedMesh,
    PackedRegressions,
    Landmarks,
}

/// A section's tag and bytes.
pub type Encoded = (u32, Vec<u8>);

impl Section {
    const NAMES: [&str; 19] = [
        "frame",
        "robot",
        "outline",
        "mesh",
        "samples",
        "regressions",
        "grid",
        "connectivity",
        "detail",
        "components",
        "goal",
        "guards",
        "vehicle",
        "zones",
        "grounds",
        "crossings",
        "mesh",
        "regressions",
        "landmarks",
    ];

    pub(crate) fn malformed(self, cause: &'static str) -> LoadError {
        LoadError::Malformed { section: Self::NAMES[self as usize], cause }
    }

    pub(crate) fn encode(self, value: &impl Serialize) -> Option<Encoded> {
        Some((self as u32, postcard::to_allocvec(value).ok()?))
    }
}

impl Format {
    /// The file, or `None` if it would pass 4 GiB.
    pub(crate) fn write(self, sections: &[Encoded]) -> Option<Vec<u8>> {
        let body = postcard::to_allocvec(sections).ok()?;
        let header = [self.version, body.len().try_into().ok()?, crc32(&body)];
        Some([&self.magic, header.map(u32::to_le_bytes).as_flattened(), &body].concat())
    }

    /// Checks the header, and finds the sections.
    pub(crate) fn read(self, bytes: &[u8]) -> Result<Sections<'_>, LoadError> {
        let unreadable = LoadError::Malformed { section: "section table", cause: UNREADABLE };
        postcard::from_bytes(self.checked_body(bytes)?).map(Sections).map_err(|_| unreadable)
    }

    fn checked_body(self, bytes: &[u8]) -> Result<&[u8], LoadError> {
        if !bytes.starts_with(&self.magic) {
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
            found if found > self.version => Err(LoadError::NewerFormat { found }),
            _ if body.len() != length as usize => Err(wrong_length(length)),
            _ if crc32(body) != checksum => Err(LoadError::Checksum),
            _ => Ok(body),
        }
    }
}

/// The name and length of each section.
pub type SectionSizes = Vec<(&'static str, usize)>;

/// The sections of one file, not yet parsed.
pub struct Sections<'a>(Vec<(u32, &'a [u8])>);

impl Sections<'_> {
    pub fn has(&self, section: Section) -> bool {
        self.0.iter().any(|(tag, _)| *tag == section as u32)
    }

    pub fn optional<T: DeserializeOwned>(&self, section: Section) -> Result<Option<T>, LoadError> {
        let found = self.0.iter().find(|(tag, _)| *tag == section as u32);
        let parse = |&(_, bytes)| match postcard::take_from_bytes(bytes) {
            Ok((value, [])) => Ok(value),
            _ => Err(section.malformed(UNREADABLE)),
        };
        found.map(parse).transpose()
    }

    pub fn required<T: DeserializeOwned>(&self, section: Section) -> Result<T, LoadError> {
        self.optional(section)?.ok_or(section.malformed("it is missing"))
    }

    pub fn sizes(&self) -> SectionSizes {
        let name = |tag: u32| Section::NAMES.get(tag as usize).copied().unwrap_or("unknown");
        self.0.iter().map(|&(tag, body)| (name(tag), body.len())).collect()
    }
}
