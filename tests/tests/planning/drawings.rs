//! GeoJSON, WKT, SVG and pictures.

use std::f64::consts::FRAC_PI_2;
use std::io::Cursor;

use plrc_builder::{Coordinates, Format, ImportError, Paint, ReadOptions, Settings, World};
use plrc_core::{Planner, RobotSpec};
use plrc_tests::scenes::rectangle;
use plrc_tests::{complex, free, planner, sample};

fn read(name: &str, choose: impl FnOnce(&mut ReadOptions)) -> Result<World, ImportError> {
    parse(Format::detect(name, b"").unwrap(), sample(name), choose)
}

fn parse(
    format: Format,
    bytes: impl AsRef<[u8]>,
    choose: impl FnOnce(&mut ReadOptions),
) -> Result<World, ImportError> {
    let mut options = ReadOptions::default();
    choose(&mut options);
    World::parse(format, bytes.as_ref(), &options)
}

/// In the first building, in its courtyard, on the line, and in the shed.
const ON_SITE: [[f64; 2]; 4] =
    [[10.0001, 60.0001], [10.0005, 60.0005], [10.002, 60.0004], [10.0035, 60.0005]];

#[test]
fn geojson_counts_what_it_skips() {
    let world = read("yard.geojson", |_| {}).unwrap();
    assert_eq!(free(&world, ON_SITE), [false, true, true, false]);
    let skipped = ["features with no geometry", "lines (--wall-width makes them walls)", "points"];
    assert_eq!(world.warnings(), skipped.map(|what| format!("skipped {what}: 1")));
}

#[test]
fn geojson_options() {
    let only = |key: &str, value: Option<&str>| {
        read("yard.geojson", |o| o.filters = vec![(key.into(), value.map(Into::into))])
    };
    assert_eq!(
        only("storeys", Some("1.0")).unwrap().bounds()[0][0],
        10.003 - 0.05 * (10.004 - 10.003)
    );
    assert!(only("building", None).unwrap().warnings()[0].ends_with("leaves out: 2"));
    assert!(only("buidling", None).unwrap_err().to_string().ends_with("did you mean `building`?"));
    assert!(
        only("building", Some("hut")).unwrap_err().to_string().ends_with(r#"takes "shed", "yes""#)
    );
    let walled = read("yard.geojson", |o| o.wall_width = Some(2.0)).unwrap();
    assert_eq!(free(&walled, [[10.002017, 60.0004], [10.002019, 60.0004]]), [false, true]);
    assert_eq!(
        free(&read("yard.geojson", |o| o.walkable = true).unwrap(), ON_SITE),
        [true, false, false, true]
    );
}

/// At 60° north, WGS 84 has 55,800 m in a degree of longitude and 111,412 m in one of latitude.
#[test]
fn degrees_go_in_and_out_and_lengths_are_metres() {
    let world = read("yard.geojson", |_| {}).unwrap();
    let plan = planner(&world, &RobotSpec::Point).plan(&[10.001, 60.0], &[10.003, 60.001]).unwrap();
    assert!((plan.cost.unwrap() - 111.6_f64.hypot(111.412)).abs() < 0.01, "{plan:?}");

    let car =
        RobotSpec::Car { footprint: rectangle([0.0, -5.0], [30.0, 5.0]), turning_radius: 20.0 };
    let complex = complex(&world, &car, &Settings::default().detail(0.2));
    let (from, to) = (
        [10.0015, 60.0002, 0.0],
        [10.0015 + 20.0 / 55_799.0, 60.0002 + 20.0 / 111_412.0, FRAC_PI_2],
    );
    let plan = Planner::new(&complex).plan(&from, &to).unwrap();
    assert!((plan.cost.unwrap() - 31.416).abs() < 0.01, "{plan:?}");
    assert!((complex.figure(&from)[1][0] - (from[0] + 30.0 / 55_799.0)).abs() < 1e-7);
    assert!(
        complex
            .resample(&plan, 1.0)
            .iter()
            .all(|state| (from[1] - 1e-7..to[1] + 1e-7).contains(&state[1]))
    );
}

#[test]
fn geojson_that_is_not_one_small_place_in_degrees() {
    let polygon = |crs: &str, side: f64| {
        format!(
            r#"{{{crs}"type": "Polygon", "coordinates": [{:?}]}}"#,
            rectangle([0.0; 2], [side; 2])
        )
    };
    let utm = r#""crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32631"}}, "#;
    assert_eq!(parse(Format::GeoJson, polygon(utm, 40.0), |_| {}).unwrap().stretch(), [1.0; 2]);
    assert!(
        parse(Format::GeoJson, polygon("", 40.0), |_| {})
            .unwrap_err()
            .to_string()
            .contains("--planar")
    );
    let planar =
        parse(Format::GeoJson, polygon("", 40.0), |o| o.coordinates = Some(Coordinates::Planar));
    assert_eq!(planar.unwrap().bounds(), [[-2.0; 2], [42.0; 2]]);
    assert!(
        parse(Format::GeoJson, polygon("", 500.0), |_| {}).unwrap().warnings()[0]
            .contains("not degrees")
    );
    assert_eq!(Format::detect("SITE.JSON", polygon("", 1.0).as_bytes()), Some(Format::GeoJson));
}

#[test]
fn an_outline_around_the_others_draws_a_warning() {
    let square = |at: u32, side: u32| {
        format!("POLYGON(({at} {at}, {0} {at}, {0} {0}, {at} {0}, {at} {at}))\n", at + side)
    };
    let site = [square(1, 1), square(0, 10), square(3, 1), square(5, 1)].concat();
    assert!(
        parse(Format::Wkt, site, |_| {}).unwrap().warnings()[0].starts_with("line 2 covers 100%")
    );
}

#[test]
fn wkt() {
    let world = read("yard.wkt", |o| o.wall_width = Some(1.0)).unwrap();
    let positions = [[0.5, 0.5], [2.0, 2.0], [18.0, 8.0], [10.4, 4.0], [10.6, 4.0]];
    assert_eq!(free(&world, positions), [false, true, false, false, true]);
    let degrees = "polygon((10 60, 10.01 60, 10 60.01, 10 60))";
    assert!(
        parse(Format::Wkt, degrees, |_| {})
            .unwrap_err()
            .to_string()
            .contains("--lon-lat or --planar")
    );
    assert!(
        parse(Format::Wkt, format!("SRID=4326;{degrees}"), |_| {}).unwrap().stretch()[1] > 111e3
    );
    let broken = parse(Format::Wkt, "POINT (1 2)\n\nPOLYGON ((0 0, 1 x))", |_| {});
    assert!(broken.unwrap_err().to_string().starts_with("line 3: "));
}

/// In the wall, in its door, just in and out of the circle, in the frame and its hole, and in the
/// faint square.
const ON_PLAN: [[f64; 2]; 7] = [
    [20.9, 5.0],
    [20.0, 23.0],
    [57.0, 32.0],
    [57.1, 32.1],
    [71.0, 6.0],
    [77.0, 12.0],
    [75.0, 40.0],
];

#[test]
fn svg_is_read_as_it_looks() {
    let world = read("yard.svg", |_| {}).unwrap();
    assert_eq!((world.bounds(), world.y_down()), ([[-10.0, 0.0], [90.0, 50.0]], true));
    assert_eq!(free(&world, ON_PLAN), [false, true, false, true, false, true, true]);
    assert_eq!(
        world.warnings()[..3],
        ["skipped embedded pictures: 1", "skipped faint shapes: 1", "skipped texts: 1"]
    );
}

#[test]
fn svg_options() {
    let walls = read("yard.svg", |o| o.layer = Some("Walls".into())).unwrap();
    assert_eq!(free(&walls, ON_PLAN), [false, true, true, true, true, true, true]);
    let strokes = read("yard.svg", |o| o.paint = Some(Paint::Strokes)).unwrap();
    assert_eq!(free(&strokes, ON_PLAN), [false, false, true, true, true, true, true]);
    let scaled = read("yard.svg", |o| o.scale = Some(0.5)).unwrap();
    assert_eq!(
        free(&scaled, ON_PLAN.map(|p| p.map(|v| v / 2.0))),
        [false, true, false, true, false, true, true]
    );
    let error = read("yard.svg", |o| o.layer = Some("furnitur".into())).unwrap_err();
    assert!(error.to_string().ends_with("did you mean `furniture`?"));
    assert_eq!(
        read("yard.svg", |o| o.wall_width = Some(1.0)).unwrap_err().to_string(),
        "--wall-width applies only to maps of features, DXF and Tiled maps"
    );
}

#[test]
fn svg_never_reads_another_file() {
    let other = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/yard.svg");
    let page = |body: &str| {
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 50">{body}</svg>"#)
    };
    let linked = page(&format!(
        r#"<image href="{other}" width="100" height="50"/><use href="{other}#g1"/>"#
    ));
    assert!(
        parse(Format::Svg, linked, |_| {}).unwrap_err().to_string().starts_with("nothing visible")
    );
    let entity = format!(r#"<!DOCTYPE svg [<!ENTITY other SYSTEM "{other}">]>{}"#, page("&other;"));
    assert!(parse(Format::Svg, entity, |_| {}).unwrap_err().to_string().contains("entity"));
}

#[test]
fn pictures_have_a_threshold_and_a_resolution() {
    let picture =
        image::GrayImage::from_fn(24, 8, |x, _| image::Luma([[0, 100, 255][x as usize / 8]]));
    for format in [image::ImageFormat::Png, image::ImageFormat::Jpeg] {
        let mut bytes = Cursor::new(Vec::new());
        picture.write_to(&mut bytes, format).unwrap();
        let stripes = |choose: fn(&mut ReadOptions)| {
            let world = parse(Format::Picture, bytes.get_ref(), |o| {
                o.scale = Some(0.125);
                choose(o);
            });
            free(&world.unwrap(), [[0.5, 0.5], [1.5, 0.5], [2.5, 0.5]])
        };
        assert_eq!(stripes(|_| {}), [false, false, true]);
        assert_eq!(stripes(|o| o.threshold = Some(0.2)), [false, true, true]);
        assert_eq!(stripes(|o| o.walkable = true), [true, true, false]);
    }
}
