//! The swept-volume test for the car, whose shortest paths leave even a small box.

use std::f64::consts::TAU;

use crate::collision::Shape;
use crate::geometry::{Pose, gap};
use crate::robot::{Robot, State};

const DIRECTIONS: u32 = 12;

/// Allows for the states and the times between those that are tried.
const MARGIN: f64 = 1.15;

/// How far a point of the car gets from where it is at the centre of a box, on the way between two
/// states of the box. It is measured on samples, and holds for a box at any heading.
pub fn stray_of_car(car: &dyn Robot, shape: &Shape, half: State) -> f64 {
    let radius = gap([0.0; 2], [half[0], half[1]]);
    let on_rim = |step: u32| {
        Pose::new([0.0; 2], TAU * f64::from(step) / f64::from(DIRECTIONS)).place([radius, 0.0])
    };
    let positions = (0..DIRECTIONS).map(on_rim).chain([[0.0; 2]]);
    let states: Vec<State> = positions
        .flat_map(|[x, y]| [-1.0, 0.0, 1.0].map(|side| [x, y, side * half[2], 0.0]))
        .collect();
    let mut furthest = 0.0_f64;
    for (index, from) in states.iter().enumerate() {
        for leg in states[..index].iter().flat_map(|to| car.steer(from, to)) {
            for [x, y, heading, _] in [0.0, 0.5, 1.0].map(|t| car.state_at(&leg, t)) {
                let pose = Pose::new([x, y], heading);
                furthest = shape
                    .corners()
                    .fold(furthest, |most, corner| gap(corner, pose.place(corner)).max(most));
            }
        }
    }
    MARGIN * furthest
}
