//! Makes the npm package from `web/package/` and the modules of `web/api/`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value;
use xshell::cmd;

use crate::{project::Project, system, wasm::Modules};

const SOURCE: &str = "web/package";
/// The binaries of `web/api/`, without their `plrc-`.
const MODULES: &[&str] = &["discs", "robots", "queries", "build", "readers"];
/// The trait that each kind of complex implements.
const METHOD: &str = "complex::method::Method";
/// The trait of a robot that is no disc, in the further queries.
const STEERED: &str = "problem::steered::Steered";
/// What the package never calls, though a table hides that from the linker: the methods that only the
/// page needs, and closures, which only the page hands to JavaScript.
const UNUSED: &[[&str; 2]] = &[
    [METHOD, "cell_at"],
    [METHOD, "cells"],
    [METHOD, "crossings"],
    [METHOD, "samples_at"],
    ["wasm_bindgen::convert::closures", "invoke"],
];
/// What only `plrc/queries` calls.
const FURTHER_QUERIES: &[[&str; 2]] = &[
    [METHOD, "mover"],
    [METHOD, "least_costs"],
    [STEERED, "best_heading"],
    [STEERED, "cast"],
    [STEERED, "gear_change"],
    [STEERED, "random_state"],
];
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Writes each module's bindings and bytes, as scripts, into the package's `wasm/` folder.
pub fn embed_modules(project: &Project, modules: &Modules) -> Result<()> {
    embed_modules_in(project, modules, &project.root.join(SOURCE).join("wasm"))
}

/// The same, into the `wasm/` folder of a copy of the package.
pub fn embed_modules_in(project: &Project, modules: &Modules, folder: &Path) -> Result<()> {
    let shell = &project.shell;
    shell.remove_path(folder)?;
    for name in MODULES {
        let unused = [UNUSED, if *name == "queries" { &[] } else { FURTHER_QUERIES }].concat();
        let text = BASE64_STANDARD.encode(modules.export(name, folder, &unused)?);
        let script = format!("// WebAssembly, as LZMA, in Base64.\nexport default \"{text}\";\n");
        shell.write_file(folder.join(format!("{name}-bytes.js")), script)?;
    }
    Ok(())
}

/// Copies what a browser needs to run the package.
pub fn copy_scripts(project: &Project, to: &Path) -> Result<()> {
    project.copy_tree(SOURCE, to, |file| file.extension().is_some_and(|kind| kind == "js"))
}

/// Writes `dist/plrc-VERSION.tgz` and returns its path. The modules must be embedded already.
pub fn pack(project: &Project) -> Result<PathBuf> {
    let shell = &project.shell;
    system::prepare_node(shell)?;
    let manifest = format!("{SOURCE}/package.json");
    let version = &serde_json::from_str::<Value>(&shell.read_file(&manifest)?)?["version"];
    ensure!(version == VERSION, "{manifest} has version {version}, but the crates have {VERSION}");

    let staged = project.target.join("npm");
    shell.remove_path(&staged)?;
    project.copy_tree(SOURCE, &staged, is_published_as_it_is)?;
    cmd!(shell, "npm run bundle -- --dir {staged}").run()?;
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        shell.copy_file(licence, &staged)?;
    }
    let dist = project.root.join("dist");
    cmd!(shell, "npm pack {staged} --pack-destination {dist} --loglevel warn").run()?;
    Ok(dist.join(format!("plrc-{VERSION}.tgz")))
}

/// The other scripts are joined, as `web/rolldown.config.js` describes.
fn is_published_as_it_is(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    !name.ends_with(".js") || name.ends_with("-bytes.js") || name.starts_with("import-")
}
