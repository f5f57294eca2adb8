//! A car park: two rows of bays, and a street with gaps along its kerb.

use std::f64::consts::{FRAC_PI_2, PI};

use fastrand::Rng;
use serde_json::json;

use super::scene::{Scene, circle, place, rectangle, rounded, symmetric};
use super::world::{Patch, Pose, Ring, World};

const SEED: u64 = 5;
const WIDTH: f64 = 36.0;
const HEIGHT: f64 = 27.0;
const BAY_WIDTH: f64 = 2.7;
const BAY_DEPTH: f64 = 5.0;
const LINE: f64 = 0.06;
const KERB: f64 = 1.3;
/// From a car's middle back to its rear axle.
const AXLE: f64 = 1.3;
const PAINTS: [&str; 4] = ["slate", "stone", "sand", "steel"];

pub fn generate() -> World {
    let (mut scene, mut rng) = (Scene::default(), Rng::with_seed(SEED));
    row_of_bays(&mut scene, &mut rng, [1.8, 21.2], "PP.PPP.PP..P");
    row_of_bays(&mut scene, &mut rng, [8.55, 10.0], "P.PPP.P");
    street(&mut scene, &mut rng);
    greenery(&mut scene);

    let from_axle = [AXLE, 0.0, 0.0];
    scene.scenery.trim = trim().iter().map(|patch| patch.placed(from_axle)).collect();
    let footprint = place(&outline(), from_axle);
    let robot = json!({
        "kind": "car", "footprint": footprint, "turning_radius": 4.2,
        "reverse_cost": 2, "gear_change_cost": 2.2,
    });
    scene.into_world([[0.0, 0.0], [WIDTH, HEIGHT]], robot)
}

/// In `plan`, a `P` is a parked car and a dot is a vacant bay.
fn row_of_bays(scene: &mut Scene, rng: &mut Rng, [left, bottom]: [f64; 2], plan: &str) {
    let edge = |index: usize| left + index as f64 * BAY_WIDTH;
    let top = bottom + BAY_DEPTH;
    for (index, bay) in plan.chars().enumerate() {
        let (x, y) = (edge(index) + BAY_WIDTH / 2.0, bottom + BAY_DEPTH / 2.0);
        if bay == 'P' {
            let facing = if rng.bool() { FRAC_PI_2 } else { -FRAC_PI_2 };
            let askew = (rng.f64() - 0.5) * 0.07;
            park(scene, rng, [x, y, facing + askew]);
        } else {
            vacate(scene, [x, y, FRAC_PI_2], [BAY_DEPTH, BAY_WIDTH]);
        }
    }
    for x in (0..=plan.len()).map(edge) {
        scene.paint("marking", rectangle([x - LINE, bottom], [x + LINE, top]));
    }
}

fn street(scene: &mut Scene, rng: &mut Rng) {
    let y = KERB + 1.2;
    for x in [3.2, 14.8, 20.0, 30.8] {
        park(scene, rng, [x, y, 0.0]);
    }
    vacate(scene, [9.0, y, 0.0], [7.2, 2.4]);
    vacate(scene, [25.4, y, 0.0], [6.4, 2.4]);
    for x in (0..17).map(|dash| 1.5 + 2.0 * f64::from(dash)) {
        scene.paint("marking", rectangle([x, y + 1.25 - LINE], [x + 1.0, y + 1.25 + LINE]));
    }
    scene.solid("pavement", rectangle([0.0, 0.0], [WIDTH, KERB]));
}

fn greenery(scene: &mut Scene) {
    scene.solid("lawn", rectangle([0.0, HEIGHT - 0.8], [WIDTH, HEIGHT]));
    scene.solid("lawn", rounded([7.0, 8.8], [29.0, 10.0], 0.55));
    for left in [0.0, WIDTH - 0.7] {
        scene.solid("lawn", rectangle([left, KERB], [left + 0.7, HEIGHT]));
    }
    for left in [6.9, 27.6] {
        scene.solid("lawn", rounded([left, 8.8], [left + 1.5, 15.0], 0.7));
        for (y, radius) in [(9.7, 0.55), (11.2, 0.45), (12.6, 0.6), (14.1, 0.5)] {
            scene.paint("leaf", circle([left + 0.75, y], radius));
        }
    }
    for x in (0..12).map(|bush| 9.75 + 1.5 * f64::from(bush)) {
        scene.paint("leaf", circle([x, 9.4], 0.38));
    }
}

pub fn park(scene: &mut Scene, rng: &mut Rng, pose: Pose) {
    scene.solid(PAINTS[rng.u32(..PAINTS.len() as u32) as usize], place(&outline(), pose));
    scene.scenery.props.extend(windows().iter().map(|patch| patch.placed(pose)));
}

fn vacate(scene: &mut Scene, pose: Pose, size: [f64; 2]) {
    let corner = size.map(|side| side / 2.0 - 0.25);
    scene.paint("vacant", place(&rounded(corner.map(|x| -x), corner, 0.3), pose));
    scene.scenery.bays.push(pose);
}

/// A car about its middle, facing along x.
fn outline() -> Ring {
    symmetric(&[[2.2, 0.45], [2.05, 0.76], [1.65, 0.9], [-1.95, 0.9], [-2.2, 0.66]])
}

fn windows() -> Vec<Patch> {
    let side = vec![[0.8, 0.8], [-1.45, 0.8], [-1.1, 0.66], [0.25, 0.66]];
    let front = symmetric(&[[1.15, 0.25], [1.0, 0.72], [0.35, 0.58], [0.43, 0.2]]);
    let back = symmetric(&[[-1.25, 0.56], [-1.65, 0.68], [-1.75, 0.25]]);
    let other_side = reflected(&side);
    [front, back, side, other_side].map(|ring| Patch::new("glass", ring)).into()
}

fn trim() -> Vec<Patch> {
    let headlamp = vec![[2.14, 0.4], [2.0, 0.72], [1.72, 0.82], [1.88, 0.42]];
    let tail_lamp = place(&rectangle([1.95, 0.3], [2.15, 0.7]), [0.0, 0.0, PI]);
    let lamps = [("headlamp", headlamp), ("tail-lamp", tail_lamp)].into_iter();
    let pairs = lamps.flat_map(|(colour, ring)| {
        [Patch::new(colour, reflected(&ring)), Patch::new(colour, ring)]
    });
    windows().into_iter().chain(pairs).collect()
}

fn reflected(ring: &[[f64; 2]]) -> Ring {
    ring.iter().map(|&[x, y]| [x, -y]).collect()
}
