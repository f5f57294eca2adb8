//! What lies outside the walls: lorries at their docks, the staff's cars, and the verges.

use std::f64::consts::FRAC_PI_2;

use fastrand::Rng;

use super::layout::{DOCK_PITCH, DOCKS, EAST, GATE, NORTH, SIZE, SOUTH, WALL, WEST, dock};
use super::{stock, vehicles};
use crate::worlds::car_park::park;
use crate::worlds::scene::{Scene, circle, rectangle, rounded};

/// At each dock: `O` is a lorry that the forklift can drive into, `L` a shut one, and a dot none.
const LORRIES: &[u8; DOCKS as usize] = b"LOL.LLO.LOL.";
const PAINTS: [&str; 3] = ["steel", "brick", "leaf"];
/// The outer face of the south wall.
const FRONT: f64 = SOUTH - WALL / 2.0;
const VERGE: f64 = 1.2;
const SOUTHWARDS: f64 = -FRAC_PI_2;

/// The middles of the docks whose doors are open.
pub fn open_docks() -> impl Iterator<Item = f64> {
    (0..DOCKS).filter(|&index| LORRIES[index as usize] == b'O').map(dock)
}

pub fn furnish(scene: &mut Scene, rng: &mut Rng) {
    let [width, height] = SIZE;
    scene.paint("asphalt", rectangle([0.0, 0.0], [width, SOUTH]));
    for x in (0..=DOCKS).map(|index| dock(index) - DOCK_PITCH / 2.0) {
        scene.paint("marking", rectangle([x - 0.08, 8.0], [x + 0.08, FRONT]));
    }
    for x in (0..6).map(|stripe| GATE - 2.05 + 0.75 * f64::from(stripe)) {
        scene.paint("safety", rectangle([x, FRONT - 2.0], [x + 0.35, FRONT]));
    }
    scene.solid("lawn", rectangle([0.0, 0.0], [width, VERGE]));
    scene.solid("lawn", rectangle([0.0, NORTH], [width, height]));
    scene.solid("lawn", rectangle([0.0, 0.0], [WEST, height]));
    scene.solid("lawn", rectangle([EAST, 0.0], [width, height]));
    staff_cars(scene, rng);
}

fn staff_cars(scene: &mut Scene, rng: &mut Rng) {
    const LEFT: f64 = 130.0;
    const BAY: f64 = 2.7;
    scene.solid("stone", rectangle([LEFT - 3.0, 21.6], [EAST, FRONT]));
    for (bottom, plan) in [(16.6, "PP.PPPP.PP"), (4.2, "P.PP..PPP.")] {
        for (index, bay) in plan.chars().enumerate() {
            let x = LEFT + BAY * index as f64;
            scene.paint("marking", rectangle([x - 0.06, bottom], [x + 0.06, bottom + 5.0]));
            if bay == 'P' {
                park(scene, rng, [x + BAY / 2.0, bottom + 2.5, SOUTHWARDS]);
            }
        }
    }
    scene.solid("lawn", rectangle([LEFT - 3.0, 0.0], [EAST, 4.2]));
    scene.solid("lawn", rounded([LEFT - 4.0, 0.0], [LEFT - 0.4, 9.4], 1.2));
    scene.paint("leaf", circle([LEFT - 2.2, 7.2], 1.4));
    for x in (0..8).map(|tree| LEFT - 2.0 + 4.1 * f64::from(tree)) {
        scene.paint("leaf", circle([x, 2.1], 1.1 + 0.6 * rng.f64()));
    }
}

/// Each dock's leveller and door, and its lorry.
pub fn docks(scene: &mut Scene, rng: &mut Rng) {
    let side = vehicles::HOLD_WIDTH / 2.0;
    for (index, &lorry) in (0..DOCKS).zip(LORRIES) {
        let x = dock(index);
        scene.paint("pavement", rectangle([x - side, FRONT], [x + side, SOUTH + 2.6]));
        if lorry != b'O' {
            scene.paint("safety", rectangle([x - side, FRONT], [x + side, FRONT + WALL]));
        }
        if lorry != b'.' {
            let paint = PAINTS[rng.u32(..PAINTS.len() as u32) as usize];
            vehicles::lorry(scene, [x, FRONT, SOUTHWARDS], paint, lorry == b'O');
        }
        if lorry == b'O' {
            part_load(scene, x, 2 + index % 4);
        }
    }
}

/// Rows of pallets at the front of a hold, and a place for the forklift behind them.
fn part_load(scene: &mut Scene, x: f64, rows: u32) {
    let behind = |row: u32| FRONT - vehicles::HOLD_LENGTH + 1.2 * f64::from(row);
    for row in 0..rows {
        for side in [-0.62, 0.62] {
            stock::pallet(scene, "wood", [x + side, behind(row) + 0.6]);
        }
    }
    vehicles::vacate(scene, [x, behind(rows) + 1.7, SOUTHWARDS]);
}
