//! Generators for the demo worlds that are too large or too repetitive to commit.

mod archipelago;
mod car_park;
mod city;
mod convex;
mod depot;
mod flat;
mod maze;
mod scene;
mod work_cell;

use anyhow::Result;
use serde::Serialize;
use serde_json::Value;

pub use self::city::cities;
use self::scene::Scenery;

type Point = [f64; 2];
type Ring = Vec<Point>;

/// A world file.
#[derive(Serialize)]
pub struct World {
    bounds: [Point; 2],
    obstacles: Vec<Obstacle>,
    #[serde(skip_serializing_if = "Option::is_none")]
    robot: Option<Value>,
    #[serde(skip)]
    pub scenery: Option<Scenery>,
}

impl World {
    /// A bare world, for a point robot.
    fn new(bounds: [Point; 2], obstacles: Vec<Obstacle>) -> Self {
        Self { bounds, obstacles, robot: None, scenery: None }
    }
}

#[derive(Serialize)]
struct Obstacle {
    outer: Ring,
    holes: Vec<Ring>,
}

impl Obstacle {
    /// Rounds to hundredths, as a surveyed map would be.
    fn new(outer: Ring, holes: Vec<Ring>) -> Self {
        let round = |ring: Ring| -> Ring {
            ring.into_iter().map(|point| point.map(|x| (x * 100.0).round() / 100.0)).collect()
        };
        Self { outer: round(outer), holes: holes.into_iter().map(round).collect() }
    }

    fn solid(outer: Ring) -> Self {
        Self::new(outer, Vec::new())
    }
}

type Generator = fn() -> Result<World>;

/// By their ids in the catalog.
pub const GENERATORS: &[(&str, Generator)] = &[
    ("archipelago", archipelago::generate),
    ("car-park", || Ok(car_park::generate())),
    ("city", || Ok(city::generate())),
    ("depot", || Ok(depot::generate())),
    ("flat", || Ok(flat::generate())),
    ("maze", || Ok(maze::generate())),
    ("work-cell", || Ok(work_cell::generate())),
];

/// The world with this catalog id, if it is a generated one.
pub fn generate(id: &str) -> Result<Option<World>> {
    GENERATORS.iter().find(|(known, _)| *known == id).map(|(_, generate)| generate()).transpose()
}

fn polar(radius: f64, angle: f64) -> Point {
    [radius * angle.cos(), radius * angle.sin()]
}
