//! SLASHDP, for long arms and the deformable robot.

use plrc_core::planners::Slashdp;
use plrc_core::{Options, RobotSpec, Status};
use plrc_tests::judge;
use plrc_tests::robots::{arm, car, yard};
use plrc_tests::scenes::{demo, rectangle};

/// A state of this many numbers, all zero but the first.
fn state(first: f64, len: usize) -> Vec<f64> {
    [vec![first], vec![0.0; len - 1]].concat()
}

#[test]
fn long_arms_curl_past_posts_and_the_value_function_serves_other_starts() {
    let (world, room) = demo("posts");
    for (joints, shortcuts) in [(3, 4), (36, 4), (144, 0)] {
        let robot = arm([0.0; 2], &vec![2.52 / joints as f64; joints]);
        let mut planner = Slashdp::new(&world.scene(&robot).unwrap()).unwrap();
        let (goal, options) = (state(2.95, joints), Options::default().iterations(shortcuts));
        for start in [0.0, 0.95].map(|angle| state(angle, joints)) {
            // The second budget is far too small for marching again.
            let options =
                if start[0] == 0.0 { options.clone() } else { options.clone().budget(2_000_000) };
            let plan = planner.plan_again(&start, &goal, &options).unwrap();
            judge::cost_in_steps(&room, &robot, &plan, [&start, &goal], 10);
            assert!(
                (1.0..3.0).contains(&(plan.objective.unwrap() / (goal[0] - start[0]))),
                "{robot}: {:?}",
                plan.objective
            );
        }
    }
}

#[test]
fn each_stage_lowers_the_deformable_robot_s_objective() {
    let (world, room) = demo("diagonal-maze");
    let robot = world.robot().unwrap();
    let [from, to] = [-5.374, 5.374].map(|x| state(x, robot.state_len()));
    let mut planner = Slashdp::new(&world.scene(robot).unwrap()).unwrap();
    let mut objectives = Vec::new();
    for (shortcuts, has_band) in [(0, false), (16, false), (16, true)] {
        planner = planner.elastic_band(has_band);
        let plan =
            planner.plan_again(&from, &to, &Options::default().iterations(shortcuts)).unwrap();
        judge::cost_in_steps(&room, robot, &plan, [&from, &to], 6);
        assert!(
            plan.path.iter().any(|state| state[2..].iter().any(|amplitude| amplitude.abs() > 0.1))
        );
        objectives.push(plan.objective.unwrap());
    }
    assert!(objectives.is_sorted_by(|a, b| 0.97 * a > *b), "{objectives:?}");
}

#[test]
fn a_deformable_robot_wider_than_the_corridors_squeezes_through() {
    let (world, room) = demo("diagonal-maze");
    let robot = RobotSpec::Deformable { radius: 0.57, scales: vec![0.1, 1.0, 0.6, 0.4] };
    let [from, to] = [[-4.03, -1.225], [2.687, 2.568]].map(|bend| [&bend[..], &[0.0; 8]].concat());
    let mut planner = Slashdp::new(&world.scene(&robot).unwrap()).unwrap();
    let plan = planner.plan_with(&from, &to, &Options::default().iterations(0)).unwrap();
    judge::cost_in_steps(&room, &robot, &plan, [&from, &to], 6);
}

#[test]
fn a_hairline_that_the_soft_cost_would_cross_is_gone_round_or_reported() {
    let (world, room) =
        yard(vec![rectangle([13.0, 8.0], [24.0, 8.0001]), rectangle([12.0, 4.0], [12.0001, 7.9])]);
    let robot = arm([12.0, 8.0], &[0.4; 8]);
    let mut planner = Slashdp::new(&world.scene(&robot).unwrap()).unwrap();
    let ([above, below, beyond], options) =
        ([0.5, -0.5, -2.5].map(|angle| state(angle, 8)), Options::default().iterations(0));
    judge::cost(
        &room,
        &robot,
        &planner.plan_with(&above, &below, &options).unwrap(),
        [&above, &below],
    );
    // The first link cannot pass the other wall, nor go round the long way.
    let hopeless = planner.plan_again(&beyond, &below, &options.budget(2_000_000)).unwrap();
    assert_eq!((hopeless.status, hopeless.objective), (Status::NotFound, None));
}

#[test]
fn a_free_direct_motion_is_the_answer_when_the_budget_allows_nothing_better() {
    let ((world, room), robot) = (yard(Vec::new()), arm([12.0, 3.3], &[0.4; 8]));
    let (from, to) = (state(-1.0, 8), state(-2.0, 8));
    let plan = Slashdp::new(&world.scene(&robot).unwrap())
        .unwrap()
        .plan_with(&from, &to, &Options::default().budget(100_000))
        .unwrap();
    assert!(plan.out_of_budget && judge::cost(&room, &robot, &plan, [&from, &to]) == 1.0);
}

#[test]
fn other_robots_and_senseless_ones_are_refused() {
    let (world, _) = yard(Vec::new());
    assert!(
        Slashdp::new(&world.scene(&car()).unwrap())
            .unwrap_err()
            .to_string()
            .contains("`arm` or `deformable`")
    );
    for (robot, expected) in [
        (arm([1.0; 2], &[0.1; 145]), "needs 2 to 144 lengths"),
        (RobotSpec::Deformable { radius: 1.0, scales: Vec::new() }, "`scales` needs 1 to 16"),
        (RobotSpec::Deformable { radius: 1.0, scales: vec![f64::NAN] }, "`scales` must be above 0"),
    ] {
        assert!(world.scene(&robot).unwrap_err().to_string().contains(expected), "{expected}");
    }
}
