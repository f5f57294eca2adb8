//! What `plrc plan` plans on: a blob's complex, or a roadmap that is built on the spot.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use plrc_builder::internal::{global_roadmap, read_file, source_of};
use plrc_builder::read_robot;
use plrc_core::Complex;

use crate::files::{load_complex, load_world};

#[derive(clap::Args)]
pub struct Source {
    /// Plan another way, to compare against
    #[arg(long)]
    planner: Option<PlannerName>,
    /// For --planner: `point`, `disc:RADIUS` or a JSON file [default: the file's own robot]
    #[arg(long, requires = "planner")]
    robot: Option<String>,
    /// For prm-star: the size of the roadmap
    #[arg(long, value_name = "N", default_value_t = 10_000, requires = "planner", value_parser = clap::value_parser!(u32).range(2..=200_000))]
    milestones: u32,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum PlannerName {
    /// One roadmap over the whole world: the paper's baseline
    PrmStar,
}

impl Source {
    pub fn load(&self, path: &Path, time: Option<Duration>, seed: u64) -> Result<Complex> {
        let Some(PlannerName::PrmStar) = self.planner else { return load_complex(path) };
        let (world, robot) = if read_file(path)?.starts_with(b"PLRC") {
            let complex = load_complex(path)?;
            let robot = self.robot.as_deref().map(read_robot).transpose()?;
            (source_of(&complex), robot.unwrap_or_else(|| complex.robot().clone()))
        } else {
            load_world(path, self.robot.as_deref())?
        };
        let clock = Instant::now();
        let is_late = || time.is_some_and(|time| clock.elapsed() > time);
        global_roadmap(world, robot, self.milestones as usize, seed, &is_late)
            .with_context(|| path.display().to_string())
    }
}
