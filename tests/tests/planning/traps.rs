//! Geometry that trips planners, for every robot that it applies to.

use plrc_builder::{BuildError, Settings, World, build};
use plrc_core::{Options, Plan, Planner, RobotSpec, Status};
use plrc_tests::scenes::{Scene, rectangle};
use plrc_tests::{Xy, complex, free, planner, world};
use serde_json::{Value, json};

/// A robot, with a start on the left of a 10 by 10 room and a goal on its right.
struct Crossing {
    robot: RobotSpec,
    ends: [Vec<f64>; 2],
}

fn crossings(scale: f64, shift: f64) -> [Crossing; 5] {
    let at = |x: f64, y: f64| [x * scale + shift, y * scale + shift];
    let footprint = rectangle([-0.3 * scale, -0.4 * scale], [1.5 * scale, 0.4 * scale]);
    let arm = RobotSpec::Arm {
        base: at(5.0, 1.0),
        links: vec![2.0 * scale; 2],
        limits: vec![[0.0, 3.1], [-0.1, 0.1]],
    };
    let mobile = |robot: RobotSpec| {
        let ends =
            [2.0, 7.5].map(|x| [&at(x, 4.0)[..], &[0.0]].concat()[..robot.state_len()].to_vec());
        Crossing { robot, ends }
    };
    [
        mobile(RobotSpec::Point),
        mobile(RobotSpec::Disc { radius: 0.4 * scale }),
        mobile(RobotSpec::Body { footprint: footprint.clone(), turn_weight: 0.5 * scale }),
        mobile(RobotSpec::Car { footprint, turning_radius: 1.5 * scale }),
        Crossing { robot: arm, ends: [vec![2.8, 0.0], vec![0.3, 0.0]] },
    ]
}

fn room(obstacles: &Value) -> World {
    world(&json!({"bounds": [[0, 0], [10, 10]], "obstacles": obstacles}))
}

impl Crossing {
    fn planner(&self, world: &World) -> Planner {
        Planner::new(&complex(world, &self.robot, &Settings::default().detail(0.2)))
    }

    fn plan(&self, world: &World, options: Options) -> Plan {
        self.planner(world)
            .plan_with(&self.ends[0], &self.ends[1], &options.budget(400_000))
            .unwrap()
    }
}

#[test]
fn no_robot_passes_a_barrier_however_it_is_made() {
    let wall = |low: f64, high: f64| rectangle([4.9, low], [5.1, high]);
    let barriers = [
        ("overlapping", json!([wall(-1.0, 6.0), wall(4.0, 12.0)])),
        ("coinciding", json!([wall(0.0, 10.0), wall(0.0, 10.0)])),
        ("sharing an edge", json!([wall(0.0, 4.0), wall(4.0, 10.0)])),
        ("touching at a point", json!([wall(0.0, 4.0), rectangle([5.1, 4.0], [5.3, 10.0])])),
        ("a hairline", json!([rectangle([5.0, 0.0], [5.0 + 1e-12, 10.0])])),
        ("crossing itself", json!([[[4.8, 0], [5.2, 10], [4.8, 10], [5.2, 0]]])),
        (
            "with repeats",
            json!([[[5, 0], [5, 0], [5, 5], [5, 10], [6, 10], [6, 0], [5.5, 0], [5, 0]]]),
        ),
    ];
    let mut crossings = crossings(1.0, 0.0);
    // This arm would have to swing through the barrier.
    let robot = RobotSpec::Arm {
        base: [3.0, 4.0],
        links: vec![2.0; 2],
        limits: vec![[-1.5, 1.5], [-0.1, 0.1]],
    };
    crossings[4] = Crossing { robot, ends: [vec![-1.3, 0.0], vec![1.3, 0.0]] };
    for (name, obstacles) in barriers {
        let statuses =
            crossings.each_ref().map(|c| c.plan(&room(&obstacles), Options::default()).status);
        assert_eq!(statuses, [Status::NoPath; 5], "{name}");
    }
}

#[test]
fn a_door_lets_through_just_what_fits() {
    let door = |width: f64| {
        room(&json!([
            rectangle([5.0, 0.0], [5.2, 4.0 - width / 2.0]),
            rectangle([5.0, 4.0 + width / 2.0], [5.2, 10.0])
        ]))
    };
    let passes = |width| {
        [0, 1, 2, 3].map(|i| {
            crossings(1.0, 0.0)[i].plan(&door(width), Options::default()).cost == Some(5.5)
        })
    };
    assert_eq!(passes(1e-6), [true, false, false, false]);
    assert_eq!(passes(0.79999), [true, false, false, false]);
    assert_eq!(passes(0.8), [true; 4]);
}

#[test]
fn an_empty_world_and_a_full_one() {
    for crossing @ Crossing { robot, ends: [start, _] } in &crossings(1.0, 0.0) {
        let expected = if start[1] == 0.0 { 2.5 } else { 5.5 };
        assert!(
            (crossing.plan(&room(&json!([])), Options::default()).cost.unwrap() - expected).abs()
                < 1e-9,
            "{robot}"
        );
        assert_eq!(
            crossing.planner(&room(&json!([]))).plan(start, start).unwrap().cost,
            Some(0.0),
            "{robot}"
        );
        let full =
            build(&room(&json!([rectangle([-1.0; 2], [11.0; 2])])), robot, &Settings::default());
        assert!(matches!(full, Err(BuildError::NoFreeSpace(_))), "{robot}");
    }
}

#[test]
fn moving_or_scaling_the_world_changes_no_answer() {
    let costs = |scale: f64, shift: f64| {
        let place = |ring: Vec<Xy>| {
            ring.into_iter().map(|p| p.map(|v| v * scale + shift)).collect::<Vec<_>>()
        };
        // The first two touch where a tip lies on a slope.
        let obstacles = [
            vec![[4.3, 3.3], [5.7, 3.1], [5.1, 5.9]],
            vec![[5.4, 4.5], [6.1, 6.3], [5.5, 7.3]],
            rectangle([0.3, 8.1], [2.7, 9.9]),
        ];
        let world = world(
            &json!({"bounds": place(vec![[0.0; 2], [10.0; 2]]), "obstacles": obstacles.map(place)}),
        );
        let mut crossings = crossings(scale, shift);
        crossings[4].robot = RobotSpec::Arm {
            base: [5.0, 1.0].map(|v| v * scale + shift),
            links: vec![1.5 * scale; 2],
            limits: vec![[0.0, 3.1], [-3.0, 3.0]],
        };
        let costs =
            crossings.map(|crossing| crossing.plan(&world, Options::default()).cost.unwrap());
        [costs[0] / scale, costs[1] / scale, costs[2] / scale, costs[3] / scale, costs[4]]
    };
    let expected = costs(1.0, 0.0);
    for (scale, shift) in [(1.0, 1e9), (1e-6, 0.0), (1e6, 0.0)] {
        // A random search may take another turn where the last bit of a number differs.
        for ((cost, expected), slack) in
            costs(scale, shift).into_iter().zip(expected).zip([1e-7, 1e-7, 0.02, 0.02, 0.02])
        {
            assert!(
                (cost / expected - 1.0).abs() < slack,
                "{cost} for {expected}, at {scale} and {shift}"
            );
        }
    }
}

#[test]
fn what_touches_still_touches_far_from_the_origin() {
    let place = |ring: &[Xy]| ring.iter().map(|p| p.map(|v| v + 1e9)).collect::<Vec<_>>();
    let obstacles = [
        place(&[[0.0, 10.0], [0.0, 7.0], [3.3, 5.1]]),
        place(&[[2.3, 4.1], [10.0, 0.0], [4.3, 6.1]]),
    ];
    let world = world(&json!({"bounds": place(&[[0.0; 2], [10.0; 2]]), "obstacles": obstacles}));
    let ends = place(&[[1.0, 1.0], [9.0, 9.0], [2.9, 4.7]]);
    assert_eq!(
        planner(&world, &RobotSpec::Point).plan(&ends[0], &ends[1]).unwrap().status,
        Status::NoPath
    );
    assert_eq!(free(&world, [ends[2]]), [true]);
}

#[test]
fn an_end_where_obstacles_touch_may_leave_to_either_side() {
    let world =
        room(&json!([rectangle([0.0, 5.0], [5.0, 10.0]), rectangle([5.0, 0.0], [10.0, 5.0])]));
    let mut planner = planner(&world, &RobotSpec::Point);
    for other in [[1.0, 2.0], [8.0, 9.0]] {
        assert_eq!(planner.plan(&[5.0, 5.0], &other).unwrap().cost, Some(5.0));
        assert_eq!(planner.plan(&other, &[5.0, 5.0]).unwrap().cost, Some(5.0));
    }
}

#[test]
fn an_end_may_lie_on_a_cell_s_border() {
    let world =
        room(&json!([rectangle([4.0, 3.0], [6.0, 7.0]), rectangle([1.0, 8.0], [2.0, 9.0])]));
    for Crossing { robot, ends: [start, _] } in &crossings(1.0, 0.0)[..4] {
        let complex = complex(&world, robot, &Settings::default().detail(0.2));
        let mut planner = Planner::new(&complex);
        let samples = complex.cells().into_iter().flat_map(|cell| cell.samples).step_by(3).take(30);
        let goals = samples.map(|position| [&position[..], &start[2..]].concat());
        let statuses: Vec<_> =
            goals.map(|goal| planner.plan(start, &goal).unwrap().status).collect();
        let allowed = |&status: &Status| {
            status == Status::Found || (status == Status::GoalBlocked && start.len() == 3)
        };
        assert!(
            statuses.iter().all(allowed) && statuses.contains(&Status::Found),
            "{robot}: {statuses:?}"
        );
    }
}

#[test]
fn a_snapped_state_is_accepted_afterwards() {
    let obstacles = Scene::clutter(4, 30).room.obstacles;
    for shift in [0.0, 9e9] {
        let place =
            |ring: &Vec<Xy>| ring.iter().map(|p| p.map(|v| v / 10.0 + shift)).collect::<Vec<_>>();
        let world = world(
            &json!({"bounds": place(&vec![[0.0; 2], [100.0; 2]]), "obstacles": obstacles.iter().map(place).collect::<Vec<_>>()}),
        );
        for crossing in crossings(1.0, shift) {
            let (mut planner, mut snapped) = (crossing.planner(&world), 0);
            for step in (0..60).map(f64::from) {
                let mut state = crossing.ends[0].clone();
                state[0] += step * 0.1237;
                let plan = planner
                    .plan_with(&state, &state, &Options::default().snap(5.0).budget(200_000))
                    .unwrap();
                let Some(moved) = plan.path.iter().next().filter(|_| plan.start_snapped) else {
                    continue;
                };
                assert_eq!(
                    planner.plan(moved, moved).unwrap().status,
                    Status::Found,
                    "{}",
                    crossing.robot
                );
                snapped += 1;
            }
            assert!(snapped > 5, "{}: {snapped}", crossing.robot);
        }
    }
}

#[test]
fn nearest_ends_at_the_barrier() {
    let world =
        room(&json!([rectangle([6.0, 0.0], [6.2, 10.0]), rectangle([4.0, 6.0], [4.5, 7.0])]));
    let at_contact = [6.0, 5.6, 4.5, 4.5, 0.25_f64.acos()];
    for (crossing, contact) in crossings(1.0, 0.0).iter().zip(at_contact) {
        let plan = crossing.plan(&world, Options::default().nearest(true));
        assert_eq!(plan.status, Status::Nearest, "{}", crossing.robot);
        // A body or a car may also turn, to come nearer than it can head on.
        let end = plan.path.iter().next_back().unwrap();
        let range =
            if end.len() == 3 { contact - 0.05..5.75 } else { contact - 0.06..contact + 0.01 };
        assert!(range.contains(&end[0]), "{}: {end:?}", crossing.robot);
        assert_eq!(
            crossing.planner(&world).plan(&crossing.ends[0], end).unwrap().status,
            Status::Found
        );
    }
}
