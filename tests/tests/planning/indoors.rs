//! Zones, floors and links from the properties of features.

use plrc_builder::internal::Queries;
use plrc_builder::{Coordinates, Format, ImportError, ReadOptions, World};
use plrc_core::{Options, Plan, RobotSpec, Status};
use plrc_tests::{collection, feature, free, planner, read_options, sample};
use serde_json::{Value, json};

fn planar(
    features: Vec<Value>,
    choose: impl FnOnce(&mut ReadOptions),
) -> Result<World, ImportError> {
    let mut options = read_options(choose);
    options.coordinates = Some(Coordinates::Planar);
    World::parse(Format::GeoJson, collection(features).to_string().as_bytes(), &options)
}

fn indoor(options: &mut ReadOptions) {
    (options.floors, options.walkable) = (true, true);
}

/// Three floors of 40 by 10, with stairs in the west, an escalator up in the middle, and a lift in the east.
fn station() -> World {
    World::parse(Format::GeoJson, &sample("station.geojson"), &read_options(indoor)).unwrap()
}

fn links_taken(plan: &Plan) -> Vec<&str> {
    plan.links.iter().filter_map(|link| link.name.as_deref()).collect()
}

#[test]
fn properties_make_zones_only_when_asked() {
    let site = || {
        vec![
            feature(json!({"name": "hut", "cost": null}), [0.0, 0.0], [2.0, 2.0]),
            feature(json!({"name": "mud", "cost": "3"}), [4.0, 0.0], [6.0, 40.0]),
            feature(json!({"direction": [0, 2]}), [8.0, 0.0], [10.0, 40.0]),
            feature(json!({"NAME": "gate", "CLOSED": "yes"}), [12.0, 0.0], [14.0, 40.0]),
        ]
    };
    let inside = [[1.0, 1.0], [5.0, 1.0], [9.0, 1.0], [13.0, 1.0]];
    assert_eq!(free(&planar(site(), |_| {}).unwrap(), inside), [false; 4]);
    let world = planar(site(), |o| (o.zone_properties, o.padding) = (true, Some(0.0))).unwrap();
    assert_eq!(free(&world, inside), [false, true, true, false]);
    let mut planner = planner(&world, &RobotSpec::Point);
    assert!((planner.plan(&[3.0, 20.0], &[7.0, 20.0]).unwrap().cost.unwrap() - 8.0).abs() < 1e-3);
    assert_eq!(world.zones()[1].direction, Some([0.0, 1.0]));
    let opened = planner.plan_with(&[11.0, 20.0], &[13.0, 20.0], &Options::default().open("gate"));
    assert_eq!(opened.unwrap().status, Status::Found);
}

#[test]
fn a_direction_on_the_globe_is_in_metres() {
    let aisle = feature(json!({"direction": "1,1"}), [10.0, 60.0], [10.001, 60.001]).to_string();
    let options = read_options(|o| o.zone_properties = true);
    let world = World::parse(Format::GeoJson, aisle.as_bytes(), &options).unwrap();
    let ([x, y], [east, north]) = (world.zones()[0].direction.unwrap(), world.stretch());
    assert!((x * east - y * north).abs() < 1e-9);
}

#[test]
fn a_bad_property_names_its_feature() {
    for (properties, expected) in [
        (json!({"cost": 0}), "features[0]: its cost must be above 0, not 0"),
        (json!({"cost": "high"}), "features[0]: `cost` must be a number, not \"high\""),
        (
            json!({"closed": "Sundays"}),
            "features[0]: `closed` must be true or false, not \"Sundays\"",
        ),
    ] {
        let read =
            planar(vec![feature(properties, [0.0; 2], [1.0; 2])], |o| o.zone_properties = true);
        assert_eq!(read.unwrap_err().to_string(), expected);
    }
}

#[test]
fn levels_become_floors_and_closing_the_stairs_leaves_the_lift() {
    let world = station();
    assert_eq!(
        world.floors().iter().map(|floor| &floor.name).collect::<Vec<_>>(),
        ["-1", "0", "1"]
    );
    assert!(world.warnings().contains(&"skipped shapes with no `level` or `floor`: 1".to_owned()));
    for robot in [RobotSpec::Point, RobotSpec::Disc { radius: 0.5 }] {
        let mut planner = planner(&world, &robot);
        let (bottom, top) = ([5.0, 505.0, 0.0], [5.0, 505.0, 2.0]);
        assert_eq!(links_taken(&planner.plan(&bottom, &top).unwrap()), ["stairs"; 2]);
        let step_free =
            planner.plan_with(&bottom, &top, &Options::default().close("stairs")).unwrap();
        assert_eq!(links_taken(&step_free), ["lift"; 2]);
        assert!((step_free.cost.unwrap() - (2.0 * 33.0 + 50.0)).abs() < 0.01, "{step_free:?}");
        let (foot, head) = ([18.0, 505.0, 1.0], [24.0, 505.0, 2.0]);
        assert!((planner.plan(&foot, &head).unwrap().cost.unwrap() - 16.0).abs() < 0.01);
        assert!(planner.plan(&head, &foot).unwrap().cost.unwrap() > 40.0);
    }
}

#[test]
fn a_stairwell_drawn_on_each_floor_is_one_shaft_and_lone_steps_are_a_zone() {
    let room = |properties: Value, x: f64| feature(properties, [x, 0.0], [x + 4.0, 4.0]);
    let features = vec![
        room(json!({"floor": 2, "room": "stairs"}), 0.0),
        room(json!({"floor": 0, "room": "stairs"}), 0.5),
        room(json!({"floor": 1, "room": "stairs"}), 0.0),
        room(json!({"floor": [0, 1], "type": "elevator"}), 20.0),
        room(json!({"floor": 0, "highway": "steps"}), 10.0),
    ];
    let world = planar(features, indoor).unwrap();
    let floors =
        world.links().iter().map(|link| (link.name.as_deref().unwrap(), link.from[2], link.to[2]));
    assert_eq!(
        floors.collect::<Vec<_>>(),
        [("stairs", 0.0, 1.0), ("stairs", 1.0, 2.0), ("lift", 0.0, 1.0)]
    );
    assert_eq!(
        world.zones().iter().map(|zone| zone.name.as_deref()).collect::<Vec<_>>(),
        [Some("stairs")]
    );
}

#[test]
fn one_level_takes_in_what_spans_several() {
    let room = |level: &str, x: f64| feature(json!({"level": level}), [x, 0.0], [x + 1.0, 1.0]);
    let rooms = vec![room("0;1", 0.0), room("-2--1", 2.0), room("-1-3", 4.0), room("1.0", 6.0)];
    let world = planar(rooms, |o| o.filters = vec![("level".into(), Some("1".into()))]).unwrap();
    assert_eq!(free(&world, [0.5, 2.5, 4.5, 6.5].map(|x| [x, 0.5])), [false, true, false, false]);
    assert_eq!(world.warnings(), ["skipped features that --where leaves out: 1"]);
}

#[test]
fn a_links_file_names_floors() {
    let slide = |floor: Value| {
        json!([{"from": [9, 505, floor], "to": [9, 505, "-1"], "cost": 2}]).to_string()
    };
    let files = [
        ("a.links.json", slide(json!("1")).into_bytes()),
        ("a.geojson", sample("station.geojson")),
    ];
    let mut world = World::parse_files(&files, &read_options(indoor)).unwrap();
    let message = world.set_links(slide(json!("-1 ")).as_bytes()).unwrap_err().to_string();
    assert_eq!(message, "links[0]: `from`: no floor is named \"-1 \"; did you mean `-1`?");
    assert_eq!(
        world.links().iter().map(|link| [link.from[2], link.to[2]]).collect::<Vec<_>>(),
        [[2.0, 0.0]]
    );
    world.set_links(format!(r#"{{"links": {}}}"#, slide(json!(1))).as_bytes()).unwrap();
    assert!(world.warnings().last().unwrap().contains("floor 1 is the one named \"0\""));
}

#[test]
fn a_scenario_cannot_name_a_floor() {
    let scene = station().scene(&RobotSpec::Point).unwrap();
    assert!(
        Queries::from_scenario(&sample("yard.scen"), &scene, 0.5).unwrap_err().contains("no floor")
    );
}
