//! The flags of every command that reads a world.

use std::path::Path;

use anyhow::Result;
use plrc_builder::{Coordinates, Paint, ReadOptions, World, read_robot};
use plrc_core::RobotSpec;

use crate::report::tell;

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Reading a world")]
pub struct WorldFlags {
    /// `point`, `disc:RADIUS` or a JSON file [default: the world's own robot, or a point]
    #[arg(long)]
    pub robot: Option<String>,
    /// GeoJSON: keep the features that have this property, or this value of it; may be repeated
    #[arg(long = "where", value_name = "KEY[=VALUE]")]
    filters: Vec<String>,
    /// GeoJSON, WKT, SVG, pictures: what is drawn is the free space
    #[arg(long)]
    walkable: bool,
    /// GeoJSON, WKT: make lines into walls this wide
    #[arg(long, value_name = "WIDTH", allow_negative_numbers = true)]
    wall_width: Option<f64>,
    /// GeoJSON, WKT: take the numbers as plain lengths
    #[arg(long, conflicts_with = "lon_lat")]
    planar: bool,
    /// GeoJSON, WKT: take the numbers as longitude and latitude
    #[arg(long)]
    lon_lat: bool,
    /// SVG: read only this layer, or the element with this id
    #[arg(long, value_name = "NAME")]
    layer: Option<String>,
    /// SVG: read only one kind of paint
    #[arg(long, value_parser = ["fills", "strokes"])]
    paint: Option<String>,
    /// SVG, pictures: the length of one unit or pixel [default: 1]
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
}

impl WorldFlags {
    /// Reads a world, passes on its warnings, and settles the robot.
    pub fn load(&self, path: &Path) -> Result<(World, RobotSpec)> {
        let robot = self.robot.as_deref().map(read_robot).transpose()?;
        let world = World::read(path, &self.options())?;
        for warning in world.warnings() {
            tell("warning", &format!("{}: {warning}", path.display()));
        }
        let robot = robot.or_else(|| world.robot().cloned()).unwrap_or(RobotSpec::Point);
        Ok((world, robot))
    }

    /// A command's main file, and the robot's if there is one: what no output may replace.
    pub fn inputs<'a>(&'a self, main: &'a Path) -> impl Iterator<Item = &'a Path> {
        [main].into_iter().chain(self.robot.iter().map(Path::new))
    }

    pub fn options(&self) -> ReadOptions {
        let filter = |text: &String| match text.split_once('=') {
            Some((key, value)) => (key.to_owned(), Some(value.to_owned())),
            None => (text.clone(), None),
        };
        let mut options = ReadOptions::default();
        options.filters = self.filters.iter().map(filter).collect();
        options.walkable = self.walkable;
        options.wall_width = self.wall_width;
        options.coordinates = self
            .planar
            .then_some(Coordinates::Planar)
            .or(self.lon_lat.then_some(Coordinates::LonLat));
        options.layer = self.layer.clone();
        options.paint = self
            .paint
            .as_deref()
            .map(|name| if name == "fills" { Paint::Fills } else { Paint::Strokes });
        options.scale = self.scale;
        options.threshold = self.threshold;
        options.unknown_is_free = self.unknown.as_deref() == Some("free");
        options
    }
}
