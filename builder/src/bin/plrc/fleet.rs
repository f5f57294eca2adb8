//! `plrc fleet`

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use plrc_builder::internal::{read_scenario_tasks, read_tasks};
use plrc_builder::{Progress, World, plan_fleet_with_progress};
use plrc_core::planners::Task;
use plrc_core::{Options, RobotSpec, Status, Timed};

use crate::effort::Effort;
use crate::files::Output;
use crate::input::Input;
use crate::report::{NO_PATH, print, tell};
use crate::svg;
use crate::world::WorldFlags;

/// Plans for up to 500 robots that move at once
#[derive(clap::Args)]
pub struct Arguments {
    /// A world, or a blob that holds one
    world: PathBuf,
    /// A JSON list of {"robot": ROBOT, "from": STATE, "to": STATE}; or a Moving AI .scen, for the robot of --robot
    #[arg(long, value_name = "TASKS.json")]
    tasks: PathBuf,
    /// Take only the first N rows of a .scen
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// Draw the world and each robot's way
    #[arg(long, value_name = "PICTURE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    flags: WorldFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let clock = Instant::now();
    let reserve = |path| Output::reserve(path, [arguments.world.as_path(), &arguments.tasks]);
    let (picture, name) =
        (arguments.svg.as_deref().map(reserve).transpose()?, arguments.tasks.display());
    let (world, robot) =
        Input::read(&arguments.world)?.world(&arguments.world, &arguments.flags)?;
    let tasks = tasks(arguments, &world, &robot)?;
    let options = arguments.effort.apply(Options::default(), false);
    let progress = progress_bar(tasks.len())?;
    let (plan, micros) = arguments.effort.timed_from(Some(clock), &options, |options| {
        plan_fleet_with_progress(&world, &tasks, options, progress)
    });
    let plan = plan.context(name.to_string())?;
    if let Some(picture) = picture {
        picture.write(svg::fleet(&world, &tasks, &plan)?.as_bytes())?;
    }
    print(&serde_json::to_string(&Timed { result: &plan, micros })?)?;
    Ok(if plan.status == Status::Found { ExitCode::SUCCESS } else { NO_PATH.into() })
}

fn tasks(arguments: &Arguments, world: &World, robot: &RobotSpec) -> Result<Vec<Task>> {
    let path = &arguments.tasks;
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("scen")) {
        return Ok(read_scenario_tasks(path, world, robot, arguments.count)?);
    }
    ensure!(arguments.count.is_none(), "{}: --count applies only to a .scen file", path.display());
    if arguments.flags.robot.is_some() {
        tell("warning", "--robot is not used, as each task names its own");
    }
    Ok(read_tasks(path)?)
}

/// Draws on standard error if that is a terminal, and clears itself when dropped.
fn progress_bar(robots: usize) -> Result<impl FnMut(Progress)> {
    let style =
        ProgressStyle::with_template("{spinner} placing {wide_bar} {pos}/{len} robots, {elapsed}")?;
    let bar =
        ProgressBar::new(robots as u64).with_style(style).with_finish(ProgressFinish::AndClear);
    Ok(move |progress: Progress| bar.set_position(progress.done as u64))
}
