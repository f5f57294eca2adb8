//! A harbour, for a launch that has no reverse gear and must find room to come about.

use std::f64::consts::{FRAC_PI_2, PI};

use fastrand::Rng;
use serde_json::json;

use super::scene::{Scene, circle, place, rectangle, rounded, symmetric};
use super::world::{Patch, Point, Pose, Ring, World};

const SEED: u64 = 3;
const WIDTH: f64 = 180.0;
const HEIGHT: f64 = 130.0;
/// The y of the quay's edge. The town lies below it.
const QUAY: f64 = 14.0;
const PAINTS: [&str; 4] = ["trailer", "linen", "trailer", "steel"];
const ROOFS: [&str; 3] = ["brick", "slate", "sand"];

pub fn generate() -> World {
    let (mut scene, mut rng) = (Scene::default(), Rng::with_seed(SEED));
    town(&mut scene, &mut rng);
    breakwaters(&mut scene);
    for (x, plan) in [(36.0, "BB.BBB"), (140.0, "BBBB.B")] {
        pontoon(&mut scene, &mut rng, x, plan);
    }
    for pose in [[58.0, 72.0, 0.3], [122.0, 68.0, 0.2], [26.0, 66.0, 0.4], [40.0, 116.0, 0.2]] {
        moor(&mut scene, &mut rng, pose);
    }
    for pose in [[88.0, QUAY + 3.5, 0.0], [WIDTH - 9.5, 70.0, FRAC_PI_2]] {
        scene.paint("vacant", place(&rounded([-7.0, -2.6], [7.0, 2.6], 1.2), pose));
        scene.scenery.bays.push(pose);
    }
    scene.scenery.trim = deck();
    scene.scenery.hides_wheels = true;
    let robot =
        json!({"kind": "car", "footprint": hull(), "turning_radius": 11, "forward_only": true});
    scene.into_world([[0.0, 0.0], [WIDTH, HEIGHT]], robot)
}

fn town(scene: &mut Scene, rng: &mut Rng) {
    scene.solid("pavement", rectangle([0.0, 0.0], [WIDTH, QUAY]));
    for left in [0.0, WIDTH - 6.0] {
        scene.solid("pavement", rectangle([left, 0.0], [left + 6.0, 92.0]));
    }
    for left in (0..14).map(|house| 4.0 + 12.5 * f64::from(house)) {
        let (roof, depth) = (ROOFS[rng.u32(..ROOFS.len() as u32) as usize], 6.0 + 2.0 * rng.f64());
        scene.paint(roof, rectangle([left, 1.5], [left + 9.5, 1.5 + depth]));
        scene.paint("cushion", rectangle([left, 1.5], [left + 9.5, 1.5 + depth / 2.0]));
    }
}

/// The two arms overlap, so the way in is a dog-leg.
fn breakwaters(scene: &mut Scene) {
    let west = vec![[0.0, 87.0], [96.0, 87.0], [96.0, 92.0], [0.0, 92.0]];
    let east = vec![
        [WIDTH, 87.0],
        [WIDTH, 92.0],
        [152.0, 92.0],
        [128.0, 112.0],
        [92.0, 112.0],
        [92.0, 107.0],
        [126.0, 107.0],
        [150.0, 87.0],
    ];
    for (arm, head, light) in [(west, [96.0, 89.5], "leaf"), (east, [92.0, 109.5], "brick")] {
        scene.solid("stone", arm);
        scene.solid("stone", circle(head, 4.0));
        scene.paint(light, circle(head, 2.2));
    }
    for buoy in [[88.0, 52.0], [62.0, 108.0]] {
        scene.solid("safety", circle(buoy, 1.2));
    }
}

/// In `plan`, a `B` is a moored boat and a dot is an empty berth. The other side has them in reverse.
fn pontoon(scene: &mut Scene, rng: &mut Rng, x: f64, plan: &str) {
    let berth = |index: usize| QUAY + 4.5 + 5.0 * index as f64;
    scene.solid("wood", rectangle([x - 1.2, QUAY], [x + 1.2, berth(plan.len()) - 2.0]));
    for (index, (west, east)) in plan.chars().zip(plan.chars().rev()).enumerate() {
        if west == 'B' {
            moor(scene, rng, [x - 6.0, berth(index), 0.0]);
        }
        if east == 'B' {
            moor(scene, rng, [x + 6.0, berth(index), PI]);
        }
    }
}

fn moor(scene: &mut Scene, rng: &mut Rng, pose: Pose) {
    scene.solid(PAINTS[rng.u32(..PAINTS.len() as u32) as usize], place(&hull(), pose));
    scene.scenery.props.extend(deck().iter().map(|patch| patch.placed(pose)));
}

/// A boat about its middle, with its bow along x.
fn hull() -> Ring {
    const PORT_SIDE: [Point; 5] = [[4.5, 0.1], [3.2, 1.0], [1.2, 1.55], [-2.5, 1.55], [-4.5, 1.25]];
    symmetric(&PORT_SIDE)
}

fn deck() -> Vec<Patch> {
    vec![
        Patch::new("wood", rectangle([-4.0, -0.9], [-1.6, 0.9])),
        Patch::new("glass", symmetric(&[[1.9, 0.4], [1.3, 1.0], [0.5, 1.05], [0.9, 0.35]])),
    ]
}
