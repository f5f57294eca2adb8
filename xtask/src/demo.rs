//! Serves the page as soon as its first world can run, and builds the rest behind it.

use std::{path::Path, thread};

use anyhow::Result;

use crate::{
    package,
    project::{Profile, Project, side_by_side},
    server::{Pending, Server},
    site,
    wasm::{PACKAGE_CRATES, PAGE_CRATES, Toolchain},
};

const FORECAST: &str = "The first time, on two cores, the page opens 3 to 4 minutes after this \
    command started.\nIts other worlds follow 3 minutes later, and its editor and studies 3 after that.\n";

/// The world that the page opens on. Its saved blob stands in until the builder has been compiled.
const FIRST_WORLD: &str = "worlds/office.plrc";
const STAND_IN: &str = "xtask/office.plrc";

/// Tells the visitor what is still to come, until the server has answered for [`FINISHED`].
const BANNER: &str = include_str!("banner.html");
const FINISHED: &str = "finished";
const PACKAGE_MODULES: &str = "package/wasm/";

/// Builds in the `demo` profile, and serves until the process ends. `program` is for the worlds.
pub fn run(project: &Project, server: Server, program: Profile) -> Result<()> {
    println!("{FORECAST}");
    let toolchain = Toolchain::prepare(&project.shell)?;
    // Not `dist/`, where unoptimised modules might be taken for a release.
    let site = project.target.join("demo-site");
    build_first_page(project, toolchain, &site)?;

    let (pending, url) = (server.pending.clone(), server.url.clone());
    let worlds = site::worlds_with_blobs(project)?;
    for id in worlds.iter().filter(|id| site::blob_file(id) != FIRST_WORLD) {
        pending.hold(&files_of(id));
    }
    pending.hold(PACKAGE_MODULES);
    pending.hold(FINISHED);

    let folder = site.clone();
    let serving = thread::spawn(move || server.serve(&folder));
    println!("\nThe demo is at {url}  (Ctrl-C stops it)");
    println!("Open it now. What is still being built appears there when it is ready.\n");

    build_rest(project, toolchain, program, &site, &worlds, &pending)?;
    println!("\nAll of the demo is ready at {url}");
    serving.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn build_first_page(project: &Project, toolchain: Toolchain, site: &Path) -> Result<()> {
    let shell = &project.shell;
    site::start(project, site)?;
    package::copy_scripts(project, &site.join("package"))?;
    shell.copy_file(STAND_IN, site.join(FIRST_WORLD))?;
    let page = shell.read_file("www/index.html")?.replace("</body>", &format!("{BANNER}</body>"));
    shell.write_file(site.join("index.html"), page)?;
    site::export_modules(&toolchain.build_for_demo(project, PAGE_CRATES)?, site)
}

fn build_rest(
    project: &Project,
    toolchain: Toolchain,
    program: Profile,
    site: &Path,
    worlds: &[String],
    pending: &Pending,
) -> Result<()> {
    // The program has both cores to itself, as a visitor turns to the other worlds first.
    let plrc = project.build_program(program)?;
    side_by_side(
        |project| {
            for id in worlds {
                site::build_blob(project, &plrc, site, id)?;
                pending.release(&files_of(id));
            }
            Ok(())
        },
        |project| {
            let modules =
                toolchain.build_for_demo(project, &[PACKAGE_CRATES, &["--quiet"]].concat())?;
            package::embed_modules_in(project, &modules, &site.join(PACKAGE_MODULES))?;
            pending.release(PACKAGE_MODULES);
            Ok(())
        },
    )?;
    project.shell.copy_file("www/index.html", site)?;
    project.shell.write_file(site.join(FINISHED), "")?;
    pending.release(FINISHED);
    Ok(())
}

/// How the paths of a world's blob and scenery begin.
fn files_of(id: &str) -> String {
    format!("worlds/{id}.")
}
