//! Each format's rules, and what a user is told about a bad file.

use std::f64::consts::FRAC_PI_2;
use std::io::Cursor;

use plrc_builder::World;
use plrc_core::{RobotSpec, Status};
use plrc_tests::{Xy, grid, planner};

fn free<const N: usize>(world: &World, positions: [Xy; N]) -> [bool; N] {
    let mut planner = planner(world, &RobotSpec::Point);
    positions.map(|p| planner.plan(&p, &p).unwrap().status == Status::Found)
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
    World::from_ros(yaml.as_bytes(), image).unwrap()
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
        assert_eq!(free(&World::from_moving_ai(bytes).unwrap(), row()), [false, true]);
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
fn errors_name_the_place_and_the_cause() {
    let json = |text: &str| World::from_json(text.as_bytes()).unwrap_err().to_string();
    let with = |rest: &str| json(&format!(r#"{{"bounds": [[0, 0], [1, 1]], {rest}}}"#));
    let map = |text: &str| World::from_moving_ai(text.as_bytes()).unwrap_err().to_string();
    let yaml = |text: &str| World::from_ros(text.as_bytes(), b"").unwrap_err().to_string();
    let cases = [
        (json(r#"{"bounds": [[1, 0], [0, 1]]}"#), "the least corner and then the greatest"),
        (json("{\n\"bounds\": [[0, 0] [1, 1]]}"), "line 2 column 19"),
        (with(r#""obstacle": []"#), "unknown field `obstacle`"),
        (
            with(r#""obstacles": [[[0, 0], [1, 1]]]"#),
            "obstacles[0]: a ring needs at least 3 points",
        ),
        (with(r#""obstacles": [[[0, 0], [1, 1, 1], [0, 1]]]"#), "obstacles[0][1]: a point needs 2"),
        (with(r#""robot": {"kind": "disc", "radius": -1}"#), "`radius` must be"),
        (map("height 2\nwidth 2\nmap\n..\n.x"), "line 5: column 2: 'x'"),
        (map("height 2\nwidth 2\nmap\n..\n."), "line 5: the header says 2 columns"),
        (map("height 900000\nwidth 2\nmap\n.."), "the file ends after 1"),
        (yaml("image: a.pgm\n"), "missing field `resolution`"),
    ];
    for (message, expected) in cases {
        assert!(message.contains(expected) && !message.contains('\n'), "{message}");
    }
}
