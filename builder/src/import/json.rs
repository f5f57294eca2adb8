//! Our own world format.

use std::fmt;

use serde::Deserialize;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{DeserializeOwned, Deserializer, MapAccess, SeqAccess, Visitor};

use super::robot::RobotJson;
use super::{ImportError, text};
use crate::World;
use crate::world::Polygon;

/// Leaves room to multiply coordinates without overflow.
const MAX_COORDINATE: f64 = 1e100;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a world: an object with `bounds` and `obstacles`")]
struct WorldJson {
    bounds: [Position; 2],
    #[serde(default)]
    obstacles: Vec<Obstacle>,
    robot: Option<RobotJson>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Vec<f64>")]
struct Position([f64; 2]);

#[derive(Deserialize)]
#[serde(try_from = "Vec<Position>")]
struct Loop(Vec<[f64; 2]>);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WithHoles {
    outer: Loop,
    #[serde(default)]
    holes: Vec<Loop>,
}

struct Obstacle(Polygon);

impl World {
    /// Reads our own JSON format: `bounds`, `obstacles` and, if it has one, a `robot`.
    pub fn from_json(bytes: &[u8]) -> Result<Self, ImportError> {
        let WorldJson { bounds, obstacles, robot } = parse(bytes)?;
        let polygons: Vec<_> = obstacles.into_iter().map(|obstacle| obstacle.0).collect();
        let bounds = bounds.map(|corner| corner.0);
        let world = Self::from_polygons(bounds, &polygons).ok_or_else(|| {
            let cause = "must be the least corner and then the greatest, of a box with some area";
            ImportError::new(format!("bounds: {bounds:?} {cause}"))
        })?;
        Ok(Self { robot: robot.map(RobotJson::into_spec).transpose()?, ..world })
    }
}

/// Parses JSON. An error names the field, the line and the column.
pub(super) fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, ImportError> {
    let text = text::decode(bytes);
    let mut json = serde_json::Deserializer::from_str(&text);
    let value = serde_path_to_error::deserialize(&mut json).map_err(ImportError::new)?;
    json.end().map_err(ImportError::new)?;
    Ok(value)
}

impl TryFrom<Vec<f64>> for Position {
    type Error = String;

    fn try_from(numbers: Vec<f64>) -> Result<Self, String> {
        match numbers[..] {
            [x, y] if x.abs().max(y.abs()) < MAX_COORDINATE => Ok(Self([x, y])),
            [_, _] => Err(format!("a coordinate must be within ±{MAX_COORDINATE:e}")),
            _ => Err(format!("a point needs 2 numbers, but has {}", numbers.len())),
        }
    }
}

impl TryFrom<Vec<Position>> for Loop {
    type Error = String;

    fn try_from(points: Vec<Position>) -> Result<Self, String> {
        match points.len() {
            count @ ..3 => Err(format!("a ring needs at least 3 points, but has {count}")),
            _ => Ok(Self(points.into_iter().map(|point| point.0).collect())),
        }
    }
}

// By hand, because an untagged enum would lose the place and the cause of an error.
impl<'de> Deserialize<'de> for Obstacle {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct EitherForm;

        impl<'de> Visitor<'de> for EitherForm {
            type Value = WithHoles;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a list of points, or an object with `outer` and `holes`")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, points: A) -> Result<WithHoles, A::Error> {
                let outer = Loop::deserialize(SeqAccessDeserializer::new(points))?;
                Ok(WithHoles { outer, holes: Vec::new() })
            }

            fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<WithHoles, A::Error> {
                WithHoles::deserialize(MapAccessDeserializer::new(fields))
            }
        }

        let WithHoles { outer, holes } = deserializer.deserialize_any(EitherForm)?;
        Ok(Self(Polygon { outer: outer.0, holes: holes.into_iter().map(|hole| hole.0).collect() }))
    }
}
