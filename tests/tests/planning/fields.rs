//! Distance fields, against the oracle and against a complex.

use plrc_builder::{FieldSettings, Settings, Teacher, World, build_field};
use plrc_core::planners::Field;
use plrc_core::{Planner, RobotSpec};
use plrc_tests::oracle::{Oracle, distance};
use plrc_tests::robots::{arm, body, car, free_states, two_doors, yard};
use plrc_tests::scenes::{Scene, rectangle};
use plrc_tests::{complex, judge, planner, sample};

fn field(world: &World, robot: &RobotSpec, goal: &[f64], settings: FieldSettings) -> Field {
    Field::from_bytes(&build_field(world, robot, goal, &settings).unwrap()).unwrap()
}

fn cost(field: &Field, state: &[f64]) -> Option<f64> {
    field.at(state).unwrap().map(|reading| reading.cost())
}

/// The mean and the worst error in a cluttered world, 100 wide. Only what has a path may have a cost.
fn errors(settings: impl Fn(&World) -> FieldSettings) -> (f64, f64) {
    let mut scene = Scene::clutter(3, 40);
    let (goal, mut oracle) = (scene.free_position(1.0, 0.5), Oracle::new(scene.room.clone()));
    let field = field(&scene.world, &RobotSpec::Point, &goal, settings(&scene.world));
    let mut errors = Vec::new();
    for _ in 0..400 {
        let from = scene.free_position(0.0, 1e-3);
        let (found, expected) = (cost(&field, &from), oracle.optimum(from, goal));
        assert_eq!(found.is_some(), expected.is_some(), "{from:?}");
        errors.extend(found.zip(expected).map(|(found, expected)| (found - expected).abs()));
    }
    assert!(errors.len() > 300);
    (errors.iter().sum::<f64>() / errors.len() as f64, errors.into_iter().fold(0.0, f64::max))
}

#[test]
fn a_field_keeps_to_the_error_that_is_asked_for() {
    for error in [0.4, 0.02] {
        let (mean, worst) = errors(|_| FieldSettings::default().error(error));
        assert!(mean < error / 3.0 && worst < 1.5 * error, "{error}: {mean}, {worst}");
    }
}

/// Theorem 2 of the paper: within `2.5 κ ε √n`, where κ is 1 and ε is a piece's side.
#[test]
fn the_error_is_within_the_lipschitz_bound_and_falls_with_depth() {
    let worst = [2, 6, 10].map(|depth| {
        let (_, worst) = errors(|_| FieldSettings::default().depth(depth));
        // No triangle here has a side of 50, and every two splits halve both sides or better.
        let side = 50.0 / f64::from(1 << (depth / 2));
        assert!(worst <= 2.5 * side * 2.0_f64.sqrt(), "depth {depth}: {worst}");
        worst
    });
    assert!(worst[1] < worst[0] / 2.0 && worst[2] < worst[1] / 2.0, "{worst:?}");
}

#[test]
fn a_roadmap_or_a_complex_can_teach() {
    let (mean, _) = errors(|_| FieldSettings::default().teacher(Teacher::PrmStar(5000)));
    assert!((0.1..2.0).contains(&mean), "{mean}");
    let taught =
        |world: &World| Teacher::Complex(complex(world, &RobotSpec::Point, &Settings::default()));
    let (mean, _) = errors(|world| FieldSettings::default().teacher(taught(world)));
    assert!(mean < 0.15, "{mean}");
}

#[test]
fn agents_that_follow_a_field_arrive_without_touching_anything() {
    let scenes = [
        (Scene::clutter(1, 60), 0.0, 0.7),
        (Scene::clutter(4, 30), 0.8, 0.3),
        (Scene::pixels(2, 24, 0.25), 0.0, 0.15),
    ];
    for (mut scene, radius, step) in scenes {
        let robot = if radius > 0.0 { RobotSpec::Disc { radius } } else { RobotSpec::Point };
        let goal = scene.free_position(radius + 0.4, 0.5);
        let (field, mut arrived) =
            (field(&scene.world, &robot, &goal, FieldSettings::default()), 0);
        for _ in 0..150 {
            let mut at = scene.free_position(radius, 1e-3);
            let Some(reading) = field.at(&at).unwrap() else { continue };
            assert!(
                (distance([0.0; 2], reading.downhill().try_into().unwrap()) - 1.0).abs() < 1e-9
            );
            let (start, mut before, mut walked) = (at, at, 0.0);
            while field.advance(&mut at, step).unwrap() {
                assert!(scene.room.is_free(before, at, radius), "{before:?} to {at:?}");
                (walked, before) = (walked + distance(before, at), at);
                assert!(walked < 1.15 * reading.cost() + 3.0 * step, "from {start:?}, at {at:?}");
            }
            assert_eq!(at, goal, "from {start:?}");
            arrived += 1;
        }
        assert!(arrived > 100, "{arrived}");
    }
}

#[test]
fn no_piece_leaks_across_a_hairline_wall() {
    let closed = rectangle([20.0, -1.0], [20.0001, 17.0]);
    let (world, _) = yard(vec![rectangle([12.0, -1.0], [12.0001, 12.0]), closed]);
    let speck = RobotSpec::Body { footprint: rectangle([-0.05; 2], [0.05; 2]), turn_weight: 0.1 };
    for (robot, gap, slack) in [(RobotSpec::Point, 1e-3, 0.2), (speck, 0.1, 2.5)] {
        let state = |x: f64, y: f64| [x, y, 0.0][..robot.state_len()].to_vec();
        let field = field(&world, &robot, &state(11.0, 1.0), FieldSettings::default());
        for y in [0.5, 2.0, 4.3, 7.0] {
            let [near, far] = [12.0 - gap, 12.0 + gap].map(|x| cost(&field, &state(x, y)).unwrap());
            assert!((near - 1.0_f64.hypot(y - 1.0)).abs() < slack, "{robot} at {y}: {near}");
            assert!(
                (far - (1.0_f64.hypot(11.0) + 12.0 - y)).abs() < slack,
                "{robot} at {y}: {far}"
            );
            assert!(cost(&field, &state(20.0 - gap, y)).is_some());
            assert_eq!([20.00005, 20.0 + gap, 25.0].map(|x| cost(&field, &state(x, y))), [None; 3]);
        }
    }
}

#[test]
fn a_car_a_body_and_an_arm_get_the_costs_that_a_complex_finds() {
    let (world, room) = two_doors();
    for (robot, is_taught) in
        [(car(), true), (body(), false), (arm([12.0, 8.0], &[2.0, 2.0]), false)]
    {
        let complex = complex(&world, &robot, &Settings::default().detail(0.3));
        let (mut planner, states) = (Planner::new(&complex), free_states(&room, &robot, 25));
        let teacher = if is_taught { Teacher::Complex(complex) } else { Teacher::PrmStar(5000) };
        let field =
            field(&world, &robot, &states[0], FieldSettings::default().teacher(teacher).depth(0));
        let (mut errors, mut descents) = (Vec::new(), 0);
        for state in &states[1..] {
            let (reading, best) =
                (field.at(state).unwrap(), planner.plan(state, &states[0]).unwrap().cost);
            assert!(reading.is_none() || best.is_some(), "{robot} at {state:?}");
            let Some((reading, best)) = reading.zip(best) else { continue };
            errors.push((reading.cost() / best - 1.0).abs());
            let lower: Vec<_> =
                state.iter().zip(reading.downhill()).map(|(at, rate)| at + 0.01 * rate).collect();
            descents +=
                usize::from(cost(&field, &lower).is_some_and(|lower| lower < reading.cost()));
            let mut moved = state.clone();
            field.advance(&mut moved, 0.3).unwrap();
            assert!(judge::is_free(&room, &robot, &moved));
        }
        let mean = errors.iter().sum::<f64>() / errors.len() as f64;
        assert!(
            errors.len() >= 20 && descents >= 17 && mean < 0.2,
            "{robot}: {mean}, {descents}, {errors:?}"
        );
    }
}

#[test]
fn settings_and_goals_that_make_no_sense_are_refused() {
    let ((world, _), plain) = (two_doors(), FieldSettings::default);
    let foreign =
        Teacher::Complex(complex(&world, &RobotSpec::Disc { radius: 0.1 }, &Settings::default()));
    let stale =
        Teacher::Complex(complex(&yard(Vec::new()).0, &RobotSpec::Point, &Settings::default()));
    for (robot, goal, settings, expected) in [
        (RobotSpec::Point, vec![8.2, 1.0], plain(), "the goal is blocked"),
        (car(), vec![8.2, 1.0, 0.0], plain(), "the goal is blocked"),
        (RobotSpec::Disc { radius: 50.0 }, vec![4.0; 2], plain(), "the goal is blocked"),
        (RobotSpec::Point, vec![1.0], plain(), "the goal needs 2 numbers"),
        (RobotSpec::Point, vec![1.0; 2], plain().error(1e-9), "the error must be"),
        (RobotSpec::Point, vec![1.0; 2], plain().error(f64::NAN), "the error must be"),
        (RobotSpec::Point, vec![1.0; 2], plain().depth(99), "the depth must be"),
        (RobotSpec::Point, vec![1.0; 2], plain().teacher(foreign), "another robot or world"),
        (RobotSpec::Point, vec![1.0; 2], plain().teacher(stale), "another robot or world"),
        (car(), vec![3.0, 3.0, 0.0], plain().teacher(Teacher::Exact), "serves points and discs"),
        (arm([12.0, 8.0], &[0.3; 5]), vec![0.0; 5], plain(), "has 5 joints"),
    ] {
        let message = build_field(&world, &robot, &goal, &settings).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn saved_fields_of_format_1_still_answer_and_damage_is_caught() {
    let saved = |kind: &str| sample(&format!("../saved/v1-{kind}.plrf"));
    let from =
        |kind, state: &[f64]| cost(&Field::from_bytes(&saved(kind)).unwrap(), state).unwrap();
    let exact = 2.0 * 2.0_f64.hypot(6.0) + 2.0 * 6.0_f64.hypot(4.0) + 2.0;
    assert!((from("point", &[1.0, 1.0]) - exact).abs() < 0.1);
    assert!((1.0..2.0).contains(&(from("disc", &[1.0, 1.0]) - exact)));
    assert!((1.5..2.5).contains(&from("arm", &[-1.5, 0.0])));

    let bytes = saved("point");
    let world = World::from(&Field::from_bytes(&bytes).unwrap().scene());
    let planned = planner(&world, &RobotSpec::Point).plan(&[1.0, 1.0], &[19.0, 1.0]).unwrap();
    assert!((planned.cost.unwrap() - exact).abs() < 1e-9);
    for index in 0..bytes.len() {
        let mut damaged = bytes.clone();
        damaged[index] ^= 1 << (index % 8);
        for error in [&damaged, &bytes[..index]].map(|bytes| Field::from_bytes(bytes).unwrap_err())
        {
            assert!(
                error.to_string().contains("field") && !error.to_string().contains("blob"),
                "{error}"
            );
        }
    }
}
