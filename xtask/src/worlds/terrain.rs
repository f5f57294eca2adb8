//! Open country: roads, woods, mud and a river, each with its own cost.

use std::f64::consts::{FRAC_PI_2, TAU};

use serde_json::json;

use super::scene::{Scene, circle, place, rectangle};
use super::world::{Point, Ring, World, polar};

const SIZE: Point = [120.0, 84.0];
const ROAD: f64 = 0.5;
const WOODS: f64 = 2.0;
const MUD: f64 = 4.0;
const RIVER: f64 = 8.0;

/// The middle and the two radii of each patch.
const COPSES: [[Point; 2]; 4] = [
    [[22.0, 62.0], [19.0, 14.0]],
    [[99.0, 57.0], [17.0, 9.0]],
    [[103.0, 12.0], [14.0, 8.0]],
    [[44.0, 8.0], [11.0, 6.0]],
];
const BOGS: [[Point; 2]; 3] =
    [[[22.0, 21.0], [15.0, 6.0]], [[49.0, 49.0], [8.0, 9.0]], [[80.0, 22.0], [7.0, 9.0]]];

const COURSE: [Point; 6] =
    [[56.0, 90.0], [70.0, 68.0], [60.0, 48.0], [68.0, 28.0], [58.0, 10.0], [62.0, -6.0]];
const ROADS: [&[Point]; 2] = [
    &[[-4.0, 40.0], [20.0, 38.0], [42.0, 29.0], [66.0, 37.0], [92.0, 42.0], [124.0, 30.0]],
    &[[30.0, 34.5], [42.0, 58.0], [52.0, 74.0], [78.0, 78.0], [86.0, 88.0]],
];
const HOUSES: [[f64; 3]; 6] = [
    [8.0, 44.0, -0.1],
    [15.0, 33.5, -0.15],
    [81.0, 45.0, 0.15],
    [97.0, 34.5, -0.2],
    [110.0, 40.0, -0.35],
    [86.0, 75.0, 0.6],
];

pub fn generate() -> World {
    let (mut scene, mut random) = (Scene::default(), fastrand::Rng::with_seed(5));
    for copse in COPSES {
        scene.zone(patch(copse, &mut random), json!({"cost": WOODS}));
    }
    for bog in BOGS {
        scene.zone(patch(bog, &mut random), json!({"cost": MUD}));
    }
    scene.zone(ribbon(&COURSE, 6.0), json!({"cost": RIVER}));
    for road in ROADS {
        scene.zone(ribbon(road, 2.4), json!({"cost": ROAD}));
    }
    for pose in HOUSES {
        scene.solid("brick", place(&rectangle([-2.6, -1.7], [2.6, 1.7]), pose));
        scene.paint("cushion", place(&rectangle([-2.6, 0.0], [2.6, 1.7]), pose));
    }
    for [[x, y], [across, up]] in COPSES {
        // A sunflower's spiral spreads the trees evenly.
        let count = (across * up / 7.0).round();
        for tree in (0..count as u32).map(f64::from) {
            let [u, v] = polar(0.74 * ((tree + 0.5) / count).sqrt(), 2.4 * tree);
            scene.paint("canopy", circle([x + across * u, y + up * v], 0.8 + 0.6 * random.f64()));
        }
    }
    scene.into_world([[0.0; 2], SIZE], json!({"kind": "point"}))
}

/// An ellipse with a wavy edge.
fn patch([[x, y], [across, up]]: [Point; 2], random: &mut fastrand::Rng) -> Ring {
    const CORNERS: u32 = 20;
    let [first, second] = [(); 2].map(|()| TAU * random.f64());
    let corner = |index: u32| {
        let angle = TAU * f64::from(index) / f64::from(CORNERS);
        let wave = 0.09 * (3.0 * angle + first).sin() + 0.07 * (2.0 * angle + second).sin();
        let [u, v] = polar(1.0 + wave, angle);
        [x + across * u, y + up * v]
    };
    (0..CORNERS).map(corner).collect()
}

/// A band along a line whose corners are rounded off.
fn ribbon(line: &[Point], width: f64) -> Ring {
    let line = cut_corners(&cut_corners(line));
    let side = |index: usize, turn: f64| {
        let (before, after) =
            (line[index.saturating_sub(1)], line[(index + 1).min(line.len() - 1)]);
        let [x, y] = polar(width / 2.0, (after[1] - before[1]).atan2(after[0] - before[0]) + turn);
        [line[index][0] + x, line[index][1] + y]
    };
    let right = (0..line.len()).map(|index| side(index, -FRAC_PI_2));
    right.chain((0..line.len()).rev().map(|index| side(index, FRAC_PI_2))).collect()
}

/// One round of Chaikin's subdivision, which keeps the line's ends.
fn cut_corners(line: &[Point]) -> Vec<Point> {
    let towards = |from: Point, to: Point| [0, 1].map(|i| 0.75 * from[i] + 0.25 * to[i]);
    let cuts =
        line.windows(3).flat_map(|bend| [towards(bend[1], bend[0]), towards(bend[1], bend[2])]);
    line.first().copied().into_iter().chain(cuts).chain(line.last().copied()).collect()
}
