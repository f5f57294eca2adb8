//! Robots, as JSON or as a shorthand.

use std::path::Path;

use plrc_core::RobotSpec;
use serde::Deserialize;

use super::{ImportError, json, read_file};

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase", deny_unknown_fields)]
#[serde(expecting = "a robot: an object with a `kind`")]
pub(super) enum RobotJson {
    Point {},
    Disc { radius: f64 },
}

impl RobotJson {
    pub(super) fn into_spec(self) -> Result<RobotSpec, ImportError> {
        match self {
            Self::Point {} => Ok(RobotSpec::Point),
            Self::Disc { radius: 0.0 } => Ok(RobotSpec::Point),
            Self::Disc { radius } if radius > 0.0 && radius.is_finite() => {
                Ok(RobotSpec::Disc { radius })
            }
            Self::Disc { radius } => {
                Err(ImportError::new(format!("robot: `radius` must be zero or more, not {radius}")))
            }
        }
    }
}

/// Reads `point`, `disc:RADIUS`, or the path of a JSON file that describes a robot.
pub fn read_robot(argument: &str) -> Result<RobotSpec, ImportError> {
    let path = Path::new(argument);
    if argument == "point" {
        Ok(RobotSpec::Point)
    } else if let Some(radius) = argument.strip_prefix("disc:") {
        let not_a_number =
            |_| ImportError::new(format!("robot: `radius` {radius:?} is not a number"));
        RobotJson::Disc { radius: radius.trim().parse().map_err(not_a_number)? }.into_spec()
    } else if path.exists() {
        let robot = json::parse(&read_file(path)?).and_then(RobotJson::into_spec);
        robot.map_err(|error| error.in_file(path))
    } else {
        Err(ImportError::new("no such robot; give `point`, `disc:RADIUS` or a JSON file")
            .in_file(path))
    }
}
