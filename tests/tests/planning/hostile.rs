//! Input that is too large, too deep or damaged.

use plrc_builder::{Format, ReadOptions, World};
use plrc_tests::{robustness, sample};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The share of seeded mutations of a file that `accepts` takes.
fn accepted_share(original: &[u8], trials: u32, accepts: impl Fn(&[u8]) -> bool) -> f64 {
    const PIECES: [&[u8]; 10] =
        [b"0", b"-", b"9", b"1e308", b"1e-320", b".5", b",", b" ", b"\xff", b"\n"];
    assert!(accepts(original));
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut mutant = || {
        let mut bytes = original.to_vec();
        for _ in 0..random.random_range(1..3) {
            let at = random.random_range(0..bytes.len());
            match random.random_range(0..4) {
                0 => {
                    _ = bytes.splice(
                        at..at,
                        PIECES[random.random_range(0..PIECES.len())].iter().copied(),
                    )
                }
                1 => _ = bytes.remove(at),
                _ => {
                    bytes[at] = if random.random() {
                        random.random()
                    } else {
                        original[random.random_range(0..original.len())]
                    }
                }
            }
        }
        bytes
    };
    (0..trials).filter(|_| accepts(&mutant())).count() as f64 / f64::from(trials)
}

#[test]
fn damaged_worlds_and_queries_never_panic() {
    for name in [
        "yard.json",
        "yard.geojson",
        "yard.wkt",
        "yard.svg",
        "yard.map",
        "yard.yaml",
        "yard.pgm",
        "../saved/house.json",
    ] {
        let format = Format::detect(name, b"").unwrap();
        let share = accepted_share(&sample(name), 600, |bytes| robustness::world(format, bytes));
        assert!((0.02..0.98).contains(&share), "{name}: {share}");
    }
    for name in ["yard.csv", "yard.scen"] {
        assert!(accepted_share(&sample(name), 2000, robustness::queries) > 0.1, "{name}");
    }
}

#[test]
fn damaged_drawings_and_tile_maps_never_panic() {
    let svgs = ["../browser/drawings/reuse.svg", "../browser/drawings/colours.svg"];
    for name in ["yard.dxf", "yard.tmx", "yard.tmj", "yard.tsv"].into_iter().chain(svgs) {
        let format = Format::detect(name, b"").unwrap();
        let share = accepted_share(&sample(name), 200, |bytes| robustness::world(format, bytes));
        assert!((0.02..0.98).contains(&share), "{name}: {share}");
    }
}

#[test]
fn damaged_maps_of_features_never_panic() {
    for name in
        ["lane.osm", "lane.json", "lane.osm.pbf", "lane-plain.osm.pbf", "plots.shp", "plots.zip"]
    {
        let format = Format::detect(name, &sample(name)).unwrap();
        let reads = |bytes: &[u8]| robustness::read(format, bytes).is_some();
        let share = accepted_share(&sample(name), 600, reads);
        assert!(share < 0.98, "{name}: {share}");
    }
    let with_floors =
        |bytes: &[u8]| robustness::read(Format::GeoJson, &[bytes, b"\t"].concat()).is_some();
    assert!(accepted_share(&sample("station.geojson"), 300, with_floors) > 0.02);
    for part in ["dbf", "shx", "prj"] {
        let original = sample(&format!("plots.{part}"));
        assert!(
            accepted_share(&original, 500, |bytes| robustness::shapefile_part(part, bytes)) > 0.02
        );
    }
}

#[test]
fn damage_under_a_valid_checksum_never_panics() {
    for (kind, trials) in [
        ("v1-point.plrc", 5000),
        ("v1-disc.plrc", 5000),
        ("v3-house.plrc", 2000),
        ("v3-house.plrf", 500),
        ("v3-car.plrc", 200),
        ("v4-point.plrc", 1500),
        ("v4-disc.plrc", 500),
        ("v1-car.plrc", 300),
        ("v1-body.plrc", 300),
        ("v1-arm.plrc", 300),
        ("v1-paper.plrc", 300),
        ("v1-islands.plrc", 300),
        ("v1-narrows.plrc", 300),
        ("v2-car.plrc", 1500),
        ("v2-body.plrc", 1500),
        ("v1-point.plrf", 3000),
        ("v1-disc.plrf", 3000),
        ("v1-arm.plrf", 1000),
    ] {
        let share = accepted_share(&sample(&format!("../saved/{kind}")), trials, robustness::blob);
        assert!((0.01..0.9).contains(&share), "{kind}: {share}");
    }
}

#[test]
fn input_past_a_limit_is_refused_from_its_header() {
    let deep = |open: &str| open.repeat(100_000).into_bytes();
    for (format, bytes, expected) in [
        (Format::MovingAi, b"height 1000000\nwidth 1000000\nmap\n".to_vec(), "outside the limits"),
        (Format::Picture, b"P5 40000 40000 255\n".to_vec(), "outside the limits"),
        (Format::Picture, b"P5 16384 16384 255\n".to_vec(), "more pixels than the file"),
        (Format::GeoJson, deep("["), "EOF while parsing"),
        (
            Format::GeoJson,
            [br#"{"properties": "#.to_vec(), deep("["), deep("]"), b"}".to_vec()].concat(),
            "recursion limit",
        ),
        (
            Format::GeoJson,
            [r#"{"type": "GeometryCollection", "geometries": ["#, "]}"]
                .map(|it| it.repeat(200))
                .concat()
                .into(),
            "nested deeper",
        ),
        (Format::Wkt, deep("GEOMETRYCOLLECTION("), "nested deeper"),
        (Format::Svg, deep("<g id='/>'>"), "nested deeper"),
    ] {
        let message =
            World::parse(format, &bytes, &ReadOptions::default()).unwrap_err().to_string();
        assert!(message.contains(expected) && message.len() < 300, "{format:?}: {message}");
    }
}
