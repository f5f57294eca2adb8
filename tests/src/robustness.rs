//! Feeds any bytes to the loader and the readers. Nothing here may panic or hang.
//!
//! The fuzz targets and the quick seeded tests both run these.

use plrc_builder::internal::Queries;
use plrc_builder::{BuildError, Coordinates, Format, ReadOptions, Settings, World, build};
use plrc_core::planners::Field;
use plrc_core::{Complex, Options, Planner, RobotSpec, Status};

/// The bytes with their length and checksum put right.
pub fn resealed(bytes: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    if let Some((header, body)) = bytes.split_at_mut_checked(16) {
        header[8..12].copy_from_slice(&(body.len() as u32).to_le_bytes());
        header[12..].copy_from_slice(&crc32fast::hash(body).to_le_bytes());
    }
    bytes
}

/// Loads a blob or a field whatever its checksum, and queries what loads.
pub fn blob(bytes: &[u8]) -> bool {
    let bytes = resealed(bytes);
    Complex::from_bytes(&bytes).map(|complex| query(&complex)).is_ok()
        || Field::from_bytes(&bytes).map(|field| follow(&field)).is_ok()
}

fn follow(field: &Field) {
    assert_eq!(field.scene().robot(), field.robot());
    for offset in [0.0, -0.7, -2.0, -9.0] {
        let mut state: Vec<_> = field.goal().iter().map(|v| v + offset).collect();
        if !field.scene().floors().is_empty() {
            state[2] = 0.0;
        }
        for _ in 0..4 {
            let had_cost = field.at(&state).is_ok_and(|reading| reading.is_some());
            assert!(field.advance(&mut state, 0.5) != Ok(true) || had_cost);
        }
    }
}

fn query(complex: &Complex) {
    assert!(complex.cells().len() <= complex.info().cells);
    let ([low, high], mut planner) = (complex.bounds(), Planner::new(complex));
    let third = if complex.floors().is_empty() { 1.5 } else { 0.0 };
    let state = |[s, t]: [f64; 2]| match complex.robot() {
        RobotSpec::Arm { links, .. } => [s, t, s, t].map(|f| 6.0 * f - 3.0)[..links.len()].to_vec(),
        _ => [low[0] + s * (high[0] - low[0]), low[1] + t * (high[1] - low[1]), third]
            [..complex.state_len()]
            .to_vec(),
    };
    let options = Options::default().budget(30_000).waypoints(true);
    for (ends, options) in [
        ([[0.05, 0.2], [0.95, 0.3]], options.clone()),
        ([[0.0, 1.0], [0.5, 0.9]], options.clone().snap((high[0] - low[0]).abs())),
        ([[0.4, 0.4], [0.175, 0.1]], options.nearest(true)),
    ] {
        let [from, to] = ends.map(state);
        let Ok(plan) = planner.plan_with(&from, &to, &options) else { continue };
        assert_eq!(plan.path.is_empty(), !matches!(plan.status, Status::Found | Status::Nearest));
    }
}

/// Reads a world, with options that its last byte picks.
pub fn read(format: Format, bytes: &[u8]) -> Option<World> {
    let (choice, mut options) = (bytes.last().copied().unwrap_or(0), ReadOptions::default());
    if matches!(format, Format::GeoJson | Format::Wkt | Format::Shapefile) {
        (options.wall_width, options.walkable) = (Some(0.5), choice == b' ');
    }
    if matches!(format, Format::GeoJson | Format::Osm) && choice == b'\t' {
        (options.floors, options.walkable) = (true, true);
        options.zone_properties = format == Format::GeoJson;
    }
    if format == Format::Shapefile && bytes.starts_with(b"PK") {
        options.layer = Some("plots".into());
    } else if format == Format::Shapefile {
        options.coordinates = Some(Coordinates::LonLat);
    }
    if matches!(format, Format::Dxf | Format::Svg | Format::Grid) {
        options.walkable = choice == b' ';
    }
    let read = match format {
        Format::Ros => World::parse_ros(bytes, b"P2 3 2 255 255 0 255 255 205 255\n", &options),
        _ => World::parse(format, bytes, &options),
    };
    read.ok()
}

/// The same, and builds and queries it if it is small.
pub fn world(format: Format, bytes: &[u8]) -> bool {
    let Some(world) = read(format, bytes) else { return false };
    if world.outline().iter().map(Vec::len).sum::<usize>() < 200 {
        let disc = RobotSpec::Disc { radius: (world.bounds()[1][0] - world.bounds()[0][0]) / 50.0 };
        for robot in [RobotSpec::Point, disc] {
            match build(&world, &robot, &Settings::default()) {
                Ok(blob) => query(&Complex::from_bytes(&blob).expect("a built blob loads")),
                Err(BuildError::NoFreeSpace(_) | BuildError::Robot(_)) => {}
                Err(BuildError::Setting(cause)) if cause.contains("ends in a wall") => {}
                Err(error) => panic!("a world that was read does not build: {error}"),
            }
        }
    }
    true
}

/// Reads a sound `.shp` with these bytes as its file of another extension.
pub fn shapefile_part(extension: &str, bytes: &[u8]) -> bool {
    let part = format!("plots.{extension}");
    let files = [("plots.shp", &include_bytes!("../samples/plots.shp")[..]), (&part, bytes)];
    let mut options = ReadOptions::default();
    options.coordinates = (extension != "prj").then_some(Coordinates::LonLat);
    World::parse_files(&files, &options).is_ok()
}

/// Reads a table of queries, and the same bytes as a scenario.
pub fn queries(bytes: &[u8]) -> bool {
    let complex = Complex::from_bytes(include_bytes!("../saved/v1-point.plrc")).expect("it loads");
    let both =
        [Queries::from_table(bytes, 2), Queries::from_scenario(bytes, &complex.scene(), 0.5)];
    let rows = both.iter().flatten().flat_map(|queries| &queries.rows);
    let states: Vec<_> = rows.filter_map(|(_, row)| row.as_ref().ok()).collect();
    assert!(
        states.iter().all(|numbers| numbers.len() == 4 && numbers.iter().all(|n| n.is_finite()))
    );
    !states.is_empty()
}
