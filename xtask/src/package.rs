//! Makes the npm package from `web/package/` and the modules of `web/api/`.

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use anyhow::{Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use lzma_rust2::{LzmaOptions, LzmaWriter};
use serde_json::Value;
use xshell::cmd;

use crate::{
    project::Project,
    system,
    wasm::{self, Modules},
};

const SOURCE: &str = "web/package";
/// The binaries of `web/api/`, without their `plrc-`.
const MODULES: &[&str] = &["query", "build"];
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Writes each module's bindings and bytes, as scripts, into the package's `wasm/` folder.
pub fn embed_modules(project: &Project, modules: &Modules) -> Result<()> {
    let shell = &project.shell;
    let folder = project.root.join(SOURCE).join("wasm");
    shell.remove_path(&folder)?;
    for name in MODULES {
        let mut bindgen = modules.bindgen(&format!("plrc-{name}"))?;
        bindgen.out_name(name).typescript(true).omit_default_module_path(true).generate(&folder)?;

        let module = wasm::shrink(shell, &folder.join(format!("{name}_bg.wasm")))?;
        let text = BASE64_STANDARD.encode(compress(&module)?);
        let script = format!("// WebAssembly, as LZMA, in Base64.\nexport default \"{text}\";\n");
        shell.write_file(folder.join(format!("{name}-bytes.js")), script)?;
    }
    Ok(())
}

/// Packs a module for `lib/lzma.js`, which needs the size in the header and no position bits.
fn compress(module: &[u8]) -> Result<Vec<u8>> {
    let options = LzmaOptions { lp: 0, pb: 0, ..LzmaOptions::with_preset(6) };
    let mut writer = LzmaWriter::new_use_header(Vec::new(), &options, Some(module.len() as u64))?;
    writer.write_all(module)?;
    Ok(writer.finish()?)
}

/// Copies what a browser needs to run the package.
pub fn copy_scripts(project: &Project, to: &Path) -> Result<()> {
    project.copy_tree(SOURCE, to, |file| file.extension().is_some_and(|kind| kind == "js"))
}

/// Writes `dist/plrc-VERSION.tgz` and returns its path. The modules must be embedded already.
pub fn pack(project: &Project) -> Result<PathBuf> {
    let shell = &project.shell;
    system::require_node(shell)?;
    let manifest = format!("{SOURCE}/package.json");
    let version = &serde_json::from_str::<Value>(&shell.read_file(&manifest)?)?["version"];
    ensure!(version == VERSION, "{manifest} has version {version}, but the crates have {VERSION}");

    let staged = project.target.join("npm");
    shell.remove_path(&staged)?;
    project.copy_tree(SOURCE, &staged, |_| true)?;
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        shell.copy_file(licence, &staged)?;
    }
    let dist = project.root.join("dist");
    cmd!(shell, "npm pack {staged} --pack-destination {dist} --loglevel warn").run()?;
    Ok(dist.join(format!("plrc-{VERSION}.tgz")))
}
