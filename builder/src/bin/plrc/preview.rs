//! `plrc preview`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use plrc_builder::internal::write_robot;
use plrc_core::Floor;
use plrc_core::internal::lattice::ring_edges;

use crate::files::Output;
use crate::report::print;
use crate::svg;
use crate::world::WorldFlags;

/// Shows what is read from a world, without building it
#[derive(clap::Args)]
pub struct Arguments {
    /// A .json, .geojson, .wkt, .osm, .pbf, .shp, .zip, .svg, .dxf, .tmx, Moving AI .map, ROS .yaml, .csv or picture
    world: PathBuf,
    /// Draw the free space, the obstacles, and any zones, links and floors
    #[arg(long, value_name = "PICTURE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    flags: WorldFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let reserve = |path| Output::reserve(path, arguments.flags.inputs(&arguments.world));
    let picture = arguments.svg.as_deref().map(reserve).transpose()?;
    let (world, robot) = arguments.flags.load(&arguments.world)?;
    let (outline, [low, high], stretch) = (world.outline(), world.bounds(), world.stretch());
    let area = |ring: &Vec<[f64; 2]>| {
        let sides =
            ring_edges(ring).map(|side| side.map(|p| [0, 1].map(|i| (p[i] - low[i]) * stretch[i])));
        sides.map(|[a, b]| (a[0] * b[1] - a[1] * b[0]) / 2.0).sum::<f64>()
    };
    let areas: Vec<_> = outline.iter().map(area).collect();
    let (pieces, free) =
        (areas.iter().filter(|&&area| area > 0.0).count(), areas.iter().fold(0.0, |a, b| a + b));
    let size = [0, 1].map(|axis| (high[axis] - low[axis]) * stretch[axis]);
    if let Some(picture) = picture {
        let floor_area = |&Floor { bounds: [low, high], .. }: &Floor| {
            (high[0] - low[0]) * stretch[0] * (high[1] - low[1]) * stretch[1]
        };
        let floors = world.floors().iter().map(floor_area).reduce(|a, b| a + b);
        let share = 100.0 * free / floors.unwrap_or(size[0] * size[1]);
        let extent = match world.floors().len() {
            0 => format!("{} by {}", size[0] as f32, size[1] as f32),
            count => format!("floors: {count}"),
        };
        let caption = format!("{extent}; the free space, in white, is {share:.0}%");
        picture.write(svg::world(&world, &caption).as_bytes())?;
    }
    let summary = serde_json::json!({
        "bounds": [low, high],
        "lon_lat": stretch != [1.0; 2],
        "size": size,
        "free_area": free,
        "pieces": pieces,
        "vertices": outline.iter().map(Vec::len).sum::<usize>(),
        "zones": world.zones().len(),
        "links": world.links(),
        "floors": world.floors().iter().map(|floor| &floor.name).collect::<Vec<_>>(),
        "robot": write_robot(&robot),
        "warnings": world.warnings(),
    });
    print(&summary.to_string())?;
    Ok(ExitCode::SUCCESS)
}
