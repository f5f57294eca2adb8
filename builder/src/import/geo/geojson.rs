//! GeoJSON (RFC 7946), sequences of it (RFC 8142), and the `crs` member of its 2008 form.
//!
//! It takes the text apart one level at a time. So it never holds more than the numbers that it
//! keeps, and an error can name the feature and the ring.

use plrc_core::internal::lattice::Xy;
use serde_json::Value;
use serde_json::value::RawValue;

use super::crs::Crs;
use super::features::Features;
use super::properties::Properties;
use super::selection::Nature;
use super::shape::Shape;
use crate::error::ImportError;
use crate::import::options::ReadOptions;
use crate::import::raw_json::{Members, each, expected};
use crate::import::text::excerpt;
use crate::limits;
use crate::world::World;

/// What starts each text of a sequence, where they are not just one to a line.
const RECORD_SEPARATOR: char = '\u{1e}';

pub fn read(text: &str, options: &ReadOptions) -> Result<World, ImportError> {
    if text.contains(RECORD_SEPARATOR) {
        return read(&text.replace(RECORD_SEPARATOR, " "), options);
    }
    let mut features = Features::new(options);
    let mut texts = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let (mut line, mut counted, mut is_first) = (1, 0, true);
    while let Some(root) = texts.next() {
        let (root, end) = (root.map_err(ImportError::new)?, texts.byte_offset());
        let start = end - root.get().len();
        line += text[counted..start].matches('\n').count();
        let is_alone = is_first && text[end..].trim().is_empty();
        add_text(&mut features, (!is_alone).then_some(line), root, is_first)?;
        (counted, is_first) = (start, false);
    }
    features.into_world()
}

/// Adds a collection, a bare list of features, a feature or a geometry. In a sequence it has a line.
fn add_text(
    features: &mut Features,
    line: Option<usize>,
    root: &RawValue,
    is_first: bool,
) -> Result<(), ImportError> {
    let prefix = line.map_or(String::new(), |line| format!("line {line}: "));
    let place = line.map_or("the geometry".to_owned(), |line| format!("line {line}"));
    let here = |error: ImportError| error.at(&place);
    let list = if root.get().starts_with('[') {
        features.state_crs(Crs::Geographic)?;
        root
    } else {
        let members = Members::of(root).map_err(here)?;
        let crs = crs(&members.value("crs").map_err(here)?);
        features
            .state_crs(crs.unwrap_or(if is_first { Crs::Geographic } else { Crs::Unstated }))
            .map_err(here)?;
        if members.text("type").as_deref() != Some("FeatureCollection") {
            return add_feature(features, &place, &members);
        }
        members.raw("features")
    };
    if !list.get().starts_with('[') {
        return Err(expected("a list", list).at(format_args!("{prefix}features")));
    }
    each(list, |index, feature| {
        let place = format!("{prefix}features[{index}]");
        add_feature(features, &place, &Members::of(feature).map_err(|error| error.at(&place))?)
    })
}

fn crs(member: &Value) -> Option<Crs> {
    let named = ["name", "code", "urn", "href"].map(|key| &member["properties"][key]);
    match named.into_iter().find(|name| !name.is_null()).unwrap_or(member) {
        Value::Null => None,
        Value::String(name) => Some(Crs::named(name)),
        other => Some(Crs::named(&other.to_string())),
    }
}

fn add_feature(features: &mut Features, place: &str, feature: &Members) -> Result<(), ImportError> {
    let properties = properties(feature).map_err(|error| error.at(place))?;
    features.add(place, &properties, Nature::Unknown, || {
        let mut geometry = Geometry::default();
        match feature.text("type").as_deref() {
            Some("Feature") => geometry.add(&Members::of(feature.raw("geometry"))?, 0)?,
            _ => geometry.add(feature, 0)?,
        }
        Ok(geometry.shapes)
    })
}

/// What lies in a nested object is `outer.inner`. Converters of OpenStreetMap put all under `tags`,
/// so those go by their own keys too.
fn properties(feature: &Members) -> Result<Properties, ImportError> {
    fn insert_all(properties: &mut Properties, prefix: &str, object: &Value) {
        for (key, value) in object.as_object().into_iter().flatten() {
            match value {
                Value::Null => {}
                Value::String(text) => properties.insert(&format!("{prefix}{key}"), text),
                other => properties.insert(&format!("{prefix}{key}"), &other.to_string()),
            }
        }
    }
    let (own, mut properties) = (feature.value("properties")?, Properties::default());
    insert_all(&mut properties, "", &own);
    insert_all(&mut properties, "", &own["tags"]);
    insert_all(&mut properties, "", &feature.value("tags")?);
    for (key, nested) in own.as_object().into_iter().flatten().filter(|(key, _)| key.len() < 100) {
        insert_all(&mut properties, &format!("{key}."), nested);
    }
    Ok(properties)
}

#[derive(Default)]
struct Geometry {
    shapes: Vec<Shape>,
    vertices: usize,
}

impl Geometry {
    fn add(&mut self, geometry: &Members, depth: usize) -> Result<(), ImportError> {
        limits::check_nesting([depth as isize].into_iter())?;
        let coordinates = geometry.raw("coordinates");
        match geometry.text("type").as_deref() {
            _ if geometry.is_null() => Ok(()),
            // A point that is empty or malformed is as good as any other that is skipped.
            Some("Point") => self.push(Shape::points(position(coordinates).into_iter().collect())),
            Some("MultiPoint") => {
                let points = self.line(coordinates).unwrap_or_default();
                self.push(Shape::points(points))
            }
            Some("LineString") => self.add_line(coordinates),
            Some("Polygon") => self.add_polygon(coordinates),
            Some("MultiLineString") => each_named(coordinates, "line", |part| self.add_line(part)),
            Some("MultiPolygon") => {
                each_named(coordinates, "polygon", |part| self.add_polygon(part))
            }
            Some("GeometryCollection") => each(geometry.raw("geometries"), |index, part| {
                let added = Members::of(part).and_then(|part| self.add(&part, depth + 1));
                // The outermost place is enough to find it by.
                added.map_err(
                    |e| if depth == 0 { e.at(format_args!("geometry {index}")) } else { e },
                )
            }),
            Some("Topology") => Err(ImportError::new(
                "this is TopoJSON; convert it with `ogr2ogr world.geojson FILE`",
            )),
            Some(other) => Err(ImportError::new(format!(
                "{} is not a type of GeoJSON geometry",
                excerpt(other)
            ))),
            None => Err(ImportError::new("it has no `type`")),
        }
    }

    /// A part counts as a vertex at least, so that empty ones have a limit too.
    fn count(&mut self, vertices: usize) -> Result<(), ImportError> {
        self.vertices += vertices;
        limits::check_vertices(self.vertices)
    }

    fn push(&mut self, shape: Shape) -> Result<(), ImportError> {
        let is_empty = shape.len() == 0;
        self.shapes.push(shape);
        self.count(is_empty.into())
    }

    fn add_line(&mut self, line: &RawValue) -> Result<(), ImportError> {
        let line = self.line(line)?;
        self.push(Shape::line(line))
    }

    fn add_polygon(&mut self, polygon: &RawValue) -> Result<(), ImportError> {
        let mut rings = Vec::with_capacity(1);
        each_named(polygon, "ring", |ring| self.line(ring).map(|ring| rings.push(ring)))?;
        self.push(Shape::polygon(rings))
    }

    fn line(&mut self, line: &RawValue) -> Result<Vec<Xy>, ImportError> {
        let mut points = Vec::new();
        each_named(line, "point", |point| {
            points.push(position(point).ok_or_else(|| expected("two numbers", point))?);
            self.count(1)
        })?;
        points.shrink_to_fit();
        self.count(points.is_empty().into()).map(|()| points)
    }
}

fn each_named(
    list: &RawValue,
    name: &str,
    mut read: impl FnMut(&RawValue) -> Result<(), ImportError>,
) -> Result<(), ImportError> {
    each(list, |index, item| read(item).map_err(|error| error.at(format_args!("{name} {index}"))))
}

/// Heights, and anything after them, are left out. The text is known to be well-formed JSON.
fn position(point: &RawValue) -> Option<Xy> {
    let mut numbers = point.get().strip_prefix('[')?.split([',', ']']);
    let mut next = || numbers.next()?.trim().parse().ok();
    Some([next()?, next()?])
}
