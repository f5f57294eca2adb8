//! Some robots, and a yard that suits them.

use std::f64::consts::PI;

use plrc_builder::World;
use plrc_core::{Gears, RobotSpec};
use rand::RngExt;
use serde_json::json;

use crate::oracle::{Convex, Room};
use crate::scenes::{Scene, rectangle};
use crate::{judge, world};

/// A car of 4.5 by 2.
pub fn car() -> RobotSpec {
    RobotSpec::Car { footprint: rectangle([-1.0, -1.0], [3.5, 1.0]), turning_radius: 3.5 }
}

/// The same car with gears.
pub fn geared_car(gears: Gears) -> RobotSpec {
    RobotSpec::GearedCar {
        footprint: rectangle([-1.0, -1.0], [3.5, 1.0]),
        turning_radius: 3.5,
        gears,
    }
}

/// A differential drive of 3 by 2.
pub fn diff(gears: Gears) -> RobotSpec {
    RobotSpec::Diff { footprint: rectangle([-1.5, -1.0], [1.5, 1.0]), turn_weight: 0.5, gears }
}

/// A body in the shape of an L.
pub fn body() -> RobotSpec {
    let footprint =
        vec![[-1.0, -1.0], [4.0, -1.0], [4.0, 0.0], [0.0, 0.0], [0.0, 3.0], [-1.0, 3.0]];
    RobotSpec::Body { footprint, turn_weight: 1.5 }
}

/// An arm whose joints stop just short of half a turn.
pub fn arm(base: [f64; 2], links: &[f64]) -> RobotSpec {
    RobotSpec::Arm { base, links: links.to_vec(), limits: vec![[-3.0, 3.0]; links.len()] }
}

/// A world of 24 by 16, as the builder reads it and as the oracle sees it.
pub fn yard(obstacles: Vec<Convex>) -> (World, Room) {
    walled([24.0, 16.0], obstacles)
}

/// The same, of any size.
pub fn walled(size: [f64; 2], obstacles: Vec<Convex>) -> (World, Room) {
    let room = Room { bounds: [[0.0; 2], size], obstacles };
    (world(&json!({"bounds": room.bounds, "obstacles": room.obstacles})), room)
}

/// Two walls with a door each, and a post.
pub fn two_doors() -> (World, Room) {
    let walls =
        [[[8.0, -1.0], [8.5, 10.5]], [[15.5, 5.5], [16.0, 17.0]], [[20.0, 11.0], [20.2, 11.2]]];
    yard(walls.map(|[low, high]| rectangle(low, high)).to_vec())
}

/// Seeded states in which the robot is free.
pub fn free_states(room: &Room, robot: &RobotSpec, count: usize) -> Vec<Vec<f64>> {
    let mut random = Scene::clutter(5, 1).random;
    let mut state = || -> Vec<f64> {
        let is_angle = |axis| axis == 2 || matches!(robot, RobotSpec::Arm { .. });
        let range = |axis: usize| match robot {
            RobotSpec::Deformable { radius, .. } if axis >= 2 => -radius..*radius,
            _ if is_angle(axis) => -PI..PI,
            _ => room.bounds[0][axis]..room.bounds[1][axis],
        };
        (0..robot.state_len()).map(|axis| random.random_range(range(axis))).collect()
    };
    std::iter::repeat_with(&mut state)
        .filter(|s| judge::is_free(room, robot, s))
        .take(count)
        .collect()
}

/// An empty world that reaches far past the yard.
pub fn open_space() -> World {
    world(&json!({"bounds": [[-50, -50], [70, 70]]}))
}
