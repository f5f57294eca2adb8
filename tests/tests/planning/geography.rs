//! Maps of features: their coordinate systems, their dialects, and the choice among them.

use plrc_builder::{Coordinates, ImportError, ReadOptions, World};
use plrc_core::RobotSpec;
use plrc_tests::scenes::rectangle;
use plrc_tests::{Xy, collection, feature, free, free_area, planner, read_options};
use serde_json::{Value, json};

fn parse(
    name: &str,
    text: impl ToString,
    choose: impl FnOnce(&mut ReadOptions),
) -> Result<World, ImportError> {
    World::parse_files(&[(name, text.to_string())], &read_options(choose))
}

fn cost(world: &World, from: Xy, to: Xy) -> f64 {
    planner(world, &RobotSpec::Point).plan(&from, &to).unwrap().cost.unwrap()
}

fn size(world: &World) -> Xy {
    let [low, high] = world.bounds();
    [0, 1].map(|axis| (high[axis] - low[axis]) * world.stretch()[axis])
}

fn in_system(name: &str, low: Xy, high: Xy) -> Value {
    let crs = json!({"type": "name", "properties": {"name": name}});
    json!({"type": "Polygon", "crs": crs, "coordinates": [rectangle(low, high)]})
}

/// A building, a lake and a park in a row, 10 wide each.
fn town(wrap: impl Fn(Value) -> Value) -> Vec<Value> {
    let tags =
        [json!({"building": "yes"}), json!({"natural": "water"}), json!({"leisure": "park"})];
    let place = |(x, tags): (f64, Value)| feature(wrap(tags), [x, 500.0], [x + 10.0, 510.0]);
    [0.0, 20.0, 40.0].into_iter().zip(tags).map(place).collect()
}

const IN_TOWN: [Xy; 3] = [[5.0, 505.0], [25.0, 505.0], [45.0, 505.0]];

#[test]
fn any_geographic_system_gives_metres() {
    for name in [
        "urn:ogc:def:crs:EPSG::7844",
        "urn:ogc:def:crs:EPSG:6.6:4283",
        "EPSG:6668",
        "EPSG:9518",
        "EPSG:4326+5773",
        "urn:ogc:def:crs,crs:EPSG::6318,crs:EPSG::5703",
        "http://www.opengis.net/def/crs/EPSG/0/7844",
        "urn:ogc:def:crs:OGC:1.3:CRS84",
        "+proj=longlat +ellps=GRS80",
    ] {
        let text = in_system(name, [151.2, -33.87], [151.204, -33.869]);
        let world = parse("a.geojson", text, |o| o.padding = Some(20.0)).unwrap();
        let length = cost(&world, [151.2015, -33.8701], [151.2025, -33.8701]);
        assert!((length - 92.526).abs() < 1e-3, "{name}: {length}");
    }
    let nad83 = parse("a.wkt", "SRID=4269;POLYGON((10 60,10.001 60,10.001 60.001,10 60))", |_| {});
    assert!((cost(&nad83.unwrap(), [9.99998, 60.0], [9.99998, 60.001]) - 111.412).abs() < 1e-3);
}

#[test]
fn doubtful_degrees_are_asked_about() {
    let (low, high) = ([151.2, -33.87], [151.204, -33.869]);
    for name in ["EPSG:990001", "my grid", "EPSG:4807", "EPSG:28356"] {
        let message = parse("a.geojson", in_system(name, low, high), |_| {}).unwrap_err();
        assert!(message.to_string().ends_with("give --lon-lat or --planar"), "{name}: {message}");
    }
    let swapped = in_system("CRS84", [low[1], low[0]], [high[1], high[0]]);
    assert!(parse("a.geojson", swapped, |_| {}).unwrap_err().to_string().contains("swap them"));
    let large = parse("a.geojson", in_system("my grid", [0.0; 2], [500.0; 2]), |_| {}).unwrap();
    assert!(large.warnings()[0].contains("\"my grid\", is unknown"));
    let mixed = "SRID=4326;POLYGON((0 0,1 0,1 1))\nSRID=28992;POLYGON((0 0,1 0,1 1))";
    assert!(
        parse("a.wkt", mixed, |_| {}).unwrap_err().to_string().contains("line 2: its coordinate")
    );
}

#[test]
fn mercator_draws_a_warning_and_converts_to_metres() {
    // Each box starts at 10° east and 60° north.
    for (name, y) in [("EPSG:3857", 8_399_737.89), ("EPSG:3395", 8_362_698.55)] {
        let text = in_system(name, [1_113_194.908, y], [1_113_306.227, y + 100.0]);
        let as_it_is = parse("a.geojson", &text, |_| {}).unwrap();
        assert!(as_it_is.warnings()[0].contains("2.00 times the true ones; give --lon-lat"));
        let world = parse("a.geojson", &text, |o| {
            (o.coordinates, o.padding) = (Some(Coordinates::LonLat), Some(0.0));
        });
        let world = world.unwrap();
        let [[west, south], _] = world.bounds();
        assert!((west - 10.0).abs().max((south - 60.0).abs()) < 1e-6, "{name}: {west}, {south}");
        assert!((size(&world)[0] - 55.8).abs() < 0.01);
    }
}

#[test]
fn padding_is_a_length_on_every_side() {
    let building = feature(json!({}), [8.5, 47.3], [8.504, 47.301]);
    let world = parse("a.geojson", &building, |o| o.padding = Some(500.0)).unwrap();
    assert!((cost(&world, [8.502, 47.299], [8.501, 47.304]) - 640.9).abs() < 0.05);
    let square = "POLYGON((0 0,4 0,4 2,0 2))";
    assert_eq!(
        parse("a.wkt", square, |o| o.padding = Some(3.0)).unwrap().bounds(),
        [[-3.0; 2], [7.0, 5.0]]
    );
    assert!(parse("a.wkt", square, |o| o.padding = Some(-1.0)).is_err());
    assert!(parse("a.geojson", &building, |o| o.padding = Some(1e6)).is_err());
}

#[test]
fn a_world_may_cross_the_antimeridian() {
    let west = feature(json!({}), [179.97, -16.82], [179.99, -16.8]);
    let islands = collection(vec![west, feature(json!({}), [-179.99, -16.79], [-179.97, -16.77])]);
    let world = parse("a.geojson", &islands, |_| {}).unwrap();
    assert_eq!(size(&world).map(|side| (side / 100.0).round()), [70.0, 61.0]);
    assert_eq!(free(&world, [[180.0, -16.78], [180.02, -16.78]]), [true, false]);
    let cut = parse("a.geojson", &islands, |o| o.bbox = Some([179.995, -16.8, -179.98, -16.76]));
    assert_eq!(free(&cut.unwrap(), [[180.0, -16.78], [180.015, -16.78]]), [true, false]);
}

#[test]
fn sequences_and_lists_read_as_a_collection_does() {
    let features = town(|tags| tags);
    let expected = parse("a.geojson", collection(features.clone()), |_| {}).unwrap().outline();
    let joined = |start: &str| features.iter().map(|f| format!("{start}{f}\n")).collect::<String>();
    for (name, text) in [
        ("a.geojson", joined("")),
        ("a.json", joined("")),
        ("a.geojsons", joined("\u{1e}")),
        ("a.geojson", json!(features).to_string()),
    ] {
        assert_eq!(parse(name, text, |_| {}).unwrap().outline(), expected, "{name}");
    }
    let broken = joined("") + r#"{"type": "Polygon", "coordinates": [[[0, 0], [1, "x"]]]}"#;
    let message = parse("a.ndjson", broken, |_| {}).unwrap_err().to_string();
    assert!(
        message.starts_with("a.ndjson: line 4: ring 0: point 1: expected two numbers"),
        "{message}"
    );
}

#[test]
fn tags_are_found_where_converters_put_them_and_choices_add_up() {
    let hstore = |tags: Value| json!({"other_tags": tags.to_string().trim_matches(['{', '}']).replace(':', "=>")});
    for features in [town(|tags| tags), town(|tags| json!({"tags": tags})), town(hstore)] {
        let world = parse("a.geojson", collection(features), |o| {
            o.filters = vec![("building".into(), None)];
            o.alternatives = vec![("natural".into(), Some("water".into()))];
            o.bbox = Some([-5.0, 495.0, 55.0, 515.0]);
        });
        assert_eq!(free(&world.unwrap(), IN_TOWN), [false, false, true]);
    }
}

#[test]
fn heights_need_no_announcement_but_a_missing_comma_is_not_one() {
    for text in [
        "SRID=25832;POLYGON((0 0 1,4 0 1,4 4 1,0 4 1,0 0 1))",
        "POLYGON((0 0 1 2,4 0 1 2,4 4 1 2,0 4 1 2))",
    ] {
        assert!((free_area(&parse("a.wkt", text, |_| {}).unwrap()) - 3.36).abs() < 1e-9);
    }
    assert!(parse("a.wkt", "POLYGON((0 0 4 0,4 4,0 4,0 0))", |_| {}).is_err());
}

#[test]
fn a_table_with_a_column_of_wkt() {
    let [hut, pond] = ["POLYGON ((0 0,4 0,4 4,0 4,0 0))", "SRID=28992;POLYGON ((6 0,9 0,9 4,6 0))"];
    for text in [
        format!("WKT,kind\n\"{hut}\",hut\n\"{pond}\",pond\n"),
        format!(
            "Site plan\nid,centre,kind,geom\n0,,void,\n1,POINT (2 2),hut,\"{hut}\"\n2,POINT (8 1),pond,\"{pond}\""
        ),
        format!("kind\tgeometry\r\npond\t{pond}\r\nhut\t{hut}\r\n"),
        format!("kind;geometry\nhut;{hut}\npond;\"{pond}\"\n"),
    ] {
        let world =
            parse("a.csv", &text, |o| o.filters = vec![("kind".into(), Some("hut".into()))]);
        assert!((free_area(&world.unwrap()) - 3.36).abs() < 1e-9, "{text}");
    }
}

#[test]
fn a_choice_of_features_becomes_ground_with_a_cost() {
    let with = |name: &str| {
        parse("a.geojson", collection(town(|tags| tags)), |o| {
            (o.filters, o.zones) =
                (vec![("building".into(), None)], vec![(name.into(), Some(1.5))]);
        })
    };
    let world = with("leisure=park").unwrap();
    assert_eq!(free(&world, IN_TOWN), [false, true, true]);
    assert!((cost(&world, [38.0, 505.0], [42.0, 505.0]) - 5.0).abs() < 1e-4);
    assert!(with("liesure").unwrap_err().to_string().ends_with("did you mean `leisure`?"));
}

#[test]
fn files_that_no_reader_takes_are_named() {
    for (name, start, expected) in [
        ("plan.DWG", "", "save it as DXF"),
        ("download", "%PDF-1.7", "this is a PDF"),
        ("town.gpkg", "", "ogr2ogr"),
        ("town.osm.bz2", "", "unpack it"),
    ] {
        assert!(parse(name, start, |_| {}).unwrap_err().to_string().contains(expected), "{name}");
    }
}
