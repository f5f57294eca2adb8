//! The file format: stable, reproducible, and safe to load whatever it holds.

use plrc_builder::{Settings, build};
use plrc_core::{Complex, LoadError, Options, Planner, RobotSpec};
use plrc_tests::scenes::Scene;
use rand::RngExt;

fn blob(robot: &RobotSpec) -> Vec<u8> {
    build(&Scene::clutter(1, 14).world, robot, &Settings::default()).unwrap()
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let world = Scene::clutter(2, 200).world;
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            build(&world, &RobotSpec::Disc { radius: 0.2 }, &Settings::default()).unwrap()
        })
    };
    assert!(on(1) == on(2) && on(1) == on(7));
}

#[test]
fn every_truncation_and_every_flipped_bit_is_caught() {
    let blob = blob(&RobotSpec::Point);
    for index in 0..blob.len() {
        assert!(Complex::from_bytes(&blob[..index]).is_err());
        let mut damaged = blob.clone();
        damaged[index] ^= 1 << (index % 8);
        assert!(Complex::from_bytes(&damaged).is_err(), "byte {index}");
    }
}

#[test]
fn a_newer_format_says_so() {
    let mut blob = blob(&RobotSpec::Point);
    blob[4] = 200;
    assert!(matches!(Complex::from_bytes(&blob), Err(LoadError::NewerFormat { found: 200, .. })));
}

#[test]
fn damage_under_a_valid_checksum_never_panics() {
    let mut scene = Scene::clutter(1, 14);
    let (mut loaded, mut refused) = (0, 0);
    for blob in [RobotSpec::Point, RobotSpec::Disc { radius: 1.0 }].iter().map(blob) {
        for _ in 0..3000 {
            let mut damaged = blob.clone();
            for _ in 0..scene.random.random_range(1..4) {
                damaged[scene.random.random_range(16..blob.len())] = scene.random.random();
            }
            let checksum = crc32fast::hash(&damaged[16..]);
            damaged[12..16].copy_from_slice(&checksum.to_le_bytes());
            let Ok(complex) = Complex::from_bytes(&damaged) else {
                refused += 1;
                continue;
            };
            loaded += 1;
            assert_eq!(complex.cells().len(), complex.info().cells);
            let mut planner = Planner::new(&complex);
            for _ in 0..4 {
                let [from, to] = [(); 2].map(|()| scene.free_position(0.0, 0.01));
                planner.plan_with(&from, &to, &Options::default().snap(2.0)).unwrap();
            }
        }
    }
    assert!(loaded > 300 && refused > 300, "{loaded} loaded, {refused} refused");
}

/// `saved/README.md` says how these were made. They must open, and answer alike, for good.
#[test]
fn saved_blobs_of_format_1_still_plan() {
    let cost = |blob: &[u8]| {
        let mut planner = Planner::new(&Complex::from_bytes(blob).unwrap());
        planner.plan(&[1.0, 1.0], &[19.0, 1.0]).unwrap().cost.unwrap()
    };
    let exact = 2.0 * 2.0_f64.hypot(6.0) + 2.0 * 6.0_f64.hypot(4.0) + 2.0;
    assert!((cost(include_bytes!("../../saved/v1-point.plrc")) - exact).abs() < 1e-9);
    assert!((exact + 1.0..exact + 2.0).contains(&cost(include_bytes!("../../saved/v1-disc.plrc"))));
}
