//! The state that the whole page shares: the URL, the notices and the user's own file.

mod address;
mod notices;
mod router;

use leptos::prelude::*;

pub use self::{
    address::Source,
    notices::{Notices, load_error, suspense},
    router::Router,
};
use crate::upload::Upload;

/// The shared state that the shell passes to every exhibit.
#[derive(Clone, Copy)]
pub struct Site {
    pub router: Router,
    pub notices: Notices,
    /// The user's last file, which stays in the gallery.
    pub upload: RwSignal<Option<Upload>>,
    /// Whether the exhibit is still fetching what its first path needs.
    pub is_loading: RwSignal<bool>,
}
