//! ROS maps as they are really saved, their masks, and Moving AI's terrain as zones.

use plrc_builder::{Format, ImportError, ReadOptions, World};
use plrc_core::{Options, RobotSpec, Status};
use plrc_tests::{free, free_area, planner, read_options};

fn yaml(image: &str, resolution: f64, origin: &str, rest: &str) -> String {
    format!("image: {image}\nresolution: {resolution}\norigin: [{origin}]\nnegate: 0\n{rest}\n")
}

const TRINARY: &str = "free_thresh: 0.25\noccupied_thresh: 0.65";
const SCALE: &str = "mode: scale\nfree_thresh: 0\noccupied_thresh: 1";

/// A free corridor from 0,0 to 8,2 under a mask whose pixels are 2 wide, from 2,0 on.
fn masked(
    mode: &str,
    greys: [u8; 3],
    choose: impl FnOnce(&mut ReadOptions),
) -> Result<World, ImportError> {
    let files = [
        ("mask.pgm", [b"P5 3 1 255\n", &greys[..]].concat()),
        ("mask.yaml", yaml("masks/mask.pgm", 2.0, "2, 0, 0", mode).into()),
        ("hall.yaml", yaml("hall.pgm", 1.0, "0, 0, 0", TRINARY).into()),
        ("hall.pgm", [b"P5 8 2 255\n", &[254; 16][..]].concat()),
    ];
    World::parse_files(&files, &read_options(choose))
}

fn cost_along(world: &World, options: &Options) -> Option<f64> {
    let plan = planner(world, &RobotSpec::Point).plan_with(&[0.0, 1.0], &[8.0, 1.0], options);
    plan.unwrap().cost.map(|cost| (cost * 1e4).round() / 1e4)
}

#[test]
fn a_keepout_mask_is_closed_until_a_query_opens_it() {
    let keepout = |o: &mut ReadOptions| o.keepout_mask = Some("mask.yaml".into());
    let world = masked(TRINARY, [254, 0, 254], keepout).unwrap();
    assert_eq!(world.warnings(), [""; 0]);
    assert_eq!(free(&world, [[3.9, 1.0], [4.1, 1.0], [6.1, 1.0]]), [true, false, true]);
    assert_eq!(cost_along(&world, &Options::default()), None);
    assert_eq!(cost_along(&world, &Options::default().open("keepout")), Some(8.0));

    let half_occupied = masked(SCALE, [255, 127, 255], keepout).unwrap();
    assert_eq!(cost_along(&half_occupied, &Options::default()), Some(10.0));
    let blank = masked(TRINARY, [254, 128, 254], keepout).unwrap();
    assert_eq!(blank.warnings()[0], "mask.yaml: skipped unknown pixels: 1");
    assert!(blank.warnings()[1].contains("marks nothing"));
}

#[test]
fn the_walls_that_a_keepout_mask_repeats_are_no_part_of_its_zone() {
    let files = [
        ("map.yaml", yaml("map.pgm", 1.0, "0, 0, 0", TRINARY)),
        ("map.pgm", "P2 4 1 255 0 254 254 0\n".into()),
        ("mask.yaml", yaml("mask.pgm", 1.0, "0, 0, 0", TRINARY)),
        ("mask.pgm", "P2 4 1 255 0 254 0 0\n".into()),
    ];
    let options = read_options(|o| o.keepout_mask = Some("mask.yaml".into()));
    let corners = World::parse_files(&files, &options).unwrap().zones()[0].rings.concat();
    assert!(
        corners.len() == 4 && corners.iter().all(|[x, _]| (2.0..=3.0).contains(x)),
        "{corners:?}"
    );
}

#[test]
fn a_speed_limit_costs_its_inverse() {
    let cost = |scale| {
        // Occupancies of 75%, 50% and 100%.
        let world = masked(SCALE, [64, 127, 0], |o| {
            (o.speed_mask, o.speed_scale) = (Some("mask.yaml".into()), scale);
        });
        cost_along(&world.unwrap(), &Options::default())
    };
    assert_eq!(cost(None), Some(2.0 + 8.0 + 4.0 + 2.0));
    assert_eq!(cost(Some([-25.0, 1.0])), Some(16.6667));
}

#[test]
fn a_missing_mask_is_named() {
    let error = masked(SCALE, [0; 3], |o| {
        (o.speed_mask, o.keepout_mask) = (Some("mask.yaml".into()), Some("gone.yaml".into()));
    });
    assert_eq!(error.unwrap_err().to_string(), "gone.yaml: it is needed as well; add it");
}

#[test]
fn the_grey_of_unknown_is_pointed_out_and_can_be_blocked() {
    let read = |choose: fn(&mut ReadOptions)| {
        let yaml = yaml("x", 1.0, "0, 0, 0", TRINARY);
        World::parse_ros(yaml.as_bytes(), b"P2 4 1 255 254 205 205 0\n", &read_options(choose))
            .unwrap()
    };
    let as_nav2 = read(|_| {});
    assert_eq!(free_area(&as_nav2), 3.0);
    assert!(as_nav2.warnings()[0].starts_with("2 pixels have the grey"));
    let (blocked, freed) =
        (read(|o| o.unknown_is_blocked = true), read(|o| o.unknown_is_free = true));
    assert_eq!((free_area(&blocked), blocked.warnings().len()), (1.0, 0));
    assert_eq!((free_area(&freed), freed.warnings().len()), (3.0, 0));
}

#[test]
fn a_yaw_that_is_no_number_is_zero_and_a_repeated_key_is_named() {
    let read = |yaw: &str, rest: &str| {
        let yaml = yaml("x", 1.0, &format!("1, 2, {yaw}"), rest);
        World::parse_ros(yaml.as_bytes(), b"P2 1 1 255 254\n", &ReadOptions::default())
    };
    for yaw in ["nan", "-nan", ".NaN", "-nan(ind)"] {
        let world = read(yaw, TRINARY).unwrap();
        assert_eq!(world.bounds(), [[1.0, 2.0], [2.0, 3.0]]);
        assert!(world.warnings()[0].contains("yaw"));
    }
    assert!(read("north", TRINARY).unwrap_err().to_string().contains("must be a number"));
    let twice = read("0", &format!("{TRINARY}\nnegate: 1")).unwrap_err();
    assert_eq!(twice.to_string(), r#"line 7: "negate" is given twice; keep one"#);
}

#[test]
fn a_moved_image_is_found_beside_its_yaml() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("room.pgm"), "P2 2 1 255 254 0\n").unwrap();
    for name in ["maps/room.pgm", "/no/such/folder/room.pgm", r"C:\maps\room.pgm"] {
        let path = folder.path().join("room.yaml");
        std::fs::write(&path, yaml(name, 1.0, "0, 0, 0", TRINARY)).unwrap();
        let world = World::read(path, &ReadOptions::default()).unwrap();
        assert_eq!(free_area(&world), 1.0);
        assert!(world.warnings()[0].contains(name));
    }
}

#[test]
fn swamp_and_water_take_a_cost() {
    let read = |zones: &[(&str, Option<f64>)]| {
        let zones = zones.iter().map(|&(name, cost)| (name.into(), cost)).collect();
        let map = b"height 2\nwidth 8\nmap\n.SS..W..\n.SS..W..";
        World::parse(Format::MovingAi, map, &read_options(|o| o.zones = zones))
    };
    let cost = |zones| cost_along(&read(zones).unwrap(), &Options::default());
    assert_eq!(cost(&[("swamp", Some(3.0))]), None);
    assert_eq!(cost(&[("swamp", Some(3.0)), ("water", Some(5.0))]), Some(16.0));
    assert_eq!(cost(&[("water", None)]), Some(8.0));
    let mut planner = planner(&read(&[("water", None)]).unwrap(), &RobotSpec::Point);
    let dry = planner.plan_with(&[0.0, 1.0], &[8.0, 1.0], &Options::default().close("water"));
    assert_eq!(dry.unwrap().status, Status::NoPath);

    let error = |zones| read(zones).unwrap_err().to_string();
    assert_eq!(error(&[("swamp", Some(0.0))]), "--zone swamp: its cost must be above 0, not 0");
    assert!(error(&[("mud", None)]).contains("`swamp` or `water`"));
}
