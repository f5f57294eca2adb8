//! Where things are in the checkout.

use std::{
    env,
    panic::resume_unwind,
    path::{Path, PathBuf},
    thread,
};

use anyhow::{Context, Result};
use walkdir::WalkDir;
use xshell::{Shell, cmd};

/// How to build the `plrc` program. Its blobs and answers are the same either way.
#[derive(Clone, Copy)]
pub enum Profile {
    Release,
    /// Slower to run, but the native tests have built it already.
    Test,
    /// The soonest to compile. It leaves out the larger readers, and builds quietly
    /// so that the demo's address stays in view.
    Demo,
}

/// The checkout, with a shell that runs commands at its root.
pub struct Project {
    pub shell: Shell,
    pub root: PathBuf,
    pub target: PathBuf,
}

impl Project {
    pub fn locate() -> Result<Self> {
        let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
        let root = xtask.parent().context("xtask lies outside a workspace")?.to_owned();
        let target = match env::var_os("CARGO_TARGET_DIR") {
            Some(directory) => std::path::absolute(directory)?,
            None => root.join("target"),
        };
        let shell = Shell::new()?;
        shell.change_dir(&root);
        // Overrides any cargo configuration, so that outputs land where they are looked for.
        shell.set_var("CARGO_TARGET_DIR", &target);
        Ok(Self { shell, root, target })
    }

    /// Builds the `plrc` program, and returns its path.
    pub fn build_program(&self, profile: Profile) -> Result<PathBuf> {
        let (arguments, folder): (&[_], _) = match profile {
            Profile::Release => (&["--release", "--package", "plrc-builder"], "release"),
            // The same packages as `cargo test`, or their features would differ and all be rebuilt.
            Profile::Test => (&["--profile", "test"], "debug"),
            Profile::Demo => (
                &[
                    "--quiet",
                    "--profile=demo",
                    "--package=plrc-builder",
                    "--no-default-features",
                    "--features=cli",
                ],
                "demo",
            ),
        };
        cmd!(self.shell, "cargo build {arguments...}").run()?;
        Ok(self.target.join(folder).join(format!("plrc{}", env::consts::EXE_SUFFIX)))
    }

    /// Copies the files under `from` whose relative paths are wanted.
    pub fn copy_tree(&self, from: &str, to: &Path, wanted: impl Fn(&Path) -> bool) -> Result<()> {
        let from = self.root.join(from);
        for entry in WalkDir::new(&from) {
            let entry = entry?;
            let file = entry.path().strip_prefix(&from)?;
            if !entry.file_type().is_dir() && wanted(file) {
                self.shell.write_file(to.join(file), self.shell.read_binary_file(entry.path())?)?;
            }
        }
        Ok(())
    }
}

/// Whether `output` exists, and was written after every one of its `inputs`.
pub fn is_fresh(output: &Path, inputs: &[&Path]) -> bool {
    let written = |file: &Path| file.metadata().and_then(|about| about.modified());
    written(output).is_ok_and(|output| {
        inputs.iter().all(|input| written(input).is_ok_and(|input| input < output))
    })
}

/// Runs two jobs at once, so that one fills the cores that the other leaves idle.
pub fn side_by_side<A, B: Send>(
    first: impl FnOnce(&Project) -> Result<A>,
    second: impl FnOnce(&Project) -> Result<B> + Send,
) -> Result<(A, B)> {
    thread::scope(|scope| {
        // A shell cannot be shared between threads.
        let second = scope.spawn(|| second(&Project::locate()?));
        let first = first(&Project::locate()?);
        let second = second.join().unwrap_or_else(|panic| resume_unwind(panic));
        Ok((first?, second?))
    })
}
