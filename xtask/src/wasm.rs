//! Compiles the app to WebAssembly, with whichever toolchain the machine can have.

use std::path::Path;

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;
use xshell::{Shell, cmd};

use crate::{project::Project, system};

const TARGET: &str = "wasm32-unknown-unknown";

const DEBIAN_PACKAGES: &[&str] = &["rustc-web", "cargo-web", "rust-web-src", "lld-22"];
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_LINKER: &str = "/usr/bin/wasm-ld-22";
const DEBIAN_STD_SOURCE: &str = "/usr/lib/rustlib/src/rust/library";

/// A way to compile for WebAssembly.
#[derive(Clone, Copy)]
pub enum Toolchain {
    /// The user's own compiler, which has the target's standard library.
    Default,
    /// Debian's compiler, which builds the standard library from source.
    Debian,
}

impl Toolchain {
    pub fn prepare(shell: &Shell) -> Result<Self> {
        if has_target(shell) || add_target(shell) {
            return Ok(Self::Default);
        }
        eprintln!("rustup cannot add {TARGET}, so Debian's compiler builds the page.");
        let parts = [DEBIAN_CARGO, DEBIAN_RUSTC, DEBIAN_LINKER, DEBIAN_STD_SOURCE];
        if !parts.iter().all(|part| Path::new(part).exists()) {
            system::install(shell, DEBIAN_PACKAGES).with_context(|| {
                format!("no WebAssembly toolchain; try `rustup target add {TARGET}`")
            })?;
        }
        Ok(Self::Debian)
    }

    /// Writes `app.js` and `app_bg.wasm` into `site`.
    pub fn build_app(self, project: &Project, site: &Path) -> Result<()> {
        let shell = &project.shell;
        // Two compilers in one target directory would rebuild each other's work.
        let (cargo, directory) = match self {
            Self::Default => (cmd!(shell, "cargo build"), project.target.join("wasm")),
            Self::Debian => (
                cmd!(shell, "{DEBIAN_CARGO} build -Zbuild-std=std,panic_abort")
                    .env("RUSTC", DEBIAN_RUSTC)
                    .env("RUSTC_BOOTSTRAP", "1")
                    .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", DEBIAN_LINKER),
                project.target.join("wasm-debian"),
            ),
        };
        cargo
            .args(["--package", "plrc-app", "--profile", "wasm", "--target", TARGET])
            .env("CARGO_TARGET_DIR", &directory)
            // This variable outranks every other source of flags, a user's RUSTFLAGS included.
            .env("CARGO_ENCODED_RUSTFLAGS", "-Ctarget-feature=+simd128")
            .run()?;

        Bindgen::new()
            .input_path(directory.join(TARGET).join("wasm/plrc-app.wasm"))
            .out_name("app")
            .web(true)?
            .omit_default_module_path(false)
            .remove_name_section(true)
            .remove_producers_section(true)
            .generate(site)
    }
}

fn has_target(shell: &Shell) -> bool {
    let library = cmd!(shell, "rustc --print target-libdir --target {TARGET}").quiet().read();
    library.is_ok_and(|directory| Path::new(&directory).exists())
}

fn add_target(shell: &Shell) -> bool {
    cmd!(shell, "rustup target add {TARGET}").ignore_stderr().run().is_ok() && has_target(shell)
}
