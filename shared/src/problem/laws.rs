//! The laws that every robot obeys, on seeded random states.

use std::f64::consts::PI;

use super::config_space::ConfigSpace;
use crate::geometry::{Frame, Point, Walls, gap};
use crate::query::Budget;
use crate::robot::{Gears, Leg, Robot, RobotSpec, State};

/// In lattice units; one world unit is `UNIT` of them.
const UNIT: f64 = 1e7;
const FRAME: Frame = Frame {
    origin: [0.0; 2],
    axis: [1.0, 0.0],
    scale: UNIT,
    stretch: [1.0; 2],
    size: [100_000_000; 2],
    y_down: false,
};

fn specs() -> Vec<RobotSpec> {
    let footprint =
        vec![[-0.4, -0.4], [0.9, -0.4], [0.9, 0.0], [0.0, 0.0], [0.0, 0.7], [-0.4, 0.7]];
    let arm = |joints| RobotSpec::Arm {
        base: [5.0, 5.0],
        links: vec![4.0 / joints as f64; joints],
        limits: vec![[-PI, PI]; joints],
    };
    let forward = Gears::default().forward_only(true);
    let natural = Gears::default().reverse_cost(2.0).gear_change_cost(0.5);
    vec![
        RobotSpec::Point,
        RobotSpec::Disc { radius: 0.3 },
        RobotSpec::Body { footprint: footprint.clone(), turn_weight: 0.5 },
        RobotSpec::Car { footprint: footprint.clone(), turning_radius: 0.7 },
        RobotSpec::Car { footprint: footprint.clone(), turning_radius: 4.0 },
        RobotSpec::GearedCar { footprint: footprint.clone(), turning_radius: 0.7, gears: forward },
        RobotSpec::GearedCar { footprint: footprint.clone(), turning_radius: 0.7, gears: natural },
        RobotSpec::Diff { footprint: footprint.clone(), turn_weight: 0.5, gears: Gears::default() },
        RobotSpec::Diff { footprint, turn_weight: 0.5, gears: forward },
        RobotSpec::RoundDiff { radius: 0.3, turn_weight: 0.1, gears: natural },
        arm(2),
        arm(3),
        arm(4),
    ]
}

/// A room with specks far smaller than any robot, and one long hairline wall.
fn walls() -> Walls {
    let at = |x: f64, y: f64| Point::round([x * UNIT, y * UNIT]);
    let speck = |[x, y]: [f64; 2]| vec![at(x, y), at(x, y + 0.002), at(x + 0.002, y)];
    let mut rings = vec![
        vec![at(0.0, 0.0), at(10.0, 0.0), at(10.0, 10.0), at(0.0, 10.0)],
        vec![at(1.0, 7.0), at(4.0, 8.0001), at(4.0, 8.0)],
    ];
    rings.extend([[3.0, 3.0], [7.5, 4.0], [6.0, 7.0], [5.0, 1.5]].map(speck));
    Walls::new(&rings)
}

/// Runs a law for each robot, on triples of states from far apart to very close.
fn for_all(count: usize, mut law: impl FnMut(&RobotSpec, &mut ConfigSpace, [State; 3])) {
    let walls = walls();
    for spec in specs() {
        let robot = spec.on_lattice(&FRAME);
        let (mut space, axes) =
            (ConfigSpace::new(&*robot, &walls, Budget::unlimited(), 1), robot.axes());
        for _ in 0..count {
            let centre = space.state_in(&[axes.low, axes.high]);
            let size = 8.0 * axes.scale * space.fraction().powi(3);
            let states =
                [(); 3].map(|()| space.nudge(size)).map(|change| space.moved(&centre, &change));
            law(&spec, &mut space, states);
        }
    }
}

/// Where reversing is allowed at a price, steering is the best of a few families, and a change of gear
/// between two motions belongs to neither. The laws of optimality then hold only roughly.
fn steers_optimally(robot: &dyn Robot) -> bool {
    robot.gears().forward_only || robot.gears() == Gears::default()
}

fn rounding(robot: &dyn Robot) -> f64 {
    1e-7 * robot.axes().scale
}

fn figure(spec: &RobotSpec, robot: &dyn Robot, state: State) -> Vec<[f64; 2]> {
    spec.figure(&robot.axes().to_world(&FRAME, &state), FRAME.stretch)
}

/// The furthest that any drawn point is from where it is in the other state, in lattice units.
fn shift(spec: &RobotSpec, robot: &dyn Robot, states: [State; 2]) -> f64 {
    let [a, b] = states.map(|state| figure(spec, robot, state));
    a.iter().zip(&b).map(|(&a, &b)| gap(a, b) * UNIT).fold(0.0, f64::max)
}

#[test]
fn the_distance_is_a_metric_less_symmetry_where_gears_differ() {
    for_all(20_000, |spec, space, [a, b, c]| {
        let (robot, slack) = (space.robot, rounding(space.robot));
        let d = |from, to| robot.distance(from, to);
        assert!(d(&a, &a) <= slack, "{spec}");
        assert!(
            (d(&a, &b) - d(&b, &a)).abs() <= slack || !robot.gears().is_symmetric(),
            "{spec}: {a:?} {b:?}"
        );
        assert!(
            d(&a, &c) <= d(&a, &b) + d(&b, &c) + slack || !steers_optimally(robot),
            "{spec}: {a:?} {b:?} {c:?}"
        );
        assert!(robot.lower_bound(&a, &b) <= d(&a, &b) + slack, "{spec}: {a:?} {b:?}");
    });
}

#[test]
fn steering_ends_at_its_target_and_costs_the_distance() {
    for_all(20_000, |spec, space, [a, b, _]| {
        let (robot, mut at, mut legs) = (space.robot, a, Vec::new());
        for leg in robot.steer(&a, &b) {
            at = robot.state_at(&Leg { from: at, ..leg }, 1.0);
            legs.push(leg);
        }
        assert!(shift(spec, robot, [at, b]) < 1.0, "{spec}: {a:?} {b:?}");
        assert!(
            (robot.cost(&legs) - robot.distance(&a, &b)).abs() <= rounding(robot),
            "{spec}: {a:?} {b:?}"
        );
    });
}

/// For a car, a family missing from the steering would show as a sequence of motion primitives that beats it.
#[test]
fn no_sequence_of_primitives_beats_the_distance() {
    for_all(40_000, |spec, space, [start, ..]| {
        if !steers_optimally(space.robot) {
            return;
        }
        let (robot, mut at, mut cost) = (space.robot, start, 0.0);
        for _ in 0..2 + space.below(8) {
            let mut primitives = robot.primitives(&at, 2.0 * robot.axes().scale * space.fraction());
            primitives.retain(|leg| robot.cost(&[*leg]).is_finite());
            let primitive = primitives[space.below(primitives.len())];
            (at, cost) = (primitive.to, cost + primitive.length);
        }
        assert!(robot.distance(&start, &at) <= cost + rounding(robot), "{spec}: {start:?} {at:?}");
    });
}

#[test]
fn every_part_of_a_shortest_motion_is_shortest_and_so_is_its_reverse() {
    for_all(10_000, |spec, space, [a, b, _]| {
        let (robot, t) = (space.robot, space.fraction());
        let motion = robot.steer(&a, &b);
        let Some(middle) = robot.state_along(&motion, t).filter(|_| steers_optimally(robot)) else {
            return;
        };
        let expected = t * robot.distance(&a, &b);
        assert!(
            (robot.distance(&a, &middle) - expected).abs() <= 1e-4 * robot.axes().scale,
            "{spec}"
        );
        let both_ways =
            [robot.state_at(&motion[0], t), robot.state_at(&motion[0].reversed(), 1.0 - t)];
        assert!(shift(spec, robot, both_ways) < 1.0, "{spec}: {a:?} {b:?}");
    });
}

/// Steps as far as the clearance over the greatest speed allows: slow, but independent of the sweep.
/// `None` where the leg grazes a wall too closely to tell.
fn advances(spec: &RobotSpec, space: &mut ConfigSpace, leg: &Leg) -> Option<bool> {
    let (robot, mut t) = (space.robot, 0.0);
    let speed_at =
        |i: u8| shift(spec, robot, [i, i + 1].map(|i| robot.state_at(leg, f64::from(i) / 32.0)));
    let speed = 1.5 * 32.0 * (0..32).map(speed_at).fold(0.0, f64::max);
    while t < 1.0 {
        let clearance = space.clearance(&robot.state_at(leg, t), UNIT).unwrap_or(0.0);
        if clearance < 1e-4 * UNIT {
            let is_blocked =
                |i| !space.is_free(&robot.state_at(leg, (t + f64::from(i) * 1e-4).min(1.0)));
            return (0..100).any(is_blocked).then_some(false);
        }
        t += clearance / speed;
    }
    Some(true)
}

#[test]
fn the_sweep_agrees_with_conservative_advancement() {
    let mut verdicts = [0; 2];
    for_all(4_000, |spec, space, [a, b, _]| {
        if !space.is_free(&a) {
            return;
        }
        // A primitive is a pure translation or rotation, which is checked in closed form.
        let primitives =
            space.robot.primitives(&a, 2.0 * space.robot.axes().scale * space.fraction());
        let primitive = primitives[space.below(primitives.len())];
        for leg in space.robot.steer(&a, &b).into_iter().take(1).chain([primitive]) {
            if let Some(is_free) = advances(spec, space, &leg) {
                assert_eq!(space.is_valid(&[leg]), is_free, "{spec}: {leg:?}");
                verdicts[usize::from(is_free)] += 1;
            }
        }
    });
    assert!(verdicts.iter().all(|&count| count > 2_000), "{verdicts:?}");
}
