//! Assembles `dist/site/`: the static page, the app, the package's scripts and the demo worlds' blobs.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::Value;
use xshell::cmd;

use crate::{
    package,
    project::{Profile, Project, is_fresh, side_by_side},
    wasm::{Modules, Toolchain},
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
    start(project, &site)?;
    side_by_side(
        |project| {
            let plrc = project.build_program(profile)?;
            let worlds = worlds_with_blobs(project)?;
            worlds.iter().try_for_each(|id| build_blob(project, &plrc, &site, id))
        },
        |project| {
            let modules = toolchain.build(project)?;
            export_modules(&modules, &site)?;
            package::embed_modules(project, &modules)?;
            package::copy_scripts(project, &site.join("package"))
        },
    )?;
    Ok(site)
}

/// Empties a site's folder, and copies the page's static files into it.
pub fn start(project: &Project, site: &Path) -> Result<()> {
    project.shell.remove_path(site)?;
    project.copy_tree("www", site, is_static)
}

/// All of `www/` is served as it is, except type declarations and the worlds' sources.
fn is_static(file: &Path) -> bool {
    let is_world = file.starts_with("worlds") && file != Path::new(CATALOG);
    !is_world && file.extension().is_none_or(|extension| extension != "ts")
}

/// Writes the page's own modules and their bindings.
pub fn export_modules(modules: &Modules, site: &Path) -> Result<()> {
    for name in MODULES {
        fs::write(site.join(format!("{name}.wasm.lzma")), modules.export(name, site, &[])?)?;
        fs::remove_file(site.join(format!("{name}.d.ts")))?;
    }
    Ok(())
}

/// The ids of the catalog's worlds that the page loads as blobs.
pub fn worlds_with_blobs(project: &Project) -> Result<Vec<String>> {
    let file = format!("www/{CATALOG}");
    let catalog: Vec<Entry> =
        serde_json::from_str(&project.shell.read_file(&file)?).context(file)?;
    let has_blob = |entry: &Entry| entry.exhibit.get("playground").is_some();
    Ok(catalog.into_iter().filter(has_blob).map(|entry| entry.id).collect())
}

/// Where a world's blob lies in the site.
pub fn blob_file(id: &str) -> String {
    format!("worlds/{id}.plrc")
}

/// Puts a world's blob and scenery into the site.
pub fn build_blob(project: &Project, plrc: &Path, site: &Path, id: &str) -> Result<()> {
    let shell = &project.shell;
    shell.create_dir(project.target.join("worlds"))?;
    let source = world_file(project, site, id)?;
    let blob = project.target.join(blob_file(id));
    if !is_fresh(&blob, &[plrc, &source]) {
        cmd!(shell, "{plrc} build {source} -o {blob}").ignore_stdout().run()?;
    }
    // The demo may be serving an earlier blob of this name, so the new one arrives whole.
    let copy = site.join("worlds/arriving");
    shell.copy_file(blob, &copy)?;
    Ok(fs::rename(copy, site.join(blob_file(id)))?)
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
