//! Blobs whose sections are entropy coded, and those that load lazily.

use plrc_builder::{Editor, Settings, World, build};
use plrc_core::internal::file::{Contents, Storage};
use plrc_core::{Complex, Options, Plan, Planner, QueryError, RobotSpec};
use plrc_tests::robustness::resealed;
use plrc_tests::scenes::Scene;
use plrc_tests::{Xy, sample};

const DISC: RobotSpec = RobotSpec::Disc { radius: 0.2 };

fn stored_as(blob: &[u8], storage: Storage) -> Vec<u8> {
    Contents::from_bytes(blob).unwrap().to_bytes_as(storage).unwrap()
}

fn built_as(world: &World, robot: &RobotSpec, storage: Storage) -> Vec<u8> {
    stored_as(&build(world, robot, &Settings::default()).unwrap(), storage)
}

fn section(blob: &[u8], wanted: &str) -> usize {
    let sections = Complex::from_bytes(blob).unwrap().info().sections;
    sections.iter().find(|(name, _)| *name == wanted).unwrap().1
}

fn queries(scene: &mut Scene, radius: f64, count: usize) -> Vec<[Xy; 2]> {
    (0..count).map(|_| [(); 2].map(|()| scene.free_position(radius, 1e-3))).collect()
}

fn answers<'a>(complex: &Complex, queries: impl Iterator<Item = &'a [Xy; 2]>) -> Vec<Plan> {
    let (mut planner, options) = (Planner::new(complex), Options::default().explored(true));
    queries.map(|[from, to]| planner.plan_with(from, to, &options).unwrap()).collect()
}

#[test]
fn packing_loses_nothing() {
    let built = [
        (Scene::pixels(1, 60, 0.1), RobotSpec::Point),
        (Scene::clutter(1, 300), RobotSpec::Point),
        (Scene::building(1, 5), DISC),
    ];
    let built = built.map(|(scene, robot)| built_as(&scene.world, &robot, Storage::Plain));
    let saved = ["v2-car", "v3-house"].map(|name| sample(&format!("../saved/{name}.plrc")));
    for plain in built.into_iter().chain(saved) {
        let packed = stored_as(&plain, Storage::Packed);
        assert_eq!((packed[4], Complex::from_bytes(&packed).unwrap().info().format), (4, 4));
        assert!(stored_as(&packed, Storage::Plain) == plain);
    }
}

#[test]
fn a_cluttered_map_is_packed_to_about_half() {
    let packed =
        build(&Scene::pixels(2, 200, 0.1).world, &RobotSpec::Point, &Settings::default()).unwrap();
    let plain = stored_as(&packed, Storage::Plain);
    assert!(3 * section(&packed, "mesh") < section(&plain, "mesh"));
    assert!(20 * packed.len() < 11 * plain.len(), "{} of {}", packed.len(), plain.len());
}

#[test]
fn a_lazy_blob_plans_as_well_as_a_whole_one() {
    for (mut scene, robot, radius) in [
        (Scene::pixels(3, 70, 0.3), RobotSpec::Point, 0.0),
        (Scene::clutter(3, 1500), RobotSpec::Point, 0.0),
        (Scene::building(3, 14), DISC, 0.2),
    ] {
        let (queries, blob) =
            (queries(&mut scene, radius, 150), built_as(&scene.world, &robot, Storage::Lazy));
        let [whole, lazy] = [&stored_as(&blob, Storage::Plain), &blob]
            .map(|blob| Complex::from_bytes(blob).unwrap());
        assert!(section(&blob, "landmarks") > 0 && lazy.info().cells > 100, "{:?}", lazy.info());
        let mut total = [0.0; 2];
        for (exact, plan) in
            answers(&whole, queries.iter()).iter().zip(answers(&lazy, queries.iter()))
        {
            assert_eq!(plan.status, exact.status);
            let [best, cost] = [exact.cost, plan.cost].map(|cost| cost.unwrap_or(0.0));
            assert!(cost <= 1.01 * best, "{cost} for {best}");
            total = [total[0] + best, total[1] + cost];
            let path: Vec<Xy> = plan.path.iter().map(|state| [state[0], state[1]]).collect();
            assert!(
                radius > 0.0 || path.windows(2).all(|leg| scene.room.is_free(leg[0], leg[1], 0.0))
            );
        }
        assert!(total[0] > 0.0 && total[1] < 1.0002 * total[0], "{total:?}");
        assert_eq!(
            (lazy.info().leaves, lazy.outline(), lazy.cells()),
            (whole.info().leaves, whole.outline(), whole.cells())
        );
    }
}

#[test]
fn an_answer_does_not_depend_on_what_has_been_decoded() {
    let mut scene = Scene::clutter(4, 1500);
    let (queries, blob) =
        (queries(&mut scene, 0.0, 60), built_as(&scene.world, &RobotSpec::Point, Storage::Lazy));
    let [prepared, shared, reversed] = [(); 3].map(|()| Complex::from_bytes(&blob).unwrap());
    prepared.prepare().unwrap();
    let expected = answers(&prepared, queries.iter());
    assert!(answers(&reversed, queries.iter().rev()).iter().rev().eq(&expected));
    std::thread::scope(|scope| {
        for thread in [(); 4].map(|()| scope.spawn(|| answers(&shared, queries.iter()))) {
            assert!(thread.join().unwrap() == expected);
        }
    });
}

#[test]
fn a_damaged_cell_that_is_found_late_is_an_error() {
    let mut blob = built_as(&Scene::building(5, 16).world, &RobotSpec::Point, Storage::Lazy);
    // The last bytes are of the last cell, which lies in the greatest corner.
    blob.iter_mut().rev().take(4).for_each(|byte| *byte = !*byte);
    let (blob, home, next_door, far) = (resealed(&blob), [1.0, 1.0], [7.0, 7.0], [95.0, 95.0]);

    let mut planner = Planner::new(&Complex::from_bytes(&blob).unwrap());
    assert!(planner.plan(&home, &next_door).unwrap().cost.is_some());
    let error = planner.plan(&home, &far).unwrap_err();
    assert_eq!(error.to_string(), "malformed blob: regressions: they do not match the portals");
    assert_eq!(planner.plan(&home, &next_door), Err(error));

    let goals = Vec::from_iter((0..16).map(|room| [1.0 + 6.0 * f64::from(room); 2]));
    let mut planner = Planner::new(&Complex::from_bytes(&blob).unwrap());
    let matrix = planner.cost_matrix(&[[1.0, 49.0]], &goals, &Options::default());
    assert!(matches!(matrix, Err(QueryError::Damaged(_))), "{matrix:?}");
    assert!(Complex::from_bytes(&blob).unwrap().prepare().is_err());
    assert!(Editor::open(&blob).is_err());
}

#[test]
fn an_edit_keeps_the_cells_of_a_packed_blob() {
    let blob = built_as(&Scene::building(6, 8).world, &RobotSpec::Point, Storage::Lazy);
    let rebuilt = Editor::open(&blob).unwrap().build().unwrap();
    assert!(rebuilt.trained.is_empty() && rebuilt.blob == stored_as(&blob, Storage::Plain));
}

/// The choice of districts and the contexts of the coder are both part of the format.
#[test]
fn saved_blobs_of_format_4_still_plan() {
    for (kind, expected) in [("point", 148.833), ("disc", 149.38)] {
        let complex = Complex::from_bytes(&sample(&format!("../saved/v4-{kind}.plrc"))).unwrap();
        let plan = Planner::new(&complex).plan(&[1.0, 1.0], &[119.0, 89.0]).unwrap();
        assert!((plan.cost.unwrap() / expected - 1.0).abs() < 1e-3, "{kind}: {:?}", plan.cost);
        assert!(
            (plan.estimate.unwrap() / expected - 1.0).abs() < 5e-3,
            "{kind}: {:?}",
            plan.estimate
        );
        assert_eq!((complex.info().format, complex.prepare()), (4, Ok(())));
    }
}
