//! `plrc fleet`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use plrc_builder::internal::read_tasks;
use plrc_builder::plan_fleet;
use plrc_core::{Options, Status, Timed};

use crate::effort::Effort;
use crate::files::Output;
use crate::input::Input;
use crate::report::{NO_PATH, print, tell};
use crate::svg;
use crate::world::WorldFlags;

/// Plans for several discs or bodies at once
#[derive(clap::Args)]
pub struct Arguments {
    /// A world, or a blob that holds one
    world: PathBuf,
    /// A JSON list of {"robot": ROBOT, "from": STATE, "to": STATE}
    #[arg(long, value_name = "TASKS.json")]
    tasks: PathBuf,
    /// Draw the world and each robot's way
    #[arg(long, value_name = "PICTURE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    flags: WorldFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let reserve = |path| Output::reserve(path, [arguments.world.as_path(), &arguments.tasks]);
    let (picture, name) =
        (arguments.svg.as_deref().map(reserve).transpose()?, arguments.tasks.display());
    let (world, _) = Input::read(&arguments.world)?.world(&arguments.world, &arguments.flags)?;
    if arguments.flags.robot.is_some() {
        tell("warning", "--robot is not used, as each task names its own");
    }
    let tasks = read_tasks(&arguments.tasks)?;
    let options = arguments.effort.apply(Options::default(), false);
    let (plan, micros) =
        arguments.effort.timed(&options, |options| plan_fleet(&world, &tasks, options));
    let plan = plan.context(name.to_string())?;
    if let Some(picture) = picture {
        picture.write(svg::fleet(&world, &tasks, &plan)?.as_bytes())?;
    }
    print(&serde_json::to_string(&Timed { result: &plan, micros })?)?;
    Ok(if plan.status == Status::Found { ExitCode::SUCCESS } else { NO_PATH.into() })
}
