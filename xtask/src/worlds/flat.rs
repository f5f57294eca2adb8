//! A flat whose doors are narrower than the corner sofa that must pass them.

use serde_json::json;

use super::scene::{Scene, circle, rectangle, rounded};
use super::world::{Patch, Point, World};

const WIDTH: f64 = 13.0;
const HEIGHT: f64 = 9.0;
const WALL: f64 = 0.16;
const DOOR: f64 = 1.25;

/// An L of 2.2 m by 1.5 m, about a point on its long seat.
const SOFA: [Point; 6] =
    [[-0.9, -0.45], [1.3, -0.45], [1.3, 0.25], [-0.2, 0.25], [-0.2, 1.05], [-0.9, 1.05]];
const CUSHIONS: [[Point; 2]; 4] = [
    [[-0.7, -0.25], [-0.22, 0.21]],
    [[-0.18, -0.25], [0.46, 0.21]],
    [[0.5, -0.25], [1.14, 0.21]],
    [[-0.7, 0.25], [-0.24, 0.89]],
];

pub fn generate() -> World {
    let mut scene = Scene::default();
    walls(&mut scene);
    bedroom(&mut scene);
    kitchen(&mut scene);
    living_room(&mut scene);
    box_room(&mut scene);
    scene.scenery.trim =
        CUSHIONS.map(|[low, high]| Patch::new("cushion", rounded(low, high, 0.07))).into();
    let robot = json!({"kind": "body", "footprint": SOFA, "turn_weight": 0.6});
    scene.into_world([[0.0, 0.0], [WIDTH, HEIGHT]], robot)
}

fn walls(scene: &mut Scene) {
    for y in [0.0, HEIGHT - WALL] {
        scene.wall(rectangle([0.0, y], [WIDTH, y + WALL]));
    }
    for x in [0.0, WIDTH - WALL] {
        scene.wall(rectangle([x, 0.0], [x + WALL, HEIGHT]));
    }
    for (x, door) in [(4.0, 5.6), (8.6, 1.9)] {
        scene.wall(rectangle([x, 0.0], [x + WALL, door]));
        scene.wall(rectangle([x, door + DOOR], [x + WALL, HEIGHT]));
    }
}

fn bedroom(scene: &mut Scene) {
    scene.solid("wood", rectangle([WALL, 2.9], [2.2, 4.5]));
    scene.paint("steel", rounded([0.8, 2.96], [2.14, 4.44], 0.06));
    for y in [3.05, 3.75] {
        scene.paint("linen", rounded([0.3, y], [0.72, y + 0.6], 0.1));
    }
    scene.solid("wood", rectangle([WALL, 4.6], [0.62, 5.05]));
    scene.solid("wood", rectangle([WALL, 8.25], [2.4, HEIGHT - WALL]));
    plant(scene, [3.55, 0.6]);
}

fn kitchen(scene: &mut Scene) {
    scene.solid("stone", rectangle([5.4, 8.2], [8.6, HEIGHT - WALL]));
    scene.solid("stone", rectangle([7.96, 5.6], [8.6, 8.3]));
    scene.paint("steel", rounded([6.0, 8.32], [6.8, 8.72], 0.08));
    for centre in [[8.15, 6.5], [8.42, 6.5], [8.15, 6.82], [8.42, 6.82]] {
        scene.paint("glass", circle(centre, 0.11));
    }
    for centre in [[4.7, 3.75], [4.7, 2.05], [5.55, 2.9]] {
        scene.solid("sand", circle(centre, 0.22));
    }
    scene.solid("wood", rounded([4.2, 2.3], [5.25, 3.5], 0.15));
    plant(scene, [4.65, 0.6]);
}

fn living_room(scene: &mut Scene) {
    scene.paint("rug", rounded([9.6, 5.5], [12.4, 8.3], 0.12));
    scene.solid("wood", circle([11.0, 5.0], 0.42));
    scene.solid("wood", rectangle([8.6 + WALL, 6.0], [9.15, 8.0]));
    scene.paint("glass", rectangle([8.9, 6.3], [8.98, 7.7]));
    scene.solid("wood", rectangle([12.45, 2.9], [WIDTH - WALL, 4.9]));
    plant(scene, [9.2, 0.6]);
}

/// The sofa fits inside, but not through the door.
fn box_room(scene: &mut Scene) {
    scene.wall(rectangle([10.1, 0.0], [10.1 + WALL, 2.0]));
    scene.wall(rectangle([10.1, 1.9], [11.6, 1.9 + WALL]));
    scene.wall(rectangle([12.2, 1.9], [WIDTH, 1.9 + WALL]));
}

fn plant(scene: &mut Scene, centre: Point) {
    scene.solid("lawn", circle(centre, 0.3));
    scene.paint("leaf", circle(centre, 0.19));
}
