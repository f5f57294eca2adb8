//! The cheapest of many goals, and cost matrices.

use plrc_builder::{Format, ReadOptions, World};
use plrc_core::{Options, Planner, QueryError, RobotSpec, Status};
use plrc_tests::oracle::Oracle;
use plrc_tests::scenes::{Scene, rectangle};
use plrc_tests::{Xy, planner, robots, sample, world};
use serde_json::json;

/// Holds a matrix, and the cheapest of each row, to the single queries.
#[track_caller]
fn assert_as_singles<S: AsRef<[f64]>>(planner: &mut Planner, ends: [&[S]; 2], options: &Options) {
    let [sources, targets] = ends;
    let matrix = planner.cost_matrix(sources, targets, options).unwrap();
    assert_eq!(matrix.len(), sources.len());
    for (from, row) in sources.iter().map(AsRef::as_ref).zip(matrix) {
        let mut single = |to: &S| planner.plan_with(from, to.as_ref(), options).unwrap().cost;
        let singles: Vec<_> = targets.iter().map(&mut single).collect();
        assert_eq!(row.len(), singles.len());
        for ((cost, single), to) in row.iter().zip(&singles).zip(targets) {
            let is_near = cost.zip(*single).is_some_and(|(a, b)| (a - b).abs() <= 0.005 * b + 1e-6);
            assert!(
                is_near || cost == single,
                "{from:?} to {:?}: {cost:?}, {single:?}",
                to.as_ref()
            );
        }
        let plan = planner.plan_to_any(from, targets, options).unwrap();
        assert_eq!(plan.cost, singles.iter().flatten().copied().reduce(f64::min), "{from:?}");
        assert_eq!(plan.goal.and_then(|goal| singles[goal]), plan.cost);
    }
}

#[test]
fn a_matrix_and_the_cheapest_goal_agree_with_single_queries() {
    // Whole numbers among pixels put ends on walls, on corners, and where two obstacles touch.
    for (mut scene, radius, step) in [
        (Scene::clutter(1, 80), 0.0, 0.01),
        (Scene::building(2, 5), 0.3, 0.01),
        (Scene::pixels(3, 32, 0.25), 0.0, 1.0),
    ] {
        let robot = if radius > 0.0 { RobotSpec::Disc { radius } } else { RobotSpec::Point };
        let mut planner = planner(&scene.world, &robot);
        let mut ends: Vec<Xy> = (0..60).map(|_| scene.free_position(radius, step)).collect();
        ends[55] = [-5.0, 1.0];
        let (few, many) = ends.split_at(20);
        assert_as_singles(&mut planner, [few, many], &Options::default());
        assert_as_singles(&mut planner, [many, few], &Options::default());
    }
}

#[test]
fn a_matrix_is_near_the_optimum() {
    let mut scene = Scene::clutter(4, 40);
    let ends: Vec<Xy> = (0..12).map(|_| scene.free_position(0.0, 0.01)).collect();
    let matrix =
        planner(&scene.world, &RobotSpec::Point).cost_matrix(&ends, &ends, &Options::default());
    let mut oracle = Oracle::new(scene.room);
    for (&from, row) in ends.iter().zip(matrix.unwrap()) {
        for (&to, cost) in ends.iter().zip(row) {
            let best = oracle.optimum(from, to);
            assert_eq!(cost.is_some(), best.is_some());
            assert!(
                cost.zip(best)
                    .is_none_or(|(cost, best)| (best - 1e-5..1.02 * best + 1e-5).contains(&cost))
            );
        }
    }
}

#[test]
fn they_honour_zones_links_and_floors() {
    let mut scene = Scene::building(5, 3);
    let ends: Vec<Xy> = (0..16).map(|_| scene.free_position(0.0, 0.01)).collect();
    let zoned = world(&json!({
        "bounds": scene.room.bounds,
        "obstacles": scene.room.obstacles,
        "zones": [
            {"name": "mud", "outer": rectangle([7.0, 7.0], [11.0, 11.5]), "cost": 3},
            {"outer": rectangle([5.0, 0.0], [7.0, 18.0]), "direction": [1, 0]},
        ],
        "links": [{"name": "chute", "from": [17, 17], "to": [1, 1], "cost": 2, "one_way": true}],
    }));
    let mut zoned = planner(&zoned, &RobotSpec::Point);
    for options in [Options::default(), Options::default().close("mud").close("chute")] {
        assert_as_singles(&mut zoned, [&ends[..8], &ends[8..]], &options);
    }
    let house = World::parse(Format::Json, &sample("../saved/house.json"), &ReadOptions::default());
    let ends =
        [[4.0, 5.0, 0.0], [4.0, 5.0, 1.0], [2.0, 6.0, 2.0], [10.0, 2.0, 0.0], [10.0, 6.0, 2.0]];
    let mut house = planner(&house.unwrap(), &RobotSpec::Disc { radius: 0.25 });
    for options in [Options::default(), Options::default().close("stairs")] {
        assert_as_singles(&mut house, [&ends[..2], &ends[2..]], &options);
    }
}

#[test]
fn a_vehicle_gets_the_cheapest_goal() {
    let ((world, room), car) = (robots::two_doors(), robots::car());
    let ends = robots::free_states(&room, &car, 7);
    assert_as_singles(&mut planner(&world, &car), [&ends[..2], &ends[2..]], &Options::default());
}

#[test]
fn goals_that_fail_are_passed_over() {
    let (world, _) = robots::yard(vec![rectangle([10.0, 0.0], [12.0, 16.0])]);
    let (mut planner, options) = (planner(&world, &RobotSpec::Point), Options::default());
    let (start, blocked, cut_off) = ([9.0, 1.0], [11.0, 1.0], [13.0, 1.0]);
    let mut ask = |from: Xy, goals: &[Xy]| {
        planner.plan_to_any(&from, goals, &options).map(|plan| (plan.status, plan.goal))
    };
    assert_eq!(ask(start, &[blocked, cut_off, [1.0, 15.0]]), Ok((Status::Found, Some(2))));
    assert_eq!(ask(start, &[blocked, cut_off]), Ok((Status::NoPath, None)));
    assert_eq!(ask(start, &[blocked, blocked]), Ok((Status::GoalBlocked, None)));
    assert_eq!(ask(blocked, &[start, cut_off]), Ok((Status::StartBlocked, None)));
    assert_eq!(ask(start, &[]), Err(QueryError::NoGoal));
    assert!(ask(start, &[start, [f64::NAN, 0.0]]).is_err());
}
