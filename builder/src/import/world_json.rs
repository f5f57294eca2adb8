//! Our own world format.

use std::fmt;

use plrc_core::Zone;
use serde::Deserialize;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};

use super::json;
use super::links::{LinkJson, add_links};
use super::robot::RobotJson;
use crate::error::ImportError;
use crate::limits;
use crate::world::{Area, Building, Drawing, World, label};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a world: an object with `bounds` and `obstacles`")]
struct WorldJson {
    bounds: Option<[Position; 2]>,
    obstacles: Option<Vec<Obstacle>>,
    zones: Option<Vec<ZoneJson>>,
    floors: Option<Vec<FloorJson>>,
    #[serde(default)]
    links: Vec<LinkJson>,
    robot: Option<RobotJson>,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a floor: an object with `name`, `bounds` and `obstacles`"
)]
struct FloorJson {
    name: Option<String>,
    bounds: [Position; 2],
    #[serde(default)]
    obstacles: Vec<Obstacle>,
    #[serde(default)]
    zones: Vec<ZoneJson>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a zone: an object with `outer`")]
struct ZoneJson {
    name: Option<String>,
    outer: Loop,
    #[serde(default)]
    holes: Vec<Loop>,
    cost: Option<f64>,
    direction: Option<[f64; 2]>,
    #[serde(default)]
    closed: bool,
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
    let WorldJson { bounds, obstacles, zones, floors, links, robot } = json::parse(bytes)?;
    let robot = robot.map(RobotJson::into_spec).transpose()?;
    let mut world = match (bounds, floors) {
        (Some(bounds), None) => {
            let (obstacles, zones) = (obstacles.unwrap_or_default(), zones.unwrap_or_default());
            let floor = FloorJson { name: None, bounds, obstacles, zones };
            limits::check_vertices(floor.vertices())?;
            let drawing = floor.blank()?;
            floor.draw(drawing)?
        }
        (None, Some(floors)) if obstacles.is_none() && zones.is_none() => building(floors)?,
        (None, None) => return Err(ImportError::new("missing field `bounds`")),
        _ => {
            return Err(ImportError::new(
                "`floors` stands in place of `bounds`, `obstacles` and `zones`; put those in each floor",
            ));
        }
    };
    add_links(&mut world, &links)?;
    Ok(World { robot, ..world })
}

fn building(floors: Vec<FloorJson>) -> Result<World, ImportError> {
    limits::check_vertices(floors.iter().map(FloorJson::vertices).sum())?;
    let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
    for (index, floor) in floors.iter().enumerate() {
        floor.blank().map_err(|error| error.at(label("floor", index, &floor.name)))?;
        low = [0, 1].map(|axis| low[axis].min(floor.bounds[0].0[axis]));
        high = [0, 1].map(|axis| high[axis].max(floor.bounds[1].0[axis]));
    }
    let mut building =
        Building::new([low, high], [1.0; 2], floors.len()).map_err(|error| error.at("floors"))?;
    for (index, floor) in floors.into_iter().enumerate() {
        let (bounds @ [low, high], name) =
            (floor.bounds.map(|corner| corner.0), floor.name.clone());
        let (mut drawing, outer) =
            (building.drawing(false), vec![low, [high[0], low[1]], high, [low[0], high[1]]]);
        drawing.paint(&Area::Polygon { outer, holes: Vec::new() }, true);
        let world = floor.draw(drawing).map_err(|error| error.at(label("floor", index, &name)))?;
        building.add(name.unwrap_or_else(|| index.to_string()), bounds, world);
    }
    Ok(building.finish())
}

impl FloorJson {
    fn vertices(&self) -> usize {
        let obstacles =
            self.obstacles.iter().flat_map(|Obstacle(o)| o.holes.iter().chain([&o.outer]));
        let zones = self.zones.iter().flat_map(|zone| zone.holes.iter().chain([&zone.outer]));
        obstacles.chain(zones).map(|ring| ring.0.len()).sum()
    }

    /// Its bounds, with nothing in them.
    fn blank(&self) -> Result<Drawing, ImportError> {
        Drawing::new(self.bounds.map(|corner| corner.0), [1.0; 2], true)
            .map_err(|error| error.at("bounds"))
    }

    fn draw(self, mut drawing: Drawing) -> Result<World, ImportError> {
        let (mut areas, mut flat) = (Vec::new(), Vec::new());
        for (index, Obstacle(WithHoles { outer, holes })) in self.obstacles.into_iter().enumerate()
        {
            if Area::is_flat(&outer.0) {
                flat.push(index);
            } else {
                areas.push(polygon(outer, holes));
            }
        }
        drawing.paint_all(areas, false);
        let mut world = drawing.finish();
        world.warnings.extend(flat.first().map(|first| {
            format!("skipped obstacles with no area: {}, from obstacles[{first}] on", flat.len())
        }));
        for (index, json) in self.zones.into_iter().enumerate() {
            let (mut zone, place) = (Zone::default(), label("zone", index, &json.name));
            (zone.name, zone.cost, zone.direction, zone.closed) =
                (json.name, json.cost, json.direction, json.closed);
            if Area::is_flat(&json.outer.0) {
                return Err(
                    ImportError::new("it has no area: all its corners lie on one line").at(place)
                );
            }
            world
                .add_zone_in(&zone, &[polygon(json.outer, json.holes)])
                .map_err(|error| error.at(place))?;
        }
        Ok(world)
    }
}

fn polygon(outer: Loop, holes: Vec<Loop>) -> Area {
    Area::Polygon { outer: outer.0, holes: holes.into_iter().map(|hole| hole.0).collect() }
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
