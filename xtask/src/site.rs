//! Assembles `dist/site/`: the static page, the app, the package's scripts and the demo worlds' blobs.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::Value;
use xshell::cmd;

use crate::{
    package,
    project::{Profile, Project, is_fresh, side_by_side},
    wasm::Toolchain,
    worlds,
};

const CATALOG: &str = "worlds/index.json";
/// The binaries of `web/app/` and `web/engine/`, without their `plrc-`.
const MODULES: &[&str] = &["app", "engine-discs", "engine-robots"];

/// The part of a catalog entry that the build needs.
#[derive(Deserialize)]
struct Entry {
    id: String,
    /// Its one key is the kind of exhibit.
    exhibit: Value,
}

/// Builds the site afresh and returns its folder. It leaves the package ready to pack.
pub fn build(project: &Project, toolchain: Toolchain, profile: Profile) -> Result<PathBuf> {
    let site = project.root.join("dist/site");
    project.shell.remove_path(&site)?;
    project.copy_tree("www", &site, is_static)?;
    side_by_side(
        |project| build_blobs(project, &project.build_program(profile)?, &site),
        |project| build_modules(project, toolchain, &site),
    )?;
    Ok(site)
}

/// All of `www/` is served as it is, except type declarations and the worlds' sources.
fn is_static(file: &Path) -> bool {
    let is_world = file.starts_with("worlds") && file != Path::new(CATALOG);
    !is_world && file.extension().is_none_or(|extension| extension != "ts")
}

fn build_modules(project: &Project, toolchain: Toolchain, site: &Path) -> Result<()> {
    let modules = toolchain.build(project)?;
    for name in MODULES {
        let module = modules.export(name, site, &[])?;
        project.shell.write_file(site.join(format!("{name}.wasm.lzma")), module)?;
        project.shell.remove_path(site.join(format!("{name}.d.ts")))?;
    }
    package::embed_modules(project, &modules)?;
    package::copy_scripts(project, &site.join("package"))
}

fn build_blobs(project: &Project, plrc: &Path, site: &Path) -> Result<()> {
    let shell = &project.shell;
    let catalog: Vec<Entry> = serde_json::from_str(&shell.read_file(site.join(CATALOG))?)
        .with_context(|| format!("www/{CATALOG}"))?;
    shell.create_dir(project.target.join("worlds"))?;
    let has_blob = |entry: &Entry| entry.exhibit.get("playground").is_some();
    for Entry { id, .. } in catalog.into_iter().filter(has_blob) {
        let source = world_file(project, site, &id)?;
        let name = format!("worlds/{id}.plrc");
        let blob = project.target.join(&name);
        if !is_fresh(&blob, &[plrc, &source]) {
            cmd!(shell, "{plrc} build {source} -o {blob}").run()?;
        }
        shell.copy_file(blob, site.join(name))?;
    }
    Ok(())
}

/// The source of a demo world: generated into the target directory, or else committed.
/// A generator's scenery goes straight into the site.
fn world_file(project: &Project, site: &Path, id: &str) -> Result<PathBuf> {
    let Some(world) = worlds::generate(id)? else {
        return Ok(project.root.join(format!("www/worlds/{id}.json")));
    };
    if let Some(scenery) = &world.scenery {
        let file = site.join(format!("worlds/{id}.scenery.json"));
        project.shell.write_file(file, serde_json::to_vec(scenery)?)?;
    }
    let file = project.target.join(format!("worlds/{id}.json"));
    let json = serde_json::to_vec(&world)?;
    // An untouched file keeps its blob fresh.
    if !project.shell.read_binary_file(&file).is_ok_and(|known| known == json) {
        project.shell.write_file(&file, json)?;
    }
    Ok(file)
}
