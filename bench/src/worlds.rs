//! Small worlds in the manner of the paper's, whose own are not published.

use std::path::{Path, PathBuf};

use plrc_builder::{ImportError, ReadOptions, World};
use serde_json::{Value, json};

/// Half of a wall's thickness.
const WALL: f64 = 0.1;
const SIDE: f64 = 10.0;

/// Each world file, with its id.
pub fn all() -> [(&'static str, Value); 5] {
    let footprint = [[-0.2, -0.25], [0.75, -0.25], [0.75, 0.25], [-0.2, 0.25]];
    let car = json!({"kind": "car", "footprint": footprint, "turning_radius": 0.9});
    let point = json!({"kind": "point"});
    [
        ("doors", world(doors(0.5), &point)),
        ("car-doors", world(doors(1.3), &car)),
        ("grid-maze", world(maze(), &point)),
        ("arm-2", posts(2)),
        ("arm-4", posts(4)),
    ]
}

/// One of the files that the page shows the other planners on.
pub fn scene_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../www/scenes/{name}.json"))
}

/// The world in such a file.
pub fn scene(name: &str) -> Result<World, ImportError> {
    World::read(scene_file(name), &ReadOptions::default())
}

fn world(obstacles: Vec<Value>, robot: &Value) -> Value {
    json!({"bounds": [[0, 0], [SIDE, SIDE]], "obstacles": obstacles, "robot": robot})
}

/// The box around two positions, `WALL` larger all round.
fn wall([x0, y0]: [f64; 2], [x1, y1]: [f64; 2]) -> Value {
    let [x0, y0, x1, y1] = [x0 - WALL, y0 - WALL, x1 + WALL, y1 + WALL];
    json!([[x0, y0], [x1, y0], [x1, y1], [x0, y1]])
}

/// Walls right across the world, with doors at alternate ends.
fn doors(width: f64) -> Vec<Value> {
    let beside = width / 2.0 + WALL;
    let walls = [(2.1, 8.4), (4.0, 1.7), (6.1, 7.2), (8.0, 2.6)]
        .map(|(x, door)| [wall([x, 0.0], [x, door - beside]), wall([x, door + beside], [x, SIDE])]);
    walls.concat()
}

/// A square maze with a few loops. A `|` is a wall right of its room, and a `_` one below.
fn maze() -> Vec<Value> {
    const ROWS: [&str; 7] = [
        " |  _ _  |    ",
        " | |  _|_  |_ ",
        "  _| |  _ _|  ",
        " |_  |_  |  _ ",
        "_  |_  | |_   ",
        "  _| |  _  |_ ",
        "     |   |    ",
    ];
    let room = SIDE / ROWS.len() as f64;
    let mut walls = Vec::new();
    for (row, marks) in ROWS.iter().rev().enumerate() {
        for (column, mark) in marks.chars().enumerate() {
            let [left, bottom] = [column / 2, row].map(|index| index as f64 * room);
            match mark {
                '_' => walls.push(wall([left, bottom], [left + room, bottom])),
                '|' => walls.push(wall([left + room, bottom], [left + room, bottom + room])),
                _ => {}
            }
        }
    }
    walls
}

/// An arm of equal links among posts.
fn posts(joints: usize) -> Value {
    let links = vec![4.4 / joints as f64; joints];
    let arm = json!({"kind": "arm", "base": [5, 5], "links": links});
    let corners = [[7.4, 6.2], [4.2, 7.7], [1.6, 4.9], [3.2, 1.9], [6.9, 2.4]];
    world(corners.map(|[x, y]| wall([x, y], [x + 0.5, y + 0.5])).into(), &arm)
}
