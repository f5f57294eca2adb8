//! Judges the path of any robot by brute force, with none of the planner's geometry.

use std::f64::consts::{PI, TAU};

use plrc_core::planners::{FleetPlan, Task};
use plrc_core::{Gears, Plan, RobotSpec, Segment};

use crate::Xy;
use crate::oracle::{Room, distance, distance_to_segment};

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
        RobotSpec::Body { footprint, .. }
        | RobotSpec::Car { footprint, .. }
        | RobotSpec::GearedCar { footprint, .. }
        | RobotSpec::Diff { footprint, .. } => {
            footprint.iter().map(|&corner| beside([state[0], state[1]], state[2], corner)).collect()
        }
        RobotSpec::Arm { base, links, .. } => {
            let mut joints = vec![*base];
            for (link, length) in links.iter().enumerate() {
                joints.push(beside(joints[link], state[..=link].iter().sum(), [*length, 0.0]));
            }
            joints
        }
        RobotSpec::Deformable { radius, scales } => {
            let count = (8 * scales.len()).max(32);
            let corner = |index: usize| {
                let angle = TAU * index as f64 / count as f64;
                let wave = |(k, scale): (usize, &f64)| {
                    let (sin, cos) = ((k + 1) as f64 * angle).sin_cos();
                    scale * (state[2 + 2 * k] * cos + state[3 + 2 * k] * sin)
                };
                let length = radius + scales.iter().enumerate().map(wave).sum::<f64>();
                beside([state[0], state[1]], angle, [length.max(radius / 10.0), 0.0])
            };
            (0..count).map(corner).collect()
        }
        _ => vec![[state[0], state[1]]],
    }
}

fn sides(points: &[Xy]) -> Vec<(Xy, Xy)> {
    points.iter().copied().zip(points.iter().copied().cycle().skip(1)).collect()
}

fn surrounds(sides: &[(Xy, Xy)], p: Xy) -> bool {
    let crosses_ray = |(a, b): &&(Xy, Xy)| {
        (a[1] > p[1]) != (b[1] > p[1])
            && p[0] < a[0] + (p[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    sides.iter().filter(crosses_ray).count() % 2 == 1
}

fn radius(robot: &RobotSpec) -> f64 {
    if let RobotSpec::Disc { radius } | RobotSpec::RoundDiff { radius, .. } = robot {
        *radius
    } else {
        0.0
    }
}

/// Whether the robot overlaps nothing in a state.
pub fn is_free(room: &Room, robot: &RobotSpec, state: &[f64]) -> bool {
    has_clearance(room, robot, state, 0.0)
}

/// Whether the robot is this far from everything in a state.
pub fn has_clearance(room: &Room, robot: &RobotSpec, state: &[f64], clearance: f64) -> bool {
    let sides = sides(&figure(robot, state));
    let are_clear = |sides: &[(Xy, Xy)]| {
        sides.iter().all(|&(a, b)| room.is_free(a, b, radius(robot) + clearance))
    };
    let middle = |o: &Vec<Xy>| [0, 1].map(|i| o.iter().map(|p| p[i]).sum::<f64>() / o.len() as f64);
    match robot {
        RobotSpec::Point | RobotSpec::Disc { .. } | RobotSpec::RoundDiff { .. } => {
            are_clear(&sides)
        }
        RobotSpec::Arm { limits, .. } => {
            let within =
                state.iter().zip(limits).all(|(angle, [low, high])| (low..=high).contains(&angle));
            within && are_clear(&sides[..sides.len() - 1])
        }
        _ => are_clear(&sides) && !room.obstacles.iter().map(middle).any(|p| surrounds(&sides, p)),
    }
}

/// The path's cost, measured here. Panics unless it joins the ends, is free, and costs what it says.
pub fn cost(room: &Room, robot: &RobotSpec, plan: &Plan, ends: [&[f64]; 2]) -> f64 {
    cost_in_steps(room, robot, plan, ends, STEPS)
}

/// The same, checking this many states along each leg. A path of tiny legs needs few.
pub fn cost_in_steps(
    room: &Room,
    robot: &RobotSpec,
    plan: &Plan,
    [from, to]: [&[f64]; 2],
    steps: u32,
) -> f64 {
    let path: Vec<_> = plan.path.iter().collect();
    assert_eq!((path.first(), path.last()), (Some(&from), Some(&to)), "{:?}", plan.status);
    let times = || (0..=steps).map(|step| f64::from(step) / f64::from(steps));
    let visit =
        |state: &[f64]| assert!(is_free(room, robot, state), "{robot} collides at {state:?}");
    let (mut cost, mut drives) = (0.0, Vec::new());
    if let RobotSpec::Car { turning_radius, .. } | RobotSpec::GearedCar { turning_radius, .. } =
        robot
    {
        // Driven from the start alone, so that an error in one segment shows at the goal.
        let mut at = [from[0], from[1], from[2]];
        for segment in &plan.segments {
            assert!(segment.curvature.abs() * turning_radius < 1.0 + 1e-9);
            let before = at;
            for t in times() {
                at = driven(before, segment.curvature, t * segment.length);
                visit(&at);
            }
            cost += segment.length.abs();
            drives.push(segment.length);
        }
        let miss = miss(at, to);
        assert!(miss < 1e-6, "the segments miss the goal by {miss}");
    } else {
        for leg in path.windows(2) {
            let (length, at) = straight(robot, leg[0], leg[1]);
            cost += length;
            times().filter(|&t| t < 1.0).for_each(|t| visit(&at(t)));
            if robot.gears().is_some() {
                drives.extend(drive(leg[0], leg[1]));
            }
        }
    }
    cost += gear_costs(robot.gears().unwrap_or_default(), &drives);
    assert!(
        plan.cost.is_some_and(|said| (said - cost).abs() < 1e-6),
        "{:?} is not {cost}",
        plan.cost
    );
    cost
}

/// A car's state after a signed length at a curvature.
fn driven([x, y, heading]: [f64; 3], k: f64, s: f64) -> [f64; 3] {
    let chord = if k == 0.0 { s } else { 2.0 * (k * s / 2.0).sin() / k };
    let (sin, cos) = (heading + k * s / 2.0).sin_cos();
    [x + chord * cos, y + chord * sin, heading + k * s]
}

fn miss(at: [f64; 3], to: &[f64]) -> f64 {
    (at[0] - to[0]).hypot(at[1] - to[1]) + turn(at[2] - to[2]).abs()
}

/// The signed length of a differential drive's move, or `None` if it is a turn. Panics if it is neither.
fn drive(from: &[f64], to: &[f64]) -> Option<f64> {
    let ((sin, cos), [x, y]) = (from[2].sin_cos(), [to[0] - from[0], to[1] - from[1]]);
    let (ahead, aside, turned) =
        (cos * x + sin * y, cos * y - sin * x, turn(to[2] - from[2]).abs());
    let is_drive = ahead.abs() > 1e-9;
    assert!(aside.abs() < 1e-7 && turned < if is_drive { 1e-7 } else { 3.1 }, "{from:?} to {to:?}");
    is_drive.then_some(ahead)
}

/// What gears add to drives of these signed lengths. Panics if they reverse where that is forbidden.
pub fn gear_costs(gears: Gears, drives: &[f64]) -> f64 {
    let reversed: f64 = drives.iter().map(|length| (-length).max(0.0)).sum();
    assert!(!gears.forward_only || reversed == 0.0, "it reverses");
    let changes = drives.windows(2).filter(|pair| pair[0] * pair[1] < 0.0).count();
    (gears.reverse_cost - 1.0) * reversed + gears.gear_change_cost * changes as f64
}

/// The cost of a straight move, and its state at each fraction.
fn straight(robot: &RobotSpec, from: &[f64], to: &[f64]) -> (f64, impl Fn(f64) -> Vec<f64>) {
    let mut change: Vec<_> = from.iter().zip(to).map(|(a, b)| b - a).collect();
    let cost = match robot {
        RobotSpec::Arm { .. } => change.iter().fold(0.0, |most, c| c.abs().max(most)),
        RobotSpec::Body { turn_weight, .. }
        | RobotSpec::Diff { turn_weight, .. }
        | RobotSpec::RoundDiff { turn_weight, .. } => {
            change[2] = turn(change[2]);
            change[0].hypot(change[1]) + turn_weight * change[2].abs()
        }
        _ => change.iter().map(|c| c * c).sum::<f64>().sqrt(),
    };
    (cost, move |t: f64| from.iter().zip(&change).map(|(a, c)| a + t * c).collect())
}

/// Panics unless every robot gets to its goal by moves that it can make, keeps to its top speed, meets
/// nothing on the way, and costs what is said.
pub fn fleet(room: &Room, tasks: &[Task], plan: &FleetPlan) {
    assert_eq!(plan.paths.len(), tasks.len(), "{:?} for {:?}", plan.status, plan.unplaced);
    assert_eq!((plan.times[0], plan.times.last()), (0.0, plan.makespan.as_ref()));
    let paths: Vec<Vec<_>> = plan.paths.iter().map(|path| path.iter().collect()).collect();
    for (task, path) in tasks.iter().zip(&paths) {
        assert_eq!(
            (path[0], path[path.len() - 1], path.len()),
            (&task.from[..], &task.to[..], plan.times.len())
        );
    }
    let reach = |task: &Task| {
        let corners = figure(&task.robot, &[0.0; 3]).into_iter();
        radius(&task.robot) + corners.map(|corner| distance(corner, [0.0; 2])).fold(0.0, f64::max)
    };
    let reaches: Vec<_> = tasks.iter().map(reach).collect();
    let (mut cost, mut drives) = (0.0, vec![Vec::new(); tasks.len()]);
    let samples = (8 * STEPS / plan.times.len() as u32).clamp(8, STEPS);
    for (step, times) in plan.times.windows(2).enumerate() {
        let mut moves: Vec<Box<dyn Fn(f64) -> Vec<f64>>> = Vec::new();
        for (index, Task { robot, speed, .. }) in tasks.iter().enumerate() {
            let (from, to) = (paths[index][step], paths[index][step + 1]);
            let mut travel = distance([from[0], from[1]], [to[0], to[1]]);
            if let RobotSpec::Car { turning_radius, .. }
            | RobotSpec::GearedCar { turning_radius, .. } = robot
            {
                let Segment { curvature, length, .. } = plan.segments[index][step];
                let at = move |t: f64| driven([from[0], from[1], from[2]], curvature, t * length);
                assert!(curvature.abs() * turning_radius < 1.0 + 1e-9 && miss(at(1.0), to) < 1e-6);
                (cost, travel) = (cost + length.abs(), length.abs());
                drives[index].extend(Some(length).filter(|&length| length != 0.0));
                moves.push(Box::new(move |t| at(t).to_vec()));
            } else {
                let (length, at) = straight(robot, from, to);
                cost += length;
                if let ([_, _, before], [_, _, after]) = (from, to) {
                    travel = travel.max(reaches[index] * turn(after - before).abs());
                }
                drives[index].extend(robot.gears().and_then(|_| drive(from, to)));
                moves.push(Box::new(at));
            }
            assert!(
                travel <= speed * (times[1] - times[0]) + 1e-5,
                "{robot} is too fast at {from:?}"
            );
        }
        for t in (0..samples).map(|sample| f64::from(sample) / f64::from(samples)) {
            let states: Vec<_> = moves.iter().map(|at| at(t)).collect();
            for (one, (Task { robot, .. }, state)) in tasks.iter().zip(&states).enumerate() {
                assert!(is_free(room, robot, state), "{robot} collides at {state:?}");
                for (other, beside) in states[..one].iter().enumerate() {
                    if distance([state[0], state[1]], [beside[0], beside[1]])
                        <= reaches[one] + reaches[other]
                    {
                        let other = &tasks[other].robot;
                        let gap = gap(&figure(robot, state), &figure(other, beside));
                        assert!(gap > radius(robot) + radius(other), "{state:?} meets {beside:?}");
                    }
                }
            }
        }
    }
    for (task, drives) in tasks.iter().zip(&drives) {
        cost += gear_costs(task.robot.gears().unwrap_or_default(), drives);
    }
    assert!(
        plan.cost.is_some_and(|said| (said - cost).abs() < 1e-6),
        "{:?} is not {cost}",
        plan.cost
    );
}

/// The distance between two polygons, either of which may be a single point.
fn gap(one: &[Xy], other: &[Xy]) -> f64 {
    let from_corners = |corners: &[Xy], to: &[Xy]| {
        let sides = sides(to);
        let apart = |p: Xy| {
            sides
                .iter()
                .map(|&(a, b)| distance_to_segment(p, a, b))
                .fold(distance(p, to[0]), f64::min)
        };
        corners
            .iter()
            .map(|&p| if surrounds(&sides, p) { 0.0 } else { apart(p) })
            .fold(f64::INFINITY, f64::min)
    };
    from_corners(one, other).min(from_corners(other, one))
}
