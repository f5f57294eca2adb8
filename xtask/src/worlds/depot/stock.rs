//! Goods, and what they are kept on.

use fastrand::Rng;

use super::layout::NORTHWARDS;
use super::vehicles;
use crate::worlds::scene::{Scene, circle, place, rectangle};
use crate::worlds::world::{Point, Pose};

/// Of two racks that stand back to back.
pub const RACK_DEPTH: f64 = 2.4;
/// From one of a rack's uprights to the next.
const RACK_BAY: f64 = 2.9;
/// The room that a pallet takes on the floor.
const PALLET_PITCH: f64 = 1.35;

#[derive(Clone, Copy)]
pub enum Load {
    Dry,
    Chilled,
}

impl Load {
    fn colour(self, rng: &mut Rng) -> &'static str {
        let colours = match self {
            Self::Dry => ["wood", "wood", "sand", "sand", "wood", "linen"],
            Self::Chilled => ["linen", "linen", "ice", "ice", "ice", "linen"],
        };
        colours[rng.u32(..colours.len() as u32) as usize]
    }
}

/// A double rack that runs forwards from the middle of one end.
pub fn rack(scene: &mut Scene, rng: &mut Rng, pose: Pose, bays: u32, load: Load) {
    let part = |low, high| place(&rectangle(low, high), pose);
    let side = RACK_DEPTH / 2.0;
    scene.solid("rack", part([-0.1, -side], [RACK_BAY * f64::from(bays) + 0.1, side]));
    for bay in 0..bays {
        for across in [-1.06, 0.12] {
            // Neighbouring pallets hold the same goods, which keeps the picture calm from afar.
            let colour = load.colour(rng);
            for along in [0.2, 1.52].map(|slot| RACK_BAY * f64::from(bay) + slot) {
                if rng.f64() < 0.84 {
                    scene.paint(colour, part([along, across], [along + 1.18, across + 0.94]));
                }
            }
        }
    }
}

/// A marked lane that runs north from the middle of its end, and is filled from the far one.
pub fn lane(scene: &mut Scene, rng: &mut Rng, [x, y]: Point, places: u32) {
    let top = y + PALLET_PITCH * f64::from(places);
    for edge in [x - 0.85, x + 0.85] {
        scene.paint("safety", rectangle([edge - 0.05, y], [edge + 0.05, top]));
    }
    let (count, colour) = (rng.u32(1..=places + 2).min(places), Load::Dry.colour(rng));
    for index in 0..count {
        pallet(scene, colour, [x, top - PALLET_PITCH * (f64::from(index) + 0.5)]);
    }
    if count <= 2 {
        vehicles::vacate(scene, [x, top - PALLET_PITCH * f64::from(count) - 1.6, NORTHWARDS]);
    }
}

/// Pallets stacked side by side, in so many columns and rows.
pub fn block(scene: &mut Scene, rng: &mut Rng, [left, bottom]: Point, [columns, rows]: [u32; 2]) {
    for column in 0..columns {
        let colour = Load::Dry.colour(rng);
        for row in 0..rows {
            let [x, y] = [column, row].map(|index| PALLET_PITCH * (f64::from(index) + 0.5));
            pallet(scene, colour, [left + x, bottom + y - 0.2]);
        }
    }
}

pub fn pallet(scene: &mut Scene, colour: &'static str, [x, y]: Point) {
    scene.solid("timber", rectangle([x - 0.6, y - 0.55], [x + 0.6, y + 0.55]));
    scene.paint(colour, rectangle([x - 0.51, y - 0.46], [x + 0.51, y + 0.46]));
}

/// Drums on a spill tray, in so many columns and rows.
pub fn drums(scene: &mut Scene, [left, bottom]: Point, counts: [u32; 2]) {
    const PITCH: f64 = 0.85;
    let [width, height] = counts.map(|count| PITCH * f64::from(count));
    scene.solid("rack", rectangle([left, bottom], [left + width, bottom + height]));
    for column in 0..counts[0] {
        for row in 0..counts[1] {
            let [x, y] = [column, row].map(|index| PITCH * (f64::from(index) + 0.5));
            scene.paint("ice", circle([left + x, bottom + y], 0.33));
        }
    }
}

/// A belt that runs east, with parcels on it and packing benches beside it.
pub fn conveyor(scene: &mut Scene, rng: &mut Rng, [left, y]: Point, right: f64) {
    scene.solid("stone", rectangle([left, y - 0.55], [right, y + 0.55]));
    scene.paint("slate", rectangle([left + 0.1, y - 0.4], [right, y + 0.4]));
    let mut x = left + 0.5;
    while x < right - 1.0 {
        scene.paint("wood", rectangle([x, y - 0.26], [x + 0.6, y + 0.26]));
        x += 0.9 + 1.6 * rng.f64();
    }
    for x in (0..4).map(|bench| left + 1.0 + 4.2 * f64::from(bench)) {
        scene.solid("sand", rectangle([x, y + 0.55], [x + 2.0, y + 1.45]));
    }
}
