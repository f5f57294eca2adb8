//! Builds a regression complex from a 2D world, for `plrc-core` to plan on.
//!
//! ```
//! use plrc_builder::{Format, ReadOptions, Settings, World, build};
//! use plrc_core::{Complex, Planner, RobotSpec};
//!
//! let json = r#"{"bounds": [[0, 0], [8, 6]], "obstacles": [[[4, 0], [5, 0], [5, 4], [4, 4]]]}"#;
//! let world = World::parse(Format::Json, json.as_bytes(), &ReadOptions::default())?;
//! let blob = build(&world, &RobotSpec::Point, &Settings::default())?;
//!
//! let mut planner = Planner::new(&Complex::from_bytes(&blob)?);
//! assert_eq!(planner.plan(&[1.0, 0.0], &[8.0, 0.0])?.cost, Some(11.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod editor;
mod error;
mod field;
mod fit;
mod fleet;
mod gridded;
mod import;
mod limits;
mod merge;
mod meshed;
mod overlay;
mod pipeline;
mod settings;
mod shard;
mod trainer;
mod world;

pub use editor::{EditError, Editor, LinkId, Obstacle, ObstacleId, Rebuilt, ZoneId};
pub use error::{BuildError, ImportError};
pub use field::{FieldSettings, Teacher, build_field};
pub use fleet::{plan_fleet, plan_fleet_with_progress};
pub use import::{Coordinates, Format, Paint, ReadOptions, parse_robot, parse_tasks, read_robot};
pub use merge::{MergeError, build_shard, merge};
pub use pipeline::{build, build_with_progress};
pub use settings::Settings;
pub use shard::Shard;
pub use trainer::Progress;
pub use world::World;

/// What the `plrc` program and the npm package share with this library. It is not public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::field::{TEACHER_MILESTONES, usual_teacher};
    pub use crate::fleet::{fleet, guide};
    pub use crate::import::{
        Queries, parse_state, read_file, read_scenario_tasks, read_tasks, split, write_robot,
    };
    pub use crate::merge::PART_MAGIC;
    pub use crate::world::interior_point;
}
