//! The project commands. Each does its own set-up, so a fresh clone needs only `cargo`.

mod bench;
mod checks;
mod demo;
mod package;
mod project;
mod reorder;
mod server;
mod site;
mod snip;
mod streams;
mod system;
mod traps;
mod wasm;
mod worlds;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use crate::{
    checks::Stage,
    project::{Profile, Project},
    server::Server,
    wasm::Toolchain,
};

/// Builds, serves and tests plrc
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Build the demo worlds and the page, and serve them on localhost
    Demo {
        /// The port to listen on; 0 takes any free one
        #[arg(long, default_value_t = 8080)]
        port: u16,
        /// Serve the fully optimised site of `dist`, which takes far longer to build
        #[arg(long)]
        release: bool,
        /// Build the worlds with the tests' `plrc` program, which saves time if they have run
        #[arg(long)]
        quick: bool,
    },
    /// Write the page to dist/site/ as static files, and the npm package to dist/
    Dist,
    /// Lint, then run the native, package and browser tests
    Test {
        /// Run only this stage
        stage: Option<Stage>,
    },
    /// Measure plrc beside its peers, and print the tables of docs/performance.md
    Bench(bench::Arguments),
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(command: Command) -> Result<()> {
    let project = Project::locate()?;
    let build_site = |profile| site::build(&project, Toolchain::prepare(&project.shell)?, profile);
    match command {
        Command::Demo { port, release, quick } => {
            // Bind first: a busy port should fail now, not after the build.
            let server = Server::bind(port, "/")?;
            let program = |usual| if quick { Profile::Test } else { usual };
            if release {
                let site = build_site(program(Profile::Release))?;
                println!("\nThe demo is at {}  (Ctrl-C stops it)", server.url);
                server.serve(&site)?;
            } else {
                demo::run(&project, server, program(Profile::Demo))?;
            }
        }
        Command::Dist => {
            println!("Wrote {}", build_site(Profile::Release)?.display());
            println!("Wrote {}", package::pack(&project)?.display());
        }
        Command::Test { stage } => checks::run(&project, stage)?,
        Command::Bench(arguments) => bench::run(&project, arguments)?,
    }
    Ok(())
}
