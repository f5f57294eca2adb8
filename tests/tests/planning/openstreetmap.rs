//! OpenStreetMap. The samples are one map, `lane`, in each encoding.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use plrc_builder::{ImportError, ReadOptions, World};
use plrc_tests::{Xy, free, read_options, sample};

fn parse(name: &str, bytes: impl AsRef<[u8]>) -> Result<World, ImportError> {
    World::parse_files(&[(name, bytes)], &ReadOptions::default())
}

fn lane(choose: impl FnOnce(&mut ReadOptions)) -> World {
    World::parse_files(&[("lane.osm", sample("lane.osm"))], &read_options(choose)).unwrap()
}

fn xml() -> String {
    String::from_utf8(sample("lane.osm")).unwrap()
}

/// The map is drawn on a grid of about 5.6 metres.
fn at([x, y]: Xy) -> Xy {
    [10.0 + x * 1e-4, 60.0 + y * 5e-5]
}

const HOUSE: Xy = [2.0, 3.0];
const PASSAGE: Xy = [3.0, 3.0];
const LAKE: Xy = [19.0, 3.0];
const PARK: Xy = [25.0, 2.0];

#[test]
fn buildings_water_and_barriers_block_and_ways_through_them_stay_open() {
    let cases = [
        ("a house", HOUSE, false),
        ("its passage", PASSAGE, true),
        ("a multipolygon", [8.0, 4.0], false),
        ("its courtyard", [10.0, 4.0], true),
        ("a fence", [15.0, 2.3], false),
        ("its gate", [15.0, 2.1], true),
        ("its locked gate", [15.0, 5.0], false),
        ("where a path crosses it", [15.0, 8.0], true),
        ("a lake", LAKE, false),
        ("its bridge", [19.0, 5.0], true),
        ("a park", PARK, true),
        ("the hedge around it", [25.0, 1.0], false),
        ("under a roof", [24.0, 7.0], true),
        ("a side of a building that is partly missing", [28.0, 6.0], false),
    ];
    let world = lane(|_| {});
    for ((what, _, expected), is_free) in
        cases.iter().zip(free(&world, cases.map(|case| at(case.1))))
    {
        assert_eq!(is_free, *expected, "{what}");
    }
    let ([low, high], warnings) = (world.bounds(), world.warnings().join("\n"));
    assert!(low == at([0.0; 2]) && (high[0] - 10.003).abs() < 1e-9, "{low:?} {high:?}");
    assert!(
        warnings.contains("holds only partly: 1") && warnings.contains("block nothing"),
        "{warnings}"
    );
}

#[test]
fn every_encoding_gives_the_same_world() {
    let expected = lane(|_| {}).outline();
    for name in ["lane.osm.pbf", "lane-plain.osm.pbf", "lane.json"] {
        assert_eq!(parse(name, sample(name)).unwrap().outline(), expected, "{name}");
    }
    let utf16: Vec<_> =
        format!("\u{feff}{}", xml()).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let deleted = r#"<way id="-1" action="delete"><nd ref="1"/><nd ref="9"/><tag k="barrier" v="wall"/></way></osm>"#;
    for (name, bytes) in [
        ("map", sample("lane.osm")),
        ("interpreter", sample("lane.json")),
        ("lane.xml", utf16),
        (
            "LANE.OSM",
            xml().replace("</osm>", deleted).replace('"', "'").replace('\n', "\r\n").into(),
        ),
    ] {
        assert_eq!(parse(name, bytes).unwrap().outline(), expected, "{name}");
    }
}

#[test]
fn overpass_may_give_positions_in_place_of_nodes() {
    let corners = [[1.0, 1.0], [5.0, 1.0], [5.0, 5.0], [1.0, 5.0], [1.0, 1.0]].map(at);
    let as_json = corners.map(|[lon, lat]| format!(r#"{{"lat": {lat}, "lon": {lon}}}"#)).join(",");
    let as_xml = corners.map(|[lon, lat]| format!(r#"<nd lat="{lat}" lon="{lon}"/>"#)).concat();
    let tags = r#""tags": {"building": "yes", "type": "multipolygon"}"#;
    for text in [
        format!(r#"{{"elements": [{{"type": "way", "id": 1, "geometry": [{as_json}], {tags}}}]}}"#),
        format!(
            r#"{{"elements": [{{"type": "relation", "members": [{{"type": "way", "ref": 1, "geometry": [{as_json}]}}], {tags}}}]}}"#
        ),
        format!(
            r#"<osm><relation id="1"><member type="way" ref="1">{as_xml}</member><tag k="type" v="multipolygon"/><tag k="natural" v="water"/></relation></osm>"#
        ),
    ] {
        assert_eq!(
            free(&parse("export", &text).unwrap(), [HOUSE, [0.9, 3.0]].map(at)),
            [false, true],
            "{text}"
        );
    }
}

#[test]
fn flags_choose_otherwise() {
    let places = [HOUSE, PASSAGE, LAKE, PARK].map(at);
    let buildings = lane(|o| o.filters = vec![("building".into(), None)]);
    assert_eq!(free(&buildings, places), [false, true, true, true]);
    let parks_too = lane(|o| o.alternatives = vec![("leisure".into(), Some("park".into()))]);
    assert_eq!(free(&parks_too, places), [false, true, false, false]);
    let wading = lane(|o| o.zones = vec![("natural=water".into(), Some(5.0))]);
    assert_eq!((free(&wading, places), wading.zones().len()), ([false, true, true, true], 1));
    let west = lane(|o| o.bbox = Some([10.0, 60.0, 10.0006, 60.0005]));
    assert_eq!(free(&west, places), [false, true, false, false]);
    assert!(west.warnings().iter().any(|warning| warning.contains("outside the bounds")));
}

#[test]
fn a_broken_download_is_named() {
    let pbf = sample("lane.osm.pbf");
    let no_nodes =
        r#"{"elements": [{"type": "way", "nodes": [1, 2, 3, 1], "tags": {"building": "yes"}}]}"#;
    for (bytes, expected) in [
        (xml().replace("</osm>", "").as_bytes(), "cut short"),
        (&pbf[..pbf.len() - 9], "cut short"),
        (xml().replacen(" lat=\"6", " lat=\"x", 1).as_bytes(), "line 4: `lat` must be a number"),
        (b"<html><body>Too many requests</body></html>", "expected <osm>"),
        (no_nodes.as_bytes(), "`out geom`"),
    ] {
        let message = parse("a.osm", bytes).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    let late = parse("a.osm", xml().replace("</osm>", "<remark>Query timed out</remark></osm>"));
    assert!(late.unwrap().warnings()[0].ends_with("remarks: Query timed out"));
}

#[test]
fn a_block_cannot_unpack_past_its_limit() {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(&vec![0; 33 << 20]).unwrap();
    let packed = encoder.finish().unwrap();
    let varint = |n: usize| [n as u8 | 128, (n >> 7) as u8 | 128, (n >> 14) as u8];
    let blob = [&[0x1a][..], &varint(packed.len()), &packed].concat();
    let file = [&b"\0\0\0\x0d\x0a\x07OSMData\x18"[..], &varint(blob.len()), &blob].concat();
    assert!(parse("a.pbf", file).unwrap_err().to_string().ends_with("the limit of 32 MiB"));
}
