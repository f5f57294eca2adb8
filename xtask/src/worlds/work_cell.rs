//! A work cell from the side: an arm between a rack and a machine, under a duct.

use serde_json::json;

use super::scene::{Scene, circle, rectangle, rounded};
use super::world::{Point, World};

const SIDE: f64 = 1.65;
const FLOOR: f64 = -0.3;
const CEILING: f64 = 1.7;
/// Links are planned as bare segments, so obstacles grow by half of a link's drawn width.
const MARGIN: f64 = 0.03;

pub fn generate() -> World {
    let mut scene = Scene::default();
    rack(&mut scene);
    machine(&mut scene);
    duct(&mut scene);
    fixture(&mut scene, "slate", [-SIDE, FLOOR - 0.12], [SIDE, FLOOR]);
    fixture(&mut scene, "slate", [-0.2, FLOOR], [0.2, FLOOR + 0.06]);
    scene.paint("slate", vec![[-0.13, FLOOR], [0.13, FLOOR], [0.07, 0.0], [-0.07, 0.0]]);

    let limits = [[0.0, 3.1], [-2.5, 2.5], [-2.5, 2.5]];
    let robot =
        json!({"kind": "arm", "base": [0, 0], "links": [0.7, 0.55, 0.35], "limits": limits});
    scene.into_world([[-SIDE, FLOOR - 0.12], [SIDE, CEILING]], robot)
}

fn rack(scene: &mut Scene) {
    for (shelf, parcels) in [(-0.05, 2), (0.4, 1), (0.85, 2), (1.3, 0)] {
        for left in (0..parcels).map(|parcel| -1.57 + 0.19 * f64::from(parcel)) {
            fixture(scene, "wood", [left, shelf], [left + 0.16, shelf + 0.15]);
            scene.paint(
                "linen",
                rectangle([left + 0.065, shelf + 0.09], [left + 0.095, shelf + 0.15]),
            );
        }
        fixture(scene, "slate", [-SIDE, shelf - 0.04], [-0.95, shelf]);
    }
    fixture(scene, "slate", [-SIDE, FLOOR], [-1.6, 1.3]);
}

fn machine(scene: &mut Scene) {
    fixture(scene, "stone", [1.18, 0.05], [1.46, 0.12]);
    fixture(scene, "stone", [1.3, 0.66], [1.38, 0.85]);
    fixture(scene, "steel", [0.88, FLOOR], [SIDE, 0.05]);
    fixture(scene, "steel", [0.88, 0.0], [0.95, 0.25]);
    fixture(scene, "steel", [0.88, 0.72], [0.95, 0.9]);
    fixture(scene, "steel", [1.56, 0.0], [SIDE, 0.9]);
    fixture(scene, "steel", [0.88, 0.85], [SIDE, 1.2]);
    scene.paint("glass", rounded([1.0, 0.93], [1.32, 1.12], 0.02));
    for (x, colour) in [(1.42, "lawn"), (1.52, "sand")] {
        scene.paint(colour, circle([x, 1.025], 0.03));
    }
}

fn duct(scene: &mut Scene) {
    fixture(scene, "stone", [-0.1, 1.2], [0.1, CEILING]);
    fixture(scene, "slate", [-0.26, 1.1], [0.26, 1.22]);
}

fn fixture(scene: &mut Scene, colour: &'static str, low: Point, high: Point) {
    scene.wall(rectangle(low.map(|x| x - MARGIN), high.map(|x| x + MARGIN)));
    scene.paint(colour, rectangle(low, high));
}
