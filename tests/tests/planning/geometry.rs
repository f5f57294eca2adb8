//! Small worlds whose right answers are known.

use std::f64::consts::PI;

use plrc_builder::{BuildError, Settings, World, build};
use plrc_core::{Options, Plan, QueryError, RobotSpec, Status};
use plrc_tests::scenes::rectangle;
use plrc_tests::{Xy, grid, planner, world};
use serde_json::{Value, json};

fn ten_by_ten(obstacles: Value) -> World {
    world(&json!({"bounds": [[0, 0], [10, 10]], "obstacles": obstacles}))
}

fn plan(world: &World, radius: f64, from: Xy, to: Xy) -> Plan {
    let robot = if radius > 0.0 { RobotSpec::Disc { radius } } else { RobotSpec::Point };
    planner(world, &robot).plan(&from, &to).unwrap()
}

#[test]
fn the_path_is_taut_and_its_corners_are_the_file_s_own_numbers() {
    let world = ten_by_ten(json!([rectangle([4.1, -3.0], [4.7, 6.3])]));
    let plan = plan(&world, 0.0, [1.0, 1.0], [9.0, 1.0]);
    assert!(plan.path.iter().eq([[1.0, 1.0], [4.1, 6.3], [4.7, 6.3], [9.0, 1.0]]));
}

#[test]
fn obstacles_that_touch_leave_no_gap() {
    let corner_to_corner =
        json!([rectangle([0.0, 5.0], [5.0, 10.0]), rectangle([5.0, 0.0], [10.0, 5.0])]);
    let tip_on_slope = json!([[[0, 10], [0, 7], [3.3, 5.1]], [[2.3, 4.1], [10, 0], [4.3, 6.1]]]);
    let tips_on_border = json!([[[5, 0], [6, 5], [5, 10], [4, 5]]]);
    for obstacles in [corner_to_corner, tip_on_slope, tips_on_border] {
        let status = plan(&ten_by_ten(obstacles.clone()), 0.0, [1.0, 1.0], [9.0, 9.0]).status;
        assert_eq!(status, Status::NoPath, "{obstacles}");
    }
}

#[test]
fn a_wall_thinner_than_the_lattice_still_blocks() {
    let wall = ten_by_ten(json!([rectangle([5.0, 0.0], [5.0 + 1e-12, 10.0])]));
    assert_eq!(plan(&wall, 0.0, [1.0, 1.0], [9.0, 9.0]).status, Status::NoPath);
}

#[test]
fn a_slanted_hairline_wall_or_spike_blocks_where_other_obstacles_cross_it() {
    for step in (0..300).map(f64::from) {
        let (foot, head) = (3.0 + step / 77.0, 7.0 - step / 91.0);
        let width = 1e-9 * 1.025_f64.powf(step);
        let wall = [[foot, 0.0], [foot + width, 0.0], [head + width, 10.0], [head, 10.0]];
        let crossing = |y: f64| [[2.0, y], [8.0, y + 0.1], [8.0, y + 0.2]];
        for corners in [&wall[..], &wall[..3]] {
            let world = ten_by_ten(json!([corners, crossing(2.0), crossing(9.6)]));
            assert_eq!(plan(&world, 0.0, [0.5, 5.0], [9.5, 5.0]).status, Status::NoPath, "{step}");
        }
    }
}

#[test]
fn obstacles_may_reach_far_past_the_bounds_and_wind_either_way() {
    let world = ten_by_ten(json!([[[4, -1e15], [4, 5], [6, 5], [6, -1e15], [4, -1e15]]]));
    assert_eq!(plan(&world, 0.0, [1.0, 1.0], [9.0, 1.0]).cost, Some(12.0));
}

#[test]
fn a_hole_is_free_but_cut_off() {
    let holes = [rectangle([3.0, 3.0], [7.0, 7.0])];
    let world = ten_by_ten(json!([{"outer": rectangle([2.0, 2.0], [8.0, 8.0]), "holes": holes}]));
    assert_eq!(plan(&world, 0.0, [3.0, 3.0], [6.0, 7.0]).cost, Some(5.0));
    assert_eq!(plan(&world, 0.0, [5.0, 5.0], [1.0, 1.0]).status, Status::NoPath);
    assert_eq!(plan(&world, 0.0, [2.5, 5.0], [1.0, 1.0]).status, Status::StartBlocked);
    assert_eq!(plan(&world, 0.0, [1.0, 1.0], [1e300, 1.0]).status, Status::GoalBlocked);
}

#[test]
fn a_disc_passes_a_slanted_door_that_it_only_just_fits() {
    let world =
        ten_by_ten(json!([rectangle([0.0, 6.0], [4.0, 10.0]), rectangle([5.3, 0.0], [10.0, 4.9])]));
    let fits = 1.3_f64.hypot(1.1) / 2.0;
    let status = |radius| plan(&world, radius, [2.0, 2.0], [8.0, 8.0]).status;
    assert_eq!(
        [fits - 1e-5, fits, fits + 1e-5].map(status),
        [Status::Found, Status::Found, Status::NoPath]
    );
}

#[test]
fn a_disc_follows_a_corridor_of_exactly_its_width() {
    let cost = plan(&grid(&["....", "@@@.", "@@@."]), 0.5, [0.5, 0.5], [3.5, 2.5]).cost.unwrap();
    let exact = 2.5 + PI / 4.0 + 1.5;
    assert!((exact..exact * 1.002).contains(&cost), "{cost}");
}

#[test]
fn a_disc_may_touch_a_corner_from_any_side_but_not_overlap_it() {
    let world = ten_by_ten(json!([rectangle([0.0, 0.0], [5.0, 5.0])]));
    let mut planner = planner(&world, &RobotSpec::Disc { radius: 1.0 });
    for angle in (0..=90).map(|degrees| f64::from(degrees).to_radians()) {
        let at = |distance: f64| [5.0 + distance * angle.cos(), 5.0 + distance * angle.sin()];
        let mut plan = |from: Xy, to: Xy| planner.plan(&from, &to).unwrap();
        assert_eq!(plan(at(1.0), [1.0, 8.0]).status, Status::Found, "{angle}");
        assert_eq!(plan([8.0, 1.0], at(1.0)).status, Status::Found, "{angle}");
        assert_eq!(plan(at(1.0), at(1.0)).cost, Some(0.0), "{angle}");
        assert_eq!(plan(at(0.9999), [8.0, 8.0]).status, Status::StartBlocked, "{angle}");
    }
    assert_eq!(planner.plan(&[2.5, 2.5], &[8.0, 8.0]).unwrap().status, Status::StartBlocked);
}

#[test]
fn snap_moves_a_blocked_end_only_within_its_distance() {
    let world = ten_by_ten(json!([rectangle([4.0, 0.0], [6.0, 6.0])]));
    let mut planner = planner(&world, &RobotSpec::Point);
    let mut snap =
        |d| planner.plan_with(&[4.5, 1.0], &[1.0, 1.0], &Options::default().snap(d)).unwrap();
    assert_eq!(snap(0.4).status, Status::StartBlocked);
    let plan = snap(0.6);
    assert!(plan.start_snapped && !plan.goal_snapped);
    assert!(plan.path.iter().eq([[4.0, 1.0], [1.0, 1.0]]));
}

#[test]
fn an_empty_world_plans_and_a_full_one_is_refused() {
    assert_eq!(plan(&ten_by_ten(json!([])), 0.0, [0.0, 0.0], [6.0, 8.0]).cost, Some(10.0));
    let refusal = |world, robot| build(&world, &robot, &Settings::default()).unwrap_err();
    assert!(matches!(refusal(grid(&["@@"]), RobotSpec::Point), BuildError::NoFreeSpace(_)));
    assert!(matches!(
        refusal(grid(&[".."]), RobotSpec::Disc { radius: 1e30 }),
        BuildError::NoFreeSpace(_)
    ));
    assert!(matches!(
        refusal(grid(&[".."]), RobotSpec::Disc { radius: f64::NAN }),
        BuildError::Robot(_)
    ));
}

#[test]
fn a_malformed_query_is_an_error() {
    let mut planner = planner(&grid(&[".."]), &RobotSpec::Point);
    let error = planner.plan(&[0.0, 0.0], &[1.0, 1.0, 1.0]).unwrap_err();
    assert_eq!(error.to_string(), "the goal needs 2 numbers, but has 3");
    assert!(matches!(
        planner.plan(&[f64::NAN, 0.0], &[1.0, 1.0]),
        Err(QueryError::NotFinite { .. })
    ));
}
