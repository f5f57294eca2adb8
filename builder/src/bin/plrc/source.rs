//! What `plrc plan` plans on: a blob's complex, or a roadmap that is built on the spot.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use plrc_builder::internal::{global_roadmap, read_file, source_of};
use plrc_builder::{ReadOptions, read_robot};
use plrc_core::Complex;

use crate::files::load_complex;
use crate::world::WorldFlags;

#[derive(clap::Args)]
pub struct Source {
    /// Plan another way, to compare against
    #[arg(long)]
    planner: Option<PlannerName>,

    /// For prm-star: the size of the roadmap
    #[arg(long, value_name = "N", default_value_t = 10_000, requires = "planner", value_parser = clap::value_parser!(u32).range(2..=200_000))]
    milestones: u32,
    #[command(flatten)]
    flags: WorldFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum PlannerName {
    /// One roadmap over the whole world: the paper's baseline
    PrmStar,
}

impl Source {
    pub fn load(&self, path: &Path, time: Option<Duration>, seed: u64) -> Result<Complex> {
        let Some(PlannerName::PrmStar) = self.planner else {
            ensure!(
                self.flags == WorldFlags::default(),
                "{}: a blob has its world and robot built in; give those flags to `plrc build`",
                path.display()
            );
            return load_complex(path);
        };
        let (world, robot) = if read_file(path)?.starts_with(b"PLRC") {
            ensure!(
                self.flags.options() == ReadOptions::default(),
                "{}: a blob has its world built in",
                path.display()
            );
            let complex = load_complex(path)?;
            let robot = self.flags.robot.as_deref().map(read_robot).transpose()?;
            (source_of(&complex), robot.unwrap_or_else(|| complex.robot().clone()))
        } else {
            self.flags.load(path)?
        };
        let clock = Instant::now();
        let is_late = || time.is_some_and(|time| clock.elapsed() > time);
        global_roadmap(world, robot, self.milestones as usize, seed, &is_late)
            .with_context(|| path.display().to_string())
    }
}
