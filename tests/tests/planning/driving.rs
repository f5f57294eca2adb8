//! Gear costs, forward-only cars, differential drives and the goal's heading.

use std::f64::consts::{FRAC_PI_2, PI};

use plrc_builder::{FieldSettings, Settings, build, build_field, parse_robot, read_robot};
use plrc_core::planners::{Cover, Field, PrmStar, RrtSharp};
use plrc_core::{
    Complex, Gears, GoalHeading, MotionPlanner, Options, Plan, Planner, RobotSpec, Status,
};
use plrc_tests::robots::{car, diff, free_states, geared_car, open_space, two_doors, walled};
use plrc_tests::scenes::rectangle;
use plrc_tests::{judge, planner, sample};
use serde_json::json;

fn natural() -> Gears {
    Gears::default().reverse_cost(2.0).gear_change_cost(3.0)
}

fn forward() -> Gears {
    Gears::default().forward_only(true)
}

fn reversed_length(plan: &Plan) -> f64 {
    plan.segments.iter().map(|segment| (-segment.length).max(0.0)).sum()
}

#[test]
fn of_two_equal_paths_a_car_takes_the_one_that_reverses_less() {
    let robot =
        RobotSpec::Car { footprint: rectangle([-0.2, -0.2], [0.8, 0.2]), turning_radius: 1.0 };
    let plan = planner(&open_space(), &robot).plan(&[0.0; 3], &[20.0, 0.0, PI]).unwrap();
    assert!((plan.cost.unwrap() - (18.0 + PI)).abs() < 1e-6);
    assert!((reversed_length(&plan) - FRAC_PI_2).abs() < 1e-6);
}

#[test]
fn costs_in_the_open_are_those_worked_out_by_hand() {
    let round = RobotSpec::RoundDiff { radius: 0.5, turn_weight: 0.5, gears: forward() };
    for (robot, to, expected) in [
        (geared_car(natural()), [-4.0, 0.0, 0.0], 8.0),
        (geared_car(natural()), [-30.0, 0.0, 0.0], 30.0 + 7.0 * PI),
        (geared_car(forward()), [-4.0, 0.0, 0.0], 4.0 + 7.0 * PI),
        (geared_car(forward()), [0.0, 7.0, PI], 3.5 * PI),
        // Three arcs, of which the middle one is five sixths of a circle.
        (geared_car(forward()), [0.0, 0.0, PI], 3.5 * 7.0 * PI / 3.0),
        (diff(Gears::default()), [0.0, 5.0, 0.0], 5.0 + 0.5 * PI),
        (diff(natural()), [-1.0, 0.0, 0.0], 2.0),
        (diff(natural()), [-10.0, 0.0, 0.0], 10.0 + PI),
        (round, [-1.0, 0.0, 0.0], 1.0 + PI),
    ] {
        let cost = planner(&open_space(), &robot).plan(&[0.0; 3], &to).unwrap().cost.unwrap();
        // A car that may reverse can do better than to turn right round twice.
        let is_bound = robot == geared_car(natural()) && expected > 30.0;
        assert!(
            cost < expected + 1e-6 && (is_bound || cost > expected - 1e-6),
            "{robot} to {to:?}: {cost}"
        );
    }
}

#[test]
fn every_planner_drives_by_the_rules_and_near_the_cost_of_the_complex() {
    let (world, room) = walled([40.0, 30.0], vec![rectangle([14.0, 11.0], [26.0, 19.0])]);
    let round = RobotSpec::RoundDiff { radius: 1.0, turn_weight: 0.5, gears: natural() };
    for robot in
        [geared_car(natural()), geared_car(forward()), diff(natural()), diff(forward()), round]
    {
        let (scene, options) = (world.scene(&robot).unwrap(), Options::default().iterations(1500));
        let mut planners: [Box<dyn MotionPlanner>; 3] = [
            Box::new(planner(&world, &robot)),
            Box::new(RrtSharp::new(&scene)),
            Box::new(PrmStar::new(&scene, 1500, &options).unwrap()),
        ];
        for (from, to) in [
            ([8.0, 15.0, FRAC_PI_2], [32.0, 15.0, FRAC_PI_2]),
            ([20.0, 6.0, 0.0], [20.0, 24.0, 0.0]),
        ] {
            let [complex, tree, roadmap] = planners.each_mut().map(|planner| {
                judge::cost(
                    &room,
                    &robot,
                    &planner.solve(&from, &to, &options).unwrap(),
                    [&from, &to],
                )
            });
            assert!(complex < 1.03 * tree.min(roadmap), "{robot}: {complex}, {tree}, {roadmap}");
            assert!(tree.max(roadmap) < 1.5 * complex, "{robot}: {complex}, {tree}, {roadmap}");
        }
    }
}

#[test]
fn gear_costs_are_minimised_and_not_merely_added() {
    let ((world, room), robot) = (two_doors(), geared_car(natural()));
    let (mut geared, mut plain) = (planner(&world, &robot), planner(&world, &car()));
    let (mut total, mut repriced) = (0.0, 0.0);
    for ends in free_states(&room, &robot, 21).windows(2) {
        let plan = geared.plan(&ends[0], &ends[1]).unwrap();
        total += judge::cost(&room, &robot, &plan, [&ends[0], &ends[1]]);
        let shortest = plain.plan(&ends[0], &ends[1]).unwrap();
        let lengths: Vec<_> = shortest.segments.iter().map(|segment| segment.length).collect();
        repriced += shortest.cost.unwrap() + judge::gear_costs(natural(), &lengths);
    }
    assert!(total < 0.93 * repriced, "{total} against {repriced}");
}

#[test]
fn a_forward_only_car_goes_round_the_block() {
    // The streets are too narrow to turn round in, and both ends face the wrong way.
    let blocks = [[6.5, 53.5], [60.0, 107.0]].map(|[x0, x1]| rectangle([x0, 6.5], [x1, 33.5]));
    let ((world, room), robot) = (walled([113.5, 40.0], blocks.to_vec()), geared_car(forward()));
    let (from, to) = ([30.0, 3.0, PI], [80.0, 3.0, PI]);
    let plan = planner(&world, &robot).plan(&from, &to).unwrap();
    let cost = judge::cost(&room, &robot, &plan, [&from, &to]);
    // No way is shorter than the blocks' own sides.
    assert!((205.0..220.0).contains(&cost), "{cost}");
}

#[test]
fn an_end_that_faces_a_wall_has_no_path_for_a_car_that_cannot_reverse() {
    let (world, room) = walled([60.0, 30.0], vec![rectangle([30.0, 5.0], [30.05, 25.0])]);
    let (robot, open) = (geared_car(forward()), [12.0, 15.0, 1.0]);
    let (mut planner, no_search) = (planner(&world, &robot), Options::default().budget(0));
    for (from, to) in
        [([26.0, 15.0, 0.0], open), ([56.0, 15.0, 0.1], open), (open, [1.5, 15.0, 0.0])]
    {
        assert_eq!(
            planner.plan_with(&from, &to, &no_search).unwrap().status,
            Status::NoPath,
            "{from:?}"
        );
    }
    // It may still drive the little way that is left.
    let (from, to) = ([26.0, 15.0, 0.0], [26.4, 15.0, 0.0]);
    judge::cost(&room, &robot, &planner.plan(&from, &to).unwrap(), [&from, &to]);

    // The proof never refuses a start from which the tightest turn is free.
    let scene = world.scene(&robot).unwrap();
    let (mut turns, tree) = (0, RrtSharp::new(&scene));
    for from in free_states(&room, &robot, 1500) {
        let (sin, cos) = from[2].sin_cos();
        let to = [from[0] + 3.5 * (cos - sin), from[1] + 3.5 * (sin + cos), from[2] + FRAC_PI_2];
        if tree.plan_with(&from, &to, &Options::default().iterations(0)).unwrap().cost.is_some() {
            assert_eq!(planner.plan(&from, &to).unwrap().status, Status::Found, "{from:?}");
            turns += 1;
        }
    }
    assert!(turns > 500, "{turns}");
}

#[test]
fn a_freer_goal_heading_never_costs_more() {
    let (world, room) = two_doors();
    for robot in [geared_car(natural()), diff(natural())] {
        let (mut planner, mut totals) = (planner(&world, &robot), [0.0; 3]);
        for ends in free_states(&room, &robot, 13).windows(2) {
            let costs =
                [GoalHeading::Exact, GoalHeading::Either, GoalHeading::Any].map(|heading| {
                    let plan = planner
                        .plan_with(&ends[0], &ends[1], &Options::default().goal_heading(heading))
                        .unwrap();
                    let last = plan.path.iter().next_back().unwrap();
                    assert_eq!(last[..2], ends[1][..2]);
                    assert!(
                        heading == GoalHeading::Any || (last[2] - ends[1][2]).sin().abs() < 1e-9
                    );
                    judge::cost(&room, &robot, &plan, [&ends[0], last])
                });
            assert!(costs[1] < costs[0] + 1e-6 && costs[2] < 1.03 * costs[1], "{robot}: {costs:?}");
            totals = [0, 1, 2].map(|i| totals[i] + costs[i]);
        }
        assert!(
            totals[1] < 0.98 * totals[0] && totals[2] < 0.99 * totals[1],
            "{robot}: {totals:?}"
        );
    }
}

#[test]
fn any_heading_serves_a_goal_whose_own_is_blocked() {
    let (world, _) = walled([30.0, 3.0], Vec::new());
    let (from, to, any) = (
        [3.0, 1.5, 0.0],
        [20.0, 1.5, FRAC_PI_2],
        Options::default().goal_heading(GoalHeading::Any),
    );
    let mut planner = planner(&world, &car());
    assert_eq!(planner.plan(&from, &to).unwrap().status, Status::GoalBlocked);
    assert!((planner.plan_with(&from, &to, &any).unwrap().cost.unwrap() - 17.0).abs() < 1e-6);
}

#[test]
fn a_field_gives_the_cost_towards_its_goal() {
    let (world, _) = walled([30.0, 8.0], vec![rectangle([14.0, 6.0], [15.0, 8.0])]);
    let robot = RobotSpec::RoundDiff { radius: 0.5, turn_weight: 4.0, gears: forward() };
    let bytes = build_field(&world, &robot, &[15.0, 3.0, 0.0], &FieldSettings::default()).unwrap();
    let field = Field::from_bytes(&bytes).unwrap();
    let [before, beyond] = [5.0, 25.0].map(|x| field.at(&[x, 3.0, 0.0]).unwrap().unwrap().cost());
    assert!((before / 10.0 - 1.0).abs() < 0.25, "{before}");
    assert!((beyond / (10.0 + 8.0 * PI) - 1.0).abs() < 0.15, "{beyond}");
}

#[test]
fn gear_fields_that_make_no_sense_are_refused_by_name() {
    let footprint = rectangle([-1.0, -1.0], [3.0, 1.0]);
    let car = json!({"kind": "car", "footprint": footprint, "turning_radius": 4});
    let diff = json!({"kind": "diff", "radius": 1, "turn_weight": 1});
    let arm = json!({"kind": "arm", "base": [0, 0], "links": [1, 1]});
    for (robot, field, value) in [
        (&car, "reverse_cost", json!(0.5)),
        (&car, "gear_change_cost", json!(-1)),
        (&diff, "gear_change_cost", json!("NaN")),
        (&diff, "forward_only", json!(1)),
        (&diff, "footprint", json!(footprint)),
        (&arm, "reverse_cost", json!(2)),
    ] {
        let mut robot = robot.clone();
        robot[field] = value;
        let message = parse_robot(robot.to_string().as_bytes()).unwrap_err().to_string();
        assert!(message.contains(field), "{message}");
    }
    assert_eq!(
        geared_car(natural().reverse_cost(f64::NAN)).validate().unwrap_err().field,
        "reverse_cost"
    );
}

#[test]
fn shorthands_give_vehicles_that_drive_naturally() {
    let gears = Gears::default().reverse_cost(2.0).gear_change_cost(2.5);
    let footprint = rectangle([-1.0, -0.9], [4.0, 0.9]);
    assert_eq!(
        read_robot("car:5,1.8,6").unwrap(),
        RobotSpec::GearedCar { footprint, turning_radius: 6.0, gears }
    );
    assert!(matches!(
        read_robot("diff:0.6,0.4").unwrap(),
        RobotSpec::Diff { turn_weight: 0.2, .. }
    ));
    for (text, cause) in [("car:5,1.8", "LENGTH,WIDTH,TURNING_RADIUS"), ("diff:1,-1", "`width`")] {
        assert!(read_robot(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn methods_that_cut_states_into_boxes_refuse_these_robots() {
    let (world, _) = two_doors();
    for robot in [geared_car(natural()), diff(Gears::default())] {
        assert!(
            build(&world, &robot, &Settings::default().paper(4))
                .unwrap_err()
                .to_string()
                .contains("preset")
        );
        assert!(
            Cover::new(&world.scene(&robot).unwrap(), 1.0)
                .unwrap_err()
                .to_string()
                .contains("cover")
        );
    }
}

#[test]
fn saved_files_of_format_2_keep_their_gears() {
    for (name, gears) in [("geared-car", 0.75), ("diff", 0.3), ("round-diff", 0.25)] {
        let complex = Complex::from_bytes(&sample(&format!("../saved/v2-{name}.plrc"))).unwrap();
        assert_eq!(complex.robot().gears(), Some(natural().gear_change_cost(gears)));
        let plan = Planner::new(&complex).plan(&[1.0, 1.0, 1.5], &[19.0, 2.5, -1.5]).unwrap();
        assert!((28.0..33.0).contains(&plan.cost.unwrap()), "{name}: {:?}", plan.cost);
    }
    let field = Field::from_bytes(&sample("../saved/v2-diff.plrf")).unwrap();
    assert!((25.0..38.0).contains(&field.at(&[1.0, 1.0, 1.5]).unwrap().unwrap().cost()));
}
