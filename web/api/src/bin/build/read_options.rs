//! `ReadOptions` of `build.d.ts`, from its JSON.

use plrc_api::{Result, from_json};
use plrc_builder::{Coordinates, Paint, ReadOptions};
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Given {
    filters: Vec<(String, Option<String>)>,
    walkable: bool,
    wall_width: Option<f64>,
    coordinates: Option<String>,
    layer: Option<String>,
    paint: Option<String>,
    scale: Option<f64>,
    threshold: Option<f64>,
    unknown: Option<String>,
}

pub fn parse(json: &str) -> Result<ReadOptions> {
    let given: Given = from_json(json)?;
    let mut options = ReadOptions::default();
    options.filters = given.filters;
    options.walkable = given.walkable;
    options.wall_width = given.wall_width;
    options.coordinates = given
        .coordinates
        .map(|name| if name == "planar" { Coordinates::Planar } else { Coordinates::LonLat });
    options.layer = given.layer;
    options.paint =
        given.paint.map(|name| if name == "fills" { Paint::Fills } else { Paint::Strokes });
    options.scale = given.scale;
    options.threshold = given.threshold;
    options.unknown_is_free = given.unknown.as_deref() == Some("free");
    Ok(options)
}
