//! A café, whose serving robot is a differential drive.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, TAU};

use serde_json::json;

use super::scene::{Scene, circle, place, rectangle, rounded, symmetric};
use super::world::{Patch, Point, World, polar};

const WIDTH: f64 = 15.0;
const HEIGHT: f64 = 10.5;
const WALL: f64 = 0.16;
/// The x of the wall between the kitchen and the guests.
const PARTITION: f64 = 3.6;

const ROUND_TABLES: [Point; 7] =
    [[7.4, 6.3], [10.3, 6.0], [13.2, 6.3], [8.6, 3.7], [11.8, 3.6], [6.2, 1.5], [13.6, 1.4]];

pub fn generate() -> World {
    let mut scene = Scene::default();
    walls(&mut scene);
    kitchen(&mut scene);
    bar(&mut scene);
    booths(&mut scene);
    for (index, centre) in (0..).zip(ROUND_TABLES) {
        round_table(&mut scene, centre, FRAC_PI_4 + 0.5 * f64::from(index));
    }
    for centre in [[4.25, 0.65], [10.0, 0.65], [14.35, 3.8]] {
        scene.solid("lawn", circle(centre, 0.32));
        scene.paint("leaf", circle(centre, 0.2));
    }
    scene.scenery.trim = vec![
        Patch::new("cushion", rounded([-0.3, -0.2], [0.17, 0.2], 0.05)),
        Patch::new("linen", circle([-0.07, 0.0], 0.14)),
        Patch::new("glass", symmetric(&[[0.32, 0.11], [0.23, 0.19]])),
    ];
    let footprint = symmetric(&[[0.36, 0.14], [0.24, 0.26], [-0.36, 0.26]]);
    let robot = json!({
        "kind": "diff", "footprint": footprint, "turn_weight": 0.26,
        "reverse_cost": 2, "gear_change_cost": 0.36,
    });
    scene.into_world([[0.0, 0.0], [WIDTH, HEIGHT]], robot)
}

fn walls(scene: &mut Scene) {
    for y in [0.0, HEIGHT - WALL] {
        scene.wall(rectangle([0.0, y], [WIDTH, y + WALL]));
    }
    for x in [0.0, WIDTH - WALL] {
        scene.wall(rectangle([x, 0.0], [x + WALL, HEIGHT]));
    }
    for [bottom, top] in [[0.0, 2.4], [3.5, HEIGHT]] {
        scene.wall(rectangle([PARTITION, bottom], [PARTITION + WALL, top]));
    }
}

fn kitchen(scene: &mut Scene) {
    scene.solid("stone", rectangle([WALL, 2.2], [0.85, HEIGHT - WALL]));
    scene.solid("stone", rectangle([WALL, 9.65], [PARTITION, HEIGHT - WALL]));
    scene.solid("stone", rounded([1.85, 4.6], [2.65, 8.2], 0.08));
    scene.paint("steel", rounded([0.28, 4.0], [0.73, 5.0], 0.08));
    for y in [6.6, 7.0, 7.4, 7.8] {
        scene.paint("glass", circle([2.25, y], 0.14));
    }
    // The charging dock is too narrow to turn in, so the robot must reverse either in or out.
    scene.solid("steel", rectangle([WALL, WALL], [1.3, 1.3]));
    scene.solid("steel", rectangle([2.04, WALL], [PARTITION, 1.3]));
    let dock = [1.67, 0.7, FRAC_PI_2];
    scene.paint("vacant", place(&rounded([-0.45, -0.32], [0.45, 0.32], 0.08), dock));
    scene.scenery.bays.push(dock);
}

fn bar(scene: &mut Scene) {
    scene.solid("wood", rounded([PARTITION + WALL, 4.6], [4.6, HEIGHT - WALL], 0.05));
    for y in (0..6).map(|stool| 5.1 + 0.85 * f64::from(stool)) {
        scene.solid("sand", circle([4.9, y], 0.2));
    }
}

fn booths(scene: &mut Scene) {
    let top = HEIGHT - WALL;
    for left in [6.6, 9.35, 12.1] {
        for bench in [left, left + 2.05] {
            scene.solid("brick", rounded([bench, 8.7], [bench + 0.65, top], 0.08));
        }
        scene.solid("wood", rectangle([left + 0.85, 8.85], [left + 1.85, top]));
        for (x, y) in [(1.08, 9.25), (1.62, 9.25), (1.08, 9.9), (1.62, 9.9)] {
            scene.paint("linen", circle([left + x, y], 0.13));
        }
    }
}

fn round_table(scene: &mut Scene, [x, y]: Point, first_chair: f64) {
    let around = |radius: f64| {
        (0..3).map(move |chair| {
            let [across, up] = polar(radius, first_chair + TAU * f64::from(chair) / 3.0);
            [x + across, y + up]
        })
    };
    for chair in around(0.68) {
        scene.solid("sand", circle(chair, 0.23));
    }
    scene.solid("wood", circle([x, y], 0.52));
    for plate in around(0.3) {
        scene.paint("linen", circle(plate, 0.12));
    }
}
