//! Answers against the exact visibility graph.

use plrc_builder::{Settings, build};
use plrc_core::internal::file::{Contents, Storage};
use plrc_core::{Complex, Options, Planner, RobotSpec, Status};
use plrc_tests::oracle::{Oracle, distance};
use plrc_tests::scenes::Scene;
use plrc_tests::{Xy, complex, planner, world};
use rand::RngExt;
use serde_json::json;

/// Errors over many queries, as fractions of the optimum.
#[derive(Default)]
struct Tally {
    excess: Vec<f64>,
    estimate: Vec<f64>,
    unreachable: usize,
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

impl Tally {
    fn judge(&mut self, mut scene: Scene, radius: f64, step: f64) {
        let robot = if radius > 0.0 { RobotSpec::Disc { radius } } else { RobotSpec::Point };
        let room = if radius > 0.0 { scene.room.grown(radius) } else { scene.room.clone() };
        let (mut planner, mut oracle) = (planner(&scene.world, &robot), Oracle::new(room));
        for _ in 0..60 {
            let [from, to] = [(); 2].map(|()| scene.free_position(radius, step));
            let plan = planner.plan(&from, &to).unwrap();
            let Some(optimum) = oracle.optimum(from, to) else {
                assert_eq!(plan.status, Status::NoPath, "{from:?} to {to:?}");
                self.unreachable += 1;
                continue;
            };
            assert_eq!(plan.status, Status::Found, "{from:?} to {to:?}");
            let path: Vec<Xy> = plan.path.iter().map(|state| [state[0], state[1]]).collect();
            assert_eq!((path[0], path[path.len() - 1]), (from, to));
            assert!(
                path.windows(2).all(|leg| scene.room.is_free(leg[0], leg[1], radius)),
                "{path:?}"
            );
            let length: f64 = path.windows(2).map(|leg| distance(leg[0], leg[1])).sum();
            assert!((length - plan.cost.unwrap()).abs() < 1e-9);
            assert!(length > optimum - 1e-4, "{from:?} to {to:?}: {length} is below {optimum}");
            if optimum > 0.0 {
                self.excess.push(length / optimum - 1.0);
                self.estimate.push((plan.estimate.unwrap() / optimum - 1.0).abs());
            }
        }
    }

    fn assert_near_optimal(&self) {
        let worst = self.excess.iter().copied().fold(0.0, f64::max);
        assert!(mean(&self.excess) < 0.001, "mean excess {}", mean(&self.excess));
        assert!(worst < 0.015, "worst excess {worst}");
        assert!(
            mean(&self.estimate) < 0.005,
            "mean error of the estimate {}",
            mean(&self.estimate)
        );
        assert!(
            self.unreachable > 0 && self.excess.len() > 2 * self.unreachable,
            "{}",
            self.unreachable
        );
    }
}

#[test]
fn a_point_among_random_polygons() {
    let mut tally = Tally::default();
    (0..24).for_each(|seed| tally.judge(Scene::clutter(seed, 10 + 5 * seed as usize), 0.0, 1e-4));
    tally.assert_near_optimal();
}

#[test]
fn a_point_among_random_pixels_with_ends_on_corners_and_edges() {
    let mut tally = Tally::default();
    for seed in 0..24 {
        let (density, step) = ([0.08, 0.18, 0.3][seed as usize % 3], [1.0, 0.5][seed as usize % 2]);
        tally.judge(Scene::pixels(seed, 22, density), 0.0, step);
    }
    tally.assert_near_optimal();
}

#[test]
fn a_disc_among_random_polygons() {
    let mut tally = Tally::default();
    for seed in 0..10 {
        tally.judge(Scene::clutter(seed, 24), 0.3 + 0.2 * seed as f64, 1e-4);
    }
    tally.assert_near_optimal();
}

/// The estimate's mean error and the blob's leaves, for each of the settings.
fn estimates(settings: [Settings; 3]) -> [(f64, usize); 3] {
    let mut scene = Scene::clutter(7, 120);
    let mut oracle = Oracle::new(scene.room.clone());
    let queries: Vec<_> = (0..200)
        .map(|_| [(); 2].map(|()| scene.free_position(0.0, 1e-4)))
        .filter_map(|[from, to]| Some((from, to, oracle.optimum(from, to)?)))
        .collect();
    settings.map(|settings| {
        let complex = complex(&scene.world, &RobotSpec::Point, &settings);
        let (mut planner, options) =
            (Planner::new(&complex), Options::default().estimate_only(true));
        let mut error = |&(from, to, optimum): &(Xy, Xy, f64)| {
            (planner.plan_with(&from, &to, &options).unwrap().estimate.unwrap() / optimum - 1.0)
                .abs()
        };
        (mean(&queries.iter().map(&mut error).collect::<Vec<_>>()), complex.info().leaves)
    })
}

/// The spacing stays the same, so this also shows that the regressions weigh the search.
#[test]
fn the_error_falls_with_the_tolerance() {
    let [coarse, middle, fine] =
        estimates([0.3, 0.05, 0.005].map(|t| Settings::default().spacing(0.05).tolerance(t)));
    assert!(middle.0 < coarse.0 / 2.0 && fine.0 < middle.0 / 2.0, "{coarse:?} {middle:?} {fine:?}");
    assert!(coarse.1 < middle.1 && middle.1 < fine.1);
}

#[test]
fn the_error_falls_with_the_spacing() {
    let [coarse, middle, fine] =
        estimates([1.0, 0.25, 0.06].map(|s| Settings::default().tolerance(0.001).spacing(s)));
    assert!(middle.0 < coarse.0 / 2.0 && fine.0 < middle.0 / 2.0, "{coarse:?} {middle:?} {fine:?}");
}

#[test]
fn the_waypoints_are_boundary_samples_between_the_ends() {
    let mut scene = Scene::clutter(3, 120);
    let complex = complex(&scene.world, &RobotSpec::Point, &Settings::default());
    let samples: Vec<Xy> = complex.cells().into_iter().flat_map(|cell| cell.samples).collect();
    let (mut planner, mut crossings) = (Planner::new(&complex), 0);
    for _ in 0..40 {
        let [from, to] = [(); 2].map(|()| scene.free_position(0.0, 1e-4));
        let plan = planner.plan_with(&from, &to, &Options::default().waypoints(true)).unwrap();
        let route: Vec<_> = plan.waypoints.iter().collect();
        let [first, inner @ .., last] = &route[..] else { continue };
        assert_eq!((*first, *last), (&from[..], &to[..]));
        assert!(inner.iter().all(|waypoint| samples.iter().any(|sample| sample == waypoint)));
        crossings += inner.len();
    }
    assert!(crossings > 100, "{crossings}");
}

/// Specks barely lengthen a path, so the optimum among the larger obstacles is a close lower bound.
#[test]
fn a_point_in_a_world_so_large_that_its_cells_form_districts() {
    let mut scene = Scene::clutter(5, 60);
    let mut oracle = Oracle::new(scene.room.clone());
    for _ in 0..110_000 {
        let [x, y] = [100.0, 70.0].map(|side| scene.random.random_range(0.0..side));
        scene.room.obstacles.push(vec![[x, y], [x + 0.02, y], [x, y + 0.02]]);
    }
    let world = world(&json!({"bounds": scene.room.bounds, "obstacles": scene.room.obstacles}));
    let lazy = build(&world, &RobotSpec::Point, &Settings::default()).unwrap();
    // Earlier releases stored even such a world plainly, with no landmarks.
    let plain = Contents::from_bytes(&lazy).unwrap().to_bytes_as(Storage::Plain).unwrap();
    let complexes = [lazy, plain].map(|blob| Complex::from_bytes(&blob).unwrap());
    let has_landmarks =
        |complex: &Complex| complex.info().sections.iter().any(|(name, _)| *name == "landmarks");
    assert_eq!(complexes.each_ref().map(has_landmarks), [true, false]);
    assert!(complexes[1].info().cells > 4096, "{}", complexes[1].info().cells);
    let (mut planners, options) =
        (complexes.each_ref().map(Planner::new), Options::default().explored(true));
    for _ in 0..12 {
        let [from, to] = [(); 2].map(|()| scene.free_position(0.0, 1e-4));
        let optimum = oracle.optimum(from, to).unwrap();
        for planner in &mut planners {
            let plan = planner.plan_with(&from, &to, &options).unwrap();
            let ratio = plan.cost.unwrap() / optimum;
            assert!((0.9999..1.003).contains(&ratio), "{from:?} to {to:?}: {ratio}");
            let path: Vec<Xy> = plan.path.iter().map(|state| [state[0], state[1]]).collect();
            assert!(path.windows(2).all(|leg| scene.room.is_free(leg[0], leg[1], 0.0)), "{path:?}");
        }
    }
}
