//! The stages of `cargo xtask test`.

use std::{path::Path, thread};

use anyhow::Result;
use clap::ValueEnum;
use xshell::{Shell, cmd};

use crate::{
    package,
    project::{Profile, Project, side_by_side},
    server::Server,
    site, system,
    wasm::Toolchain,
};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Stage {
    /// rustfmt, clippy, ESLint and tsc
    Lint,
    /// The Rust tests, doc tests included
    Native,
    /// The npm package, installed from its tarball, in Node.js, bundlers, Next.js and Chromium
    Package,
    /// The built site in headless Chromium, and its main flow in Firefox
    Browser,
}

/// Runs one stage, or all of them.
pub fn run(project: &Project, only: Option<Stage>) -> Result<()> {
    let shell = &project.shell;
    if only == Some(Stage::Native) {
        return test_natively(shell);
    }
    let wanted = |stage| only.is_none_or(|only| only == stage);

    // Set-up comes first, so that a question or a missing tool does not wait behind the builds.
    system::prepare_node(shell)?;
    let toolchain = Toolchain::prepare(shell)?;
    let needs_site = wanted(Stage::Package) || wanted(Stage::Browser);
    if needs_site {
        system::prepare_browser(shell, &system::CHROMIUM)?;
    }
    if wanted(Stage::Browser) {
        system::prepare_browser(shell, &system::FIREFOX)?;
    }

    if wanted(Stage::Lint) {
        lint_quickly(shell)?;
        side_by_side(|project| lint_native(&project.shell), |project| toolchain.lint(project))?;
    }
    if wanted(Stage::Native) {
        // Linking a module takes one core for a long time. The site then finds them built.
        side_by_side(|project| test_natively(&project.shell), |project| toolchain.build(project))?;
    }
    if needs_site {
        let site = site::build(project, toolchain, Profile::Test)?;
        let program = project.build_program(Profile::Test)?;
        shell.set_var("PLRC_PROGRAM", program);
        if wanted(Stage::Package) {
            test_package(project)?;
        }
        if wanted(Stage::Browser) {
            test_site(shell, &site)?;
        }
    }
    Ok(())
}

/// What takes seconds, and so should fail first.
fn lint_quickly(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo fmt --all --check").run()?;
    cmd!(shell, "cargo fmt --manifest-path fuzz/Cargo.toml --check").run()?;
    Ok(cmd!(shell, "npm run lint").run()?)
}

/// Each selection of packages is one that is also built, so their macros compile only once.
fn lint_native(shell: &Shell) -> Result<()> {
    let fuzz = ["--manifest-path", "fuzz/Cargo.toml", "--no-default-features"];
    // Selected with the default members, the benchmark shares their work.
    let with_bench = "--all-targets --workspace --exclude plrc-api --exclude plrc-app \
        --exclude plrc-engine --exclude xtask";
    for selection in
        [&with_bench.split(' ').collect::<Vec<_>>()[..], &fuzz, &["--package", "xtask"]]
    {
        cmd!(shell, "cargo clippy {selection...} -- --deny warnings").run()?;
    }
    Ok(())
}

/// The workspace's default members. The package and browser stages cover the rest.
fn test_natively(shell: &Shell) -> Result<()> {
    Ok(cmd!(shell, "cargo test").run()?)
}

fn test_package(project: &Project) -> Result<()> {
    let tarball = package::pack(project)?;
    Ok(cmd!(project.shell, "npm run test:package").env("PLRC_TARBALL", tarball).run()?)
}

fn test_site(shell: &Shell, site: &Path) -> Result<()> {
    // Under a sub-path, any URL in the site that is not relative fails.
    let server = Server::bind(0, "/some/where/")?;
    let tests = cmd!(shell, "npm test").env("PLRC_SITE_URL", &server.url);
    let site = site.to_owned();
    thread::spawn(move || server.serve(&site));
    Ok(tests.run()?)
}
