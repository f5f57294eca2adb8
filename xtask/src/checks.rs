//! The stages of `cargo xtask test`.

use std::{path::Path, thread};

use anyhow::Result;
use clap::ValueEnum;
use xshell::{Shell, cmd};

use crate::{project::Project, server::Server, site, system, wasm::Toolchain};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Stage {
    /// rustfmt, clippy, ESLint and tsc
    Lint,
    /// The Rust tests, doc tests included
    Native,
    /// The built site in headless Chromium
    Browser,
}

/// Runs one stage, or all of them.
pub fn run(project: &Project, only: Option<Stage>) -> Result<()> {
    let shell = &project.shell;
    let wanted = |stage| only.is_none_or(|only| only == stage);

    // Set-up comes first, so that a question or a missing tool does not wait behind the builds.
    if wanted(Stage::Lint) || wanted(Stage::Browser) {
        system::prepare_node(shell)?;
    }
    let browser_tools = if wanted(Stage::Browser) {
        Some((Toolchain::prepare(shell)?, system::chromium(shell)?))
    } else {
        None
    };

    if wanted(Stage::Lint) {
        lint(shell)?;
    }
    if wanted(Stage::Native) {
        // The browser tests cover these two, which take minutes to compile again.
        cmd!(shell, "cargo test --workspace --exclude plrc-app --exclude xtask").run()?;
    }
    if let Some((toolchain, chromium)) = browser_tools {
        test_in_browser(project, toolchain, &chromium)?;
    }
    Ok(())
}

fn lint(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo fmt --all --check").run()?;
    cmd!(shell, "cargo clippy --workspace --all-targets -- --deny warnings").run()?;
    cmd!(shell, "cargo fmt --manifest-path fuzz/Cargo.toml --check").run()?;
    // The fuzz target is a workspace of its own, but shares what has just been checked.
    let fuzz = ["--manifest-path", "fuzz/Cargo.toml", "--no-default-features"];
    cmd!(shell, "cargo clippy {fuzz...} -- --deny warnings").run()?;
    Ok(cmd!(shell, "npm run lint").run()?)
}

fn test_in_browser(project: &Project, toolchain: Toolchain, chromium: &Path) -> Result<()> {
    let site = site::build(project, toolchain)?;
    // Under a sub-path, any URL in the site that is not relative fails.
    let server = Server::bind(0, "/some/where/")?;
    let tests = cmd!(project.shell, "npm test")
        .env("PLRC_SITE_URL", &server.url)
        .env("PLRC_CHROMIUM", chromium)
        .env("PLRC_PROGRAM", project.plrc());
    thread::spawn(move || server.serve(&site));
    Ok(tests.run()?)
}
