//! What the tests share: seeded worlds, and an exact planner that owes nothing to ours.

pub mod judge;
pub mod oracle;
pub mod robots;
pub mod robustness;
pub mod scenes;
pub mod terrain;

use plrc_builder::{Format, ReadOptions, Settings, World, build};
use plrc_core::{Complex, Planner, RobotSpec};

/// A position in a world.
pub type Xy = [f64; 2];

/// A planner with default settings. Panics if the world does not build.
pub fn planner(world: &World, robot: &RobotSpec) -> Planner {
    Planner::new(&complex(world, robot, &Settings::default()))
}

/// Whether a point fits at each position.
pub fn free<const N: usize>(world: &World, positions: [Xy; N]) -> [bool; N] {
    let mut planner = planner(world, &RobotSpec::Point);
    positions.map(|p| planner.plan(&p, &p).is_ok_and(|plan| plan.cost.is_some()))
}

/// The area of a world's free space, in its own coordinates.
pub fn free_area(world: &World) -> f64 {
    let [[x, y], _] = world.bounds();
    let twice = |ring: &Vec<Xy>| {
        let sides = ring.iter().zip(ring.iter().cycle().skip(1));
        sides.map(|(a, b)| (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x)).sum::<f64>()
    };
    world.outline().iter().map(twice).sum::<f64>() / 2.0
}

/// The default options for reading, with some changed.
pub fn read_options(choose: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    choose(&mut options);
    options
}

/// A file of `samples/`. Panics if it is missing.
pub fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/samples/{name}", env!("CARGO_MANIFEST_DIR")))
        .expect("the sample exists")
}

/// Builds and loads a complex. Panics if the world does not build.
pub fn complex(world: &World, robot: &RobotSpec, settings: &Settings) -> Complex {
    let blob = build(world, robot, settings).expect("the world builds");
    Complex::from_bytes(&blob).expect("the blob loads")
}

/// Reads a world from a JSON value. Panics if it is not one.
pub fn world(json: &serde_json::Value) -> World {
    World::parse(Format::Json, json.to_string().as_bytes(), &ReadOptions::default())
        .expect("the world is well formed")
}

/// Reads a Moving AI map from its rows. Panics if they are not one.
pub fn grid(rows: &[impl AsRef<str>]) -> World {
    let rows: Vec<_> = rows.iter().map(AsRef::as_ref).collect();
    let (height, width) = (rows.len(), rows[0].len());
    let map = format!("type octile\nheight {height}\nwidth {width}\nmap\n{}", rows.join("\n"));
    World::parse(Format::MovingAi, map.as_bytes(), &ReadOptions::default())
        .expect("the map is well formed")
}

/// A GeoJSON feature that is an upright rectangle.
pub fn feature(properties: serde_json::Value, low: Xy, high: Xy) -> serde_json::Value {
    let geometry =
        serde_json::json!({"type": "Polygon", "coordinates": [scenes::rectangle(low, high)]});
    serde_json::json!({"type": "Feature", "properties": properties, "geometry": geometry})
}

/// A GeoJSON collection.
pub fn collection(features: Vec<serde_json::Value>) -> serde_json::Value {
    serde_json::json!({"type": "FeatureCollection", "features": features})
}
