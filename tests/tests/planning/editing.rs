//! Edits to a blob: they train few cells, and answer as a fresh build does.

use plrc_builder::{BuildError, EditError, Editor, LinkId, ObstacleId, Settings, ZoneId, build};
use plrc_core::{Complex, Link, Options, Planner, RobotSpec, Status, Zone};
use plrc_tests::oracle::{Oracle, Room};
use plrc_tests::scenes::{Scene, rectangle};
use plrc_tests::{judge, planner, world};
use rand::RngExt;
use serde_json::json;

fn editor_of(room: &Room, robot: &RobotSpec, settings: &Settings) -> Editor {
    let world = world(&json!({"bounds": room.bounds, "obstacles": room.obstacles}));
    Editor::open(&build(&world, robot, settings).unwrap()).unwrap()
}

fn load(blob: &[u8]) -> Planner {
    Planner::new(&Complex::from_bytes(blob).unwrap())
}

#[test]
fn a_run_of_edits_trains_few_cells_and_stays_as_good_as_a_fresh_build() {
    for (seed, radius) in [(1, 0.0), (2, 0.3)] {
        let robot = if radius > 0.0 { RobotSpec::Disc { radius } } else { RobotSpec::Point };
        let mut scene = Scene::clutter(seed, 250);
        let mut editor = editor_of(&scene.room, &robot, &Settings::default());
        let (mut trained, mut cells, mut blob) = (0, 0, Vec::new());
        for step in 0..12 {
            let [x, y] = scene.free_position(0.0, 0.01);
            let id = editor.add(&rectangle([x, y], [x + 4.0, y + 0.5])).unwrap();
            editor.build().unwrap();
            if step % 4 == 3 {
                editor.remove(id).unwrap();
            } else {
                editor.translate(id, [1.0, -2.0]).unwrap();
                scene.room.obstacles.push(rectangle([x + 1.0, y - 2.0], [x + 5.0, y - 1.5]));
            }
            let rebuilt = editor.build().unwrap();
            assert!(!rebuilt.trained.is_empty());
            (trained, cells) = (trained + rebuilt.trained.len(), cells + rebuilt.cells);
            blob = rebuilt.blob;
        }
        assert!(trained * 8 < cells, "{robot}: trained {trained} of {cells}");

        let room = scene.room.clone();
        let fresh = world(&json!({"bounds": room.bounds, "obstacles": room.obstacles}));
        let (mut edited, mut fresh, mut ratios) =
            (load(&blob), planner(&fresh, &robot), Vec::new());
        for _ in 0..150 {
            let [from, to] = [(); 2].map(|()| scene.free_position(radius, 0.01));
            let [plan, other] = [&mut edited, &mut fresh].map(|p| p.plan(&from, &to).unwrap());
            assert_eq!(plan.status, other.status, "{from:?} to {to:?}");
            let path: Vec<_> = plan.path.iter().map(|state| [state[0], state[1]]).collect();
            assert!(path.windows(2).all(|leg| room.is_free(leg[0], leg[1], radius)));
            ratios.extend(plan.cost.zip(other.cost).map(|(edited, fresh)| edited / fresh));
        }
        let mean = ratios.iter().sum::<f64>() / ratios.len() as f64;
        assert!(mean < 1.0005 && ratios.iter().all(|&ratio| ratio < 1.015), "{robot}: {mean}");
    }
}

#[test]
fn edits_among_touching_pixels_stay_optimal() {
    let mut scene = Scene::pixels(3, 14, 0.25);
    let blob = build(&scene.world, &RobotSpec::Point, &Settings::default()).unwrap();
    let mut editor = Editor::open(&blob).unwrap();
    assert_eq!(editor.build().unwrap().blob, blob, "no edit changes no byte");
    for _ in 0..4 {
        let [x, y] = [(); 2].map(|()| f64::from(scene.random.random_range(0..13)) + 0.5);
        let block = rectangle([x, y], [x + 1.0, y + 1.0]);
        editor.add(&block).unwrap();
        scene.room.obstacles.push(block);
        editor.build().unwrap();
    }
    let (mut planner, mut oracle) =
        (load(&editor.build().unwrap().blob), Oracle::new(scene.room.clone()));
    for _ in 0..60 {
        let [from, to] = [(); 2].map(|()| scene.free_position(0.01, 0.037));
        let (cost, best) = (planner.plan(&from, &to).unwrap().cost, oracle.optimum(from, to));
        assert_eq!(cost.is_some(), best.is_some(), "{from:?} to {to:?}");
        assert!(cost.zip(best).is_none_or(|(cost, best)| (0.999..1.015).contains(&(cost / best))));
    }
}

#[test]
fn an_opening_is_carved_and_edits_are_undone_and_redone() {
    let wall = rectangle([4.0, 0.0], [5.0, 6.0]);
    let room = Room { bounds: [[0.0; 2], [9.0, 6.0]], obstacles: vec![wall] };
    let mut editor = editor_of(&room, &RobotSpec::Disc { radius: 0.25 }, &Settings::default());
    let cost = |editor: &mut Editor| {
        load(&editor.build().unwrap().blob).plan(&[1.0, 3.0], &[8.0, 3.0]).unwrap().cost
    };
    assert_eq!((editor.obstacles().count(), cost(&mut editor)), (1, None));
    let door = editor.carve(&rectangle([3.0, 2.0], [6.0, 4.0])).unwrap();
    assert_eq!(cost(&mut editor), Some(7.0));
    editor.translate(door, [0.0, 1.5]).unwrap();
    assert!(cost(&mut editor).unwrap() > 7.1);
    assert!(editor.undo() && editor.undo() && !editor.undo());
    assert_eq!(cost(&mut editor), None);
    assert!(editor.redo());
    assert_eq!(cost(&mut editor), Some(7.0));
    assert!(editor.undo());
    editor.remove(ObstacleId(0)).unwrap();
    assert_eq!((editor.redo(), cost(&mut editor)), (false, Some(7.0)));
    assert_eq!(editor.add(&rectangle([0.0; 2], [1.0; 2])), Ok(door), "the id was taken back");
}

#[test]
fn a_bad_edit_is_refused_and_loses_nothing() {
    let room = Room { bounds: [[0.0; 2], [9.0, 6.0]], obstacles: Vec::new() };
    let mut editor = editor_of(&room, &RobotSpec::Point, &Settings::default());
    assert_eq!(editor.add(&[]), Err(EditError::NoArea));
    assert_eq!(editor.add(&[[0.0; 2], [1.0; 2], [2.0; 2]]), Err(EditError::NoArea));
    assert_eq!(editor.add(&rectangle([0.0; 2], [f64::NAN; 2])), Err(EditError::NotFinite));
    assert_eq!(editor.remove(ObstacleId(7)), Err(EditError::NoSuchObstacle(ObstacleId(7))));
    let all = editor.add(&rectangle([-1e30; 2], [1e30; 2])).unwrap();
    assert_eq!(editor.translate(all, [f64::INFINITY, 0.0]), Err(EditError::NotFinite));
    assert!(matches!(editor.build(), Err(BuildError::NoFreeSpace(_))));
    assert!(editor.undo());
    assert!(editor.build().unwrap().trained.is_empty());
}

#[test]
fn on_a_grid_an_edit_gives_the_bytes_of_a_fresh_build() {
    let body = RobotSpec::Body { footprint: rectangle([-1.0, -0.5], [1.0, 0.5]), turn_weight: 1.0 };
    let arm =
        RobotSpec::Arm { base: [15.0, 5.0], links: vec![2.2; 2], limits: vec![[-3.0, 3.0]; 2] };
    let ends: [[&[f64]; 2]; 2] =
        [[&[16.0, 5.0, 0.0], &[22.0, 5.0, 0.0]], [&[-1.0, 0.0], &[1.0, 0.0]]];
    for (robot, ends) in [body, arm].into_iter().zip(ends) {
        let obstacles = vec![rectangle([6.0, -1.0], [7.0, 6.0])];
        let mut room = Room { bounds: [[0.0; 2], [24.0, 10.0]], obstacles };
        let cells = if matches!(robot, RobotSpec::Arm { .. }) { None } else { Some(32) };
        let settings = cells.into_iter().fold(Settings::default().detail(0.3), Settings::paper);
        let mut editor = editor_of(&room, &robot, &settings);
        room.obstacles.push(rectangle([18.5, 4.0], [19.5, 6.0]));
        editor.add(&room.obstacles[1]).unwrap();
        let rebuilt = editor.build().unwrap();
        assert!((1..rebuilt.cells * 2 / 3).contains(&rebuilt.trained.len()), "{robot}");
        assert!(rebuilt.blob == editor_of(&room, &robot, &settings).build().unwrap().blob);
        let plan = load(&rebuilt.blob).plan(ends[0], ends[1]).unwrap();
        assert_eq!(plan.status, Status::Found);
        judge::cost(&room, &robot, &plan, ends);
    }
}

fn assert_cost(editor: &mut Editor, [from, to]: [&[f64]; 2], expected: f64) {
    let cost = load(&editor.build().unwrap().blob).plan(from, to).unwrap().cost.unwrap();
    assert!((cost - expected).abs() < 1e-4, "{cost}, not {expected}");
}

#[test]
fn zones_and_links_are_added_moved_removed_and_undone() {
    let room = Room { bounds: [[0.0; 2], [10.0, 4.0]], obstacles: Vec::new() };
    let mut editor = editor_of(&room, &RobotSpec::Point, &Settings::default());
    let (plain, ends) = (editor.build().unwrap().blob, [&[1.0, 2.0][..], &[9.0, 2.0]]);
    // It runs twice around its area, and reaches past the world.
    let mut mud = Zone::new(vec![rectangle([4.0, -9.0], [6.0, 9.0]).repeat(2)]);
    mud.cost = Some(3.0);
    let zone = editor.add_zone(&mud).unwrap();
    assert_cost(&mut editor, ends, 12.0);
    editor.translate_zone(zone, [4.0, 3.0]).unwrap();
    assert_cost(&mut editor, ends, 10.0);
    let ferry = editor.add_link(&Link::new(&[2.0, 2.0], &[9.0, 2.0], 0.5)).unwrap();
    assert_cost(&mut editor, ends, 1.5);

    let reopened = Editor::open(&editor.build().unwrap().blob).unwrap();
    assert_eq!(reopened.zones(), editor.zones());
    assert!(reopened.links().eq(editor.links()));

    editor.remove_link(ferry).unwrap();
    editor.remove_zone(zone).unwrap();
    assert!(editor.build().unwrap().blob == plain);
    assert!(editor.undo() && editor.undo() && editor.undo() && editor.undo());
    assert_cost(&mut editor, ends, 12.0);
    assert!(editor.redo() && editor.redo());
    assert_cost(&mut editor, ends, 1.5);

    assert_eq!(editor.remove_zone(ZoneId(ferry.0)), Err(EditError::NoSuchZone(ZoneId(ferry.0))));
    assert_eq!(editor.remove_link(LinkId(zone.0)), Err(EditError::NoSuchLink(LinkId(zone.0))));
    assert!(editor.remove(ObstacleId(zone.0)).is_err());
    assert_eq!(editor.add_zone(&Zone::default()), Err(EditError::NoArea));
    mud.cost = Some(0.0);
    assert!(editor.add_zone(&mud).unwrap_err().to_string().contains("above 0"));
    (mud.cost, mud.floor) = (None, 1);
    assert!(editor.add_zone(&mud).unwrap_err().to_string().contains("no floor"));
    assert!(editor.add_link(&Link::new(&[1.0], &[2.0, 2.0], 1.0)).is_err());
    editor.add(&rectangle([1.5, 1.5], [2.5, 2.5])).unwrap();
    assert!(editor.build().unwrap_err().to_string().contains("ends in a wall"));
}

#[test]
fn editing_a_building_loses_nothing_and_keeps_its_floors_apart() {
    let floor = |name: &str, width: f64| {
        json!({
            "name": name, "bounds": [[0, 0], [width, 6]],
            "obstacles": [rectangle([0.0, 5.0], [width, 6.0])],
            "zones": [{"name": "door", "outer": rectangle([4.0, 0.0], [5.0, 5.0]), "direction": [1, 0]}],
        })
    };
    let building = world(&json!({
        "floors": [floor("G", 10.0), floor("1", 8.0), floor("2", 10.0)],
        "links": [{"name": "stairs", "from": [7, 2, 0], "to": [1, 2, 2], "cost": 5, "one_way": true}],
    }));
    let ends = [&[1.0, 2.0, 0.0][..], &[7.0, 2.0, 2.0]];
    for robot in [RobotSpec::Point, RobotSpec::Disc { radius: 0.25 }] {
        let blob = build(&building, &robot, &Settings::default()).unwrap();
        let mut editor = Editor::open(&blob).unwrap();
        assert_eq!(editor.obstacles().count(), 3, "the gaps between floors are not obstacles");
        assert_cost(&mut editor, ends, 17.0);

        editor.carve(&rectangle([-99.0; 2], [99.0; 2])).unwrap();
        let [before, after] =
            [blob, editor.build().unwrap().blob].map(|blob| Complex::from_bytes(&blob).unwrap());
        assert_eq!((after.zones(), after.links()), (before.zones(), before.links()));
        assert_eq!((after.floors(), after.outline().len()), (before.floors(), 3));
        let step_free = Options::default().close("stairs");
        let plan = Planner::new(&after).plan_with(ends[0], ends[1], &step_free).unwrap();
        assert_eq!(plan.status, Status::NoPath);

        let mut carpet = Zone::new(vec![rectangle([2.0, 0.0], [3.0, 6.0])]);
        (carpet.cost, carpet.floor) = (Some(2.0), 2);
        editor.add_zone(&carpet).unwrap();
        assert_cost(&mut editor, ends, 18.0);
    }
}
