//! Compiles to WebAssembly, with whichever toolchain the machine can have.

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use lzma_rust2::{LzmaOptions, LzmaWriter};
use wasm_bindgen_cli_support::Bindgen;
use xshell::{Cmd, Shell, cmd};

use crate::{project::Project, reorder::sort_functions, snip::snip, streams, system};

const TARGET: &str = "wasm32-unknown-unknown";
/// The crates of the page's own modules, and of the npm package's.
pub const PAGE_CRATES: &[&str] = &["--package=plrc-app", "--package=plrc-engine"];
pub const PACKAGE_CRATES: &[&str] = &["--package=plrc-api"];
/// Strength reduction gives each loop more locals, which makes a module 2% larger and no quicker.
const FLAGS: &[&str] = &["-Ctarget-feature=+simd128", "-Cllvm-args=-disable-lsr"];

/// If set, Debian's compiler is used even where the default one would do.
const DEBIAN_VARIABLE: &str = "PLRC_DEBIAN_WASM";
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
        if shell.var_os(DEBIAN_VARIABLE).is_none() {
            if has_target(shell) || add_target(shell) {
                return Ok(Self::Default);
            }
            eprintln!("rustup cannot add {TARGET}, so Debian's compiler builds the page.");
        }
        let parts = [DEBIAN_CARGO, DEBIAN_RUSTC, DEBIAN_LINKER, DEBIAN_STD_SOURCE];
        if !parts.iter().all(|part| Path::new(part).exists()) {
            system::install(shell, DEBIAN_PACKAGES).with_context(|| {
                format!("no WebAssembly toolchain; try `rustup target add {TARGET}`")
            })?;
        }
        Ok(Self::Debian)
    }

    /// Compiles the modules of the page and of the package. One invocation links them in parallel.
    pub fn build(self, project: &Project) -> Result<Modules> {
        self.cargo(project, "build", "wasm").args(PAGE_CRATES).args(PACKAGE_CRATES).run()?;
        Ok(Modules { folder: self.directory(project).join(TARGET).join("wasm"), is_release: true })
    }

    /// Compiles what these arguments of cargo select, soon, to modules that are several times larger.
    pub fn build_for_demo(self, project: &Project, arguments: &[&str]) -> Result<Modules> {
        self.cargo(project, "build", "demo").args(arguments).run()?;
        Ok(Modules { folder: self.directory(project).join(TARGET).join("demo"), is_release: false })
    }

    /// Runs clippy on the crates that [`Self::build`] compiles.
    pub fn lint(self, project: &Project) -> Result<()> {
        let clippy = match self {
            // With the build's own settings, the two share their macros and build scripts.
            Self::Default => self.cargo(project, "clippy", "wasm"),
            Self::Debian => cmd!(project.shell, "cargo clippy"),
        };
        Ok(clippy
            .args(PAGE_CRATES)
            .args(PACKAGE_CRATES)
            .args(["--", "--deny", "warnings"])
            .run()?)
    }

    fn cargo<'a>(self, project: &'a Project, command: &str, profile: &str) -> Cmd<'a> {
        let shell = &project.shell;
        let cargo = match self {
            Self::Default => cmd!(shell, "cargo {command}"),
            Self::Debian => cmd!(shell, "{DEBIAN_CARGO} {command} -Zbuild-std=std,panic_abort")
                .env("RUSTC", DEBIAN_RUSTC)
                .env("RUSTC_BOOTSTRAP", "1")
                .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", DEBIAN_LINKER),
        };
        cargo
            .args(["--profile", profile, "--target", TARGET])
            .env("CARGO_TARGET_DIR", self.directory(project))
            // This variable outranks every other source of flags, a user's RUSTFLAGS included.
            .env("CARGO_ENCODED_RUSTFLAGS", FLAGS.join("\x1f"))
    }

    /// Two compilers in one target directory would rebuild each other's work.
    fn directory(self, project: &Project) -> PathBuf {
        project.target.join(match self {
            Self::Default => "wasm",
            Self::Debian => "wasm-debian",
        })
    }
}

/// Compiled modules.
pub struct Modules {
    folder: PathBuf,
    /// Whether they are worth the time that it takes to shrink them.
    is_release: bool,
}

impl Modules {
    /// Writes `NAME.js` and `NAME.d.ts` for the binary `plrc-NAME`, and returns its module, packed.
    /// A release is shrunk first, and its `unused` functions become traps.
    pub fn export(&self, name: &str, folder: &Path, unused: &[[&str; 2]]) -> Result<Vec<u8>> {
        let mut bindgen = Bindgen::new();
        bindgen.input_path(self.folder.join(format!("plrc-{name}.wasm"))).web(true)?;
        bindgen.demangle(self.is_release).remove_name_section(!self.is_release);
        bindgen.out_name(name).typescript(true).omit_default_module_path(true).generate(folder)?;
        let file = folder.join(format!("{name}_bg.wasm"));
        let module = fs::read(&file)?;
        fs::remove_file(&file)?;
        fs::remove_file(file.with_extension("wasm.d.ts"))?;
        let script = folder.join(format!("{name}.js"));
        fs::write(&script, with_plain_start(&fs::read_to_string(&script)?)?)?;
        if self.is_release {
            let thorough = LzmaOptions { nice_len: 273, ..LzmaOptions::with_preset(6) };
            compress(&sort_functions(&snip(&module, unused)?)?, thorough)
        } else {
            compress(&module, LzmaOptions::with_preset(0))
        }
    }
}

/// Bindings whose `init` takes only bytes. Every module is unpacked first, so wasm-bindgen's ways to fetch
/// and stream one would only add to each download.
fn with_plain_start(bindings: &str) -> Result<String> {
    const START: &str = "async function __wbg_init_once(";
    const BODY: &str = "{ module_or_path }) {
    const { instance, module } = await WebAssembly.instantiate(module_or_path, __wbg_get_imports());
    return __wbg_finalize_init(instance, module);";
    const END: &str = "\n}\n";
    let changed = "wasm-bindgen's bindings start a module in another way than expected";
    let (before, rest) = bindings.split_once(START).context(changed)?;
    let (_, after) = rest.split_once(END).context(changed)?;
    Ok([before, START, BODY, END, after].concat())
}

/// Packs a module for `lib/lzma.js`, which needs the size in the header and no position bits.
fn compress(module: &[u8], effort: LzmaOptions) -> Result<Vec<u8>> {
    let module = &streams::split(module);
    let options = LzmaOptions { lc: 1, lp: 0, pb: 0, ..effort };
    let mut writer = LzmaWriter::new_use_header(Vec::new(), &options, Some(module.len() as u64))?;
    writer.write_all(module)?;
    Ok(writer.finish()?)
}

fn has_target(shell: &Shell) -> bool {
    let library = cmd!(shell, "rustc --print target-libdir --target {TARGET}").quiet().read();
    library.is_ok_and(|directory| Path::new(&directory).exists())
}

fn add_target(shell: &Shell) -> bool {
    cmd!(shell, "rustup target add {TARGET}").ignore_stderr().run().is_ok() && has_target(shell)
}
