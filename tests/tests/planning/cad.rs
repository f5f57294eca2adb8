//! DXF drawings.

use std::f64::consts::PI;

use plrc_builder::{Format, ImportError, Paint, ReadOptions, World};
use plrc_core::{Options, RobotSpec, Status};
use plrc_tests::{free, free_area, planner, read_options, sample};

fn yard(choose: impl FnOnce(&mut ReadOptions)) -> Result<World, ImportError> {
    World::parse_files(&[("YARD.DXF", sample("yard.dxf"))], &read_options(choose))
}

/// From codes and values that are parted by spaces.
fn parse(blocks: &str, entities: &str) -> Result<World, ImportError> {
    let text =
        format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC");
    let lines = Vec::from_iter(text.split_whitespace()).join("\n");
    World::parse(Format::Dxf, lines.as_bytes(), &read_options(|o| o.padding = Some(1.0)))
}

/// The area that some entities block, and the box around them.
#[track_caller]
fn assert_blocks(entities: &str, area: f64, around: [f64; 4]) {
    let world = parse("", entities).unwrap();
    let [[x0, y0], [x1, y1]] = world.bounds();
    let blocked = (x1 - x0) * (y1 - y0) - free_area(&world);
    assert!((blocked - area).abs() < 0.01, "{blocked} is not {area}");
    let found = [x0 + 1.0, y0 + 1.0, x1 - 1.0, y1 - 1.0];
    assert!(found.iter().zip(around).all(|(a, b)| (a - b).abs() < 0.01), "{found:?}");
}

#[test]
fn a_plan_is_read_in_metres_with_its_blocks_in_place() {
    let world = yard(|_| {}).unwrap();
    assert_eq!(world.bounds(), [[-1.0, -0.5], [21.0, 10.5]]);
    // Both racks, the post of the second, the hatch, and the floor.
    let positions = [[1.75, 1.5], [3.75, 1.5], [3.75, 2.5], [13.0, 8.5], [2.75, 1.5], [13.0, 7.9]];
    assert_eq!(free(&world, positions), [false, false, false, false, true, true]);
    for expected in [
        r#"skipped entities of the kind "DIMENSION": 1"#,
        "skipped shapes on layers that are frozen or off: 1",
        "skipped texts: 1",
        "walls, and not solid: 1",
        "its header says centimetres",
        r#"picks from "Racks" (6), "Walls" (3), "Grid" (1), "Tür" (1)"#,
    ] {
        assert!(
            world.warnings().iter().any(|text| text.contains(expected)),
            "{:?}",
            world.warnings()
        );
    }
    assert_eq!(yard(|o| o.scale = Some(1.0)).unwrap().bounds()[1], [2100.0, 1050.0]);
}

#[test]
fn layers_choose_the_walls_and_the_doors() {
    let status = |world: Result<World, _>, options: Options| {
        let mut planner = planner(&world.unwrap(), &RobotSpec::Point);
        planner.plan_with(&[8.0, 5.0], &[18.0, 5.0], &options).unwrap().status
    };
    let layers = |names: &[&str]| yard(|o| o.layers = names.iter().map(|&n| n.into()).collect());
    assert_eq!(status(yard(|_| {}), Options::default()), Status::NoPath);
    assert_eq!(status(layers(&["walls", "Racks"]), Options::default()), Status::Found);
    assert_eq!(status(layers(&["Walls", "Grid"]), Options::default()), Status::NoPath);
    let with_door = || yard(|o| o.zones = vec![("Tür".into(), None)]);
    assert_eq!(status(with_door(), Options::default()), Status::Found);
    assert_eq!(status(with_door(), Options::default().close("Tür")), Status::NoPath);
    assert!(layers(&["Wals"]).unwrap_err().to_string().ends_with("did you mean `Walls`?"));
}

#[test]
fn closed_shapes_are_floors_solids_or_lines() {
    let at = |choose: fn(&mut ReadOptions)| {
        free(&yard(choose).unwrap(), [[-0.5, 5.0], [5.0, 5.0], [1.75, 1.5], [10.05, 2.0]])
    };
    assert_eq!(at(|o| o.walkable = true), [false, true, false, true]);
    assert_eq!(at(|o| o.paint = Some(Paint::Strokes)), [true, true, true, true]);
    assert_eq!(at(|o| o.paint = Some(Paint::Fills)), [true, false, false, false]);
    assert_eq!(at(|o| o.wall_width = Some(0.2)), [true, true, false, false]);
}

#[test]
fn each_kind_of_entity_has_its_area() {
    let (half_disc, disc) = ([-1.0, 0.0, 1.0, 1.0], [-1.0, -1.0, 1.0, 1.0]);
    assert_blocks("0 CIRCLE 40 1", PI, disc);
    assert_blocks("0 ARC 40 1 50 270 51 90", 0.0, [0.0, -1.0, 1.0, 1.0]);
    assert_blocks("0 CIRCLE 10 5 40 1 230 -1", PI, [-6.0, -1.0, -4.0, 1.0]);
    assert_blocks("0 ELLIPSE 11 0 21 2 40 0.5 41 0 42 6.283185", 2.0 * PI, [-1.0, -2.0, 1.0, 2.0]);
    assert_blocks("0 ELLIPSE 11 2 21 0 40 0.5 42 3.141593 230 -1", 0.0, [-2.0, -1.0, 2.0, 0.0]);
    assert_blocks("0 LWPOLYLINE 70 1 10 1 20 0 42 1 10 -1 20 0", PI / 2.0, half_disc);
    assert_blocks("0 LWPOLYLINE 43 2 10 0 20 0 10 0 20 3", 6.0, [-1.0, -1.0, 1.0, 4.0]);
    let vertices = "0 VERTEX 10 -1 20 0 42 -1 0 VERTEX 10 1 20 0 0 VERTEX 10 -1 20 0";
    assert_blocks(&format!("0 POLYLINE {vertices} 0 SEQEND"), PI / 2.0, half_disc);
    let quarter =
        "71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 1 20 0 41 1 10 1 20 1 41 0.707107 10 0 20 1 41 1";
    assert_blocks(&format!("0 SPLINE 70 1 {quarter}"), PI / 4.0 - 0.5, [0.0, 0.0, 1.0, 1.0]);
    assert_blocks("0 SPLINE 70 1 11 -1 21 0 11 0 21 1 11 1 21 0", 1.25, half_disc);
    let side = |x| format!("11 {x} 21 0 13 0 23 1 74 2 41 0.5 41 0 75 0 74 2 41 -0.5 41 0 75 0");
    assert_blocks(&format!("0 MLINE {} {}", side(0), side(4)), 4.0, [0.0, -0.5, 4.0, 0.5]);
}

#[test]
fn a_hatch_is_solid_between_its_boundaries() {
    let square = "92 3 72 0 73 1 93 4 10 -2 20 -2 10 2 20 -2 10 2 20 2 10 -2 20 2 97 0";
    let hole = "92 0 93 1 72 3 10 0 20 0 11 1 21 0 40 0.5 50 0 51 360 73 1 97 0";
    assert_blocks(
        &format!("0 HATCH {square} {hole} 75 0 10 9 20 9"),
        16.0 - PI / 2.0,
        [-2.0, -2.0, 2.0, 2.0],
    );
    let clockwise = "72 2 10 0 20 0 40 1 50 180 51 360 73 0";
    let backwards = "72 1 10 -1 20 0 11 1 21 0";
    assert_blocks(
        &format!("0 HATCH 92 1 {clockwise} {backwards}"),
        PI / 2.0,
        [-1.0, 0.0, 1.0, 1.0],
    );
}

#[test]
fn binary_dxf_reads_as_text_does() {
    let text = String::from_utf8(sample("yard.dxf")).unwrap();
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    for pair in Vec::from_iter(text.lines()).chunks(2) {
        let (code, value) = (pair[0].trim().parse::<u16>().unwrap(), pair[1]);
        bytes.extend(code.to_le_bytes());
        match code {
            ..10 => bytes.extend(value.bytes().chain([0])),
            10..60 => bytes.extend(value.parse::<f64>().unwrap().to_le_bytes()),
            60..80 => bytes.extend(value.parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(value.parse::<i32>().unwrap().to_le_bytes()),
        }
    }
    let read = |bytes: &[u8]| World::parse(Format::Dxf, bytes, &ReadOptions::default());
    assert_eq!(read(&bytes).unwrap().outline(), yard(|_| {}).unwrap().outline());
    for whole in [&bytes[..], text.as_bytes()] {
        let cut = read(&whole[..whole.len() - 60]).unwrap_err();
        assert_eq!(cut.to_string(), "the file ends before its entities do");
    }
}

#[test]
fn bad_drawings_are_refused_with_the_cause() {
    let heavy = format!("0 BLOCK 2 A 0 POINT 8 0 67 1 {} 0 ENDBLK", "1 x ".repeat(5000));
    for (blocks, entities, cause) in [
        ("", "0 LINE 10 nan", r#"line 14: expected a number, found "nan""#),
        ("", "0 SPLINE 71 3 10 0 20 0 10 1 20 1", "line 11: a spline's degree"),
        ("", "0 INSERT 2 gone", r#"no shape to use; skipped the block "gone""#),
        (
            "0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK",
            "0 INSERT 2 A",
            r#"the block "A": it is nested deeper"#,
        ),
        (&heavy, "0 INSERT 2 A 70 30000 71 30000", "repeated more often"),
    ] {
        let message = parse(blocks, entities).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
