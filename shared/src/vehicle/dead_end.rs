//! Proves that a car which never reverses cannot leave its start, or cannot have come to its goal.
//!
//! After a length of up to a quarter circle, the car is somewhere in a small fan of states. If a disc
//! inside the car meets a wall in all of them, no path is that long.

use std::f64::consts::FRAC_PI_2;

use crate::geometry::{CONTACT, Pose, Walls, Xy, gap};
use crate::robot::{Robot, State, pose};

/// The most discs, and the most corners, that stand for the car.
pub const WITNESSES: usize = 12;

/// The lengths that are tried, and the parts that each fan is cut into, by heading and sideways.
const LENGTHS: u32 = 48;
const HEADINGS: u32 = 12;
const STRIPS: u32 = 4;

/// Whether it is proved that no path joins two free states. The `discs` lie inside the footprint.
pub fn is_dead_end(
    robot: &dyn Robot,
    discs: &[(Xy, f64)],
    walls: &Walls,
    ends: &[State; 2],
) -> bool {
    let Some(radius) = robot.turning_radius().filter(|_| robot.gears().forward_only) else {
        return false;
    };
    let longest = robot.distance(&ends[0], &ends[1]).min(FRAC_PI_2 * radius);
    // `ahead` is 1 where the car leaves the end, and -1 where it arrives.
    ends.iter().map(pose).zip([1.0, -1.0]).any(|(end, ahead)| {
        // Whether the car is blocked near a pose in the end's frame, however it slides and turns.
        let is_blocked = |([x, y], heading, slide, turn): (Xy, f64, f64, f64)| {
            let pose = Pose::new([ahead * x, y], ahead * heading);
            discs.iter().any(|&(centre, radius)| {
                let spare = radius - slide - turn * gap([0.0; 2], centre) - CONTACT;
                walls.are_nearer_than(end.place(pose.place(centre)), spare)
            })
        };
        let mut lengths = (1..LENGTHS).map(|step| longest * f64::from(step) / f64::from(LENGTHS));
        lengths.any(|length| fan(radius, length).all(is_blocked))
    })
}

/// Covers the states that a car of this turning radius can be in after a length. Each part is a position
/// and a heading, and then the furthest that its states slide and turn from those.
fn fan(radius: f64, length: f64) -> impl Iterator<Item = (Xy, f64, f64, f64)> {
    let most = length / radius;
    // The furthest to the left for a last heading: a turn to the left, and then to the right.
    let leftmost =
        move |last| radius * (1.0 + libm::cos(last) - 2.0 * libm::cos((most + last) / 2.0));
    let (nearest, step) = (radius * libm::sin(most), 2.0 * most / f64::from(HEADINGS));
    (0..HEADINGS).flat_map(move |part| {
        let low = f64::from(part) * step - most;
        let (right, left) = (-leftmost(-low), leftmost(low + step));
        let strip = (left - right) / f64::from(STRIPS);
        let slide = gap([0.0; 2], [length - nearest, strip]) / 2.0;
        (0..STRIPS).map(move |part| {
            let centre = [(nearest + length) / 2.0, right + (f64::from(part) + 0.5) * strip];
            (centre, low + step / 2.0, slide, step / 2.0)
        })
    })
}
