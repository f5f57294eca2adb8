//! The forklift, and the lorries that it loads.

use serde_json::{Value, json};

use crate::worlds::scene::{Scene, circle, place, rectangle, rounded, symmetric};
use crate::worlds::world::{Patch, Pose, Ring};

/// Between a trailer's sides.
pub const HOLD_WIDTH: f64 = 2.5;
pub const HOLD_LENGTH: f64 = 13.4;
const TRAILER_SIDE: f64 = 0.12;

/// A forklift steers by its back wheels, so its state is that of its front axle.
pub fn forklift() -> Value {
    json!({
        "kind": "car", "footprint": forklift_outline(), "turning_radius": 2.0,
        "reverse_cost": 2, "gear_change_cost": 1.3,
    })
}

fn forklift_outline() -> Ring {
    symmetric(&[[1.0, 0.6], [-1.35, 0.6], [-1.6, 0.35]])
}

/// The pallet on its forks, the mast, the driver under the guard, and the counterweight.
pub fn forklift_trim() -> Vec<Patch> {
    let mut trim = vec![Patch::new("timber", rectangle([0.22, -0.6], [1.0, 0.6]))];
    for y in [-0.6, -0.11, 0.38] {
        trim.push(Patch::new("wood", rectangle([0.28, y], [1.0, y + 0.22])));
    }
    for y in [-0.31, 0.18] {
        trim.push(Patch::new("iron", rectangle([0.2, y], [0.96, y + 0.13])));
    }
    trim.extend([
        Patch::new("iron", rectangle([0.08, -0.52], [0.26, 0.52])),
        Patch::new("glass", rounded([-1.05, -0.46], [-0.05, 0.46], 0.1)),
        Patch::new("headlamp", circle([-0.62, 0.0], 0.17)),
    ]);
    for x in [-0.9, -0.66, -0.42, -0.22] {
        trim.push(Patch::new("cushion", rectangle([x, -0.46], [x + 0.05, 0.46])));
    }
    trim.push(Patch::new("iron", symmetric(&[[-1.3, 0.5], [-1.52, 0.3]])));
    for y in [-0.3, 0.14] {
        trim.push(Patch::new("tail-lamp", rectangle([-1.56, y], [-1.44, y + 0.16])));
    }
    trim
}

pub fn park_forklift(scene: &mut Scene, pose: Pose) {
    scene.solid("safety", place(&forklift_outline(), pose));
    scene.scenery.props.extend(forklift_trim().iter().map(|patch| patch.placed(pose)));
}

/// Marks a place that draws in the forklift.
pub fn vacate(scene: &mut Scene, pose: Pose) {
    scene.paint("vacant", place(&rounded([-1.45, -0.72], [1.45, 0.72], 0.2), pose));
    scene.scenery.bays.push(pose);
}

/// A lorry whose pose is that of its tail. An open one is drawn without its roof.
pub fn lorry(scene: &mut Scene, pose: Pose, paint: &'static str, is_open: bool) {
    let part = |low, high| place(&rectangle(low, high), pose);
    let (inner, outer) = (HOLD_WIDTH / 2.0, HOLD_WIDTH / 2.0 + TRAILER_SIDE);
    let front = HOLD_LENGTH + TRAILER_SIDE;
    if is_open {
        scene.paint("rug", part([0.0, -inner], [HOLD_LENGTH, inner]));
        scene.solid("slate", part([0.0, inner], [front, outer]));
        scene.solid("slate", part([0.0, -outer], [front, -inner]));
        scene.solid("slate", part([HOLD_LENGTH, -outer], [front, outer]));
    } else {
        scene.solid("slate", part([0.0, -outer], [front, outer]));
        scene.paint("trailer", part([TRAILER_SIDE, -inner], [HOLD_LENGTH, inner]));
        scene.paint(paint, part([1.0, -0.25], [HOLD_LENGTH - 1.0, 0.25]));
    }
    let cab = |ring: Ring| place(&place(&ring, [front, 0.0, 0.0]), pose);
    scene.solid("iron", cab(rectangle([0.0, -0.9], [0.5, 0.9])));
    scene.solid(paint, cab(symmetric(&[[2.7, 0.95], [2.45, 1.25], [0.4, 1.25]])));
    scene.paint("glass", cab(symmetric(&[[2.5, 0.9], [2.3, 1.1], [1.9, 1.05]])));
    scene.paint("cushion", cab(rounded([0.65, -0.85], [1.65, 0.85], 0.2)));
}
