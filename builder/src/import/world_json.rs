//! Our own world format.

use std::fmt;

use serde::Deserialize;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};

use super::json;
use super::robot::RobotJson;
use crate::error::ImportError;
use crate::limits;
use crate::world::{Area, Drawing, World};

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

struct Obstacle(WithHoles);

pub(super) fn read(bytes: &[u8]) -> Result<World, ImportError> {
    let WorldJson { bounds, obstacles, robot } = json::parse(bytes)?;
    let robot = robot.map(RobotJson::into_spec).transpose()?;
    let rings = obstacles.iter().flat_map(|Obstacle(o)| o.holes.iter().chain([&o.outer]));
    limits::check_vertices(rings.map(|ring| ring.0.len()).sum())?;
    let drawing = Drawing::new(bounds.map(|corner| corner.0), [1.0; 2], true);
    let mut drawing = drawing.map_err(|error| error.at("bounds"))?;
    let (mut areas, mut flat) = (Vec::new(), Vec::new());
    for (index, Obstacle(WithHoles { outer, holes })) in obstacles.into_iter().enumerate() {
        if Area::is_flat(&outer.0) {
            flat.push(index);
        } else {
            let holes = holes.into_iter().map(|hole| hole.0).collect();
            areas.push(Area::Polygon { outer: outer.0, holes });
        }
    }
    drawing.paint_all(areas, false);
    let warning = |first| {
        format!("skipped obstacles with no area: {}, from obstacles[{first}] on", flat.len())
    };
    Ok(World {
        robot,
        warnings: flat.first().map(warning).into_iter().collect(),
        ..drawing.finish()
    })
}

impl TryFrom<Vec<f64>> for Position {
    type Error = String;

    fn try_from(numbers: Vec<f64>) -> Result<Self, String> {
        match numbers[..] {
            [x, y] if x.abs().max(y.abs()) < Area::MAX_COORDINATE => Ok(Self([x, y])),
            [_, _] => Err(format!("a coordinate must be within ±{:e}", Area::MAX_COORDINATE)),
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

        deserializer.deserialize_any(EitherForm).map(Self)
    }
}
