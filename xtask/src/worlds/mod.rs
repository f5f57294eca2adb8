//! Generators for the demo worlds that are too large or too repetitive to commit.

mod archipelago;
mod building;
mod cafe;
mod car_park;
mod city;
mod convex;
mod depot;
mod doors;
mod flat;
mod furniture;
mod harbour;
mod maze;
mod scene;
mod terrain;
mod work_cell;
mod world;

use anyhow::Result;

pub use self::city::cities;
pub use self::world::World;

type Generator = fn() -> Result<World>;

/// By their ids in the catalog.
pub const GENERATORS: &[(&str, Generator)] = &[
    ("archipelago", archipelago::generate),
    ("cafe", || Ok(cafe::generate())),
    ("car-park", || Ok(car_park::generate())),
    ("city", || Ok(city::generate())),
    ("depot", || Ok(depot::generate())),
    ("doors", || Ok(doors::generate())),
    ("flat", || Ok(flat::generate())),
    ("floors", || Ok(building::generate())),
    ("harbour", || Ok(harbour::generate())),
    ("maze", || Ok(maze::generate())),
    ("terrain", || Ok(terrain::generate())),
    ("work-cell", || Ok(work_cell::generate())),
];

/// The world with this catalog id, if it is a generated one.
pub fn generate(id: &str) -> Result<Option<World>> {
    GENERATORS.iter().find(|(known, _)| *known == id).map(|(_, generate)| generate()).transpose()
}
