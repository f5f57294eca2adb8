//! The file format: stable, reproducible, and checked.

use plrc_builder::{Settings, build};
use plrc_core::{Complex, LoadError, Options, Planner, Refiner, RobotSpec};
use plrc_tests::scenes::{Scene, rectangle};

/// `saved/README.md` says how these were made. They must open, and answer alike, for good.
fn saved(kind: &str) -> Vec<u8> {
    plrc_tests::sample(&format!("../saved/v1-{kind}.plrc"))
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let car =
        RobotSpec::Car { footprint: rectangle([-2.0, -2.0], [8.0, 2.0]), turning_radius: 20.0 };
    for (obstacles, robot) in [(200, RobotSpec::Disc { radius: 0.2 }), (8, car)] {
        let world = Scene::clutter(2, obstacles).world;
        let [one, two, seven] = [1, 2, 7].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| build(&world, &robot, &Settings::default()).unwrap())
        });
        assert!(one == two && one == seven, "{robot}");
    }
}

#[test]
fn every_truncation_and_every_flipped_bit_is_caught() {
    let blob = saved("point");
    for index in 0..blob.len() {
        assert!(Complex::from_bytes(&blob[..index]).is_err());
        let mut damaged = blob.clone();
        damaged[index] ^= 1 << (index % 8);
        assert!(Complex::from_bytes(&damaged).is_err(), "byte {index}");
    }
}

#[test]
fn a_newer_format_says_so() {
    let mut blob = saved("point");
    blob[4] = 200;
    assert!(matches!(Complex::from_bytes(&blob), Err(LoadError::NewerFormat { found: 200, .. })));
}

#[test]
fn saved_blobs_of_format_1_still_plan() {
    let cost = |kind, from: &[f64], to: &[f64]| {
        let plan =
            Planner::new(&Complex::from_bytes(&saved(kind)).unwrap()).plan(from, to).unwrap();
        assert!((plan.estimate.unwrap() / plan.cost.unwrap() - 1.0).abs() < 0.3, "{kind}");
        plan.cost.unwrap()
    };
    let exact = 2.0 * 2.0_f64.hypot(6.0) + 2.0 * 6.0_f64.hypot(4.0) + 2.0;
    let across = |kind| cost(kind, &[1.0, 1.0], &[19.0, 1.0]) - exact;
    assert!(across("point").abs() < 1e-9);
    assert!((0.0..0.3).contains(&across("paper")));
    assert!((1.0..2.0).contains(&across("disc")));
    for kind in ["car", "body", "narrows"] {
        assert!((exact..1.35 * exact).contains(&cost(kind, &[1.0, 1.0, 1.5], &[19.0, 2.5, -1.5])));
    }
    assert!((1.5..2.5).contains(&cost("arm", &[-1.5, 0.0], &[-3.0, 0.5])));
}

/// A grid stores only the seeds of its roadmaps. The paper's query goes through their very milestones, so
/// its cost changes with their margin, with their order, and with the stream of random numbers.
#[test]
fn saved_grids_rebuild_the_roadmaps_that_taught_them() {
    let options = Options::default().plain(true).refiner(Refiner::Roadmap);
    for (kind, from, to, expected) in [
        ("paper", &[1.0, 1.0][..], &[19.0, 1.0][..], 29.592747485522533),
        ("narrows", &[1.0, 1.0, 1.5], &[19.0, 2.5, -1.5], 35.54465275763517),
        ("arm", &[-1.5, 0.0], &[-3.0, 0.5], 2.6309161847480484),
    ] {
        let mut planner = Planner::new(&Complex::from_bytes(&saved(kind)).unwrap());
        let cost = planner.plan_with(from, to, &options).unwrap().cost.unwrap();
        assert!((cost - expected).abs() < 1e-9, "{kind}: {cost}");
    }
}

#[test]
fn saved_blobs_of_format_2_still_plan() {
    for (kind, most) in [("car", 33.5), ("body", 34.5)] {
        let complex =
            Complex::from_bytes(&plrc_tests::sample(&format!("../saved/v2-{kind}.plrc"))).unwrap();
        let plan = Planner::new(&complex).plan(&[1.0, 1.0, 1.5], &[19.0, 2.5, -1.5]).unwrap();
        assert!((29.0..most).contains(&plan.cost.unwrap()), "{kind}: {:?}", plan.cost);
        assert_eq!(complex.info().format, 2);
    }
}

#[test]
fn a_blob_has_the_oldest_format_that_holds_it() {
    let blob = build(&Scene::clutter(2, 8).world, &RobotSpec::Point, &Settings::default()).unwrap();
    assert_eq!((blob[4], Complex::from_bytes(&blob).unwrap().info().format), (1, 1));
}

#[test]
fn one_complex_gives_several_threads_the_answers_that_it_gives_one() {
    for (kind, heading) in [("point", None), ("car", Some(1.5))] {
        let complex = Complex::from_bytes(&saved(kind)).unwrap();
        let answers = || {
            let mut planner = Planner::new(&complex);
            let state = |x: f64, y: f64| [x, y].into_iter().chain(heading).collect::<Vec<_>>();
            let goals = (2..10).map(|y| state(18.0, f64::from(y) / 2.0 + 1.0));
            goals.map(|goal| planner.plan(&state(1.0, 1.0), &goal).unwrap()).collect::<Vec<_>>()
        };
        let alone = answers();
        assert!(alone.iter().all(|plan| plan.cost.is_some()), "{kind}");
        std::thread::scope(|scope| {
            for thread in [(); 4].map(|()| scope.spawn(answers)) {
                assert!(thread.join().unwrap() == alone, "{kind}");
            }
        });
    }
}
