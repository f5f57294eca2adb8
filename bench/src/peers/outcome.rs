//! What all the peers' drivers share.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::run::Run;

/// What a peer did with one case.
#[derive(Deserialize)]
pub struct Outcome {
    #[serde(flatten)]
    pub run: Run,
    /// Absent where nothing is built.
    pub build_seconds: Option<f64>,
    /// Of what it built, in KB.
    pub size: Option<f64>,
}

/// A file of `bench/peers/`.
pub fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(name)
}
