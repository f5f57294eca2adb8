//! `plrc merge`

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::Result;
use plrc_builder::internal::read_file;
use plrc_builder::merge;

use crate::build::deliver;
use crate::files::Output;

/// Joins the parts from `build --shard` into a blob
#[derive(clap::Args)]
pub struct Arguments {
    /// One for each shard, in any order
    #[arg(required = true, value_name = "PART")]
    parts: Vec<PathBuf>,
    /// The blob to write
    #[arg(short, long, value_name = "FILE.plrc")]
    output: PathBuf,
}

pub fn run(Arguments { parts, output }: &Arguments) -> Result<ExitCode> {
    let clock = Instant::now();
    let reserved = Output::reserve(output, parts.iter().map(PathBuf::as_path))?;
    let contents = parts.iter().map(|part| read_file(part)).collect::<Result<Vec<_>, _>>()?;
    deliver(&reserved, &merge(parts.iter().map(|part| part.display()).zip(contents))?, clock)
}
