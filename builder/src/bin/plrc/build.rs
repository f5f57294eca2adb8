//! `plrc build`

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use plrc_builder::{Progress, Settings, Shard, build_shard, build_with_progress};

use crate::files::Output;
use crate::report::{print, seconds_since};
use crate::world::WorldFlags;

/// Builds a blob from a world, for one robot
#[derive(clap::Args)]
pub struct Arguments {
    /// A .json, .geojson, .wkt, .osm, .pbf, .shp, .zip, .svg, .dxf, .tmx, Moving AI .map, ROS .yaml, .csv or picture
    world: PathBuf,
    /// The blob to write
    #[arg(short, long, value_name = "FILE.plrc")]
    output: PathBuf,

    /// From 0.1 to 10: higher for a more accurate blob, lower for a smaller one
    #[arg(long, default_value_t = 1.0, value_parser = detail, allow_negative_numbers = true)]
    detail: f64,
    /// The blob is the same on any number [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Train only share K of N, counting from 1, and write a part for `plrc merge`
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    /// Build another way, to compare against
    #[arg(long)]
    preset: Option<Preset>,
    /// The number of cells in the preset's grid
    #[arg(long, value_name = "N", default_value_t = 16, requires = "preset", value_parser = clap::value_parser!(u32).range(1..=4096))]
    cells: u32,
    #[command(flatten)]
    flags: WorldFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Preset {
    /// A uniform grid, a PRM* teacher and a regression as classifier, for any robot
    Paper,
}

fn detail(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|d| (0.1..=10.0).contains(d)).ok_or("expected a number from 0.1 to 10")
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let clock = Instant::now();
    let inputs = arguments.flags.inputs(&arguments.world);
    let output = Output::reserve(&arguments.output, inputs)?;
    let threads = arguments.threads.map_or(0, |threads| threads.get().min(1024));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
    let (world, robot) = pool.install(|| arguments.flags.load(&arguments.world))?;
    let name = arguments.world.display();

    let mut settings = Settings::default().detail(arguments.detail);
    if let Some(Preset::Paper) = arguments.preset {
        settings = settings.paper(arguments.cells);
    }
    let report = progress_bar()?;
    let built = pool.install(|| match arguments.shard {
        Some(shard) => build_shard(&world, &robot, &settings, shard, report),
        None => build_with_progress(&world, &robot, &settings, report),
    });
    deliver(&output, &built.context(name.to_string())?, clock)
}

/// Writes the result of work that began at `clock`, and prints its summary.
pub fn deliver(output: &Output, bytes: &[u8], clock: Instant) -> Result<ExitCode> {
    output.write(bytes)?;
    let summary = serde_json::json!({
        "output": output.given.to_string_lossy(),
        "bytes": bytes.len(),
        "seconds": seconds_since(clock),
    });
    print(&summary.to_string())?;
    Ok(ExitCode::SUCCESS)
}

/// Draws on standard error if that is a terminal, and clears itself when dropped.
fn progress_bar() -> Result<impl Fn(Progress) + Sync> {
    let cutting = ProgressStyle::with_template("{spinner} cutting the world into cells")?;
    let training =
        ProgressStyle::with_template("training {wide_bar} {pos}/{len} cells, {eta} left")?;
    let bar = ProgressBar::no_length().with_style(cutting).with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(100));
    Ok(move |progress: Progress| {
        if progress.done == 1 {
            bar.set_length(progress.total as u64);
            bar.set_style(training.clone());
        }
        bar.inc(1);
    })
}
