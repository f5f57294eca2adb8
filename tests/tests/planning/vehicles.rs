//! Cars and bodies in large and in tight worlds, and what is guaranteed for them.

use std::f64::consts::{FRAC_PI_2, PI};

use plrc_builder::{Editor, Settings, build};
use plrc_core::{Complex, Options, Planner, RobotSpec, Status};
use plrc_tests::robots::{car, free_states, two_doors, walled, yard};
use plrc_tests::scenes::{Scene, rectangle};
use plrc_tests::{complex, judge, planner};
use rand::RngExt;

/// A car and a body of 1.2 by 0.6, which pass a door of 1 only lengthwise.
fn trolleys() -> [RobotSpec; 2] {
    [
        RobotSpec::Car { footprint: rectangle([-0.25, -0.3], [0.95, 0.3]), turning_radius: 1.0 },
        RobotSpec::Body { footprint: rectangle([-0.6, -0.3], [0.6, 0.3]), turn_weight: 0.3 },
    ]
}

#[test]
fn a_path_is_found_wherever_the_disc_around_has_one_and_refused_wherever_the_disc_inside_has_none()
{
    // The car can hardly turn, so it must shuffle round the disc's corners.
    let footprint = rectangle([-0.8, -0.6], [0.8, 0.6]);
    let robots = [
        RobotSpec::Car { footprint: footprint.clone(), turning_radius: 12.0 },
        RobotSpec::Car { footprint: footprint.clone(), turning_radius: 1.5 },
        RobotSpec::Body { footprint, turn_weight: 1.0 },
    ];
    let (mut found, mut refused) = (0, 0);
    for (seed, robot) in (0..6).zip(robots.iter().cycle()) {
        let mut scene = Scene::clutter(seed, 150);
        let [mut around, mut inside] =
            [1.05, 0.6].map(|radius| planner(&scene.world, &RobotSpec::Disc { radius }));
        let mut vehicle = planner(&scene.world, robot);
        for _ in 0..25 {
            let ends = [(); 2].map(|()| scene.free_position(1.05, 0.01));
            let [from, to] = ends.map(|[x, y]| [x, y, scene.random.random_range(-PI..PI)]);
            if around.plan(&ends[0], &ends[1]).unwrap().status == Status::Found {
                let plan = vehicle.plan(&from, &to).unwrap();
                assert_eq!(plan.status, Status::Found, "{robot}, world {seed}: {from:?} to {to:?}");
                judge::cost_in_steps(&scene.room, robot, &plan, [&from, &to], 8);
                found += 1;
            } else if inside.plan(&ends[0], &ends[1]).unwrap().status == Status::NoPath {
                let plan = vehicle.plan_with(&from, &to, &Options::default().budget(1)).unwrap();
                assert_eq!(
                    plan.status,
                    Status::NoPath,
                    "{robot}, world {seed}: {from:?} to {to:?}"
                );
                refused += 1;
            }
        }
    }
    assert!(found > 40 && refused > 5, "{found} and {refused}");
}

#[test]
fn across_a_building_a_path_costs_little_more_than_the_disc_inside_needs() {
    let scene = Scene::building(1, 12);
    let mut disc = planner(&scene.world, &RobotSpec::Disc { radius: 0.3 });
    for robot in trolleys() {
        let (mut vehicle, mut totals) = (planner(&scene.world, &robot), [0.0; 2]);
        for ends in free_states(&scene.room, &robot, 24).chunks(2) {
            let plan = vehicle.plan(&ends[0], &ends[1]).unwrap();
            let cost = judge::cost_in_steps(&scene.room, &robot, &plan, [&ends[0], &ends[1]], 20);
            let bound = disc.plan_with(&ends[0][..2], &ends[1][..2], &Options::default().snap(0.1));
            let bound = bound.unwrap().cost.unwrap();
            assert!(cost < 1.05 * bound + 2.5, "{robot}: {cost} against {bound}");
            totals = [totals[0] + cost, totals[1] + bound];
        }
        assert!(totals[0] < 1.05 * totals[1], "{robot}: {totals:?}");
    }
}

#[test]
fn the_blob_grows_with_the_rooms() {
    let [robot, _] = trolleys();
    let [small, large] = [6, 19].map(|side| {
        build(&Scene::building(2, side).world, &robot, &Settings::default()).unwrap().len() as f64
    });
    assert!((8.0..12.5).contains(&(large / small)), "{small} and {large}");
}

#[test]
fn a_small_gap_in_a_large_world_is_not_lost() {
    let wall = vec![rectangle([99.9, 0.0], [100.1, 37.0]), rectangle([99.9, 38.0], [100.1, 190.0])];
    let (world, room) = walled([200.0; 2], wall);
    for robot in trolleys() {
        let (from, to) = ([97.0, 35.0, FRAC_PI_2], [103.0, 35.0, -FRAC_PI_2]);
        let plan = planner(&world, &robot).plan(&from, &to).unwrap();
        assert!(judge::cost(&room, &robot, &plan, [&from, &to]) < 10.0, "{robot}: {:?}", plan.cost);
    }
}

/// The short way has a right angle in a corridor of 0.7, which only the disc inside gets round.
#[test]
fn the_regressions_know_a_way_that_only_the_disc_can_take() {
    let obstacles = vec![
        rectangle([8.0, 0.0], [14.0, 2.0]),
        rectangle([8.0, 2.7], [10.0, 16.0]),
        rectangle([10.7, 1.9], [14.0, 5.0]),
        rectangle([9.9, 5.7], [14.0, 16.0]),
    ];
    let (world, room) = walled([22.0, 20.0], obstacles);
    let (from, to) = ([1.5, 2.35, 0.0], [20.0, 5.35, 0.0]);
    let short =
        planner(&world, &RobotSpec::Disc { radius: 0.3 }).plan(&from[..2], &to[..2]).unwrap();
    assert!(short.cost.unwrap() < 22.0);
    for robot in trolleys() {
        let mut planner = planner(&world, &robot);
        let guess = planner.plan_with(&from, &to, &Options::default().estimate_only(true)).unwrap();
        let cost = judge::cost(&room, &robot, &planner.plan(&from, &to).unwrap(), [&from, &to]);
        assert!((34.0..38.0).contains(&cost), "{robot}: {cost}");
        assert!((guess.estimate.unwrap() / cost - 1.0).abs() < 0.08, "{robot}: {guess:?}");
    }
}

#[test]
fn a_square_passes_a_door_a_thousandth_wider_than_itself() {
    let wall =
        [[0.0, 1.0], [2.0, 6.0], [8.0, 9.0]].map(|[low, high]| rectangle([5.0, low], [6.0, high]));
    let (world, room) = walled([12.0, 9.0], wall.to_vec());
    let robot = RobotSpec::Body { footprint: rectangle([-0.999; 2], [0.999; 2]), turn_weight: 1.0 };
    for (heading, most) in [(0.0, 14.71), (0.4, 15.8)] {
        let (from, to) = ([2.0, 1.5, heading], [9.0, 1.5, heading]);
        let plan = planner(&world, &robot).plan(&from, &to).unwrap();
        assert!(judge::cost(&room, &robot, &plan, [&from, &to]) < most, "{:?}", plan.cost);
    }
}

#[test]
fn a_car_drives_far_to_find_room_to_turn_round() {
    let (world, room) = walled([20.0, 6.0], vec![rectangle([5.0, 0.9], [20.0, 6.0])]);
    for robot in trolleys() {
        let (from, to) = ([13.0, 0.45, 0.0], [16.0, 0.45, PI]);
        let plan = planner(&world, &robot).plan(&from, &to).unwrap();
        assert!(judge::cost(&room, &robot, &plan, [&from, &to]) < 24.0, "{robot}: {:?}", plan.cost);
    }
}

/// The optimum is a quarter circle between two lines, with the car's inner side on the corner.
#[test]
fn a_car_rounds_a_corner_as_tightly_as_it_can() {
    let (world, room) = walled([40.0; 2], vec![rectangle([0.0, 20.0], [20.0, 40.0])]);
    let inset = (3.5 - 1.0) / 2.0_f64.sqrt();
    let (from, to) = ([2.0, 20.0 + inset - 3.501, 0.0], [20.0 - inset + 3.501, 35.0, FRAC_PI_2]);
    let plan = planner(&world, &car()).plan(&from, &to).unwrap();
    let optimum = (18.0 - inset) + (15.0 - inset) + 3.5 * FRAC_PI_2;
    assert!((judge::cost(&room, &car(), &plan, [&from, &to]) - optimum).abs() < 0.01);
    // With the ends moved outwards, the shortest motion cuts the corner, and the turn is to be found.
    let (from, to) = ([2.0, 17.0, 0.3], [23.0, 35.0, 1.2]);
    let costs = [0, 1, 2, 3].map(|seed| {
        let plan = planner(&world, &car()).plan_with(&from, &to, &Options::default().seed(seed));
        judge::cost(&room, &car(), &plan.unwrap(), [&from, &to])
    });
    assert!(costs.iter().all(|cost| (cost / costs[0] - 1.0).abs() < 1e-3), "{costs:?}");
}

#[test]
fn an_edit_trains_the_cells_near_it_and_shuts_a_door() {
    for robot in trolleys() {
        let mut scene = Scene::building(3, 8);
        let blob = build(&scene.world, &robot, &Settings::default()).unwrap();
        let mut editor = Editor::open(&blob).unwrap();
        assert!(editor.build().unwrap().blob == blob, "no edit changes no byte");
        let wall = rectangle([17.8, 18.0], [18.2, 30.0]);
        editor.add(&wall).unwrap();
        scene.room.obstacles.push(wall);
        let rebuilt = editor.build().unwrap();
        assert!(
            (1..rebuilt.cells / 4).contains(&rebuilt.trained.len()),
            "{robot}: {:?}",
            rebuilt.trained
        );
        let (from, to) = ([16.8, 22.8, FRAC_PI_2], [19.2, 22.8, FRAC_PI_2]);
        let plan =
            Planner::new(&Complex::from_bytes(&rebuilt.blob).unwrap()).plan(&from, &to).unwrap();
        assert!(judge::cost(&scene.room, &robot, &plan, [&from, &to]) > 12.0, "{robot}");
    }
}

#[test]
fn the_nearest_state_to_a_goal_out_of_reach_is_at_the_wall_or_in_the_gap_before_it() {
    let sealed = vec![rectangle([15.0, 0.0], [16.0, 16.0]), rectangle([7.0, 0.0], [7.5, 11.0])];
    let (world, room) = yard(sealed);
    for robot in trolleys() {
        let (mut planner, from) = (planner(&world, &robot), [2.0, 2.0, 0.0]);
        for goal in [[20.0, 4.0, 0.0], [15.5, 4.0, 0.0]] {
            let plan = planner.plan_with(&from, &goal, &Options::default().nearest(true)).unwrap();
            let end = plan.path.iter().last().unwrap();
            assert_eq!(plan.status, Status::Nearest);
            assert!(end[0] > 13.9 && (end[1] - 4.0).abs() < 0.5, "{robot}: {end:?}");
            judge::cost(&room, &robot, &plan, [&from, end]);
        }
        let plan =
            planner.plan_with(&from, &[14.9, 4.0, 0.0], &Options::default().snap(1.5)).unwrap();
        assert!(plan.status == Status::Found && plan.goal_snapped);
    }
}

#[test]
fn a_cell_s_regressions_follow_what_its_teacher_measures() {
    let complex = complex(&two_doors().0, &car(), &Settings::default());
    let (mut errors, mut costs) = (0.0, 0.0);
    for table in (0..complex.info().cells).filter_map(|cell| complex.crossings(cell, 16)) {
        assert_eq!(table.probes.iter().next().unwrap().len(), 3);
        for (predicted, measured) in
            table.pairs.iter().filter_map(|pair| pair.predicted.zip(pair.measured))
        {
            (errors, costs) = (errors + (predicted - measured).abs(), costs + measured);
        }
    }
    assert!(costs > 100.0 && errors < 0.1 * costs, "{errors} in {costs}");
    assert_eq!(complex.cells().len(), complex.info().cells);
}
