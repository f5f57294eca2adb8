//! What a map's tile numbers and templates stand for, which other files may hold.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use kurbo::{Size, Vec2};
use roxmltree::Node;
use serde::de::DeserializeOwned;

use super::model::{Layer, Map, Object, Properties, Template, Tile, Tiles, Tileset};
use super::tmx;
use crate::error::ImportError;
use crate::import::companions::{Companions, file_name};
use crate::import::text::{self, excerpt};
use crate::import::{json, xml};
use crate::limits::Allowance;

/// The bits of a tile's number that are left by its flips.
pub const ID_BITS: u32 = 0x0fff_ffff;

/// Reads either form of one of Tiled's files.
pub fn parse<T: DeserializeOwned>(
    bytes: &[u8],
    from_xml: fn(Node) -> Result<T, ImportError>,
) -> Result<T, ImportError> {
    let text = text::decode(bytes);
    if text.trim_start().starts_with('<') {
        from_xml(xml::parse(&text)?.root_element())
    } else {
        json::parse(bytes)
    }
}

/// All that is known of one tile.
pub struct TileKind<'a> {
    pub properties: Option<&'a Properties>,
    pub shapes: &'a [Object],
    pub size: Size,
    pub offset: Vec2,
    pub alignment: &'a str,
}

pub struct Library {
    cell: Size,
    /// By their first numbers, each with its tiles by their ids.
    tilesets: BTreeMap<u32, (Tileset, HashMap<u32, Tile>)>,
}

impl Library {
    /// Takes the map's tilesets, and fills in its objects from their templates. No picture is read.
    pub fn gather(
        map: &mut Map,
        path: &Path,
        companions: &mut Companions,
        allowance: &Allowance,
    ) -> Result<Self, ImportError> {
        let (mut tilesets, mut firsts) = (BTreeMap::new(), HashMap::new());
        for mut tileset in std::mem::take(&mut map.tilesets) {
            let first = tileset.firstgid;
            if let Some(source) = tileset.source.take() {
                tileset =
                    load(path, &source, companions, tmx::tileset).map_err(|e| e.at("tileset"))?;
                firsts.insert(file_name(&source).to_owned(), first);
            }
            let tiles = take_tiles(&mut tileset);
            tilesets.insert(first, (tileset, tiles));
        }
        let mut templates = HashMap::new();
        each_object(&mut map.layers, &mut |object| {
            let Some(source) = object.template.take() else { return Ok(()) };
            if !templates.contains_key(&source) {
                let template = load(path, &source, companions, tmx::template);
                let model = renumbered(template.map_err(|e| e.at("template"))?, &firsts);
                templates.insert(source.clone(), model);
            }
            fill_in(object, &templates[&source]);
            let points = object.polygon.iter().chain(&object.polyline).map(Vec::len).sum::<usize>();
            allowance.spend(16 * points + object.properties.bytes())
        })?;
        Ok(Self { cell: Size::new(map.tilewidth, map.tileheight), tilesets })
    }

    pub fn tile(&self, number: u32) -> TileKind<'_> {
        let number = number & ID_BITS;
        let found = self.tilesets.range(..=number).next_back();
        let tile = found.and_then(|(first, (_, tiles))| tiles.get(&(number - first)));
        let tileset = found.map(|(_, (tileset, _))| tileset);
        let width = tile.and_then(|t| t.imagewidth).or(tileset.and_then(|t| t.tilewidth));
        let height = tile.and_then(|t| t.imageheight).or(tileset.and_then(|t| t.tileheight));
        TileKind {
            properties: tile.map(|tile| &tile.properties),
            shapes: tile.map_or(&[], |tile| &tile.objectgroup.objects),
            size: Size::new(width.unwrap_or(self.cell.width), height.unwrap_or(self.cell.height)),
            offset: tileset.map_or(Vec2::ZERO, |t| Vec2::new(t.tileoffset.x, t.tileoffset.y)),
            alignment: tileset.map_or("", |tileset| &tileset.objectalignment),
        }
    }
}

/// A map may name any file, so only those with Tiled's extensions are opened.
fn load<T: DeserializeOwned>(
    map: &Path,
    source: &str,
    companions: &mut Companions,
    from_xml: fn(Node) -> Result<T, ImportError>,
) -> Result<T, ImportError> {
    let extension = source.rsplit('.').next().unwrap_or_default().to_lowercase();
    if !["tsx", "tsj", "tx", "tj", "json", "xml"].contains(&extension.as_str()) {
        return Err(ImportError::new(format!("{} is none of Tiled's files", excerpt(source))));
    }
    let path = companions.locate(map, source);
    let loaded = companions.read(&path).and_then(|bytes| parse(&bytes, from_xml));
    loaded.map_err(|error| ImportError::new(error.in_file(&path)))
}

fn take_tiles(tileset: &mut Tileset) -> HashMap<u32, Tile> {
    let mut tiles: HashMap<u32, Tile> = match std::mem::take(&mut tileset.tiles) {
        Tiles::Listed(tiles) => tiles.into_iter().map(|tile| (tile.id, tile)).collect(),
        Tiles::ById(tiles) => {
            tiles.into_iter().filter_map(|(id, tile)| Some((id.parse().ok()?, tile))).collect()
        }
    };
    let older = std::mem::take(&mut tileset.tileproperties).into_iter();
    for (id, properties) in
        older.filter_map(|(id, properties)| Some((id.parse().ok()?, properties)))
    {
        tiles.entry(id).or_default().properties = properties;
    }
    tiles.values_mut().for_each(|tile| tile.properties.note(&["type", "class"], &tile.r#type));
    tiles
}

fn each_object(
    layers: &mut [Layer],
    visit: &mut impl FnMut(&mut Object) -> Result<(), ImportError>,
) -> Result<(), ImportError> {
    for layer in layers {
        layer.objects.iter_mut().try_for_each(&mut *visit)?;
        each_object(&mut layer.layers, visit)?;
    }
    Ok(())
}

/// A template numbers its tile by itself. `firsts` has the map's first number for each tileset's file.
fn renumbered(Template { mut object, tileset }: Template, firsts: &HashMap<String, u32>) -> Object {
    let shift = tileset.and_then(|tileset| {
        Some(firsts.get(file_name(&tileset.source?))?.wrapping_sub(tileset.firstgid))
    });
    object.gid = object.gid.map(|gid| shift.map_or(0, |shift| gid.wrapping_add(shift)));
    object
}

fn fill_in(object: &mut Object, model: &Object) {
    let text = |own: &String, other: &String| if own.is_empty() { other } else { own }.clone();
    *object = Object {
        name: text(&object.name, &model.name),
        r#type: text(&object.r#type, &model.r#type),
        x: object.x,
        y: object.y,
        width: object.width.or(model.width),
        height: object.height.or(model.height),
        rotation: object.rotation.or(model.rotation),
        gid: object.gid.or(model.gid),
        polygon: object.polygon.take().or_else(|| model.polygon.clone()),
        polyline: object.polyline.take().or_else(|| model.polyline.clone()),
        properties: object.properties.over(&model.properties),
        template: None,
        ..*model
    };
}
