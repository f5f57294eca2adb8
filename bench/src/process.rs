//! Asks another process a question.

use std::io::Write;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde::de::DeserializeOwned;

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
