//! `plrc cover`

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result};
use plrc_core::planners::{Cover, CoverSize};

use crate::files::Output;
use crate::input::Input;
use crate::report::{print, seconds_since, tell};
use crate::svg;
use crate::world::WorldFlags;

/// Covers the states that keep a clearance with boxes, inside which any motion is free
#[derive(clap::Args)]
pub struct Arguments {
    /// A world, or a blob that holds one
    world: PathBuf,
    /// The clearance, in the world's units
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    epsilon: f64,
    /// Refuse a cover that would take more memory than this
    #[arg(long, value_name = "MB", default_value_t = 2048, value_parser = clap::value_parser!(u64).range(1..=16384))]
    memory: u64,
    /// Print one JSON object instead of a table
    #[arg(long)]
    json: bool,
    /// Draw the boxes, where the heading and any joints past the second are zero
    #[arg(long, value_name = "PICTURE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    flags: WorldFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let inputs = arguments.flags.inputs(&arguments.world);
    let picture = arguments.svg.as_deref().map(|path| Output::reserve(path, inputs)).transpose()?;
    let (world, robot) =
        Input::read(&arguments.world)?.world(&arguments.world, &arguments.flags)?;
    let (name, epsilon, clock) =
        (arguments.world.display().to_string(), arguments.epsilon, Instant::now());
    let scene = world.scene(&robot).context(name.clone())?;
    let cover = Cover::within(&scene, epsilon, arguments.memory << 20).context(name)?;
    let (CoverSize { cells, bytes, .. }, seconds) = (cover.size(), seconds_since(clock));
    warn_if_empty(&cover);
    if let Some(picture) = picture {
        picture.write(svg::cover(&scene, &cover, epsilon).as_bytes())?;
    }
    print(&if arguments.json {
        serde_json::json!({"cells": cells, "bytes": bytes, "seconds": seconds, "epsilon": epsilon})
            .to_string()
    } else {
        format!(
            "robot    {robot}\nepsilon  {epsilon}\ncells    {cells}\nmemory   {bytes} bytes\ntime     {seconds} s"
        )
    })?;
    Ok(ExitCode::SUCCESS)
}

pub fn warn_if_empty(cover: &Cover) {
    if cover.size().cells == 0 {
        tell(
            "warning",
            "the cover is empty: no state has that clearance, as where an arm's base is by a wall",
        );
    }
}
