//! Assembles `dist/site/`: the static page, the app and the demo worlds' blobs.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::Deserialize;
use xshell::cmd;

use crate::{project::Project, wasm::Toolchain, worlds};

const CATALOG: &str = "worlds/index.json";
const STATIC_FILES: &[&str] = &[
    "index.html",
    "boot.js",
    "icon.svg",
    "theme.css",
    "page.css",
    "panel.css",
    "map.css",
    "robot.css",
    "player.css",
    CATALOG,
];

/// The part of a catalog entry that the build needs.
#[derive(Deserialize)]
struct Entry {
    id: String,
}

/// Builds the site afresh and returns its folder.
pub fn build(project: &Project, toolchain: Toolchain) -> Result<PathBuf> {
    let shell = &project.shell;
    cmd!(shell, "cargo build --release --package plrc-builder").run()?;

    let site = project.root.join("dist/site");
    shell.remove_path(&site)?;
    shell.create_dir(site.join("worlds"))?;
    for file in STATIC_FILES {
        shell.copy_file(Path::new("www").join(file), site.join(file))?;
    }
    build_blobs(project, &site)?;
    toolchain.build_app(project, &site)?;
    Ok(site)
}

fn build_blobs(project: &Project, site: &Path) -> Result<()> {
    let shell = &project.shell;
    let plrc = project.plrc();
    let catalog: Vec<Entry> = serde_json::from_str(&shell.read_file(site.join(CATALOG))?)
        .with_context(|| format!("www/{CATALOG}"))?;
    for Entry { id } in catalog {
        let source = world_file(project, site, &id)?;
        let blob = site.join(format!("worlds/{id}.plrc"));
        cmd!(shell, "{plrc} build {source} -o {blob}").run()?;
    }
    Ok(())
}

/// The source of a demo world: generated into the target directory, or else committed.
/// A generator's scenery goes straight into the site.
fn world_file(project: &Project, site: &Path, id: &str) -> Result<PathBuf> {
    let Some(world) = worlds::generate(id)? else {
        return Ok(format!("www/worlds/{id}.json").into());
    };
    if let Some(scenery) = &world.scenery {
        let file = site.join(format!("worlds/{id}.scenery.json"));
        project.shell.write_file(file, serde_json::to_vec(scenery)?)?;
    }
    let file = project.target.join(format!("worlds/{id}.json"));
    project.shell.write_file(&file, serde_json::to_vec(&world)?)?;
    Ok(file)
}
