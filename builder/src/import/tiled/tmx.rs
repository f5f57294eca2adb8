//! The XML form of maps, tilesets and templates.

use std::str::FromStr;

use roxmltree::Node;

use super::model::{
    Chunk, Data, Layer, Map, Object, Position, Properties, Template, Tile, Tiles, Tileset,
};
use crate::error::ImportError;
use crate::import::text::excerpt;
use crate::import::xml::at_element;

type Read<T> = Result<T, ImportError>;

pub fn map(node: Node) -> Read<Map> {
    expect(node, "map")?;
    Ok(Map {
        orientation: optional(node, "orientation")?,
        width: required(node, "width")?,
        height: required(node, "height")?,
        tilewidth: required(node, "tilewidth")?,
        tileheight: required(node, "tileheight")?,
        layers: layers(node)?,
        tilesets: each(node, "tileset", tileset)?,
    })
}

pub fn tileset(node: Node) -> Read<Tileset> {
    expect(node, "tileset")?;
    let position = |node: Node| Ok(Position { x: usual(node, "x")?, y: usual(node, "y")? });
    Ok(Tileset {
        firstgid: usual(node, "firstgid")?,
        source: optional(node, "source")?,
        tilewidth: optional(node, "tilewidth")?,
        tileheight: optional(node, "tileheight")?,
        tileoffset: each(node, "tileoffset", position)?.pop().unwrap_or_default(),
        objectalignment: usual(node, "objectalignment")?,
        tiles: Tiles::Listed(each(node, "tile", tile)?),
        tileproperties: Default::default(),
    })
}

pub fn template(node: Node) -> Read<Template> {
    expect(node, "template")?;
    Ok(Template {
        object: each(node, "object", object)?.pop().unwrap_or_default(),
        tileset: each(node, "tileset", tileset)?.pop(),
    })
}

fn tile(node: Node) -> Read<Tile> {
    let image = child(node, "image").unwrap_or(node);
    Ok(Tile {
        id: required(node, "id")?,
        r#type: class(node),
        properties: properties(node),
        imagewidth: optional(image, "width")?,
        imageheight: optional(image, "height")?,
        objectgroup: each(node, "objectgroup", layer)?.pop().unwrap_or_default(),
    })
}

fn layers(node: Node) -> Read<Vec<Layer>> {
    let kinds = ["layer", "objectgroup", "imagelayer", "group"];
    node.children().filter(|child| kinds.contains(&child.tag_name().name())).map(layer).collect()
}

fn layer(node: Node) -> Read<Layer> {
    let mut layer = Layer {
        name: usual(node, "name")?,
        offsetx: usual(node, "offsetx")?,
        offsety: usual(node, "offsety")?,
        properties: properties(node),
        width: usual(node, "width")?,
        height: usual(node, "height")?,
        objects: each(node, "object", object)?,
        layers: layers(node)?,
        ..Layer::default()
    };
    if let Some(tiles) = child(node, "data") {
        let encoding = tiles.attribute("encoding");
        layer.compression = usual(tiles, "compression")?;
        layer.chunks = each(tiles, "chunk", |node| {
            Ok(Chunk {
                x: required(node, "x")?,
                y: required(node, "y")?,
                width: required(node, "width")?,
                height: required(node, "height")?,
                data: data(node, encoding)?,
            })
        })?;
        layer.data = layer.chunks.is_empty().then(|| data(tiles, encoding)).transpose()?;
    }
    Ok(layer)
}

fn data(node: Node, encoding: Option<&str>) -> Read<Data> {
    let text = node.text().unwrap_or_default();
    let fields = text.split(',').map(str::trim).filter(|field| !field.is_empty());
    Ok(match encoding {
        None => Data::Numbers(each(node, "tile", |tile| usual(tile, "gid"))?),
        Some("csv") => {
            Data::Numbers(fields.map(|f| parse(node, "a tile", f)).collect::<Read<_>>()?)
        }
        Some("base64") => Data::Base64(text.to_owned()),
        Some(other) => return Err(fault(node, format!("{} is no known encoding", excerpt(other)))),
    })
}

fn object(node: Node) -> Read<Object> {
    let points = |node: Node| {
        let position = |pair: &str| {
            let (x, y) = pair.split_once(',').unwrap_or((pair, ""));
            Ok(Position { x: parse(node, "a point's x", x)?, y: parse(node, "a point's y", y)? })
        };
        node.attribute("points").unwrap_or_default().split_whitespace().map(position).collect()
    };
    Ok(Object {
        name: usual(node, "name")?,
        r#type: class(node),
        x: usual(node, "x")?,
        y: usual(node, "y")?,
        width: optional(node, "width")?,
        height: optional(node, "height")?,
        rotation: optional(node, "rotation")?,
        gid: optional(node, "gid")?,
        ellipse: child(node, "ellipse").is_some(),
        capsule: child(node, "capsule").is_some(),
        polygon: each(node, "polygon", points)?.pop(),
        polyline: each(node, "polyline", points)?.pop(),
        text: child(node, "text").map(|_| serde::de::IgnoredAny),
        template: optional(node, "template")?,
        properties: properties(node),
    })
}

fn class(node: Node) -> String {
    node.attribute("type").or(node.attribute("class")).unwrap_or_default().to_owned()
}

fn properties(node: Node) -> Properties {
    let entry = |property: Node| {
        let value = property.attribute("value").or(property.text()).unwrap_or_default();
        Some((property.attribute("name")?.to_lowercase(), value.to_owned()))
    };
    Properties(
        child(node, "properties").iter().flat_map(Node::children).filter_map(entry).collect(),
    )
}

fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|child| child.has_tag_name(name))
}

fn each<T>(node: Node, name: &str, read: impl Fn(Node) -> Read<T>) -> Read<Vec<T>> {
    node.children().filter(|child| child.has_tag_name(name)).map(read).collect()
}

fn expect(node: Node, name: &str) -> Read<()> {
    let other = || ImportError::new(format!("it is XML, but not a {name} of Tiled"));
    node.has_tag_name(name).then_some(()).ok_or_else(other)
}

fn optional<T: FromStr>(node: Node, name: &str) -> Read<Option<T>> {
    node.attribute(name).map(|text| parse(node, name, text)).transpose()
}

fn usual<T: FromStr + Default>(node: Node, name: &str) -> Read<T> {
    Ok(optional(node, name)?.unwrap_or_default())
}

fn required<T: FromStr>(node: Node, name: &str) -> Read<T> {
    optional(node, name)?.ok_or_else(|| fault(node, format!("`{name}` is missing")))
}

fn parse<T: FromStr>(node: Node, what: &str, text: &str) -> Read<T> {
    text.parse().map_err(|_| fault(node, format!("{what} cannot be {}", excerpt(text))))
}

fn fault(node: Node, cause: String) -> ImportError {
    at_element(ImportError::new(cause), node)
}
