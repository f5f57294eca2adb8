//! A simpler robot, which teaches the cells in place of one whose footprint has many corners.
//!
//! The regressions only steer the search. Every path is checked with the robot's own footprint.

use plrc_core::RobotSpec;
use plrc_core::internal::lattice::Xy;

/// A footprint with more corners than the last of these is cut down to the first that stays simple.
const CORNERS: [usize; 3] = [10, 16, 24];

/// `None` where the robot will do as it is.
pub fn stand_in(robot: &RobotSpec) -> Option<RobotSpec> {
    let mut simpler = robot.clone();
    let mut outlines =
        vec![footprint_mut(&mut simpler).filter(|corners| corners.len() > CORNERS[2])?.clone()];
    for count in CORNERS.into_iter().rev() {
        outlines.push(simplify(&outlines[outlines.len() - 1], count));
    }
    for outline in outlines.into_iter().skip(1).rev() {
        *footprint_mut(&mut simpler)? = outline;
        if simpler.validate().is_ok() {
            return Some(simpler);
        }
    }
    None
}

fn footprint_mut(robot: &mut RobotSpec) -> Option<&mut Vec<Xy>> {
    match robot {
        RobotSpec::Body { footprint, .. }
        | RobotSpec::Car { footprint, .. }
        | RobotSpec::GearedCar { footprint, .. }
        | RobotSpec::Diff { footprint, .. } => Some(footprint),
        _ => None,
    }
}

/// Drops the corner that adds the least area until few are left, as Visvalingam and Whyatt do.
fn simplify(outline: &[Xy], count: usize) -> Vec<Xy> {
    let area = |corners: &[Xy], at: usize| {
        let [a, b, c] = [corners.len() - 1, 0, 1].map(|step| corners[(at + step) % corners.len()]);
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs()
    };
    let mut corners = outline.to_vec();
    let mut areas: Vec<_> = (0..corners.len()).map(|at| area(&corners, at)).collect();
    while corners.len() > count {
        let least = (0..corners.len()).min_by(|&a, &b| areas[a].total_cmp(&areas[b])).unwrap_or(0);
        corners.remove(least);
        areas.remove(least);
        for at in [least + corners.len() - 1, least].map(|at| at % corners.len()) {
            areas[at] = area(&corners, at);
        }
    }
    corners
}
