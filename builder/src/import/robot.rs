//! Robots, as JSON or as a shorthand.

use std::f64::consts::PI;
use std::path::Path;

use plrc_core::RobotSpec;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::json;
use super::text::read_file;
use crate::error::ImportError;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase", deny_unknown_fields)]
#[serde(expecting = "a robot: an object with a `kind`")]
pub(super) enum RobotJson {
    Point {},
    Disc { radius: Value },
    Body { footprint: Value, turn_weight: Value },
    Car { footprint: Value, turning_radius: Value },
    Arm { base: Value, links: Value, limits: Option<Value> },
    Deformable { radius: Value, scales: Value },
}

/// Fields are parsed one by one, because serde cannot name those of a tagged enum in an error.
fn field<T: DeserializeOwned>(name: &str, value: Value) -> Result<T, ImportError> {
    serde_json::from_value(value)
        .map_err(|cause| ImportError::new(format!("robot: `{name}`: {cause}")))
}

impl RobotJson {
    pub(super) fn into_spec(self) -> Result<RobotSpec, ImportError> {
        checked(match self {
            Self::Point {} => RobotSpec::Point,
            Self::Disc { radius } => RobotSpec::Disc { radius: field("radius", radius)? },
            Self::Body { footprint, turn_weight } => RobotSpec::Body {
                footprint: field("footprint", footprint)?,
                turn_weight: field("turn_weight", turn_weight)?,
            },
            Self::Car { footprint, turning_radius } => RobotSpec::Car {
                footprint: field("footprint", footprint)?,
                turning_radius: field("turning_radius", turning_radius)?,
            },
            Self::Arm { base, links, limits } => {
                let links: Vec<f64> = field("links", links)?;
                let limits =
                    limits.map_or(Ok(vec![[-PI, PI]; links.len()]), |l| field("limits", l))?;
                RobotSpec::Arm { base: field("base", base)?, links, limits }
            }
            Self::Deformable { radius, scales } => RobotSpec::Deformable {
                radius: field("radius", radius)?,
                scales: field("scales", scales)?,
            },
        })
    }
}

fn checked(spec: RobotSpec) -> Result<RobotSpec, ImportError> {
    match spec {
        RobotSpec::Disc { radius: 0.0 } => Ok(RobotSpec::Point),
        spec => spec.validate().map(|()| spec).map_err(ImportError::new),
    }
}

/// The robot as the JSON that [`read_robot`] reads.
pub fn write_robot(spec: &RobotSpec) -> Value {
    match spec {
        RobotSpec::Disc { radius } => json!({"kind": "disc", "radius": radius}),
        RobotSpec::Body { footprint, turn_weight } => {
            json!({"kind": "body", "footprint": footprint, "turn_weight": turn_weight})
        }
        RobotSpec::Car { footprint, turning_radius } => {
            json!({"kind": "car", "footprint": footprint, "turning_radius": turning_radius})
        }
        RobotSpec::Arm { base, links, limits } => {
            json!({"kind": "arm", "base": base, "links": links, "limits": limits})
        }
        RobotSpec::Deformable { radius, scales } => {
            json!({"kind": "deformable", "radius": radius, "scales": scales})
        }
        _ => json!({"kind": "point"}),
    }
}

/// Reads a robot from JSON, such as `{"kind": "disc", "radius": 0.25}`.
pub fn parse_robot(bytes: &[u8]) -> Result<RobotSpec, ImportError> {
    json::parse(bytes).and_then(RobotJson::into_spec)
}

/// Reads `point`, `disc:RADIUS`, or the path of a JSON file that describes a robot.
pub fn read_robot(argument: &str) -> Result<RobotSpec, ImportError> {
    let path = Path::new(argument);
    if let Some(robot) = shorthand(argument) {
        robot
    } else if path.exists() {
        parse_robot(&read_file(path)?).map_err(|error| error.in_file(path))
    } else {
        Err(ImportError::new("no such robot; give `point`, `disc:RADIUS` or a JSON file")
            .in_file(path))
    }
}

/// `None` unless the text is `point`, or begins with `disc:`.
pub(super) fn shorthand(text: &str) -> Option<Result<RobotSpec, ImportError>> {
    let Some(radius) = text.strip_prefix("disc:") else {
        return (text == "point").then_some(Ok(RobotSpec::Point));
    };
    let not_a_number = |_| ImportError::new(format!("robot: `radius` {radius:?} is not a number"));
    Some(
        radius
            .trim()
            .parse()
            .map_err(not_a_number)
            .and_then(|radius| checked(RobotSpec::Disc { radius })),
    )
}
