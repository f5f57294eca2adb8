//! Safe covers, and the proofs that no path exists.

use std::f64::consts::TAU;

use plrc_builder::Settings;
use plrc_core::planners::{Cover, CoverError, RrtSharp};
use plrc_core::{Complex, Options, Planner, RobotSpec, Status};
use plrc_tests::robots::{arm, body, car, free_states, open_space, two_doors, yard};
use plrc_tests::scenes::{Scene, rectangle};
use plrc_tests::{complex, judge, sample};
use rand::RngExt;

/// Each with an ε that gives some tens of thousands of boxes.
fn robots() -> [(RobotSpec, f64); 7] {
    let trailer =
        RobotSpec::Body { footprint: rectangle([2.0, -0.5], [4.0, 0.5]), turn_weight: 1.0 };
    let nimble = RobotSpec::Car {
        footprint: vec![[-0.4, -0.5], [1.0, 0.0], [-0.4, 0.5]],
        turning_radius: 1.0,
    };
    [
        (RobotSpec::Point, 0.02),
        (RobotSpec::Disc { radius: 0.7 }, 0.05),
        (body(), 0.5),
        (trailer, 0.7),
        (nimble, 1.1),
        (arm([12.0, 8.0], &[3.0, 2.5]), 0.02),
        (arm([12.0, 8.0], &[1.3; 4]), 1.0),
    ]
}

#[test]
fn boxes_are_safe_and_hold_every_clear_state() {
    let ((world, room), mut random) = (two_doors(), Scene::clutter(1, 1).random);
    for (robot, epsilon) in robots() {
        let cover = Cover::new(&world.scene(&robot).unwrap(), epsilon).unwrap();
        let (steering, boxes): (_, Vec<_>) =
            (RrtSharp::new(&open_space().scene(&robot).unwrap()), cover.boxes().collect());
        for _ in 0..1500 {
            let [low, high] = &boxes[random.random_range(0..boxes.len())];
            // Mostly on its faces, where it is tightest.
            let mut state = || -> Vec<f64> {
                let is_heading = |axis| axis == 2 && !matches!(robot, RobotSpec::Arm { .. });
                let width = |axis: usize| {
                    if is_heading(axis) {
                        (high[axis] - low[axis]).rem_euclid(TAU)
                    } else {
                        high[axis] - low[axis]
                    }
                };
                (0..low.len())
                    .map(|i| {
                        low[i]
                            + width(i) * random.random_range(-1.0_f64..2.0).clamp(1e-9, 1.0 - 1e-9)
                    })
                    .collect()
            };
            let (from, to) = (state(), state());
            let direct = steering.start(&from, &to, &Options::default()).unwrap().tree_plan();
            judge::cost_in_steps(&room, &robot, &direct, [&from, &to], 12);
        }
        let states = free_states(&room, &robot, 3000);
        let clear: Vec<_> = states
            .iter()
            .filter(|state| judge::has_clearance(&room, &robot, state, epsilon))
            .collect();
        assert!(clear.len() > 400, "{robot}: {}", clear.len());
        for state in clear {
            assert!(cover.box_at(state).unwrap().is_some(), "{robot}: {state:?}");
        }
    }
}

#[test]
fn paths_through_a_cover_are_free_and_short() {
    let (world, room) = two_doors();
    for (robot, epsilon) in robots().into_iter().filter(|(robot, _)| robot.state_len() < 4) {
        let cover = Cover::new(&world.scene(&robot).unwrap(), epsilon).unwrap();
        let (peer, mut ratios) = (RrtSharp::new(&world.scene(&robot).unwrap()), Vec::new());
        for ends in free_states(&room, &robot, 16).chunks(2) {
            let plan = cover.plan_with(&ends[0], &ends[1], &Options::default()).unwrap();
            let best = peer
                .plan_with(&ends[0], &ends[1], &Options::default().iterations(1500))
                .unwrap()
                .cost;
            assert!(best.is_none() || plan.status != Status::NoPath, "{robot}: {ends:?}");
            if plan.status == Status::Found {
                let cost = judge::cost(&room, &robot, &plan, [&ends[0], &ends[1]]);
                ratios.extend(best.map(|best| cost / best));
            }
        }
        let mean = ratios.iter().sum::<f64>() / ratios.len() as f64;
        assert!(ratios.len() >= 5 && mean < 1.1, "{robot}: {ratios:?}");
    }
}

#[test]
fn a_door_that_is_too_narrow_is_proved_shut_and_one_that_fits_is_not() {
    let ends: [&[f64]; 2] = [&[3.0, 8.0, 0.0], &[17.0, 8.0, 0.0]];
    for (width, expected) in [(0.0, Status::NoPath), (1.7, Status::NoPath), (2.05, Status::Found)] {
        let (world, _) = yard(vec![
            rectangle([11.0, -1.0], [11.2, 5.0]),
            rectangle([11.0, 5.0 + width], [11.2, 17.0]),
        ]);
        let complex = complex(&world, &car(), &Settings::default().detail(0.1));
        assert_eq!(
            Planner::new(&complex).plan(ends[0], ends[1]).unwrap().status,
            expected,
            "{width}"
        );
        let by_cover = Cover::new(&complex.scene(), 2.5).unwrap().plan_with(
            ends[0],
            ends[1],
            &Options::default(),
        );
        assert_eq!(
            by_cover.unwrap().status == Status::NoPath,
            expected == Status::NoPath,
            "{width}"
        );
    }
}

#[test]
fn no_path_is_never_claimed_where_a_tree_finds_one() {
    let mut outcomes = [0; 2];
    for seed in 0..3 {
        let scene = Scene::clutter(seed, 40);
        let base = Scene::clutter(seed, 40).free_position(6.0, 1.0);
        for robot in [
            arm(base, &[9.0, 7.0]),
            RobotSpec::Body { footprint: rectangle([2.0, -2.5], [12.0, 2.5]), turn_weight: 2.0 },
        ] {
            let complex = complex(&scene.world, &robot, &Settings::default().detail(0.1));
            let (mut planner, tree) = (Planner::new(&complex), RrtSharp::new(&complex.scene()));
            for ends in free_states(&scene.room, &robot, 24).chunks(2) {
                let is_apart = planner
                    .plan_with(&ends[0], &ends[1], &Options::default().budget(1))
                    .unwrap()
                    .status
                    == Status::NoPath;
                let iterations = Options::default().iterations(if is_apart { 4000 } else { 0 });
                assert!(
                    !is_apart
                        || tree.plan_with(&ends[0], &ends[1], &iterations).unwrap().cost.is_none()
                );
                outcomes[usize::from(is_apart)] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}

#[test]
fn an_arm_on_a_wall_gets_its_proof_too() {
    let (world, _) = yard(vec![rectangle([11.9, 2.5], [12.1, 9.0])]);
    let robot = RobotSpec::Arm {
        base: [12.0, 0.0],
        links: vec![2.0; 2],
        limits: vec![[0.2, 2.9], [-1.0, 1.0]],
    };
    let mut planner = Planner::new(&complex(&world, &robot, &Settings::default()));
    assert_eq!(planner.plan(&[0.5, 0.0], &[2.6, 0.0]).unwrap().status, Status::NoPath);
}

#[test]
fn a_saved_blob_keeps_its_proof() {
    let mut planner =
        Planner::new(&Complex::from_bytes(&sample("../saved/v1-islands.plrc")).unwrap());
    assert_eq!(planner.plan(&[7.0, 5.0, 0.0], &[13.0, 5.0, 0.0]).unwrap().status, Status::NoPath);
}

#[test]
fn a_cover_too_large_for_memory_is_refused_with_a_fair_estimate() {
    let scene = two_doors().0.scene(&body()).unwrap();
    let estimate = |epsilon, limit| match Cover::within(&scene, epsilon, limit) {
        Err(CoverError::TooLarge { estimate, .. }) => estimate.cells as f64,
        other => panic!("{other:?}"),
    };
    assert!(estimate(1e-3, 1 << 31) > 1e8);
    let car = two_doors().0.scene(&car()).unwrap();
    let Err(CoverError::TooLarge { estimate, .. }) = Cover::within(&car, 3.0, 1) else { panic!() };
    let ratio = estimate.cells as f64 / Cover::new(&car, 3.0).unwrap().size().cells as f64;
    assert!((0.7..1.4).contains(&ratio), "{ratio}");
    assert_eq!(Cover::new(&scene, -1.0).unwrap_err(), CoverError::Epsilon(-1.0));
}
