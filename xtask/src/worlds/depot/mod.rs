//! A distribution centre for a forklift: five halls, their loading docks, and the yard outside.

mod layout;
mod offices;
mod stock;
mod vehicles;
mod yard;

use fastrand::Rng;

use self::layout::{
    AISLE, COLD_STORE_SOUTH, DOCK_HALL_NORTH, DOCK_PITCH, DOCKS, DOORWAY, EAST, EASTWARDS, GATE,
    HIGH_BAY_EAST, NORTH, NORTHWARDS, SIZE, SOUTH, WALL, WEST, WING_WEST, dock, piers,
};
use self::stock::Load;
use super::scene::{Scene, rectangle};
use super::world::{Point, World};

const SEED: u64 = 3;
/// From one double rack to the next.
const RACK_PITCH: f64 = AISLE + stock::RACK_DEPTH;

pub fn generate() -> World {
    let (mut scene, mut rng) = (Scene::default(), Rng::with_seed(SEED));
    yard::furnish(&mut scene, &mut rng);
    walkways(&mut scene);
    dock_hall(&mut scene, &mut rng);
    high_bay(&mut scene, &mut rng);
    picking_hall(&mut scene, &mut rng);
    cold_store(&mut scene, &mut rng);
    packing_hall(&mut scene, &mut rng);
    offices::furnish(&mut scene);
    walls(&mut scene);
    yard::docks(&mut scene, &mut rng);
    scene.scenery.trim = vehicles::forklift_trim();
    scene.into_world([[0.0, 0.0], SIZE], vehicles::forklift())
}

fn walls(scene: &mut Scene) {
    let doorways = |middles: &[f64]| middles.iter().map(|&at| (at, DOORWAY)).collect::<Vec<_>>();
    let mut south: Vec<_> = yard::open_docks().map(|at| (at, vehicles::HOLD_WIDTH)).collect();
    south.push((GATE, DOORWAY));
    let along_x = [
        (SOUTH, [WEST, EAST], south),
        (NORTH, [WEST, EAST], Vec::new()),
        (DOCK_HALL_NORTH, [WEST, WING_WEST], doorways(&[17.6, 42.4, 85.0])),
        (COLD_STORE_SOUTH, [WING_WEST, EAST], doorways(&[147.4])),
    ];
    let along_y = [
        (WEST, [SOUTH, NORTH], Vec::new()),
        (EAST, [SOUTH, NORTH], Vec::new()),
        (HIGH_BAY_EAST, [DOCK_HALL_NORTH, NORTH], doorways(&[74.0, 98.8])),
        (WING_WEST, [SOUTH, NORTH], doorways(&[42.0, 61.6, 86.0])),
    ];
    for (y, span, gaps) in along_x {
        for [from, to] in piers(span, WALL, &gaps) {
            scene.solid("wall", rectangle([from, y - WALL / 2.0], [to, y + WALL / 2.0]));
        }
    }
    for (x, span, gaps) in along_y {
        for [from, to] in piers(span, WALL, &gaps) {
            scene.solid("wall", rectangle([x - WALL / 2.0, from], [x + WALL / 2.0, to]));
        }
    }
}

fn walkways(scene: &mut Scene) {
    scene.paint("walkway", rectangle([WEST, 44.5], [WING_WEST, DOCK_HALL_NORTH]));
    scene
        .paint("walkway", rectangle([offices::WEST - 1.4, SOUTH], [offices::WEST, offices::NORTH]));
    let corner = [offices::WEST - 1.4, offices::NORTH];
    scene.paint("walkway", rectangle(corner, [EAST, offices::NORTH + 1.4]));
    for x in (0..35).map(|dash| 5.0 + 3.0 * f64::from(dash)) {
        scene.paint("safety", rectangle([x, 41.43], [x + 1.5, 41.57]));
    }
}

/// Staging lanes lie between the docks, so that the way to each door stays clear.
fn dock_hall(scene: &mut Scene, rng: &mut Rng) {
    for index in 0..DOCKS - 1 {
        let x = dock(index) + DOCK_PITCH / 2.0;
        for side in [-0.85, 0.85] {
            stock::lane(scene, rng, [x + side, 28.6], 6);
        }
        if index % 2 == 1 {
            column(scene, [x, 38.4]);
        }
    }
}

fn high_bay(scene: &mut Scene, rng: &mut Rng) {
    for x in (0..8).map(|row| 8.3 + RACK_PITCH * f64::from(row)) {
        for y in [51.2, 76.8] {
            stock::rack(scene, rng, [x, y, NORTHWARDS], 7, Load::Dry);
        }
    }
}

fn picking_hall(scene: &mut Scene, rng: &mut Rng) {
    for y in (0..8).map(|row| 52.3 + RACK_PITCH * f64::from(row)) {
        for x in [63.0, 87.4] {
            stock::rack(scene, rng, [x, y, EASTWARDS], 7, Load::Dry);
        }
    }
}

fn cold_store(scene: &mut Scene, rng: &mut Rng) {
    scene.paint("frost", rectangle([WING_WEST, COLD_STORE_SOUTH], [EAST, NORTH]));
    for x in (0..6).map(|row| 119.5 + RACK_PITCH * f64::from(row)) {
        stock::rack(scene, rng, [x, 72.4, NORTHWARDS], 4, Load::Chilled);
        stock::rack(scene, rng, [x, 88.6, NORTHWARDS], 3, Load::Chilled);
    }
}

fn packing_hall(scene: &mut Scene, rng: &mut Rng) {
    for y in [46.0, 53.4] {
        stock::conveyor(scene, rng, [137.0, y], EAST - 3.0);
    }
    scene.solid("slate", rectangle([EAST - 3.0, 44.6], [EAST - WALL / 2.0, 54.8]));
    for corner in [[117.6, 47.0], [126.4, 47.0], [117.6, 54.6], [126.4, 54.6]] {
        stock::block(scene, rng, corner, [3, 3]);
    }
    stock::block(scene, rng, [124.0, 65.1], [12, 2]);
    stock::drums(scene, [152.4, 62.4], [6, 6]);
    for centre in [[124.0, 40.0], [124.0, 32.0], [137.0, 60.0], [146.0, 60.0]] {
        column(scene, centre);
    }
    for (index, y) in (0..5).map(|charger| (charger, 27.0 + 2.3 * f64::from(charger))) {
        scene.solid(
            "lawn",
            rectangle([WING_WEST + WALL / 2.0, y - 0.4], [WING_WEST + 0.8, y + 0.4]),
        );
        if index == 2 {
            vehicles::vacate(scene, [114.5, y, EASTWARDS]);
        } else {
            vehicles::park_forklift(scene, [114.8, y, EASTWARDS]);
        }
    }
}

fn column(scene: &mut Scene, [x, y]: Point) {
    scene.solid("safety", rectangle([x - 0.5, y - 0.5], [x + 0.5, y + 0.5]));
    scene.paint("wall", rectangle([x - 0.32, y - 0.32], [x + 0.32, y + 0.32]));
}
