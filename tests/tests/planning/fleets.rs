//! Several robots at once, on our versions of the paper's scenes.

use plrc_builder::{parse_tasks, plan_fleet};
use plrc_core::planners::{FleetPlan, Task};
use plrc_core::{Options, RobotSpec, Status};
use plrc_tests::judge;
use plrc_tests::robots::{body, car, yard};
use plrc_tests::scenes::{Scene, demo, demo_file, rectangle};

fn solve(world: &str, tasks: &str, options: &Options) -> FleetPlan {
    let ((world, room), tasks) =
        (demo(world), parse_tasks(&demo_file(&format!("{tasks}.tasks"))).unwrap());
    let plan = plan_fleet(&world, &tasks, options).unwrap();
    judge::fleet(&room, &tasks, &plan);
    plan
}

#[test]
fn the_paper_s_scenes_are_solved_with_short_paths() {
    for (world, tasks, most) in [
        ("door", "door", 24.0),
        ("rooms", "rooms-2", 25.0),
        ("rooms", "rooms-3", 35.0),
        ("rooms", "rooms-4", 51.0),
        ("cross", "cross-2", 27.0),
        ("cross", "cross-3", 40.0),
        ("hallway", "hallway", 25.0),
    ] {
        let plan = solve(world, tasks, &Options::default());
        assert!(plan.cost.unwrap() < most, "{tasks}: {:?}", plan.cost);
    }
}

#[test]
fn the_fields_save_most_samples() {
    let [guided, blind] =
        [true, false].map(|on| solve("door", "door", &Options::default().guided(on)).samples);
    assert!(6 * guided < blind, "{guided} and {blind}");
}

#[test]
fn mixed_fleets_cross_clutter() {
    let slab = RobotSpec::Body { footprint: rectangle([1.0, -0.5], [4.0, 0.5]), turn_weight: 0.0 };
    for seed in 0..4 {
        let mut scene = Scene::clutter(seed, 8);
        let mut places: Vec<[f64; 2]> = Vec::new();
        while places.len() < 12 {
            let place = scene.free_position(4.5, 0.5);
            places.extend(
                places
                    .iter()
                    .all(|p| (p[0] - place[0]).hypot(p[1] - place[1]) > 9.0)
                    .then_some(place),
            );
        }
        let robots = [1.0, 2.0, 3.0].map(|radius| RobotSpec::Disc { radius }).into_iter();
        let task = |(robot, ends): (RobotSpec, &[[f64; 2]])| {
            let state = |[x, y]: [f64; 2], heading| [x, y, heading][..robot.state_len()].to_vec();
            Task::new(robot.clone(), &state(ends[0], 3.0), &state(ends[1], -2.0))
        };
        let tasks: Vec<_> = robots
            .chain([RobotSpec::Point, body(), slab.clone()])
            .zip(places.chunks(2))
            .map(task)
            .collect();
        judge::fleet(
            &scene.room,
            &tasks,
            &plan_fleet(&scene.world, &tasks, &Options::default()).unwrap(),
        );
    }
}

#[test]
fn a_robot_at_its_goal_makes_way_and_comes_back() {
    let ((world, room), disc) = (demo("cross"), RobotSpec::Disc { radius: 0.5 });
    let tasks = [
        Task::new(disc.clone(), &[2.0, 8.0], &[14.0, 8.0]),
        Task::new(disc, &[10.0, 8.0], &[10.0, 8.0]),
    ];
    judge::fleet(&room, &tasks, &plan_fleet(&world, &tasks, &Options::default()).unwrap());
    let idle = plan_fleet(&world, &tasks[1..], &Options::default()).unwrap();
    assert_eq!((idle.cost, idle.paths[0].len()), (Some(0.0), 2));
}

#[test]
fn robots_keep_apart_even_where_the_grid_lines_them_up_unless_their_ends_touch() {
    let ((world, room), disc) = (yard(Vec::new()), RobotSpec::Disc { radius: 0.5 });
    let task = |from: [f64; 2], to: [f64; 2]| Task::new(disc.clone(), &from, &to);
    let grazing = [task([2.0, 2.0], [8.0, 2.0]), task([5.0, 3.0], [5.0, 3.0])];
    let plan = plan_fleet(&world, &grazing, &Options::default()).unwrap();
    judge::fleet(&room, &grazing, &plan);
    assert!(plan.cost.unwrap() > 6.0);
    let touching = [task([2.0, 2.0], [3.0, 2.0]), task([3.0, 2.0], [2.0, 2.0])];
    assert_eq!(plan_fleet(&world, &touching, &Options::default()).unwrap().status, Status::Found);
}

#[test]
fn hopeless_tasks_say_why() {
    let (world, _) = yard(vec![rectangle([-1.0, 1.2], [25.0, 8.0])]);
    let disc =
        |from: [f64; 2], to: [f64; 2]| Task::new(RobotSpec::Disc { radius: 0.5 }, &from, &to);
    let outcome = |second: Task| {
        let plan = plan_fleet(
            &world,
            &[disc([2.0, 0.6], [9.0, 0.6]), second],
            &Options::default().budget(300_000),
        );
        plan.map(|plan| (plan.status, plan.task, plan.out_of_budget))
            .map_err(|error| error.to_string())
    };
    assert_eq!(outcome(disc([9.0, 0.6], [2.0, 0.6])), Ok((Status::NotFound, None, true)));
    assert_eq!(outcome(disc([20.0, 0.6], [2.0, 12.0])), Ok((Status::NoPath, Some(1), false)));
    assert_eq!(outcome(disc([2.0, 5.0], [2.0, 12.0])), Ok((Status::StartBlocked, Some(1), false)));
    assert_eq!(outcome(disc([2.0, 12.0], [2.0, 5.0])), Ok((Status::GoalBlocked, Some(1), false)));
    for (task, expected) in [
        (disc([2.9, 0.6], [20.0, 0.6]), "the starts of tasks 0 and 1 overlap"),
        (disc([20.0, 0.6], [9.5, 0.6]), "the goals of tasks 0 and 1 overlap"),
        (Task::new(RobotSpec::Point, &[1.0], &[1.0; 2]), "task 1: the start needs 2 numbers"),
        (Task::new(car(), &[0.0; 3], &[0.0; 3]), "task 1: robot: `kind` must be"),
    ] {
        assert!(outcome(task).unwrap_err().contains(expected), "{expected}");
    }
}
