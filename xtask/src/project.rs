//! Where things are in the checkout.

use std::{
    env,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use xshell::Shell;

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

    /// Where a release build puts the `plrc` program.
    pub fn plrc(&self) -> PathBuf {
        self.target.join("release").join(format!("plrc{}", env::consts::EXE_SUFFIX))
    }
}
