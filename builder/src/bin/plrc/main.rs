//! The `plrc` program: a file for each subcommand.

mod border;
mod build;
mod cover;
mod effort;
mod engine;
mod field;
mod files;
mod fleet;
mod info;
mod input;
mod merge;
mod plan;
mod preview;
mod report;
mod set_up;
mod svg;
mod table;
mod world;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;

use report::{BAD_INPUT, tell};

/// Builds regression complexes from 2D worlds, and plans near-optimal paths on them.
#[derive(Parser)]
#[command(name = "plrc", version)]
enum Command {
    Preview(preview::Arguments),
    Build(build::Arguments),
    Merge(merge::Arguments),
    Plan(plan::Arguments),
    Info(info::Arguments),
    Field(field::Arguments),
    Fleet(fleet::Arguments),
    Cover(cover::Arguments),
}

fn main() -> ExitCode {
    files::finish_writes_on_interrupt();
    let outcome = match Command::parse() {
        Command::Preview(arguments) => preview::run(&arguments),
        Command::Build(arguments) => build::run(&arguments),
        Command::Merge(arguments) => merge::run(&arguments),
        Command::Plan(arguments) => plan::run(&arguments),
        Command::Info(arguments) => info::run(&arguments),
        Command::Field(arguments) => field::run(&arguments),
        Command::Fleet(arguments) => fleet::run(&arguments),
        Command::Cover(arguments) => cover::run(&arguments),
    };
    outcome.unwrap_or_else(|error| {
        // A reader that has seen enough, as `head` has, is no fault.
        if error.downcast_ref::<std::io::Error>().is_some_and(|e| e.kind() == ErrorKind::BrokenPipe)
        {
            return ExitCode::SUCCESS;
        }
        tell("error", &format!("{error:#}"));
        ExitCode::from(BAD_INPUT)
    })
}
