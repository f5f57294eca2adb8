//! The flags of every command that reads a world.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use plrc_builder::internal::{parse_state, read_file};
use plrc_builder::{Coordinates, Paint, ReadOptions, World, read_robot};
use plrc_core::RobotSpec;

use crate::report::tell;

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Reading a world")]
pub struct WorldFlags {
    /// `point`, `disc:RADIUS`, `car:LENGTH,WIDTH,TURNING_RADIUS`, `diff:LENGTH,WIDTH`, `diff:RADIUS`
    /// or a JSON file [default: the world's own robot, or a point]
    #[arg(long)]
    pub robot: Option<String>,
    /// Keep the features or tiles that have this property, or this value of it; may be repeated
    #[arg(long = "where", value_name = "KEY[=VALUE]")]
    filters: Vec<String>,
    /// Keep the features that have this as well; may be repeated
    #[arg(long = "or", value_name = "KEY[=VALUE]")]
    alternatives: Vec<String>,
    /// Make zones of the features that have a `cost`, a `direction` or `closed`
    #[arg(long)]
    zone_properties: bool,
    /// Make a floor of each `level` or `floor` of the features, linked by their stairs and lifts
    #[arg(long)]
    floors: bool,
    /// A JSON list of links, in place of the world's own
    #[arg(long, value_name = "FILE")]
    pub links: Option<PathBuf>,
    /// The free border around a map that has no bounds of its own [default: 5% of its extent]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    padding: Option<f64>,
    /// Cut this box out of a map of features
    #[arg(long, value_name = "WEST,SOUTH,EAST,NORTH", value_parser = numbers::<4>, allow_hyphen_values = true)]
    bbox: Option<[f64; 4]>,
    /// What is drawn is the free space
    #[arg(long)]
    walkable: bool,
    /// Features, DXF, Tiled: make lines into walls this wide
    #[arg(long, value_name = "WIDTH", allow_negative_numbers = true)]
    wall_width: Option<f64>,
    /// Features: take the numbers as plain lengths
    #[arg(long, conflicts_with = "lon_lat")]
    planar: bool,
    /// Features: take the numbers as longitude and latitude
    #[arg(long)]
    lon_lat: bool,
    /// Read only this layer, or in SVG the element with this id; may be repeated
    #[arg(long = "layer", value_name = "NAME")]
    layers: Vec<String>,
    /// SVG, DXF: read only one kind of paint
    #[arg(long, value_parser = ["fills", "strokes"])]
    paint: Option<String>,
    /// The length of one unit, pixel or cell [default: 1, or the metres in a DXF's unit]
    #[arg(
        long,
        visible_alias = "resolution",
        value_name = "LENGTH",
        allow_negative_numbers = true
    )]
    scale: Option<f64>,
    /// SVG, pictures: what is darker than this, from 0 to 1, counts as drawn [default: 0.5]
    #[arg(long, value_name = "GREY", allow_negative_numbers = true)]
    threshold: Option<f64>,
    /// ROS: what unknown pixels are [default: blocked]
    #[arg(long, value_parser = ["blocked", "free"])]
    unknown: Option<String>,
    /// ROS: a Nav2 keep-out mask, as a zone named `keepout` that starts closed
    #[arg(long, visible_alias = "keepout", value_name = "YAML")]
    keepout_mask: Option<PathBuf>,
    /// ROS: a Nav2 speed mask; where the limit is p%, a length costs 100/p times as much
    #[arg(long, value_name = "YAML")]
    speed_mask: Option<PathBuf>,
    /// ROS: how the speed mask's occupancy gives a limit in percent [default: 100,-1]
    #[arg(long, value_name = "BASE,MULTIPLIER", value_parser = numbers::<2>, allow_hyphen_values = true)]
    speed_scale: Option<[f64; 2]>,
    /// Make a zone of a layer, of Moving AI's `swamp` or `water`, or of features by KEY[=VALUE]; may be repeated
    #[arg(long = "zone", value_name = "NAME[=COST]", value_parser = zone)]
    zones: Vec<(String, Option<f64>)>,
}

fn numbers<const N: usize>(text: &str) -> Result<[f64; N], String> {
    parse_state(text)?.try_into().map_err(|_| format!("expected {N} numbers with commas"))
}

fn zone(text: &str) -> Result<(String, Option<f64>), &'static str> {
    let Some((name, cost)) = text.rsplit_once('=') else { return Ok((text.into(), None)) };
    Ok((name.into(), Some(cost.trim().parse().map_err(|_| "the cost must be a number")?)))
}

impl WorldFlags {
    /// Reads a world, passes on its warnings, and settles the robot.
    pub fn load(&self, path: &Path) -> Result<(World, RobotSpec)> {
        let robot = self.robot.as_deref().map(read_robot).transpose()?;
        let mut world = World::read(path, &self.options())?;
        if let Some(links) = &self.links {
            world.set_links(&read_file(links)?).with_context(|| links.display().to_string())?;
        }
        for warning in world.warnings() {
            tell("warning", &format!("{}: {warning}", path.display()));
        }
        let robot = robot.or_else(|| world.robot().cloned()).unwrap_or(RobotSpec::Point);
        Ok((world, robot))
    }

    /// A command's main file, and those that the flags name: what no output may replace.
    pub fn inputs<'a>(&'a self, main: &'a Path) -> impl Iterator<Item = &'a Path> {
        let others = [&self.keepout_mask, &self.speed_mask, &self.links];
        let others = others.into_iter().flatten().map(PathBuf::as_path);
        [main].into_iter().chain(self.robot.iter().map(Path::new)).chain(others)
    }

    pub fn options(&self) -> ReadOptions {
        let filter = |text: &String| match text.split_once('=') {
            Some((key, value)) => (key.to_owned(), Some(value.to_owned())),
            None => (text.clone(), None),
        };
        let mut options = ReadOptions::default();
        options.filters = self.filters.iter().map(filter).collect();
        options.alternatives = self.alternatives.iter().map(filter).collect();
        options.zone_properties = self.zone_properties;
        options.floors = self.floors;
        options.padding = self.padding;
        options.bbox = self.bbox;
        options.walkable = self.walkable;
        options.wall_width = self.wall_width;
        options.coordinates = self
            .planar
            .then_some(Coordinates::Planar)
            .or(self.lon_lat.then_some(Coordinates::LonLat));
        options.layers = self.layers.clone();
        options.paint = self
            .paint
            .as_deref()
            .map(|name| if name == "fills" { Paint::Fills } else { Paint::Strokes });
        options.scale = self.scale;
        options.threshold = self.threshold;
        options.unknown_is_free = self.unknown.as_deref() == Some("free");
        options.unknown_is_blocked = self.unknown.as_deref() == Some("blocked");
        options.keepout_mask = self.keepout_mask.clone();
        options.speed_mask = self.speed_mask.clone();
        options.speed_scale = self.speed_scale;
        options.zones = self.zones.clone();
        options
    }
}
