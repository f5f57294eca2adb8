//! The container that blobs and fields share, and the entropy coder for large sections.

mod checksum;
mod container;
mod entropy;

pub use container::{
    BLOB, Encoded, Format, LoadError, Section, SectionSizes, Sections, UNREADABLE,
};
pub use entropy::{Packed, Reader, Streams, Writer, bit_length};
