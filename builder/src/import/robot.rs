//! Robots, as JSON or as a shorthand.

use std::f64::consts::PI;
use std::path::Path;

use plrc_core::{Gears, RobotSpec};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::json;
use super::text::{excerpt, read_file};
use crate::error::ImportError;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase", deny_unknown_fields)]
#[serde(expecting = "a robot: an object with a `kind`")]
pub(super) enum RobotJson {
    Point {},
    Disc {
        radius: Value,
    },
    Body {
        footprint: Value,
        turn_weight: Value,
    },
    Car {
        footprint: Value,
        turning_radius: Value,
        reverse_cost: Option<Value>,
        gear_change_cost: Option<Value>,
        forward_only: Option<Value>,
    },
    Diff {
        footprint: Option<Value>,
        radius: Option<Value>,
        turn_weight: Value,
        reverse_cost: Option<Value>,
        gear_change_cost: Option<Value>,
        forward_only: Option<Value>,
    },
    Arm {
        base: Value,
        links: Value,
        limits: Option<Value>,
    },
    Deformable {
        radius: Value,
        scales: Value,
    },
}

/// Fields are parsed one by one, because serde cannot name those of a tagged enum in an error.
fn field<T: DeserializeOwned>(name: &str, value: Value) -> Result<T, ImportError> {
    serde_json::from_value(value)
        .map_err(|cause| ImportError::new(format!("robot: `{name}`: {cause}")))
}

/// Nav2 writes a footprint's list inside a string.
fn corners(footprint: Value) -> Result<Vec<[f64; 2]>, ImportError> {
    let Value::String(text) = &footprint else { return field("footprint", footprint) };
    serde_saphyr::from_str(text).map_err(|_| {
        let text = excerpt(text);
        ImportError::new(format!("robot: `footprint`: {text} is not a list of [x, y] corners"))
    })
}

fn gears(
    [reverse_cost, gear_change_cost, forward_only]: [Option<Value>; 3],
) -> Result<Gears, ImportError> {
    Ok(Gears::default()
        .reverse_cost(field("reverse_cost", reverse_cost.unwrap_or(json!(1)))?)
        .gear_change_cost(field("gear_change_cost", gear_change_cost.unwrap_or(json!(0)))?)
        .forward_only(field("forward_only", forward_only.unwrap_or(json!(false)))?))
}

impl RobotJson {
    pub(super) fn into_spec(self) -> Result<RobotSpec, ImportError> {
        checked(match self {
            Self::Point {} => RobotSpec::Point,
            Self::Disc { radius } => RobotSpec::Disc { radius: field("radius", radius)? },
            Self::Body { footprint, turn_weight } => RobotSpec::Body {
                footprint: corners(footprint)?,
                turn_weight: field("turn_weight", turn_weight)?,
            },
            Self::Car {
                footprint,
                turning_radius,
                reverse_cost,
                gear_change_cost,
                forward_only,
            } => RobotSpec::GearedCar {
                footprint: corners(footprint)?,
                turning_radius: field("turning_radius", turning_radius)?,
                gears: gears([reverse_cost, gear_change_cost, forward_only])?,
            },
            Self::Diff {
                footprint,
                radius,
                turn_weight,
                reverse_cost,
                gear_change_cost,
                forward_only,
            } => {
                let turn_weight = field("turn_weight", turn_weight)?;
                let gears = gears([reverse_cost, gear_change_cost, forward_only])?;
                match (footprint, radius) {
                    (Some(footprint), None) => {
                        RobotSpec::Diff { footprint: corners(footprint)?, turn_weight, gears }
                    }
                    (None, Some(radius)) => RobotSpec::RoundDiff {
                        radius: field("radius", radius)?,
                        turn_weight,
                        gears,
                    },
                    _ => {
                        return Err(ImportError::new(
                            "robot: a `diff` needs either a `footprint` or a `radius`",
                        ));
                    }
                }
            }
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
        RobotSpec::GearedCar { footprint, turning_radius, gears } if gears == Gears::default() => {
            checked(RobotSpec::Car { footprint, turning_radius })
        }
        spec => spec.validate().map(|()| spec).map_err(ImportError::new),
    }
}

/// The robot as the JSON that [`read_robot`] reads.
pub fn write_robot(spec: &RobotSpec) -> Value {
    let mut fields = match spec {
        RobotSpec::Disc { radius } => json!({"kind": "disc", "radius": radius}),
        RobotSpec::Body { footprint, turn_weight } => {
            json!({"kind": "body", "footprint": footprint, "turn_weight": turn_weight})
        }
        RobotSpec::Car { footprint, turning_radius }
        | RobotSpec::GearedCar { footprint, turning_radius, .. } => {
            json!({"kind": "car", "footprint": footprint, "turning_radius": turning_radius})
        }
        RobotSpec::Arm { base, links, limits } => {
            json!({"kind": "arm", "base": base, "links": links, "limits": limits})
        }
        RobotSpec::Deformable { radius, scales } => {
            json!({"kind": "deformable", "radius": radius, "scales": scales})
        }
        RobotSpec::Diff { footprint, turn_weight, .. } => {
            json!({"kind": "diff", "footprint": footprint, "turn_weight": turn_weight})
        }
        RobotSpec::RoundDiff { radius, turn_weight, .. } => {
            json!({"kind": "diff", "radius": radius, "turn_weight": turn_weight})
        }
        _ => json!({"kind": "point"}),
    };
    let (gears, plain) = (spec.gears().unwrap_or_default(), Gears::default());
    if gears.reverse_cost != plain.reverse_cost {
        fields["reverse_cost"] = json!(gears.reverse_cost);
    }
    if gears.gear_change_cost != plain.gear_change_cost {
        fields["gear_change_cost"] = json!(gears.gear_change_cost);
    }
    if gears.forward_only {
        fields["forward_only"] = json!(true);
    }
    fields
}

/// Reads a robot from JSON, such as `{"kind": "disc", "radius": 0.25}`.
pub fn parse_robot(bytes: &[u8]) -> Result<RobotSpec, ImportError> {
    json::parse(bytes).and_then(RobotJson::into_spec)
}

/// Reads the path of a JSON file that describes a robot, or a shorthand: `point`, `disc:RADIUS`,
/// `car:LENGTH,WIDTH,TURNING_RADIUS`, `diff:LENGTH,WIDTH` or `diff:RADIUS`. A shorthand's vehicle has gear
/// costs that give natural driving.
pub fn read_robot(argument: &str) -> Result<RobotSpec, ImportError> {
    let path = Path::new(argument);
    if let Some(robot) = shorthand(argument) {
        robot
    } else if path.exists() {
        parse_robot(&read_file(path)?).map_err(|error| error.in_file(path))
    } else {
        Err(ImportError::new("no such robot; give `point`, `disc:RADIUS`, `car:LENGTH,WIDTH,TURNING_RADIUS`, `diff:LENGTH,WIDTH` or a JSON file")
            .in_file(path))
    }
}

/// `None` unless the text is `point`, or begins with a kind that has a shorthand and a colon.
pub(super) fn shorthand(text: &str) -> Option<Result<RobotSpec, ImportError>> {
    match text.split_once(':') {
        None if text == "point" => Some(Ok(RobotSpec::Point)),
        Some(("disc", radius)) => {
            Some(number("radius", radius).and_then(|radius| checked(RobotSpec::Disc { radius })))
        }
        Some((kind @ ("car" | "diff"), measures)) => {
            Some(vehicle(kind, measures).and_then(checked))
        }
        _ => None,
    }
}

fn number(name: &str, text: &str) -> Result<f64, ImportError> {
    text.trim()
        .parse()
        .map_err(|_| ImportError::new(format!("robot: `{name}` {text:?} is not a number")))
}

fn positive(name: &str, text: &str) -> Result<f64, ImportError> {
    match number(name, text)? {
        value if value > 0.0 && value.is_finite() => Ok(value),
        value => {
            Err(ImportError::new(format!("robot: `{name}` must be a positive number, not {value}")))
        }
    }
}

/// Reversing costs double, and a change of gear as much as driving half the vehicle's length.
fn vehicle(kind: &str, measures: &str) -> Result<RobotSpec, ImportError> {
    let gears = |length: f64| Gears::default().reverse_cost(2.0).gear_change_cost(length / 2.0);
    let rectangle = |rear: f64, length: f64, width: f64| {
        let (front, side) = (length - rear, width / 2.0);
        vec![[-rear, -side], [front, -side], [front, side], [-rear, side]]
    };
    match (kind, &measures.split(',').collect::<Vec<_>>()[..]) {
        ("car", [length, width, turning_radius]) => {
            let (length, width) = (positive("length", length)?, positive("width", width)?);
            let turning_radius = positive("turning_radius", turning_radius)?;
            Ok(RobotSpec::GearedCar {
                footprint: rectangle(length / 5.0, length, width),
                turning_radius,
                gears: gears(length),
            })
        }
        ("diff", [length, width]) => {
            let (length, width) = (positive("length", length)?, positive("width", width)?);
            Ok(RobotSpec::Diff {
                footprint: rectangle(length / 2.0, length, width),
                turn_weight: width / 2.0,
                gears: gears(length),
            })
        }
        ("diff", [radius]) => {
            let radius = positive("radius", radius)?;
            Ok(RobotSpec::RoundDiff { radius, turn_weight: radius, gears: gears(2.0 * radius) })
        }
        ("car", _) => Err(ImportError::new(
            "robot: write `car:LENGTH,WIDTH,TURNING_RADIUS`, such as `car:4.5,1.8,5`",
        )),
        _ => Err(ImportError::new(
            "robot: write `diff:LENGTH,WIDTH`, such as `diff:0.6,0.4`, or `diff:RADIUS`",
        )),
    }
}
