//! Several robots at once, on our versions of the paper's scenes and in crowds.

use plrc_builder::internal::{fleet, guide};
use plrc_builder::{parse_tasks, plan_fleet, plan_fleet_with_progress};
use plrc_core::planners::{FleetPlan, Task};
use plrc_core::{Gears, Options, RobotSpec, Status};
use plrc_tests::oracle::distance;
use plrc_tests::robots::{arm, body, car, diff, geared_car, walled, yard};
use plrc_tests::scenes::{Scene, demo, demo_file, rectangle};
use plrc_tests::{Xy, judge};
use serde_json::json;

/// The plans of the whole planner, and of the joint search alone.
fn solve(world: &str, tasks: &str, options: &Options) -> [FleetPlan; 2] {
    let ((world, room), tasks) =
        (demo(world), parse_tasks(&demo_file(&format!("{tasks}.tasks"))).unwrap());
    let joint = fleet(&world, &tasks, options)
        .unwrap()
        .plan_jointly(&|robot, goal| guide(&world, robot, goal));
    let plans = [plan_fleet(&world, &tasks, options).unwrap(), joint];
    plans.iter().for_each(|plan| judge::fleet(&room, &tasks, plan));
    plans
}

/// Free positions that are twice a radius apart.
fn scattered(scene: &mut Scene, count: usize, radius: f64) -> Vec<Xy> {
    let mut places: Vec<Xy> = Vec::new();
    while places.len() < count {
        let place = scene.free_position(radius, 0.01);
        places.extend(places.iter().all(|&p| distance(p, place) > 2.0 * radius).then_some(place));
    }
    places
}

fn task(robot: &RobotSpec, from: [f64; 3], to: [f64; 3]) -> Task {
    Task::new(robot.clone(), &from[..robot.state_len()], &to[..robot.state_len()])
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
        let costs = solve(world, tasks, &Options::default()).map(|plan| plan.cost.unwrap());
        assert!(costs.iter().all(|&cost| cost < most), "{tasks}: {costs:?}");
    }
}

#[test]
fn the_fields_save_most_samples() {
    let [guided, blind] =
        [true, false].map(|on| solve("door", "door", &Options::default().guided(on))[1].samples);
    assert!(6 * guided < blind, "{guided} and {blind}");
}

#[test]
fn mixed_fleets_cross_clutter() {
    let slab = RobotSpec::Body { footprint: rectangle([1.0, -0.5], [4.0, 0.5]), turn_weight: 0.0 };
    let geared = Gears::default().reverse_cost(2.0).gear_change_cost(3.0);
    let robots: Vec<_> = [1.0, 1.1, 2.0, 3.0]
        .map(|radius| RobotSpec::Disc { radius })
        .into_iter()
        .chain([RobotSpec::Point, body(), slab, car(), geared_car(geared)])
        .chain([diff(geared), diff(Gears::default().forward_only(true))])
        .chain([RobotSpec::RoundDiff { radius: 1.0, turn_weight: 0.5, gears: Gears::default() }])
        .collect();
    for seed in 0..4 {
        let mut scene = Scene::clutter(seed, 8);
        let [starts, goals] = [(); 2].map(|()| scattered(&mut scene, robots.len(), 4.5));
        let task = |(index, robot)| {
            let ([x0, y0], [x1, y1]): (Xy, Xy) = (starts[index], goals[index]);
            task(robot, [x0, y0, 3.0], [x1, y1, -2.0]).speed([1.0, 2.5, 0.5][index % 3])
        };
        let mut tasks: Vec<_> = robots.iter().enumerate().map(task).collect();
        // The clutter may part the world.
        let mut widest = plrc_tests::planner(&scene.world, &robots[3]);
        tasks.retain(|task| widest.plan(&task.from[..2], &task.to[..2]).unwrap().cost.is_some());
        assert!(tasks.len() >= 4);
        let plan = plan_fleet(&scene.world, &tasks, &Options::default()).unwrap();
        judge::fleet(&scene.room, &tasks, &plan);
    }
}

#[test]
fn a_crowd_moves_through_doors_together_and_reports_its_progress() {
    let (mut scene, disc) = (Scene::building(1, 3), RobotSpec::Disc { radius: 0.35 });
    let [starts, goals] = [(); 2].map(|()| scattered(&mut scene, 50, 0.36));
    let tasks: Vec<_> =
        starts.iter().zip(&goals).map(|(a, b)| Task::new(disc.clone(), a, b)).collect();
    let mut placed = Vec::new();
    let plan = plan_fleet_with_progress(&scene.world, &tasks, &Options::default(), |progress| {
        placed.push(progress.done);
    });
    let plan = plan.unwrap();
    judge::fleet(&scene.room, &tasks, &plan);
    assert!(placed.is_sorted() && (placed[0], placed.last()) == (1, Some(&50)), "{placed:?}");

    let mut planner = plrc_tests::planner(&scene.world, &disc);
    let alone: Vec<_> = tasks
        .iter()
        .map(|task| planner.plan(&task.from, &task.to).unwrap().cost.unwrap())
        .collect();
    let length = plan.cost.unwrap() / alone.iter().sum::<f64>();
    let makespan = plan.makespan.unwrap() / alone.into_iter().fold(0.0, f64::max);
    assert!(length < 1.3 && makespan < 1.6, "{length} and {makespan}");

    let hurried = plan_fleet(&scene.world, &tasks, &Options::default().budget(100_000)).unwrap();
    assert_eq!((hurried.status, hurried.out_of_budget), (Status::NotFound, true));
    assert!((1..50).contains(&hurried.unplaced.len()), "{:?}", hurried.unplaced);
    let stopped = plan_fleet(&scene.world, &tasks, &Options::default().stop_when(|| true)).unwrap();
    assert_eq!((stopped.unplaced.len(), stopped.samples, stopped.out_of_budget), (50, 0, true));
}

#[test]
fn five_hundred_robots_take_few_steps() {
    let (world, _) = walled([80.0, 40.0], Vec::new());
    let place =
        |index: u32, x: f64| [x + 1.5 * f64::from(index % 20), 2.0 + 1.5 * f64::from(index / 20)];
    let task = |index| {
        Task::new(
            RobotSpec::Disc { radius: 0.3 },
            &place(index, 2.0),
            &place(index * 7 % 500, 48.0),
        )
    };
    let mut tasks: Vec<_> = (0..500).map(task).collect();
    let plan = plan_fleet(&world, &tasks, &Options::default()).unwrap();
    assert_eq!(plan.status, Status::Found, "{:?}", plan.unplaced);
    assert!(plan.times.len() < 500 && plan.makespan < Some(120.0), "{:?}", plan.makespan);
    tasks.push(task(500));
    let error = plan_fleet(&world, &tasks, &Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "a fleet needs 1 to 500 tasks, but has 501");
}

#[test]
fn robots_pass_both_ways_through_a_slanted_door_that_barely_fits() {
    let (sin, cos) = 0.37_f64.sin_cos();
    let slanted = |[x, y]: Xy| [12.0 + cos * x - sin * y, 8.0 + sin * x + cos * y];
    let jambs = [rectangle([-1.0, -20.0], [1.0, -0.505]), rectangle([-1.0, 0.505], [1.0, 20.0])];
    let (world, room) = yard(jambs.map(|jamb| jamb.into_iter().map(slanted).collect()).to_vec());
    let footprint = rectangle([-0.7, -0.49], [0.7, 0.49]);
    for robot in [
        RobotSpec::Disc { radius: 0.5 },
        RobotSpec::Diff { footprint: footprint.clone(), turn_weight: 0.3, gears: Gears::default() },
        RobotSpec::Body { footprint, turn_weight: 0.3 },
    ] {
        let crossing = |[x, y]: Xy| {
            let ([x0, y0], [x1, y1]) = (slanted([x, y]), slanted([-x, y]));
            task(&robot, [x0, y0, 0.0], [x1, y1, 1.0])
        };
        let tasks: Vec<_> = (-2..3)
            .flat_map(|row| [-6.0, 6.0].map(|x| crossing([x, 2.0 * f64::from(row)])))
            .collect();
        judge::fleet(&room, &tasks, &plan_fleet(&world, &tasks, &Options::default()).unwrap());
    }
}

#[test]
fn a_knot_is_untied_within_a_larger_fleet() {
    let corners = [[-1.0, -1.0], [8.65, -1.0], [-1.0, 8.65], [8.65, 8.65]];
    let blocks = corners.map(|[x, y]| rectangle([x, y], [x + 8.35, y + 8.35]));
    let ((world, room), disc) = (yard(blocks.to_vec()), RobotSpec::Disc { radius: 0.5 });
    let ends = (1..8).map(|row| 2.0 * f64::from(row)).map(|y| [[19.0, y], [23.0, 16.0 - y]]);
    let ends = ends.chain([[[2.0, 8.0], [14.0, 8.0]], [[14.0, 8.0], [2.0, 8.0]]]);
    let tasks: Vec<_> = ends.map(|[from, to]| Task::new(disc.clone(), &from, &to)).collect();
    judge::fleet(&room, &tasks, &plan_fleet(&world, &tasks, &Options::default()).unwrap());
}

#[test]
fn a_closed_zone_is_a_wall_and_a_cost_is_refused() {
    let plan = |key: &str, value: serde_json::Value| {
        let zone = json!({"outer": rectangle([4.0, 0.0], [5.0, 4.0]), key: value});
        let world = plrc_tests::world(&json!({"bounds": [[0, 0], [8, 6]], "zones": [zone]}));
        let tasks = [Task::new(RobotSpec::Point, &[1.0, 0.0], &[8.0, 0.0]).speed(2.0)];
        plan_fleet(&world, &tasks, &Options::default())
    };
    let makespan = plan("closed", json!(true)).unwrap().makespan.unwrap();
    assert!((5.5..5.6).contains(&makespan), "{makespan}");
    assert!(plan("cost", json!(2)).unwrap_err().to_string().contains("cannot honour costs"));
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
        (
            Task::new(arm([1.0; 2], &[1.0; 2]), &[0.0; 2], &[0.0; 2]),
            "task 1: robot: `kind` must be",
        ),
        (disc([20.0, 0.6], [22.0, 0.6]).speed(0.0), "task 1: `speed` must be from 1e-9 to 1e9"),
    ] {
        assert!(outcome(task).unwrap_err().contains(expected), "{expected}");
    }
}
