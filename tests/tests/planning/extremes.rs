//! Robots that only just fit, are far too large, or have very many corners.

use std::f64::consts::TAU;

use plrc_builder::{BuildError, Settings, build};
use plrc_core::planners::PrmStar;
use plrc_core::{Options, Planner, RobotSpec, Status};
use plrc_tests::oracle::Room;
use plrc_tests::scenes::rectangle;
use plrc_tests::{complex, judge, planner, robots};

/// Posts a unit apart over the first 60 by 60 of a yard.
fn orchard(width: f64) -> (plrc_builder::World, Room) {
    let post = |index: u32| {
        let low = [index % 60, index / 60].map(|step| f64::from(step) + 0.4);
        rectangle(low, low.map(|v| v + 0.2))
    };
    robots::walled([width, 60.0], (0..3600).map(post).collect())
}

#[test]
fn a_disc_that_covers_hundreds_of_posts_fits_only_beside_them() {
    let disc = RobotSpec::Disc { radius: 9.0 };
    let refusal = build(&orchard(70.0).0, &disc, &Settings::default());
    assert_eq!(refusal, Err(BuildError::NoFreeSpace(disc.clone())));

    let (world, room) = orchard(90.0);
    let mut planner = planner(&world, &disc);
    let (from, to) = ([68.6, 9.0], [81.0, 51.0]);
    let plan = planner.plan(&from, &to).unwrap();
    assert!(judge::cost_in_steps(&room, &disc, &plan, [&from, &to], 4) < 43.8);
    for blocked in [[68.5, 30.5], [30.0, 30.0], [81.1, 30.0], [75.0, 8.9]] {
        assert_eq!(planner.plan(&from, &blocked).unwrap().status, Status::GoalBlocked);
    }
}

#[test]
fn a_square_passes_a_door_that_is_a_thousandth_wider() {
    let walls =
        [[0.0, 1.0], [2.0, 6.0], [8.0, 9.0]].map(|[low, high]| rectangle([5.0, low], [6.0, high]));
    let (world, room) = robots::walled([12.0, 9.0], walls.to_vec());
    let body = RobotSpec::Body { footprint: rectangle([-0.999; 2], [0.999; 2]), turn_weight: 1.0 };
    let (from, to) = ([2.0, 1.5, 0.0], [9.0, 1.5, 0.0]);
    let plan = planner(&world, &body).plan(&from, &to).unwrap();
    assert!(judge::cost(&room, &body, &plan, [&from, &to]) <= 14.71);
}

#[test]
fn a_body_of_a_thousand_corners_is_checked_with_all_of_them() {
    let corner = |index: u32| {
        let (sin, cos) = (TAU * f64::from(index) / 1024.0).sin_cos();
        [1.5 * cos * (1.0 + 0.1 * (40.0 * sin).sin()), sin]
    };
    let body = RobotSpec::Body { footprint: (0..1024).map(corner).collect(), turn_weight: 0.5 };
    let (world, room) = robots::two_doors();
    let (from, to) = ([3.0, 3.0, 0.0], [21.0, 8.0, 1.0]);
    let plan = planner(&world, &body).plan(&from, &to).unwrap();
    assert!(judge::cost_in_steps(&room, &body, &plan, [&from, &to], 10) < 34.0);
}

#[test]
fn an_estimate_on_a_grid_does_not_pass_a_hairline_wall() {
    let (world, _) = robots::walled(
        [10.0; 2],
        vec![vec![[4.1, -1.0], [4.101, -1.0], [7.301, 11.0], [7.3, 11.0]]],
    );
    let mut planner =
        Planner::new(&complex(&world, &RobotSpec::Point, &Settings::default().paper(4)));
    let mut status = |to| {
        planner.plan_with(&[0.3, 5.0], to, &Options::default().estimate_only(true)).unwrap().status
    };
    assert_eq!([status(&[9.7, 5.0]), status(&[5.0, 9.0])], [Status::NoPath, Status::Found]);
}

#[test]
fn a_roadmap_that_was_stopped_says_so() {
    let scene = robots::two_doors().0.scene(&RobotSpec::Point).unwrap();
    for is_stopped in [true, false] {
        let roadmap =
            PrmStar::new(&scene, 200, &Options::default().stop_when(move || is_stopped)).unwrap();
        let plan = roadmap.plan_with(&[1.0, 1.0], &[23.0, 15.0], &Options::default()).unwrap();
        assert_eq!(plan.out_of_budget, is_stopped);
    }
    for (steps, is_whole) in [(5_000, false), (5_000_000, true)] {
        let roadmap = PrmStar::within(&scene, 200, steps, &Options::default()).unwrap();
        let plan = roadmap.plan_with(&[1.0, 1.0], &[23.0, 15.0], &Options::default()).unwrap();
        assert_eq!([roadmap.milestones() == 200, !plan.out_of_budget], [is_whole; 2]);
    }
}
