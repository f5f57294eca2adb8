//! Why a world could not be read, or a blob could not be built.

use std::path::{Path, PathBuf};

use plrc_core::{QueryError, RobotError, RobotSpec};

/// Why a world or a robot could not be read. It prints as one line: the file, the place, the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", file.as_ref().map_or(String::new(), |file| format!("{}: ", file.display())))]
pub struct ImportError {
    file: Option<PathBuf>,
    cause: String,
}

impl ImportError {
    pub(crate) fn new(cause: impl ToString) -> Self {
        Self { file: None, cause: cause.to_string() }
    }

    pub(crate) fn unknown_format() -> Self {
        Self::new(
            "unknown kind of world; expected .json, .geojson, .wkt, .osm, .pbf, .shp, .zip, .svg, .dxf, .tmx, .map, .yaml, .csv, .png, .pgm, .bmp or .jpg",
        )
    }

    /// Puts a place, such as a line or a field, before the cause.
    pub(crate) fn at(self, place: impl std::fmt::Display) -> Self {
        Self { cause: format!("{place}: {}", self.cause), ..self }
    }

    /// Names the file, unless a more particular one is named already.
    pub(crate) fn in_file(self, file: &Path) -> Self {
        Self { file: self.file.or_else(|| Some(file.to_owned())), ..self }
    }
}

/// Why a build failed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The robot makes no sense.
    #[error(transparent)]
    Robot(#[from] RobotError),
    /// A setting makes no sense.
    #[error("{name} must be a positive number, not {value}")]
    #[non_exhaustive]
    NotPositive {
        /// The name of the setting.
        name: &'static str,
        /// The value that was given.
        value: f64,
    },
    /// The robot is lost in the rounding of the world's coordinates.
    #[error("the {0} is too small beside this world; are they in the same units?")]
    RobotTooSmall(RobotSpec),
    /// The robot fits nowhere.
    #[error(
        "no free space: the {0} fits nowhere in this world; `plrc preview` shows what was read"
    )]
    NoFreeSpace(RobotSpec),
    /// A setting or a measure does not suit the others, the robot or the world.
    #[error("{0}")]
    Setting(String),
    /// A field's goal is malformed.
    #[error(transparent)]
    Goal(#[from] QueryError),
    /// The robot does not fit at a field's goal.
    #[error("the goal is blocked: the robot overlaps an obstacle there, or is outside the world")]
    GoalBlocked,
    /// The result would pass a limit of the format, or is not sound.
    #[error("the world gives no usable complex: {0}")]
    Unusable(String),
}

/// A [`BuildError`] before it is put into words.
pub(crate) enum Failure {
    NoFreeSpace,
    Unusable(&'static str),
}

impl Failure {
    pub fn about(self, robot: &RobotSpec) -> BuildError {
        match self {
            Self::NoFreeSpace => BuildError::NoFreeSpace(robot.clone()),
            Self::Unusable(cause) => BuildError::Unusable(cause.to_owned()),
        }
    }
}
