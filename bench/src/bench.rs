//! What every section is given: the worlds, a folder to work in, and the plot.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use plrc_builder::{ReadOptions, World};
use plrc_core::RobotSpec;
use walkdir::WalkDir;

use crate::case::Case;
use crate::plot::Plot;
use crate::worlds;

/// Our own worlds for a point or a disc.
const MESHED: &[&str] =
    &["doors", "grid-maze", "office", "warehouse", "maze", "archipelago", "city"];

/// The robot on a ROS map, in metres.
const ROS_DISC: RobotSpec = RobotSpec::Disc { radius: 0.22 };

pub struct Bench {
    pub plot: Plot,
    folder: PathBuf,
    maps: Vec<PathBuf>,
    only: Vec<String>,
}

impl Bench {
    pub fn new(folder: PathBuf, maps: &[PathBuf], only: Vec<String>) -> Result<Self> {
        let bench = Self { plot: Plot::default(), folder, maps: find_maps(maps)?, only };
        ensure!(bench.file("worlds").is_dir(), "no worlds yet; run this as `cargo xtask bench`");
        for (id, world) in worlds::all() {
            std::fs::write(bench.world_file(id), world.to_string())?;
        }
        Ok(bench)
    }

    /// A path in the working folder.
    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// A world of the demo, of `worlds.rs` or of xtask's `bench.rs`, with its own robot.
    pub fn case(&self, id: &str) -> Result<Case> {
        let path = self.world_file(id);
        let robot = World::read(&path, &ReadOptions::default())?.robot().cloned();
        let robot = match robot.unwrap_or(RobotSpec::Point) {
            // The peers and the paper's preset know only plain lengths.
            RobotSpec::GearedCar { footprint, turning_radius, .. } => {
                RobotSpec::Car { footprint, turning_radius }
            }
            robot => robot,
        };
        Ok(Case::new(id, path, robot))
    }

    /// Those of these worlds that `--only` lets through.
    pub fn cases(&self, ids: &[&str]) -> Result<Vec<Case>> {
        ids.iter().filter(|id| self.wants(id)).map(|id| self.case(id)).collect()
    }

    /// Our worlds for points and discs, and then the public maps that can be read.
    pub fn meshed_cases(&self) -> Result<Vec<Case>> {
        let mut cases = self.cases(MESHED)?;
        for case in self.maps.iter().map(|path| public_case(path)) {
            match self.wants(&case.name).then(|| case.world()) {
                Some(Ok(_)) => cases.push(case),
                Some(Err(error)) => eprintln!("skipped {error:#}"),
                None => {}
            }
        }
        Ok(cases)
    }

    /// Whether there is a world of this id.
    pub fn has_world(&self, id: &str) -> bool {
        self.world_file(id).is_file()
    }

    /// The public map of this file name, if `--maps` gave it.
    pub fn public_map(&self, name: &str) -> Option<Case> {
        self.maps.iter().find(|path| path.ends_with(name)).map(|path| public_case(path))
    }

    /// Whether `--only` lets a case through.
    pub fn wants(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|text| name.contains(text))
    }

    fn world_file(&self, id: &str) -> PathBuf {
        self.file(&format!("worlds/{id}.json"))
    }
}

fn extension(path: &Path) -> &str {
    path.extension().and_then(|extension| extension.to_str()).unwrap_or_default()
}

fn find_maps(places: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut maps = Vec::new();
    for place in places {
        let known = maps.len();
        for entry in WalkDir::new(place).sort_by_file_name() {
            let path = entry.context("--maps")?.into_path();
            maps.extend(["map", "yaml", "geojson"].contains(&extension(&path)).then_some(path));
        }
        ensure!(maps.len() > known, "{}: no .map, .yaml or .geojson is there", place.display());
    }
    Ok(maps)
}

fn public_case(path: &Path) -> Case {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let robot = if extension(path) == "yaml" { ROS_DISC } else { RobotSpec::Point };
    let filter = (extension(path) == "geojson").then(|| "building".to_owned());
    Case { filter, ..Case::new(&name, path.to_owned(), robot) }
}
