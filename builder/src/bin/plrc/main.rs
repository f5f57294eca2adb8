//! The `plrc` program: a file for each subcommand.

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
mod svg;
mod table;
mod world;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use anyhow::Context;
use clap::Parser;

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

const NO_PATH: u8 = 1;
const BAD_INPUT: u8 = 2;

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

/// To the millisecond.
fn seconds_since(clock: std::time::Instant) -> f64 {
    (clock.elapsed().as_secs_f64() * 1e3).round() / 1e3
}

/// Writes to standard output in one piece, so that an interrupted batch ends on a whole line.
fn print(text: &str) -> anyhow::Result<()> {
    let line = format!("{}\n", text.trim_end());
    std::io::stdout().write_all(line.as_bytes()).context("standard output: cannot write")
}

/// Writes one line to standard error, whatever a file's name or contents put in the message.
fn tell(label: &str, message: &str) {
    let line = message.trim().replace(char::is_control, " ");
    // With standard error closed there is nowhere left to report to.
    let _ = writeln!(std::io::stderr(), "{label}: {line}");
}
