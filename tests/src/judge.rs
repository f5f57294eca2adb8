//! Judges the path of any robot by brute force, with none of the planner's geometry.

use std::f64::consts::{PI, TAU};

use plrc_core::{Plan, RobotSpec};

use crate::Xy;
use crate::oracle::Room;

/// States checked along each leg.
const STEPS: u32 = 300;

fn turn(angle: f64) -> f64 {
    (angle + PI).rem_euclid(TAU) - PI
}

fn figure(robot: &RobotSpec, state: &[f64]) -> Vec<Xy> {
    let beside = |at: Xy, heading: f64, [x, y]: Xy| {
        let (sin, cos) = heading.sin_cos();
        [at[0] + cos * x - sin * y, at[1] + sin * x + cos * y]
    };
    match robot {
        RobotSpec::Body { footprint, .. } | RobotSpec::Car { footprint, .. } => {
            footprint.iter().map(|&corner| beside([state[0], state[1]], state[2], corner)).collect()
        }
        RobotSpec::Arm { base, links, .. } => {
            let link = |at: Xy, i: usize| beside(at, state[..=i].iter().sum(), [links[i], 0.0]);
            (0..=links.len()).map(|count| (0..count).fold(*base, link)).collect()
        }
        _ => vec![[state[0], state[1]]],
    }
}

/// Whether the robot overlaps nothing in a state.
pub fn is_free(room: &Room, robot: &RobotSpec, state: &[f64]) -> bool {
    let points = figure(robot, state);
    let sides: Vec<_> =
        points.iter().copied().zip(points.iter().copied().cycle().skip(1)).collect();
    let are_clear = |sides: &[(Xy, Xy)]| sides.iter().all(|&(a, b)| room.is_free(a, b, 0.0));
    let surrounds = |p: Xy| {
        let crosses_ray = |(a, b): &&(Xy, Xy)| {
            (a[1] > p[1]) != (b[1] > p[1])
                && p[0] < a[0] + (p[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
        };
        sides.iter().filter(crosses_ray).count() % 2 == 1
    };
    let middle = |o: &Vec<Xy>| [0, 1].map(|i| o.iter().map(|p| p[i]).sum::<f64>() / o.len() as f64);
    match robot {
        RobotSpec::Point => are_clear(&sides),
        RobotSpec::Disc { radius } => room.is_free(points[0], points[0], *radius),
        RobotSpec::Arm { limits, .. } => {
            let within =
                state.iter().zip(limits).all(|(angle, [low, high])| (low..=high).contains(&angle));
            within && are_clear(&sides[..sides.len() - 1])
        }
        _ => are_clear(&sides) && !room.obstacles.iter().map(middle).any(surrounds),
    }
}

/// The path's cost, measured here. Panics unless it joins the ends, is free, and costs what it says.
pub fn cost(room: &Room, robot: &RobotSpec, plan: &Plan, [from, to]: [&[f64]; 2]) -> f64 {
    let path: Vec<_> = plan.path.iter().collect();
    assert_eq!((path.first(), path.last()), (Some(&from), Some(&to)), "{:?}", plan.status);
    let times = || (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
    let visit =
        |state: &[f64]| assert!(is_free(room, robot, state), "{robot} collides at {state:?}");
    let mut cost = 0.0;
    if let RobotSpec::Car { turning_radius, .. } = robot {
        // Driven from the start alone, so that an error in one segment shows at the goal.
        let mut at = [from[0], from[1], from[2]];
        for segment in &plan.segments {
            assert!(segment.curvature.abs() * turning_radius < 1.0 + 1e-9);
            let ([x, y, heading], k) = (at, segment.curvature);
            for s in times().map(|t| t * segment.length) {
                let chord = if k == 0.0 { s } else { 2.0 * (k * s / 2.0).sin() / k };
                let (sin, cos) = (heading + k * s / 2.0).sin_cos();
                at = [x + chord * cos, y + chord * sin, heading + k * s];
                visit(&at);
            }
            cost += segment.length.abs();
        }
        let miss = (at[0] - to[0]).hypot(at[1] - to[1]) + turn(at[2] - to[2]).abs();
        assert!(miss < 1e-6, "the segments miss the goal by {miss}");
    } else {
        for leg in path.windows(2) {
            let mut change: Vec<_> = leg[0].iter().zip(leg[1]).map(|(a, b)| b - a).collect();
            cost += match robot {
                RobotSpec::Arm { .. } => change.iter().fold(0.0, |most, c| c.abs().max(most)),
                RobotSpec::Body { turn_weight, .. } => {
                    change[2] = turn(change[2]);
                    change[0].hypot(change[1]) + turn_weight * change[2].abs()
                }
                _ => change[0].hypot(change[1]),
            };
            let at =
                |t: f64| leg[0].iter().zip(&change).map(|(a, c)| a + t * c).collect::<Vec<_>>();
            times().filter(|&t| t < 1.0).for_each(|t| visit(&at(t)));
        }
    }
    assert!(
        plan.cost.is_some_and(|said| (said - cost).abs() < 1e-6),
        "{:?} is not {cost}",
        plan.cost
    );
    cost
}
