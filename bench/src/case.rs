//! A world with a robot.

use std::path::PathBuf;

use anyhow::Result;
use plrc_builder::{ReadOptions, World};
use plrc_core::RobotSpec;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub struct Case {
    pub name: String,
    pub path: PathBuf,
    pub robot: RobotSpec,
    /// For GeoJSON, the property that obstacles have.
    pub filter: Option<String>,
    /// The cells of the paper's preset.
    pub paper: Option<u32>,
}

impl Case {
    pub fn new(name: &str, path: PathBuf, robot: RobotSpec) -> Self {
        Self { name: name.to_owned(), path, robot, filter: None, paper: None }
    }

    pub fn world(&self) -> Result<World> {
        let mut options = ReadOptions::default();
        options.filters.extend(self.filter.clone().map(|key| (key, None)));
        Ok(World::read(&self.path, &options)?)
    }
}
