//! Maps of the Tiled editor.

use std::f64::consts::PI;

use plrc_builder::{Format, ImportError, ReadOptions, World};
use plrc_tests::{free, free_area, read_options, sample};

fn yard(choose: impl FnOnce(&mut ReadOptions)) -> Result<World, ImportError> {
    World::parse(Format::Tiled, &sample("yard.tmx"), &read_options(choose))
}

/// Of two cells, each 10 by 10.
fn map(body: &str) -> String {
    format!("<map width='2' height='1' tilewidth='10' tileheight='10'>{body}</map>")
}

fn read(files: &[(&str, &str)]) -> Result<World, ImportError> {
    World::parse_files(files, &ReadOptions::default())
}

#[test]
fn properties_shapes_and_the_names_of_layers_say_what_blocks() {
    let world = yard(|_| {}).unwrap();
    assert_eq!((world.bounds(), world.y_down()), ([[0.0; 2], [80.0, 30.0]], true));
    assert!((free_area(&world) - (2400.0 - 200.0 - 2.0 * 20.0 - 32.0 - 40.0)).abs() < 1e-3);
    // A whole tile, a tile's shape, the same flipped both ways, and the turned crate.
    let positions = [[30.0, 5.0], [22.0, 12.0], [78.0, 18.0], [48.0, 26.0], [62.0, 12.0]];
    assert_eq!(free(&world, positions), [false, false, false, false, true]);
    let unused = r#"skipped layers in which nothing counts: "Pond""#;
    assert_eq!(world.warnings(), ["skipped points and texts: 1", unused]);
    for name in ["yard.tmj", "yard.json"] {
        let json =
            World::parse_files(&[(name, sample("yard.tmj"))], &ReadOptions::default()).unwrap();
        assert_eq!((json.outline(), json.warnings()), (world.outline(), world.warnings()));
    }
}

#[test]
fn flags_choose_otherwise() {
    let blocked = |choose: fn(&mut ReadOptions)| 2400.0 - free_area(&yard(choose).unwrap());
    assert!((blocked(|o| o.layer = Some("Pond".into())) - 50.0 * PI).abs() < 1.5);
    assert_eq!(blocked(|o| o.layer = Some("Ground".into())), 4.0 * 200.0 + 2.0 * 20.0);
    assert_eq!(blocked(|o| o.filters = vec![("class".into(), Some("grass".into()))]), 600.0);
    let floor = yard(|o| (o.layer, o.walkable, o.scale) = (Some("Ground".into()), true, Some(0.5)));
    assert_eq!(free_area(&floor.unwrap()), 5.0 * 50.0);
    let zones = yard(|o| o.zones = vec![("Pond".into(), Some(4.0))]).unwrap().zones();
    assert_eq!(
        (zones[0].name.as_deref(), zones[0].cost, zones[0].rings.len()),
        (Some("Pond"), Some(4.0), 1)
    );
    let error = yard(|o| o.layer = Some("Crate".into())).unwrap_err();
    assert!(error.to_string().ends_with("did you mean `Crates`?"));
}

#[test]
fn tiles_are_read_however_they_are_packed() {
    let walls = |attributes: &str, data: &str| {
        let layer = format!(
            "<layer name='walls' width='2' height='1'><data {attributes}>{data}</data></layer>"
        );
        read(&[("a.tmx", &map(&layer))])
    };
    let packed = |how: &str, data| walls(&format!("encoding='base64' compression='{how}'"), data);
    for world in [
        walls("", "<tile/><tile gid='2'/>"),
        packed("", "\n AAAAAAIAAAA=\n"),
        packed("gzip", "H4sIAAAAAAACA2NgYGBgAmIA4hcrzwgAAAA="),
        packed("zstd", "KLUv/SAIQQAAAAAAAAIAAAA="),
    ] {
        assert_eq!(free(&world.unwrap(), [[5.0, 5.0], [15.0, 5.0]]), [true, false]);
    }
    let infinite =
        walls("encoding='csv'", "<chunk x='-2' y='4' width='2' height='1'>0,2</chunk>").unwrap();
    assert_eq!((infinite.bounds(), free_area(&infinite)), ([[-20.0, 40.0], [0.0, 50.0]], 100.0));
    for (world, cause) in [
        (
            packed("zlib", "eJztwTEBAAAAwqD1T20MH6AAAACAtwEPoAAB"),
            r#"layer "walls": it unpacks to more than 8 bytes"#,
        ),
        (walls("encoding='csv'", "1,1,1"), "it has 3 tiles, and not 2 by 1"),
        (walls("encoding='csv'", "1,x"), r#"line 1: a tile cannot be "x""#),
    ] {
        assert!(world.unwrap_err().to_string().ends_with(cause), "{cause}");
    }
}

#[test]
fn tilesets_and_templates_may_be_other_files() {
    let tileset = r#"{"tileproperties": {"1": {"solid": true}}, "tiles": {"1": {}}}"#;
    let template = "<template><tileset firstgid='1' source='../set.json'/><object gid='2' width='4' height='6'/></template>";
    let tmx = map(
        "<tileset firstgid='7' source='art/set.json'/><objectgroup><object template='box.tx' x='2' y='8'/></objectgroup>",
    );
    let world = read(&[("set.json", tileset), ("a.tmx", &tmx), ("box.tx", template)]).unwrap();
    assert_eq!((free_area(&world), free(&world, [[5.0, 3.0]])), (176.0, [false]));

    let error = |tmx: &str| read(&[("a.tmx", tmx)]).unwrap_err().to_string();
    assert_eq!(error(&tmx), "a.tmx: tileset: set.json: it is needed as well; add it");
    assert!(error(&map("<tileset source='notes.txt'/>")).ends_with("is none of Tiled's files"));
    assert!(error(&map("<layer name='sky'/>")).ends_with(r#"with --layer one of "sky""#));
    assert!(error(&map("").replace("<map", "<map orientation='hexagonal'")).contains("orthogonal"));
}
