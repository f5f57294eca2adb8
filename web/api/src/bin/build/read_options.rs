//! `ReadOptions` of `build.d.ts`, from the JSON that `lib/read-options.js` makes of it.

use plrc_api::{Result, from_json};
use plrc_builder::{Coordinates, Paint, ReadOptions};
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Given {
    filters: Vec<(String, Option<String>)>,
    alternatives: Vec<(String, Option<String>)>,
    zones: Vec<(String, Option<f64>)>,
    zone_properties: bool,
    floors: bool,
    padding: Option<f64>,
    bbox: Option<[f64; 4]>,
    walkable: bool,
    wall_width: Option<f64>,
    coordinates: Option<String>,
    layers: Vec<String>,
    paint: Option<String>,
    scale: Option<f64>,
    threshold: Option<f64>,
    unknown: Option<String>,
    keepout_mask: Option<String>,
    speed_mask: Option<String>,
    speed_scale: Option<[f64; 2]>,
}

pub fn parse(json: &str) -> Result<ReadOptions> {
    let given: Given = from_json(json)?;
    let mut options = ReadOptions::default();
    options.filters = given.filters;
    options.alternatives = given.alternatives;
    options.zones = given.zones;
    options.zone_properties = given.zone_properties;
    options.floors = given.floors;
    options.padding = given.padding;
    options.bbox = given.bbox;
    options.walkable = given.walkable;
    options.wall_width = given.wall_width;
    options.coordinates = given
        .coordinates
        .map(|name| if name == "planar" { Coordinates::Planar } else { Coordinates::LonLat });
    options.layers = given.layers;
    options.paint =
        given.paint.map(|name| if name == "fills" { Paint::Fills } else { Paint::Strokes });
    options.scale = given.scale;
    options.threshold = given.threshold;
    options.unknown_is_free = given.unknown.as_deref() == Some("free");
    options.unknown_is_blocked = given.unknown.as_deref() == Some("blocked");
    options.keepout_mask = given.keepout_mask.map(Into::into);
    options.speed_mask = given.speed_mask.map(Into::into);
    options.speed_scale = given.speed_scale;
    Ok(options)
}
