//! What counts as a wall in an SVG, a picture or a grid, and what is reported as left out.

use std::io::{Cursor, Write};

use flate2::{Compression, write::GzEncoder};
use plrc_builder::{Format, ImportError, ReadOptions, World, parse_robot};
use plrc_core::{Options, RobotSpec, Status};
use plrc_tests::{free, free_area, planner, read_options, sample};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn page(attributes: &str, body: &str) -> String {
    let inkscape = "http://www.inkscape.org/namespaces/inkscape";
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:i='{inkscape}' {attributes}>{body}</svg>"
    )
}

fn svg_with(body: &str, choose: impl FnOnce(&mut ReadOptions)) -> Result<World, ImportError> {
    World::parse(Format::Svg, page("viewBox='0 0 80 40'", body).as_bytes(), &read_options(choose))
}

/// A page of 80 by 40.
fn svg(body: &str) -> World {
    svg_with(body, |_| {}).unwrap()
}

fn parse(name: &str, bytes: impl AsRef<[u8]>) -> Result<World, ImportError> {
    World::parse_files(&[(name, bytes)], &ReadOptions::default())
}

#[track_caller]
fn assert_area(world: &World, expected: f64) {
    assert!((free_area(world) / expected - 1.0).abs() < 2e-5, "{}", free_area(world));
}

#[track_caller]
fn assert_warns(world: &World, part: &str) {
    assert!(world.warnings().iter().any(|text| text.contains(part)), "{:?}", world.warnings());
}

fn status(world: &World, from: [f64; 2], to: [f64; 2]) -> Status {
    planner(world, &RobotSpec::Point).plan(&from, &to).unwrap().status
}

/// From top to bottom, with an area of 80.
const WALL: &str = "<rect x='39' width='2' height='40'/>";

#[test]
fn modern_colours_are_read_and_unknown_ones_are_named() {
    let wall = |paint: &str| format!("<path d='M40 0v40' stroke-width='2' style='{paint}'/>");
    for dark in
        ["light-dark(rgb(0, 0, 0), #fff)", "var(--a, var(--b, navy))", "color(srgb 0 0 0.2)"]
    {
        let world = svg(&wall(&format!("stroke: {dark}")));
        assert_area(&world, 3120.0);
        assert_eq!(world.warnings(), [""; 0]);
    }
    let white = "<rect width='9' height='9' style='fill: light-dark(#fff, var(--x, #111))'/>";
    assert_area(&svg(&format!("{WALL}{white}")), 3120.0);
    let unknown = svg(&wall("stroke: device-cmyk(0 0 0 1)"));
    assert_area(&unknown, 3120.0);
    assert_warns(&unknown, r#"stroke "device-cmyk(0 0 0 1)", and took black: 1"#);
    let endless = svg(&format!("{WALL}{}", wall("--a: var(--a) var(--a); stroke: var(--a)")));
    assert_warns(&endless, r#"unknown stroke "var(--a)""#);
}

#[test]
fn a_pattern_blocks_where_it_is_dark_hatching() {
    let filled = |colour: &str, width: u32| {
        svg(&format!(
            "{WALL}<pattern id='p' width='4' height='4' patternUnits='userSpaceOnUse'>\
             <path d='M0 0L4 4' stroke='{colour}' stroke-width='.2'/></pattern>\
             <rect width='{width}' height='40' fill='url(#p)'/>"
        ))
    };
    for grid in [filled("#eee", 80), filled("#000", 80), filled("#eee", 10)] {
        assert_area(&grid, 3120.0);
        assert_warns(&grid, "skipped patterns");
    }
    assert_area(&filled("#000", 10), 2720.0);
}

#[test]
fn a_non_scaling_stroke_is_in_pixels() {
    let line = "<path d='M2 0v3' transform='scale(2 1)' stroke='red' stroke-width='5' vector-effect='non-scaling-stroke'/>";
    let world = parse("a.svg", page("width='800' height='400' viewBox='0 0 8 4'", line)).unwrap();
    assert_area(&world, 32.0 - 0.15);
}

#[test]
fn a_thin_wall_far_from_the_origin_is_kept() {
    let wall = "<rect x='700000' y='6100010.1' width='80' height='0.1'/>";
    let world = parse("a.svg", page("viewBox='700000 6100000 80 40'", wall)).unwrap();
    assert_area(&world, 3192.0);
    assert_eq!(status(&world, [700_040.0, 6_100_005.0], [700_040.0, 6_100_035.0]), Status::NoPath);
}

#[test]
fn grey_shapes_are_counted_and_hairlines_open_no_door() {
    let grey = svg(&format!("{WALL}<rect x='9' width='2' height='40' fill='#999'/>"));
    assert_eq!(
        grey.warnings(),
        ["skipped shapes lighter than --threshold 0.5: 1; the darkest is 0.600"]
    );
    let across = |mark: &str| status(&svg(&format!("{WALL}{mark}")), [5.0, 5.0], [75.0, 5.0]);
    for hairline in [
        "<path d='M0 20H80' stroke='#bbb' stroke-width='.2'/>",
        "<path d='M38 20h4' stroke='#bbb' stroke-width='.2'/>",
        "<rect y='20' width='80' height='.1' fill='#fff'/>",
    ] {
        assert_eq!(across(hairline), Status::NoPath, "{hairline}");
        assert_warns(&svg(&format!("{WALL}{hairline}")), "hairlines lighter than --threshold");
    }
    assert_eq!(across("<path d='M40 18v5' stroke='#fff' stroke-width='2.2'/>"), Status::Found);
}

#[test]
fn layers_go_by_their_labels_and_become_zones() {
    let body = "<g i:label='Walls'><path d='M39 0h2v15h-2zM39 25h2v15h-2z'/></g>\
        <g i:label='Desks' display='none'><rect width='5' height='4'/></g>\
        <g id='door'><path d='M40 15v10' stroke='brown'/></g>\
        <g data-name='mud'><rect x='10' width='10' height='40' fill='tan'/></g>";
    assert_area(&svg_with(body, |o| o.layer = Some("Walls".into())).unwrap(), 3140.0);
    let both =
        svg_with(body, |o| (o.layer, o.layers) = (Some("Walls".into()), vec!["Desks".into()]));
    assert_area(&both.unwrap(), 3120.0);

    let zones = vec![("mud".into(), Some(3.0)), ("door".into(), None)];
    let world = svg_with(body, |o| o.zones = zones).unwrap();
    assert_area(&world, 3140.0);
    let mut planner = planner(&world, &RobotSpec::Point);
    let mut plan = |options| planner.plan_with(&[5.0, 20.0], &[75.0, 20.0], &options).unwrap();
    assert!((plan(Options::default()).cost.unwrap() - 90.0).abs() < 1e-3);
    assert_eq!(plan(Options::default().close("door")).status, Status::NoPath);
    let misspelt = svg_with(body, |o| o.zones = vec![("dor".into(), None)]).unwrap_err();
    assert!(misspelt.to_string().ends_with("did you mean `door`?"));
}

#[test]
fn what_an_svg_loses_is_counted() {
    let world = svg(&format!(
        "{WALL}<style>a:has(b) {{ fill: red }}</style><blink/><use href='#gone'/><path d='M1 1h2v2x'/>\
         <g mask='url(#m)' transform='spin(3)'><animate/></g><rect width='wide' height='2'/>"
    ));
    for part in
        ["a:has(b)", "blink", "references", "fault", "masks", "spin(3)", "animations", "`width`"]
    {
        assert_warns(&world, part);
    }
}

#[test]
fn an_svg_may_be_gzipped_but_not_repeat_itself_without_end() {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(&sample("yard.svg")).unwrap();
    let (packed, plain) = (packer.finish().unwrap(), parse("a.svg", sample("yard.svg")).unwrap());
    for name in ["a.svg", "a.svgz"] {
        assert_eq!(parse(name, &packed).unwrap().outline(), plain.outline());
    }
    assert!(parse("a.svgz", &packed[..99]).unwrap_err().to_string().contains("damaged"));

    let level = |i| format!("<g id='g{}'><use href='#g{i}'/><use href='#g{i}'/></g>", i + 1);
    let laughs = format!(
        "<g id='g0' class='{}'/>{}",
        "a".repeat(1 << 20),
        String::from_iter((0..50).map(level))
    );
    assert!(svg_with(&laughs, |_| {}).unwrap_err().to_string().contains("repeated more often"));
}

/// These cross each other three million times.
#[test]
fn a_crowd_of_shapes_costs_no_more_than_its_outline() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut corner = || [(); 2].map(|()| random.random_range(10.0..11.0));
    let mut corners: Vec<[f64; 2]> = (0..1700).map(|_| corner()).collect();
    corners.extend([[10.0, 10.0], [11.0, 10.0], [10.0, 11.0], [11.0, 11.0]]);
    let squares = corners.iter().map(|[x, y]| format!("M{x} {y}h20v20h-20z"));
    let apart: String = squares.clone().map(|d| format!("<path d='{d}'/>")).collect();
    assert_area(&svg(&apart), 3200.0 - 441.0);
    assert_area(&svg(&format!("<path d='{}'/>", String::from_iter(squares))), 3200.0 - 441.0);
    let obstacles: Vec<_> = corners
        .iter()
        .map(|&[x, y]| plrc_tests::scenes::rectangle([x, y], [x + 20.0, y + 20.0]))
        .collect();
    let json = serde_json::json!({"bounds": [[0, 0], [80, 40]], "obstacles": obstacles});
    assert_area(&plrc_tests::world(&json), 3200.0 - 441.0);
}

/// Two slabs share the end of a slanted side, and each has a crowd that crosses the rest of it.
#[test]
fn slanted_obstacles_in_a_crowd_still_touch() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for _ in 0..8 {
        let mut obstacles = vec![
            vec![[10.0, 0.0], [45.0, 0.0], [45.0, 21.5], [10.0, 11.0]],
            vec![[35.0, 18.5], [70.0, 29.0], [70.0, 40.0], [35.0, 40.0]],
        ];
        for [x, y] in [[20.0, 12.0], [60.0, 24.0]].repeat(40) {
            let [a, b] = [(); 2].map(|()| random.random_range(0.0..1.0));
            obstacles.push(vec![[x + a, y], [x + 2.0 + b, y], [x + 1.0, y + 4.0 + a]]);
        }
        let json = serde_json::json!({"bounds": [[0, 0], [80, 40]], "obstacles": obstacles});
        assert_eq!(status(&plrc_tests::world(&json), [5.0, 20.0], [75.0, 20.0]), Status::NoPath);
    }
}

fn encoded(format: image::ImageFormat) -> Vec<u8> {
    let grey = |x: u32, _| image::Luma([[0, 255, 160, 255][x as usize / 16]]);
    let mut bytes = Cursor::new(Vec::new());
    image::GrayImage::from_fn(64, 64, grey).write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

#[test]
fn a_picture_must_be_whole_and_its_greys_are_counted() {
    use image::ImageFormat::{Bmp, Jpeg, Png};
    for (name, bytes) in
        [("a.bmp", Bmp), ("a.jpg", Jpeg), ("a.png", Png)].map(|(n, f)| (n, encoded(f)))
    {
        let world = parse(name, &bytes).unwrap();
        assert_area(&world, 48.0 * 64.0);
        assert_eq!(world.warnings(), ["skipped pixels lighter than --threshold 0.5: 1024"]);
        assert!(parse(name, &bytes[..bytes.len() - 30]).is_err(), "{name}");
    }
    // A thumbnail's closing marker is not the picture's.
    let jpeg = encoded(Jpeg);
    let cut = [&jpeg[..2], b"\xff\xe1\0\x04\xff\xd9", &jpeg[2..jpeg.len() - 30]].concat();
    assert!(parse("a.jpg", cut).unwrap_err().to_string().ends_with("ends before the picture does"));
}

#[test]
fn plain_grids_however_they_were_written() {
    for (name, text) in [
        ("a.json", "[[0, 0, 1],\n [0, 1, 0]]"),
        ("a.json", "\u{feff} [\r\n[false,false,true],[false,true,false]]\r\n"),
        ("a.csv", "0,0,1\n0,1,0"),
        ("a.CSV", "sep=;\r\n\"0\";0,0;1,0\r\n0;1;0\r\n;;\r\n"),
        ("a.tsv", "0\t0\t1\n\n0\t1\t0\n"),
        ("a.csv", "# numpy\n0.0e+00 0.0e+00  1.0e+00\n0.0e+00 1.0e+00 0.0e+00\n"),
        ("a.csv", ",0,1,2\n0,0,0,1\n1,0,1,0\n"),
        ("a.csv", "0,1,2\n0,0,1\n0,1,0\n"),
    ] {
        let world = parse(name, text).unwrap();
        assert_eq!((world.bounds(), free_area(&world)), ([[0.0; 2], [3.0, 2.0]], 4.0), "{text}");
        assert_eq!(free(&world, [[2.5, 0.5], [1.5, 1.5], [0.5, 1.5]]), [false, false, true]);
    }
    let inverted = read_options(|o| (o.walkable, o.scale) = (true, Some(2.0)));
    assert_eq!(free_area(&World::parse(Format::Grid, b"0,1,0", &inverted).unwrap()), 4.0);
    for (text, cause) in [
        ("0,0\n0,2", r#"row 2: column 2: "2" is not 0 or 1"#),
        ("0,0,0\n0,,1", r#"row 2: column 2: "" is not 0 or 1"#),
        ("[[0, 0], [1]]", "row 2: it has 1 cells, but the first row has 2"),
        ("[[0, 0], [1, 0]", "row 2: a grid is a list of rows, such as [[0, 1], [0, 0]]"),
    ] {
        let error = World::parse(Format::Grid, text.as_bytes(), &ReadOptions::default());
        assert_eq!(error.unwrap_err().to_string(), cause);
    }
}

#[test]
fn a_footprint_may_be_a_string_as_in_nav2() {
    let body = |footprint: &str| {
        parse_robot(
            format!(r#"{{"kind": "body", "footprint": {footprint}, "turn_weight": 1}}"#).as_bytes(),
        )
    };
    assert_eq!(
        body(r#""[ [.3, 0], [0, 0.1], [0,-0.1] ]""#).unwrap(),
        body("[[0.3, 0], [0, 0.1], [0, -0.1]]").unwrap()
    );
    assert!(
        body(r#""[[1, 2], [3]]""#)
            .unwrap_err()
            .to_string()
            .contains("not a list of [x, y] corners")
    );
}
