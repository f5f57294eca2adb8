//! RRT#, with and without its guidance.

use plrc_core::planners::RrtSharp;
use plrc_core::{Options, RobotSpec, Status};
use plrc_tests::judge;
use plrc_tests::oracle::Oracle;
use plrc_tests::robots::{arm, body, car, free_states, two_doors, yard};
use plrc_tests::scenes::{Scene, demo, rectangle};

#[test]
fn every_robot_gets_a_free_path_guided_or_not() {
    let (world, room) = two_doors();
    let squishy = RobotSpec::Deformable { radius: 0.8, scales: vec![0.1, 0.3] };
    let arms = [arm([12.0, 8.0], &[1.5; 3]), arm([12.0, 8.0], &[0.5; 9])];
    for robot in [RobotSpec::Point, RobotSpec::Disc { radius: 0.5 }, body(), car(), squishy]
        .into_iter()
        .chain(arms)
    {
        let planner = RrtSharp::new(&world.scene(&robot).unwrap());
        for (query, ends) in free_states(&room, &robot, 8).chunks(2).enumerate() {
            let options = Options::default().iterations(1500).guided(query % 2 == 0);
            let mut growth = planner.start(&ends[0], &ends[1], &options).unwrap();
            assert!(!growth.grow(u64::MAX));
            let [raw, short] = [growth.tree_plan(), growth.plan()]
                .map(|plan| judge::cost(&room, &robot, &plan, [&ends[0], &ends[1]]));
            assert!(
                (raw / growth.cost().unwrap() - 1.0).abs() < 1e-5 && short <= raw * 1.02,
                "{robot}"
            );
        }
    }
}

#[test]
fn the_tree_alone_approaches_the_optimum_and_never_gets_worse() {
    let mut scene = Scene::clutter(6, 30);
    let planner = RrtSharp::new(&scene.world.scene(&RobotSpec::Point).unwrap());
    let mut oracle = Oracle::new(scene.room.clone());
    for query in 0..6 {
        let [from, to] = [(); 2].map(|()| scene.free_position(0.5, 0.5));
        let mut growth =
            planner.start(&from, &to, &Options::default().guided(query % 2 == 0)).unwrap();
        let costs = [(); 12].map(|()| (growth.grow(500), growth.cost().unwrap_or(f64::INFINITY)).1);
        assert!(costs.is_sorted_by(|a, b| a >= b));
        assert!(
            (0.99999..1.02).contains(&(costs[11] / oracle.optimum(from, to).unwrap())),
            "{costs:?}"
        );
    }
}

#[test]
fn steps_of_any_size_give_the_same_answer_and_another_seed_does_not() {
    let planner = RrtSharp::new(&two_doors().0.scene(&car()).unwrap());
    let (from, to, options) =
        ([3.0, 3.0, 1.0], [20.0, 3.0, 0.0], Options::default().guided(true).budget(1_500_000));
    let mut growth = planner.start(&from, &to, &options).unwrap();
    while growth.grow(7) {}
    assert!(growth.plan().out_of_budget && growth.branches().len() > 200);
    assert_eq!(growth.plan(), planner.plan_with(&from, &to, &options).unwrap());
    assert_ne!(growth.plan().cost, planner.plan_with(&from, &to, &options.seed(1)).unwrap().cost);
}

#[test]
fn guidance_learns_the_free_space_and_the_relevant_region() {
    let (world, room) = demo("narrows");
    let (robot, ends) = (world.robot().unwrap(), [[0.0, 0.0], [1.9, 0.0]]);
    let planner = RrtSharp::new(&world.scene(robot).unwrap());
    let [(guided, growth), (blind, _)] = [true, false].map(|on| {
        let mut growth = planner.start(&ends[0], &ends[1], &Options::default().guided(on)).unwrap();
        let [early, late] = [6000, 2000].map(|samples| (growth.grow(samples), growth.counts()).1);
        ((late.free_samples - early.free_samples) as f64 / 2000.0, growth)
    });
    assert!(guided > 0.9 && blind < 0.8, "{guided} and {blind}");

    let predict = |state: [f64; 2]| growth.predict(&state).unwrap().unwrap();
    let between = (0..900).map(|i| [f64::from(i % 30) * 0.06, f64::from(i / 30) * 0.1 - 1.5]);
    let right = between
        .filter(|&state| predict(state).free == judge::is_free(&room, robot, &state))
        .count();
    assert!(right > 750, "{right}");
    assert!(
        !predict([-2.8, 2.8]).relevant
            && growth.tree_plan().path.iter().any(|s| predict([s[0], s[1]]).relevant)
    );
}

#[test]
fn blocked_ends_are_named_or_snapped() {
    let robot = arm([10.5, 8.0], &[0.5; 6]);
    let planner = RrtSharp::new(&two_doors().0.scene(&robot).unwrap());
    let (free, blocked) = ([0.0; 6], [2.4, 0.0, 0.0, 0.0, 0.0, 0.0]);
    let plan = |from: &[f64], to: &[f64], snap| {
        planner.plan_with(from, to, &Options::default().iterations(200).snap(snap))
    };
    assert_eq!(plan(&blocked, &free, 0.0).unwrap().status, Status::StartBlocked);
    assert_eq!(plan(&free, &blocked, 0.0).unwrap().status, Status::GoalBlocked);
    assert!(
        plan(&free, &blocked, 0.3)
            .is_ok_and(|plan| plan.goal_snapped && plan.status == Status::Found)
    );
    assert!(plan(&free[1..], &free, 0.0).is_err());
}

#[test]
fn a_point_may_start_and_end_on_a_wall() {
    let ((world, room), [from, to]) = (two_doors(), [[0.0, 0.0], [8.5, 3.0]]);
    let planner = RrtSharp::new(&world.scene(&RobotSpec::Point).unwrap());
    let plan = planner.plan_with(&from, &to, &Options::default().iterations(500)).unwrap();
    assert!(
        judge::cost(&room, &RobotSpec::Point, &plan, [&from, &to]) > 21.0 && !plan.start_snapped
    );
}

#[test]
fn a_point_against_a_hairline_stays_on_its_own_side() {
    let (world, _) = yard(vec![rectangle([5.0, -1.0], [5.000000001, 17.0])]);
    let planner = RrtSharp::new(&world.scene(&RobotSpec::Point).unwrap());
    for (start, own_side, beyond) in [(4.99999996, 1.0, 9.0), (5.00000004, 9.0, 1.0)] {
        let status = |x| {
            planner
                .plan_with(&[start, 5.0], &[x, 5.0], &Options::default().iterations(100))
                .unwrap()
                .status
        };
        assert_eq!([own_side, beyond].map(status), [Status::Found, Status::NotFound]);
    }
}

#[test]
fn a_deformable_robot_may_end_against_a_wall() {
    let ((world, room), robot) =
        (yard(Vec::new()), RobotSpec::Deformable { radius: 0.5, scales: vec![0.5] });
    let (from, to) = ([2.0, 5.0, 0.0, 0.0], [8.0, 0.5, 0.0, 0.0]);
    let plan = RrtSharp::new(&world.scene(&robot).unwrap()).plan_with(
        &from,
        &to,
        &Options::default().iterations(0),
    );
    assert!((judge::cost(&room, &robot, &plan.unwrap(), [&from, &to]) - 7.5).abs() < 1e-6);
}
