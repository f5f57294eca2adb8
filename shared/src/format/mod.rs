//! The container that blobs and fields share.

mod checksum;
mod container;

pub use container::{BLOB, Format, LoadError, Section, SectionSizes, Sections};
