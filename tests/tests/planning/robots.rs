//! Cars, bodies and arms, and the paper's preset.

use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use plrc_builder::{Settings, build};
use plrc_core::{Options, Planner, Refiner, RobotSpec, Status};
use plrc_tests::oracle::{Oracle, Room};
use plrc_tests::robots::{arm, body, car, free_states, two_doors, yard};
use plrc_tests::scenes::rectangle;
use plrc_tests::{complex, judge, planner, world};
use serde_json::json;

#[test]
fn every_robot_gets_a_free_path_with_either_refiner() {
    let (world, room) = two_doors();
    let coarse = Settings::default().detail(0.3);
    let base = [12.0, 8.0];
    let arms = [arm(base, &[2.0, 2.0]), arm(base, &[1.5, 1.5, 1.5]), arm(base, &[1.4; 4])];
    for robot in [car(), body()].into_iter().chain(arms) {
        let complex = complex(&world, &robot, &coarse);
        let mut planner = Planner::new(&complex);
        let mut through_boundary = 0;
        for (index, ends) in free_states(&room, &robot, 31).windows(2).enumerate() {
            let refiner = [Refiner::Both, Refiner::Optimiser, Refiner::Roadmap][index % 3];
            let options = Options::default().refiner(refiner).waypoints(true);
            let plan = planner.plan_with(&ends[0], &ends[1], &options).unwrap();
            let cost = judge::cost(&room, &robot, &plan, [&ends[0], &ends[1]]);
            assert!(cost < 1.4 * plan.estimate.unwrap(), "{robot}: {ends:?}");
            assert!(
                complex
                    .resample(&plan, 0.1)
                    .iter()
                    .all(|state| judge::is_free(&room, &robot, state))
            );
            through_boundary += usize::from(plan.waypoints.len() > 2);
        }
        assert!(through_boundary > 2, "{robot}: the regressions found {through_boundary} routes");
    }
}

/// The sofa can pass in two ways, each tight. Missing one costs it half a turn, and half as much again.
#[test]
fn a_sofa_takes_the_short_way_through_a_tight_door_wherever_the_cells_fall() {
    let footprint =
        vec![[-0.9, -0.45], [1.3, -0.45], [1.3, 0.25], [-0.2, 0.25], [-0.2, 1.05], [-0.9, 1.05]];
    let robot = RobotSpec::Body { footprint, turn_weight: 0.6 };
    let (from, to) = ([6.547, 6.119, 1.652], [1.657, 6.461, 0.562]);
    for width in [9.5, 10.0, 11.0, 12.5, 13.5] {
        let obstacles =
            vec![rectangle([4.0, 0.0], [4.16, 5.6]), rectangle([4.0, 6.85], [4.16, 9.0])];
        let room = Room { bounds: [[0.0, 0.0], [width, 9.0]], obstacles };
        let world = world(&json!({"bounds": room.bounds, "obstacles": room.obstacles}));
        let plan = planner(&world, &robot).plan(&from, &to).unwrap();
        // A long run of RRT# finds 5.8.
        let cost = judge::cost(&room, &robot, &plan, [&from, &to]);
        assert!(cost < 1.1 * 5.8, "in a room {width} wide: {cost}");
    }
}

#[test]
fn an_arm_swerves_round_a_post_at_no_cost() {
    let (world, room) = yard(vec![rectangle([15.85, 7.95], [15.95, 8.05])]);
    let (robot, from, to) = (arm([12.0, 8.0], &[2.0, 2.0]), [-1.5, 0.0], [1.5, 0.0]);
    let options = Options::default().waypoints(true);
    let plan = planner(&world, &robot).plan_with(&from, &to, &options).unwrap();
    assert!((judge::cost(&room, &robot, &plan, [&from, &to]) - 3.0).abs() < 1e-9);
    assert_eq!((plan.path.len(), plan.waypoints.len()), (3, 2));
}

#[test]
fn the_papers_plain_query_keeps_every_boundary_sample_on_its_path() {
    let ((world, room), robot) = (two_doors(), RobotSpec::Disc { radius: 0.3 });
    let mut planner = Planner::new(&complex(&world, &robot, &Settings::default().paper(32)));
    let (from, to) = ([1.0, 1.0], [23.0, 15.0]);
    for refiner in [Refiner::Optimiser, Refiner::Roadmap] {
        let options = Options::default().refiner(refiner).waypoints(true).plain(true);
        let plan = planner.plan_with(&from, &to, &options).unwrap();
        judge::cost(&room, &robot, &plan, [&from, &to]);
        assert!(plan.waypoints.len() > 4);
        assert!(plan.waypoints.iter().all(|sample| plan.path.iter().any(|state| state == sample)));
    }
}

#[test]
fn in_the_open_the_path_is_the_steered_one() {
    let (world, _) = yard(Vec::new());
    let mut driver = planner(&world, &car());
    let mut segments = |to: [f64; 3]| -> Vec<[f64; 2]> {
        let plan = driver.plan(&[10.0, 5.0, 0.0], &to).unwrap();
        plan.segments
            .iter()
            .map(|s| [s.curvature, s.length].map(|v| (v * 1e6).round() / 1e6))
            .collect()
    };
    assert_eq!(segments([6.0, 5.0, 0.0]), [[0.0, -4.0]]);
    assert_eq!(segments([13.5, 8.5, FRAC_PI_2]), [[0.285714, 5.497787]]);
    assert_eq!(segments([10.0, 5.0, 2.0 * PI]), [[0.0; 2]; 0]);

    let plan = planner(&world, &body()).plan(&[8.0, 6.0, 3.0], &[11.0, 10.0, -3.0]).unwrap();
    assert!((plan.cost.unwrap() - (5.0 + 1.5 * (2.0 * PI - 6.0))).abs() < 1e-9);
    let plan =
        planner(&world, &arm([12.0, 8.0], &[2.0, 2.0])).plan(&[-2.5, 0.0], &[2.5, 1.0]).unwrap();
    assert_eq!(plan.cost, Some(5.0));
}

#[test]
fn a_speck_blocks_under_the_footprint_and_is_never_driven_over() {
    let (world, room) = yard(vec![rectangle([12.0, 8.0], [12.01, 8.01])]);
    let mut planner = planner(&world, &car());
    let (from, to) = ([3.0, 8.0, 0.0], [18.0, 8.0, 0.0]);
    assert_eq!(planner.plan(&[11.0, 8.0, 0.0], &to).unwrap().status, Status::StartBlocked);
    let cost = judge::cost(&room, &car(), &planner.plan(&from, &to).unwrap(), [&from, &to]);
    assert!((15.05..15.4).contains(&cost), "{cost}");
}

#[test]
fn a_car_parks_in_a_gap_a_seventh_longer_than_itself() {
    let parked = [rectangle([0.0, 0.0], [10.0, 2.3]), rectangle([15.15, 0.0], [24.0, 2.3])];
    let (world, room) = yard(parked.to_vec());
    let (from, to) = ([5.0, 5.0, 0.0], [11.3, 1.25, 0.0]);
    let plan = planner(&world, &car()).plan(&from, &to).unwrap();
    assert!(judge::cost(&room, &car(), &plan, [&from, &to]) < 20.0, "{:?}", plan.cost);
    let reversals = plan.segments.windows(2).filter(|pair| pair[0].length * pair[1].length < 0.0);
    assert!(reversals.count() >= 3);
}

#[test]
fn a_robot_may_touch_a_wall_and_an_arm_may_stand_on_one() {
    let (world, _) = two_doors();
    let plan = planner(&world, &car()).plan(&[1.0, 1.0, 0.0], &[4.5, 1.0, 0.0]).unwrap();
    assert_eq!(plan.cost, Some(3.5));
    let plan =
        planner(&world, &arm([4.0, 0.0], &[2.0, 2.0])).plan(&[1.0, 0.0], &[2.0, 0.5]).unwrap();
    assert_eq!(plan.cost, Some(1.0));
}

#[test]
fn a_joint_past_its_limit_is_blocked_until_it_snaps() {
    let mut planner = planner(&yard(Vec::new()).0, &arm([12.0, 8.0], &[2.0, 2.0]));
    let mut snap = |reach| {
        planner.plan_with(&[0.0, 0.0], &[3.1, 0.0], &Options::default().snap(reach)).unwrap()
    };
    assert_eq!(snap(0.05).status, Status::GoalBlocked);
    let plan = snap(0.2);
    assert!(plan.goal_snapped && (plan.cost.unwrap() - 3.0).abs() < 0.01);
}

#[test]
fn the_budget_and_the_stop_signal_end_a_hopeless_query() {
    // The disc inside the car gets round the bend, and the car so nearly does that nothing is proved.
    let bend = [[[8.0, 3.0048], [10.0, 16.0]], [[13.0048, 0.0], [14.0, 10.0]]];
    let (world, _) = yard(bend.map(|[low, high]| rectangle(low, high)).to_vec());
    let (mut planner, polls) = (planner(&world, &car()), Arc::new(AtomicU32::new(0)));
    let mut polls_under = |budget, limit: u32| {
        let counter = Arc::clone(&polls);
        let options = Options::default()
            .budget(budget)
            .stop_when(move || counter.fetch_add(1, Ordering::Relaxed) >= limit);
        let plan = planner.plan_with(&[3.0, 8.0, 0.0], &[18.0, 8.0, 0.0], &options).unwrap();
        assert_eq!((plan.status, plan.cost), (Status::NotFound, None));
        polls.swap(0, Ordering::Relaxed)
    };
    // The signal is asked once in 4096 steps, so it counts the work that was done.
    assert!((90..=102).contains(&polls_under(100 * 4096, u32::MAX)));
    assert!((300..=303).contains(&polls_under(u64::MAX, 300)));
}

#[test]
fn the_budget_bounds_a_point_s_query_too() {
    let mut planner = planner(&two_doors().0, &RobotSpec::Point);
    let mut status = |steps| {
        planner
            .plan_with(&[1.0, 1.0], &[23.0, 15.0], &Options::default().budget(steps))
            .unwrap()
            .status
    };
    assert_eq!([status(1), status(1000)], [Status::NotFound, Status::Found]);
}

#[test]
fn an_answer_depends_on_its_seed_and_on_nothing_before_it() {
    let mut planner = planner(&two_doors().0, &car());
    let mut plan = |seed| {
        planner
            .plan_with(&[3.0, 3.0, 1.0], &[19.0, 4.0, 0.0], &Options::default().seed(seed))
            .unwrap()
    };
    let (first, other, again) = (plan(1), plan(2), plan(1));
    assert!(first == again && first != other);
}

#[test]
fn the_paper_s_preset_serves_every_robot() {
    let (world, room) = two_doors();
    let paper = Settings::default().detail(0.5).paper(32);
    let mut oracle = Oracle::new(room.clone());
    for robot in [
        RobotSpec::Point,
        RobotSpec::Disc { radius: 0.5 },
        car(),
        body(),
        arm([12.0, 8.0], &[2.0, 2.0]),
    ] {
        let complex = complex(&world, &robot, &paper);
        assert_eq!(complex.info().cells, 32);
        for ends in free_states(&room, &robot, 9).windows(2) {
            let plan = Planner::new(&complex).plan(&ends[0], &ends[1]).unwrap();
            let cost = judge::cost(&room, &robot, &plan, [&ends[0], &ends[1]]);
            if robot == RobotSpec::Point {
                let optimum =
                    oracle.optimum([ends[0][0], ends[0][1]], [ends[1][0], ends[1][1]]).unwrap();
                assert!(cost < 1.02 * optimum, "{cost} against {optimum}");
                assert!((plan.estimate.unwrap() / optimum - 1.0).abs() < 0.1, "{plan:?}");
            }
        }
    }
}

#[test]
fn a_robot_that_makes_no_sense_is_refused_with_the_field_named() {
    let square = rectangle([0.0, 0.0], [1.0, 1.0]);
    let car = |footprint: &[[f64; 2]], turning_radius| RobotSpec::Car {
        footprint: footprint.to_vec(),
        turning_radius,
    };
    let limited = |limits| RobotSpec::Arm { base: [1.0; 2], links: vec![1.0; 2], limits };
    for (robot, expected) in [
        (RobotSpec::Disc { radius: f64::NAN }, "`radius` must be a positive number"),
        (car(&square, 1e50), "`turning_radius` must be at most 24000"),
        (car(&square, -1.0), "`turning_radius` must be a positive number"),
        (
            car(&[[0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [0.0, 1.0]], 1.0),
            "`footprint` crosses or touches itself",
        ),
        (car(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]], 1.0), "`footprint` crosses or touches itself"),
        (car(&[[0.0, 0.0], [1.0, 0.0], [0.0, 0.0]], 1.0), "`footprint` needs 3 to"),
        (car(&rectangle([0.0, 0.0], [1e-9, 1e-9]), 1.0), "too small beside this world"),
        (RobotSpec::Body { footprint: square.clone(), turn_weight: -1.0 }, "`turn_weight`"),
        (arm([1.0; 2], &[1.0; 6]), "`links` has 6 joints, but a complex serves at most 4"),
        (arm([1.0; 2], &[1.0, 0.0]), "`links` must be a positive number"),
        (arm([-5.0; 2], &[1.0; 2]), "fits nowhere"),
        (limited(vec![[-1.0, 1.0]]), "`limits` needs a pair for each of 2 joints"),
        (limited(vec![[-90.0, 90.0]; 2]), "`limits` must rise, in radians"),
    ] {
        let message =
            build(&yard(Vec::new()).0, &robot, &Settings::default()).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
