//! The choices for reading a world. Each is text, which the build worker turns into the package's option.

use crate::browser::files::extension;

pub struct ReadOption {
    pub key: &'static str,
    pub label: &'static str,
    pub control: Control,
    /// The formats that it applies to, as the package names them, with spaces between.
    formats: &'static str,
}

#[derive(Clone, Copy)]
pub enum Control {
    /// `Text`, `Properties` and `Number` hold a placeholder.
    Text(&'static str),
    /// Text for which the features' properties are suggested.
    Properties(&'static str),
    Number(&'static str),
    /// Values and their labels. The empty value is the default.
    Menu(&'static [(&'static str, &'static str)]),
    /// Names with commas between. They are ticked in a list, where the file's layers are known.
    Layers,
}

/// The first so many [`OPTIONS`] are always in sight.
pub const COMMON: usize = 7;

#[rustfmt::skip]
pub static OPTIONS: [ReadOption; 17] = {
    use Control::{Layers, Menu, Number, Properties, Text};
    const FEATURES: &str = "geojson wkt osm shapefile";
    const SHAPES: Control = Menu(&[("", "Obstacles"), ("true", "Free space")]);
    const LEVELS: Control = Menu(&[("", "One map"), ("true", "Floors")]);
    const UNKNOWN: Control = Menu(&[("", "As the map says"), ("blocked", "Blocked"), ("free", "Free")]);
    const COSTS: Control = Menu(&[("", "Ignored"), ("true", "Make zones")]);
    const NUMBERS: Control = Menu(&[("", "Automatic"), ("lon-lat", "Longitude, latitude"), ("planar", "Planar")]);
    const PAINT: Control = Menu(&[("", "Fills and strokes"), ("fills", "Fills"), ("strokes", "Strokes")]);
    [
        option("layer", "Layers", Layers, "svg dxf tiled shapefile"),
        option("where", "Keep features with", Properties("key, or key=value"), "geojson wkt osm shapefile tiled"),
        option("walkable", "Shapes are", SHAPES, "geojson wkt osm shapefile svg picture grid dxf tiled"),
        option("floors", "Levels are", LEVELS, FEATURES),
        option("scale", "Length of a unit", Number("automatic"), "svg picture grid dxf tiled"),
        option("threshold", "Darker than, 0 to 1", Number("0.5"), "svg picture"),
        option("unknown", "Unknown space", UNKNOWN, "ros"),
        option("or", "Also keep", Properties("key, or key=value"), FEATURES),
        option("wallWidth", "Lines as walls, width", Number("automatic"), "geojson wkt osm shapefile dxf tiled"),
        option("coordinates", "Coordinates", NUMBERS, "geojson wkt shapefile"),
        option("paint", "Paint", PAINT, "svg dxf"),
        option("zones", "Zones", Text("name=cost"), "geojson wkt osm shapefile svg dxf tiled moving-ai"),
        option("zoneProperties", "Features' costs", COSTS, "geojson wkt shapefile"),
        option("padding", "Border", Number("automatic"), "geojson wkt osm shapefile dxf"),
        option("bbox", "Cut out a box", Text("W, S, E, N"), FEATURES),
        option("keepoutMask", "Keep-out mask", Text("its .yaml"), "ros"),
        option("speedMask", "Speed mask", Text("its .yaml"), "ros"),
    ]
};

const fn option(
    key: &'static str,
    label: &'static str,
    control: Control,
    formats: &'static str,
) -> ReadOption {
    ReadOption { key, label, control, formats }
}

impl ReadOption {
    pub fn applies_to(&self, format: &str) -> bool {
        self.formats.split(' ').any(|known| known == format)
    }
}

/// The format that a file's name suggests. Only reading it tells for sure.
pub fn likely_format(name: &str) -> &'static str {
    match extension(name).as_str() {
        "json" | "geojson" | "geojsonl" | "ndjson" => "geojson",
        "wkt" | "csv" | "tsv" => "wkt",
        "osm" | "pbf" | "xml" => "osm",
        "shp" | "zip" => "shapefile",
        "svg" | "svgz" => "svg",
        "png" | "pgm" | "pbm" | "ppm" | "bmp" | "jpg" | "jpeg" => "picture",
        "dxf" => "dxf",
        "tmx" | "tmj" => "tiled",
        "map" => "moving-ai",
        "yaml" | "yml" => "ros",
        _ => "",
    }
}

/// A message of the package, with the options called as the form calls them.
pub fn with_labels(message: &str) -> String {
    OPTIONS.iter().fold(message.into(), |message: String, ReadOption { key, label, .. }| {
        message.replace(&format!("`{key}`"), &format!("“{label}”"))
    })
}
