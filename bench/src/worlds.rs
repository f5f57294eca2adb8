//! The benchmark's own worlds: small ones in the manner of the paper's, whose own are not
//! published, buildings of many rooms, and heaths with mud and roads.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use plrc_builder::{ImportError, ReadOptions, World};
use serde_json::{Value, json};

/// Half of a wall's thickness.
const WALL: f64 = 0.1;
const SIDE: f64 = 10.0;

/// The least and the greatest side of a building's room, and width of its door, in metres.
const ROOM: [f64; 2] = [4.5, 8.0];
const DOOR: [f64; 2] = [1.0, 1.6];
/// The share of rooms with a door in both their left and their lower wall, which makes loops.
const LOOPS: f64 = 0.5;
/// The share of rooms with a table.
const TABLES: f64 = 0.5;
/// The free floor between a table and the walls, which keeps every door usable.
const AISLE: f64 = 1.7;

/// The square metres of a heath for each patch of slow ground.
const HEATH_PER_PATCH: f64 = 250.0;
/// What a metre costs on each kind of slow ground, and on a road.
const PATCH_COSTS: [f64; 4] = [1.5, 2.0, 3.0, 6.0];
const ROAD_COST: f64 = 0.5;
const ROAD_WIDTH: f64 = 2.0;

/// Each world file, with its id.
pub fn all() -> [(&'static str, Value); 10] {
    let footprint = [[-0.2, -0.25], [0.75, -0.25], [0.75, 0.25], [-0.2, 0.25]];
    let car = json!({"kind": "car", "footprint": footprint, "turning_radius": 0.9});
    let point = json!({"kind": "point"});
    [
        ("doors", world(doors(0.5), &point)),
        ("car-doors", world(doors(1.3), &car)),
        ("grid-maze", world(maze(), &point)),
        ("arm-2", posts(2)),
        ("arm-4", posts(4)),
        ("building-100", building(10, 10)),
        ("building-400", building(20, 20)),
        ("building-1000", building(40, 25)),
        ("heath-40", heath(40)),
        ("heath-400", heath(400)),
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

/// A seeded floor of rooms. Each opens to the left or downwards, so all are connected.
fn building(columns: usize, rows: usize) -> Value {
    let random = &mut Rng::with_seed(1);
    let [xs, ys] = [columns, rows].map(|rooms| wall_lines(rooms, random));
    let mut obstacles = Vec::new();
    for row in 0..rows {
        for column in 0..columns {
            let (low, high) = ([xs[column], ys[row]], [xs[column + 1], ys[row + 1]]);
            let has_both = random.f64() < LOOPS;
            let opens_left = row == 0 || (column > 0 && random.bool());
            if column > 0 {
                obstacles.extend(partition(low, 1, high[1], has_both || opens_left, random));
            }
            if row > 0 {
                obstacles.extend(partition(low, 0, high[0], has_both || !opens_left, random));
            }
            if random.f64() < TABLES {
                obstacles.push(table(low, high, random));
            }
        }
    }
    json!({"bounds": [[0, 0], [xs[columns], ys[rows]]], "obstacles": obstacles})
}

/// Where the walls of a row of rooms stand, from zero.
fn wall_lines(rooms: usize, random: &mut Rng) -> Vec<f64> {
    let mut lines = vec![0.0];
    for room in 0..rooms {
        lines.push(lines[room] + draw(ROOM, random));
    }
    lines
}

/// A wall that runs along an axis from a corner to `end`.
fn partition(
    from: [f64; 2],
    axis: usize,
    end: f64,
    has_door: bool,
    random: &mut Rng,
) -> Vec<Value> {
    let at = |along: f64| if axis == 0 { [along, from[1]] } else { [from[0], along] };
    if !has_door {
        return vec![wall(from, at(end))];
    }
    let opening = draw(DOOR, random) + 2.0 * WALL;
    let jamb = draw([from[axis] + WALL, end - opening - WALL], random);
    vec![wall(from, at(jamb)), wall(at(jamb + opening), at(end))]
}

/// A table somewhere in the middle of the room between two corners.
fn table(low: [f64; 2], high: [f64; 2], random: &mut Rng) -> Value {
    let middle = [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0);
    let least = [0, 1].map(|axis| draw([low[axis] + AISLE, middle[axis]], random));
    let greatest = [0, 1].map(|axis| draw([middle[axis], high[axis] - AISLE], random));
    wall(least, greatest)
}

/// Seeded open ground with patches that cost more, as many rocks, and roads from side to side.
fn heath(patches: usize) -> Value {
    let random = &mut Rng::with_seed(1);
    let side = (patches as f64 * HEATH_PER_PATCH).sqrt().round();
    let rocks: Vec<_> = (0..patches).map(|_| star(side, [1.5, 4.0], random)).collect();
    let patch = |cost| json!({"outer": star(side, [4.0, 10.0], random), "cost": cost});
    let mut zones: Vec<_> = PATCH_COSTS.iter().cycle().take(patches).map(patch).collect();
    for index in 0..patches.isqrt() {
        let [start, end] = [(); 2].map(|()| draw([0.0, side - ROAD_WIDTH], random));
        let mut road =
            [[0.0, start], [side, end], [side, end + ROAD_WIDTH], [0.0, start + ROAD_WIDTH]];
        if index % 2 == 1 {
            road = road.map(|[x, y]| [y, x]);
        }
        zones.push(json!({"outer": road, "cost": ROAD_COST}));
    }
    json!({"bounds": [[0, 0], [side, side]], "obstacles": rocks, "zones": zones})
}

/// Seven corners around some place in a square, each at a distance in a range.
fn star(side: f64, reach: [f64; 2], random: &mut Rng) -> Value {
    let [x, y] = [(); 2].map(|()| draw([0.0, side], random));
    let corner = |index: i32| {
        let (sin, cos) = (f64::from(index) * std::f64::consts::TAU / 7.0).sin_cos();
        let distance = draw(reach, random);
        json!([x + distance * cos, y + distance * sin])
    };
    (0..7).map(corner).collect()
}

/// A length in a range, rounded to hundredths as a floor plan's would be.
fn draw([least, greatest]: [f64; 2], random: &mut Rng) -> f64 {
    ((least + random.f64() * (greatest - least)) * 100.0).round() / 100.0
}
