//! Shapefiles. `plots` has heights, and a table in Windows' Cyrillic; `plots.zip` also holds `fences`.

use plrc_builder::{ImportError, ReadOptions, World};
use plrc_tests::{Xy, free, read_options, sample};

/// In a hall, in its yard, on an island in that yard, and in a bog.
const PLACES: [Xy; 4] =
    [[10.0001, 60.0001], [10.0003, 60.0003], [10.0005, 60.0005], [10.0025, 60.0005]];

fn parts() -> Vec<(String, Vec<u8>)> {
    let names = ["dbf", "shx", "shp", "prj", "cpg"].map(|extension| format!("plots.{extension}"));
    names.map(|name| (name.clone(), sample(&name))).into()
}

fn changed(change: impl FnOnce(&mut Vec<(String, Vec<u8>)>)) -> Result<World, ImportError> {
    let mut files = parts();
    change(&mut files);
    World::parse_files(&files, &ReadOptions::default())
}

fn zipped(bytes: &[u8], layer: Option<&str>) -> Result<World, ImportError> {
    let options = read_options(|o| (o.layer, o.wall_width) = (layer.map(Into::into), Some(1.0)));
    World::parse_files(&[("plots.zip", bytes)], &options)
}

#[test]
fn loose_on_disk_and_zipped_read_alike() {
    let world = changed(|_| {}).unwrap();
    assert_eq!(free(&world, PLACES), [false, true, false, false]);
    assert_eq!(world.warnings(), ["skipped features with no geometry: 1"]);
    assert!((world.stretch()[0] - 55_799.0).abs() < 1.0);
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/plots.shp");
    assert_eq!(World::read(path, &ReadOptions::default()).unwrap().outline(), world.outline());
    let capitals =
        changed(|files| files.iter_mut().for_each(|(name, _)| name.make_ascii_uppercase()));
    assert_eq!(capitals.unwrap().outline(), world.outline());
    assert_eq!(changed(|files| drop(files.remove(1))).unwrap().outline(), world.outline());
    let archive = sample("plots.zip");
    assert_eq!(
        free(&zipped(&archive, Some("plots")).unwrap(), PLACES),
        [false, true, false, false]
    );
    let fences = zipped(&archive, Some("fences")).unwrap();
    assert_eq!(free(&fences, [[500.4, 5.0], [500.6, 5.0]]), [false, true]);
    let message = zipped(&archive, None).unwrap_err().to_string();
    assert_eq!(message, r#"plots.zip: it holds "plots", "fences"; pick with --layer"#);
}

#[test]
fn attributes_choose_features_and_make_zones() {
    let read = |options: ReadOptions| World::parse_files(&parts(), &options).unwrap();
    let hall = read(read_options(|o| {
        (o.filters, o.padding) = (vec![("NAME".into(), Some("Зал".into()))], Some(200.0));
    }));
    assert_eq!(free(&hall, PLACES), [false, true, false, true]);
    let zones = read(read_options(|o| o.zone_properties = true)).zones();
    let zones: Vec<_> =
        zones.iter().map(|zone| (zone.name.as_deref(), zone.cost, zone.closed)).collect();
    assert_eq!(zones, [(Some("Bog"), Some(2.5), true)]);
}

#[test]
fn a_deleted_row_takes_its_own_shape_with_it() {
    let world = changed(|files| {
        let first_row = usize::from(files[0].1[8]);
        files[0].1[first_row] = b'*';
    });
    let world = world.unwrap();
    assert!(world.bounds()[0][0] > 10.0019 && world.warnings()[0] == "skipped deleted records: 1");
}

#[test]
fn what_is_missing_or_does_not_match_is_named() {
    let mut vast = sample("plots.zip");
    // The size of the first file, in the archive's directory.
    let entry = vast.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    vast[entry + 24..entry + 28].copy_from_slice(&3_000_000_000_u32.to_le_bytes());
    for (read, expected) in [
        (changed(|files| drop(files.remove(3))), "give --lon-lat or --planar"),
        (
            changed(|files| files[2].1.truncate(200)),
            "plots.shp: it is shorter than its header says",
        ),
        (changed(|files| files[0].1[4] = 2), "its .dbf: it has 2 rows, for 3 shapes"),
        (changed(|files| files.truncate(1)), "name the .shp"),
        (zipped(&sample("plots.zip"), Some("fence")), "did you mean `fences`?"),
        (zipped(&vast, Some("plots")), "more than the limit of 2 GiB"),
    ] {
        let message = read.unwrap_err().to_string();
        assert!(message.ends_with(expected), "{message}");
    }
}
