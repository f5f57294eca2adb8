//! The project commands. Each does its own set-up, so a fresh clone needs only `cargo`.

mod checks;
mod project;
mod server;
mod site;
mod system;
mod wasm;
mod worlds;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use crate::{checks::Stage, project::Project, server::Server, wasm::Toolchain};

/// Builds, serves and tests plrc
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Build the demo worlds and the page, and serve them on localhost
    Demo {
        /// The port to listen on; 0 takes any free one
        #[arg(long, default_value_t = 8080)]
        port: u16,
    },
    /// Write the page and its worlds to dist/site/ as static files
    Dist,
    /// Lint, then run the native and the browser tests
    Test {
        /// Run only this stage
        stage: Option<Stage>,
    },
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
    let build_site = || site::build(&project, Toolchain::prepare(&project.shell)?);
    match command {
        Command::Demo { port } => {
            // Bind first: a busy port should fail now, not after the build.
            let server = Server::bind(port, "/")?;
            let site = build_site()?;
            println!("\nThe demo is at {}  (Ctrl-C stops it)", server.url);
            server.serve(&site)?;
        }
        Command::Dist => println!("Wrote {}", build_site()?.display()),
        Command::Test { stage } => checks::run(&project, stage)?,
    }
    Ok(())
}
