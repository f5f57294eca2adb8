//! Room from the walls.

use plrc_core::planners::RrtSharp;
use plrc_core::{Gears, Options, Plan, QueryError, RobotSpec, Scene};
use plrc_tests::robots::{arm, body, diff, geared_car, two_doors, walled};
use plrc_tests::scenes::{self, rectangle};
use plrc_tests::{judge, planner};

fn robots() -> [RobotSpec; 5] {
    let gears = Gears::default().reverse_cost(2.0);
    [RobotSpec::Point, RobotSpec::Disc { radius: 1.0 }, geared_car(gears), diff(gears), body()]
}

/// The state of a robot at a position, facing along x.
fn state(robot: &RobotSpec, [x, y]: [f64; 2]) -> Vec<f64> {
    [x, y, 0.0][..robot.state_len()].to_vec()
}

/// The y at which a path is nearest to an x.
fn y_at(scene: &Scene, plan: &Plan, x: f64) -> f64 {
    let states = scene.resample(plan, 0.02);
    states.iter().min_by(|a, b| (a[0] - x).abs().total_cmp(&(b[0] - x).abs())).unwrap()[1]
}

#[test]
fn a_path_keeps_the_margin_where_there_is_room() {
    let walls = [[[20.0, -1.0], [22.0, 25.0]], [[38.0, 15.0], [40.0, 41.0]]];
    let (world, room) =
        walled([60.0, 40.0], walls.map(|[low, high]| rectangle(low, high)).to_vec());
    let options = Options::default().margin(1.0).iterations(3000);
    for robot in robots() {
        let (scene, mut planner) = (world.scene(&robot).unwrap(), planner(&world, &robot));
        let [from, to] = [[6.0, 8.0], [52.0, 30.0]].map(|position| state(&robot, position));
        let shortest = planner.plan(&from, &to).unwrap().cost.unwrap();
        for plan in [
            planner.plan_with(&from, &to, &options),
            RrtSharp::new(&scene).plan_with(&from, &to, &options),
        ] {
            let plan = plan.unwrap();
            assert!(judge::cost(&room, &robot, &plan, [&from, &to]) < 1.2 * shortest, "{robot}");
            for state in scene.resample(&plan, 0.1).iter() {
                assert!(judge::has_clearance(&room, &robot, state, 0.8), "{robot} at {state:?}");
            }
        }
    }
}

#[test]
fn a_path_takes_the_middle_of_a_door_that_is_too_narrow_for_the_margin() {
    let jambs = vec![rectangle([20.0, -1.0], [21.0, 13.5]), rectangle([20.0, 16.5], [21.0, 31.0])];
    let (world, room) = walled([40.0, 30.0], jambs);
    for robot in &robots()[..4] {
        let [from, to] = [[5.0, 8.0], [33.0, 8.0]].map(|position| state(robot, position));
        let plan =
            planner(&world, robot).plan_with(&from, &to, &Options::default().margin(2.0)).unwrap();
        judge::cost(&room, robot, &plan, [&from, &to]);
        let y = y_at(&world.scene(robot).unwrap(), &plan, 20.5);
        assert!((y - 15.0).abs() < 0.25, "{robot}: {y}");
    }
}

#[test]
fn of_two_ways_that_cost_nearly_the_same_the_roomier_is_taken() {
    for (wide_door, is_taken) in [(35.0, true), (50.0, false)] {
        let spans = [[-1.0, 28.7], [31.3, wide_door], [wide_door + 8.0, 61.0]];
        let (world, _) =
            walled([100.0, 60.0], spans.map(|[y0, y1]| rectangle([50.0, y0], [51.0, y1])).to_vec());
        for robot in &robots()[1..4] {
            let [from, to] = [[5.0, 30.0], [93.0, 30.0]].map(|position| state(robot, position));
            let plan = planner(&world, robot)
                .plan_with(&from, &to, &Options::default().margin(1.0))
                .unwrap();
            assert_eq!(y_at(&world.scene(robot).unwrap(), &plan, 50.5) > 32.0, is_taken, "{robot}");
        }
    }
}

#[test]
fn no_margin_loses_a_path_or_makes_it_collide() {
    for (seed, radius) in (0..6).zip([0.0, 0.3].into_iter().cycle()) {
        let mut scene = scenes::Scene::clutter(seed, 200);
        let robot = if radius > 0.0 { RobotSpec::Disc { radius } } else { RobotSpec::Point };
        let mut planner = planner(&scene.world, &robot);
        for margin in [1e-9, 0.05, 0.5, 3.0, 1e12].repeat(8) {
            let [from, to] = [(); 2].map(|()| scene.free_position(radius, 0.01));
            let plan = planner.plan_with(&from, &to, &Options::default().margin(margin)).unwrap();
            assert_eq!(plan.status, planner.plan(&from, &to).unwrap().status);
            let path: Vec<_> = plan.path.iter().map(|state| [state[0], state[1]]).collect();
            assert!(
                path.windows(2).all(|leg| scene.room.is_free(leg[0], leg[1], radius)),
                "{from:?} {to:?}"
            );
        }
    }
}

#[test]
fn a_margin_that_cannot_be_kept_is_an_error() {
    let (world, _) = two_doors();
    let ask = |robot: &RobotSpec, margin: f64| {
        RrtSharp::new(&world.scene(robot).unwrap()).plan_with(
            &[1.0, 1.0],
            &[2.0, 2.0],
            &Options::default().margin(margin),
        )
    };
    assert_eq!(ask(&arm([12.0, 8.0], &[1.0, 1.0]), 0.1), Err(QueryError::MarginUnsupported));
    for margin in [-1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(ask(&RobotSpec::Point, margin), Err(QueryError::Margin));
    }
}
