//! The planners that plrc is measured against.

pub mod node;
pub mod ompl;
pub mod polyanya;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde::de::DeserializeOwned;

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
fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(name)
}

/// Runs a program that reads all of its input, and then prints JSON.
pub fn converse<T: DeserializeOwned>(command: &mut Command, input: &str) -> Result<T> {
    let name = command.get_program().display().to_string();
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = piped.spawn().with_context(|| format!("cannot run {name}"))?;
    let sent = child.stdin.take().context("no pipe")?.write_all(input.as_bytes());
    let output = child.wait_with_output()?;
    ensure!(output.status.success() && sent.is_ok(), "{name} failed ({})", output.status);
    serde_json::from_slice(&output.stdout).with_context(|| format!("the output of {name}"))
}
