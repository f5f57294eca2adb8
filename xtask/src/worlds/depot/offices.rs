//! The offices in the building's corner. Their doors are too narrow for the forklift.

use super::layout::{EAST, SOUTH, piers};
use crate::worlds::scene::{Scene, circle, rectangle, rounded};
use crate::worlds::world::Point;

pub const WEST: f64 = 131.0;
pub const NORTH: f64 = 37.0;
const PARTITION: f64 = 0.3;
const DOOR: f64 = 0.9;
/// The west wall of each room.
const ROOMS: [f64; 3] = [WEST, 142.0, 149.0];

pub fn furnish(scene: &mut Scene) {
    scene.paint("rug", rectangle([WEST, SOUTH], [EAST, NORTH]));
    for centre in [[134.0, 27.6], [139.0, 27.6], [134.0, 32.6], [139.0, 32.6]] {
        desks(scene, centre);
    }
    meeting_table(scene, [145.5, 30.0]);
    for centre in [[151.8, 27.2], [155.2, 29.8], [151.8, 32.2]] {
        canteen_table(scene, centre);
    }
    scene.solid("stone", rectangle([152.5, NORTH - 1.0], [EAST, NORTH]));

    let half = PARTITION / 2.0;
    for x in ROOMS {
        scene.solid("wall", rectangle([x - half, SOUTH], [x + half, NORTH]));
    }
    for [from, to] in piers([WEST, EAST], PARTITION, &ROOMS.map(|x| (x + 1.4, DOOR))) {
        scene.solid("wall", rectangle([from, NORTH - half], [to, NORTH + half]));
    }
}

/// Four desks that face each other.
fn desks(scene: &mut Scene, [x, y]: Point) {
    scene.solid("wood", rectangle([x - 1.6, y - 0.8], [x + 1.6, y + 0.8]));
    for across in [x - 0.8, x + 0.8] {
        for side in [-1.0, 1.0] {
            let screen = y + 0.2 * side;
            scene.paint(
                "glass",
                rectangle([across - 0.3, screen - 0.05], [across + 0.3, screen + 0.05]),
            );
            chair(scene, [across, y + 1.2 * side]);
        }
    }
}

fn meeting_table(scene: &mut Scene, [x, y]: Point) {
    scene.solid("wood", rounded([x - 0.9, y - 3.0], [x + 0.9, y + 3.0], 0.5));
    for along in [-2.2, -1.1, 0.0, 1.1, 2.2] {
        chair(scene, [x - 1.3, y + along]);
        chair(scene, [x + 1.3, y + along]);
    }
}

fn canteen_table(scene: &mut Scene, [x, y]: Point) {
    scene.solid("wood", circle([x, y], 0.7));
    for [across, up] in [[1.1, 0.0], [0.0, 1.1], [-1.1, 0.0], [0.0, -1.1]] {
        chair(scene, [x + across, y + up]);
    }
}

fn chair(scene: &mut Scene, centre: Point) {
    scene.paint("slate", circle(centre, 0.27));
}
