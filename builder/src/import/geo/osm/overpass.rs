//! The JSON of Overpass and of OpenStreetMap's own API.

use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::extract::{Extract, Member, Relation, Vertex, Way, on_globe};
use crate::error::ImportError;
use crate::import::geo::properties::Properties;
use crate::import::raw_json::each;

#[derive(Deserialize)]
struct Answer<'a> {
    #[serde(borrow)]
    elements: &'a RawValue,
    bounds: Option<Bounds>,
    remark: Option<String>,
}

#[derive(Deserialize)]
struct Bounds {
    minlon: f64,
    minlat: f64,
    maxlon: f64,
    maxlat: f64,
}

/// A node, a way, a relation, or a member of a relation.
#[derive(Default, Deserialize)]
#[serde(default, expecting = "an object")]
struct Element {
    r#type: String,
    #[serde(alias = "ref")]
    id: i64,
    role: String,
    lon: Option<f64>,
    lat: Option<f64>,
    nodes: Vec<i64>,
    /// Outside the box of `out geom(…)`, positions are null.
    geometry: Vec<Option<Position>>,
    members: Vec<Element>,
    tags: Map<String, Value>,
}

#[derive(Deserialize)]
struct Position {
    lon: f64,
    lat: f64,
}

pub fn parse(text: &str) -> Result<Extract, ImportError> {
    let Answer { elements, bounds, remark } =
        serde_json::from_str(text).map_err(ImportError::new)?;
    let mut extract = Extract::default();
    if let Some(Bounds { minlon, minlat, maxlon, maxlat }) = bounds {
        extract.add_bounds([[minlon, minlat], [maxlon, maxlat]]);
    }
    remark.iter().for_each(|remark| extract.add_remark(remark));
    each(elements, |index, element| {
        let element = serde_json::from_str(element.get()).map_err(ImportError::new);
        let added = element.and_then(|element| add(&mut extract, &element));
        added.map_err(|error| error.at(format_args!("elements[{index}]")))
    })?;
    Ok(extract)
}

fn add(extract: &mut Extract, element: &Element) -> Result<(), ImportError> {
    let (id, mut tags) = (element.id, Properties::default());
    for (key, value) in &element.tags {
        tags.insert(key, &value.as_str().map_or_else(|| value.to_string(), str::to_owned));
    }
    match (element.r#type.as_str(), element.lon.zip(element.lat)) {
        ("node", Some(position)) => extract.add_node(id, position.into(), tags),
        ("way", _) => extract.add_way(Way { id, vertices: element.vertices()?, tags }),
        ("relation", _) => {
            let ways = element.members.iter().filter(|member| member.r#type == "way");
            let member = |way: &Element| {
                Ok(Member { way: way.id, is_inner: way.role == "inner", vertices: way.vertices()? })
            };
            let members = ways.map(member).collect::<Result<_, ImportError>>()?;
            extract.add_relation(Relation { id, members, tags })
        }
        // These hold no geometry.
        ("node" | "area" | "count", _) => Ok(()),
        _ => Err(ImportError::new("its `type` must be node, way or relation")),
    }
}

impl Element {
    fn vertices(&self) -> Result<Vec<Vertex>, ImportError> {
        if self.geometry.is_empty() {
            return Ok(self.nodes.iter().copied().map(Vertex::Node).collect());
        }
        let vertex = |position: &Option<Position>| match *position {
            Some(Position { lon, lat }) => on_globe([lon, lat]).map(Vertex::At),
            None => Ok(Vertex::Missing),
        };
        self.geometry.iter().map(vertex).collect()
    }
}
