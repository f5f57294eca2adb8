//! A Tiled map, with the names of its JSON form. `tmx` reads the XML form into the same types.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
pub struct Map {
    pub orientation: Option<String>,
    pub width: usize,
    pub height: usize,
    pub tilewidth: f64,
    pub tileheight: f64,
    pub layers: Vec<Layer>,
    #[serde(default)]
    pub tilesets: Vec<Tileset>,
}

/// Of tiles, of objects, of other layers or of a picture.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Layer {
    pub name: String,
    pub offsetx: f64,
    pub offsety: f64,
    pub properties: Properties,
    pub width: usize,
    pub height: usize,
    pub data: Option<Data>,
    pub compression: String,
    pub chunks: Vec<Chunk>,
    pub objects: Vec<Object>,
    pub layers: Vec<Layer>,
}

/// A block of an infinite map's tiles.
#[derive(Deserialize)]
pub struct Chunk {
    pub x: i32,
    pub y: i32,
    pub width: usize,
    pub height: usize,
    pub data: Data,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a list of tile numbers, or Base64")]
pub enum Data {
    Numbers(Vec<u32>),
    Base64(String),
}

impl Data {
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Numbers(numbers) => numbers.is_empty(),
            Self::Base64(text) => text.trim().is_empty(),
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Tileset {
    pub firstgid: u32,
    /// The file that holds all the rest.
    pub source: Option<String>,
    pub tilewidth: Option<f64>,
    pub tileheight: Option<f64>,
    pub tileoffset: Position,
    pub objectalignment: String,
    pub tiles: Tiles,
    /// Where Tiled kept the tiles' properties before its version 1.2.
    pub tileproperties: BTreeMap<String, Properties>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a list of tiles")]
pub enum Tiles {
    Listed(Vec<Tile>),
    /// Before version 1.2.
    ById(BTreeMap<String, Tile>),
}

impl Default for Tiles {
    fn default() -> Self {
        Self::Listed(Vec::new())
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Tile {
    pub id: u32,
    #[serde(alias = "class")]
    pub r#type: String,
    pub properties: Properties,
    pub imagewidth: Option<f64>,
    pub imageheight: Option<f64>,
    /// Its collision shapes.
    pub objectgroup: Layer,
}

/// What it lacks comes from its template.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Object {
    pub name: String,
    #[serde(alias = "class")]
    pub r#type: String,
    pub x: f64,
    pub y: f64,
    pub width: Option<f64>,
    pub height: Option<f64>,
    pub rotation: Option<f64>,
    pub gid: Option<u32>,
    pub ellipse: bool,
    pub capsule: bool,
    pub polygon: Option<Vec<Position>>,
    pub polyline: Option<Vec<Position>>,
    pub text: Option<serde::de::IgnoredAny>,
    pub template: Option<String>,
    pub properties: Properties,
}

#[derive(Deserialize)]
pub struct Template {
    pub object: Object,
    pub tileset: Option<Tileset>,
}

#[derive(Clone, Copy, Default, Deserialize)]
pub struct Position {
    pub x: f64,
    pub y: f64,
}

/// Each value as text, by its name in lower case.
#[derive(Clone, Default, Deserialize)]
#[serde(from = "Value")]
pub struct Properties(pub BTreeMap<String, String>);

impl From<Value> for Properties {
    fn from(json: Value) -> Self {
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let listed = json.as_array().into_iter().flatten().map(|p| (text(&p["name"]), &p["value"]));
        let keyed =
            json.as_object().into_iter().flatten().map(|(name, value)| (name.clone(), value));
        Self(listed.chain(keyed).map(|(name, value)| (name.to_lowercase(), text(value))).collect())
    }
}

impl Properties {
    /// These, and where they say nothing, those.
    pub fn over(&self, others: &Self) -> Self {
        Self(others.0.iter().chain(&self.0).map(|(k, v)| (k.clone(), v.clone())).collect())
    }

    /// About the memory that a copy takes.
    pub fn bytes(&self) -> usize {
        self.0.iter().map(|(name, value)| 50 + name.len() + value.len()).sum()
    }

    /// Makes a name or a class a property too, so that it can be chosen alike.
    pub fn note(&mut self, names: &[&str], value: &str) {
        for &name in names.iter().filter(|_| !value.is_empty()) {
            self.0.entry(name.to_owned()).or_insert_with(|| value.to_owned());
        }
    }
}
