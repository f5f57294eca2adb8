//! Each format's rules, and what a user is told about a bad file.

use std::f64::consts::FRAC_PI_2;
use std::io::Cursor;

use plrc_builder::{Format, ReadOptions, World};
use plrc_tests::{Xy, free, grid, sample};

fn parse(format: Format, bytes: &[u8]) -> Result<World, plrc_builder::ImportError> {
    match format {
        Format::Ros => World::parse_ros(bytes, &sample("yard.pgm"), &ReadOptions::default()),
        _ => World::parse(format, bytes, &ReadOptions::default()),
    }
}

fn row<const N: usize>() -> [Xy; N] {
    std::array::from_fn(|x| [x as f64 + 0.5, 0.5])
}

fn ros(settings: &str, image: &[u8]) -> World {
    let defaults = ["resolution: 1", "origin: [0, 0, 0]", "negate: 0", "free_thresh: 0.196"];
    let kept =
        defaults.into_iter().filter(|line| !settings.contains(line.split(':').next().unwrap()));
    let yaml = format!(
        "image: x\noccupied_thresh: 0.65\n{settings}\n{}",
        kept.collect::<Vec<_>>().join("\n")
    );
    World::parse_ros(yaml.as_bytes(), image, &ReadOptions::default()).unwrap()
}

#[test]
fn moving_ai_terrain() {
    assert_eq!(free(&grid(&[".GS@OTW"]), row()), [true, true, true, false, false, false, false]);
    assert_eq!(free(&grid(&[".@", "@@"]), [[0.5, 0.5], [0.5, 1.5]]), [true, false]);
}

#[test]
fn moving_ai_with_a_byte_order_mark_tabs_and_blank_lines() {
    let text = "\u{feff}type octile\r\nheight\t1\r\n\r\nwidth 2\r\nmap\r\n@.\r\n\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        assert_eq!(free(&parse(Format::MovingAi, bytes).unwrap(), row()), [false, true]);
    }
}

#[test]
fn ros_thresholds_are_not_rounded() {
    let image = b"P2\n# a comment\n4 1\n255\n254 206 205 0\n";
    assert_eq!(free(&ros("", image), row()), [true, true, false, false]);
    assert_eq!(free(&ros("free_thresh: 0.25", image), row()), [true, true, true, false]);
    assert_eq!(free(&ros("negate: true", image), row()), [false, false, false, true]);
    assert_eq!(free(&ros("mode: RAW\nnegate: 1", image), row()), [false, false, false, true]);
}

#[test]
fn ros_raw_values_are_percentages() {
    let image = b"P2 5 1 255 0 19 20 100 255\n";
    assert_eq!(free(&ros("mode: raw", image), row()), [true, true, false, false, false]);
}

#[test]
fn ros_top_row_has_the_greatest_y_before_the_yaw_turns_it() {
    let image = b"P5 2 2 255\n\xff\0\0\0";
    assert_eq!(free(&ros("", image), [[0.5, 1.5], [0.5, 0.5]]), [true, false]);
    let turned = ros(&format!("resolution: 0.5\norigin: [10, 20, {FRAC_PI_2}]"), image);
    assert_eq!(free(&turned, [[9.25, 20.25], [9.75, 20.25], [10.25, 20.75]]), [true, false, false]);
}

#[test]
fn ros_translucent_pixels_are_unknown() {
    let pixels = image::GrayAlphaImage::from_raw(2, 1, vec![255, 255, 255, 254]).unwrap();
    let mut png = Cursor::new(Vec::new());
    pixels.write_to(&mut png, image::ImageFormat::Png).unwrap();
    assert_eq!(free(&ros("", png.get_ref()), row()), [true, false]);
}

#[test]
fn ros_unknown_pixels_can_be_free_but_partly_occupied_ones_cannot() {
    let mut options = ReadOptions::default();
    options.unknown_is_free = true;
    let read = |mode: &str| {
        let yaml = format!(
            "{{image: x, resolution: 1, origin: [0, 0, 0], negate: 0, free_thresh: 0.1, occupied_thresh: 0.9, mode: {mode}}}"
        );
        free(
            &World::parse_ros(yaml.as_bytes(), b"P2 4 1 255 255 205 50 0\n", &options).unwrap(),
            row(),
        )
    };
    assert_eq!(read("trinary"), [true, true, true, false]);
    assert_eq!(read("scale"), [true, false, false, false]);
    assert_eq!(read("raw"), [true, true, false, true]);
}

#[test]
fn every_text_format_reads_alike_however_it_was_saved() {
    for name in [
        "yard.json",
        "yard.geojson",
        "yard.wkt",
        "yard.svg",
        "yard.map",
        "yard.yaml",
        "yard.dxf",
        "yard.tmx",
        "yard.tmj",
        "yard.tsv",
    ] {
        let (format, clean) = (Format::detect(name.to_uppercase(), b"").unwrap(), sample(name));
        let text = String::from_utf8(clean.clone()).unwrap();
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let variants = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.chars().map(|latin_1| latin_1 as u8).collect(),
            text.replace('\n', "\r").into_bytes(),
            text.trim_end().into(),
            marked.into_bytes(),
        ];
        let expected = parse(format, &clean).unwrap().outline();
        for (index, variant) in variants.iter().enumerate() {
            assert_eq!(
                parse(format, variant).unwrap().outline(),
                expected,
                "{name}, variant {index}"
            );
        }
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let json = |text: &str| parse(Format::Json, text.as_bytes()).unwrap_err().to_string();
    let with = |rest: &str| json(&format!(r#"{{"bounds": [[0, 0], [1, 1]], {rest}}}"#));
    let map = |text: &str| parse(Format::MovingAi, text.as_bytes()).unwrap_err().to_string();
    let yaml = |text: &str| parse(Format::Ros, text.as_bytes()).unwrap_err().to_string();
    let cases = [
        (json(r#"{"bounds": [[1, 0], [0, 1]]}"#), "the least corner and then the greatest"),
        (json("{\n\"bounds\": [[0, 0] [1, 1]]}"), "line 2 column 19"),
        (with(r#""obstacle": []"#), "did you mean `obstacles`?"),
        (
            with(r#""obstacles": [[[0, 0], [1, 1]]]"#),
            "obstacles[0]: a ring needs at least 3 points",
        ),
        (with(r#""obstacles": [[[0, 0], [1, 1, 1], [0, 1]]]"#), "obstacles[0][1]: a point needs 2"),
        (with(r#""robot": {"kind": "disc", "radius": -1}"#), "`radius` must be"),
        (map("height 2\nwidth 2\nmap\n..\n.x"), "line 5: column 2: 'x'"),
        (map("height 2\nwidth 2\nmap\n..\n."), "line 5: the header says 2 columns"),
        (map("height 9000\nwidth 2\nmap\n.."), "the file ends after 1"),
        (yaml("image: a.pgm\n"), "missing field `resolution`"),
    ];
    for (message, expected) in cases {
        assert!(message.contains(expected) && !message.contains('\n'), "{message}");
    }
}
