//! A file that the user has opened, and their choices for building it. It stays on their device.

pub mod design;
mod draft;
pub mod options;
mod survey;

use std::sync::Arc;

pub use self::{draft::Draft, survey::Survey};

/// A blob of the user's, a world of theirs that is yet to be built, or both.
#[derive(Clone)]
pub struct Upload {
    pub name: String,
    pub blob: Option<Arc<[u8]>>,
    pub draft: Option<Draft>,
}
