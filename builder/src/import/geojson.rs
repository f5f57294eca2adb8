//! GeoJSON (RFC 7946), and the `crs` member of its 2008 form.
//!
//! It walks the JSON itself, so that an error can name the feature and the ring.

use std::collections::BTreeSet;

use plrc_core::internal::lattice::Xy;
use serde_json::Value;

use super::features::{Features, fits_globe};
use super::json;
use super::options::{Coordinates, ReadOptions};
use super::text::{excerpt, suggestion};
use crate::error::ImportError;
use crate::world::World;

/// Properties that tell the floors of a building apart.
const FLOOR_KEYS: [&str; 2] = ["floor", "level"];

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<World, ImportError> {
    let root: Value = json::parse(bytes)?;
    let all: Vec<(String, &Value)> = match root["type"].as_str() {
        Some("FeatureCollection") => {
            let features = list(&root["features"]).map_err(|error| error.at("features"))?;
            features
                .iter()
                .enumerate()
                .map(|(i, feature)| (format!("features[{i}]"), feature))
                .collect()
        }
        _ => vec![("the geometry".to_owned(), &root)],
    };
    let mut features = Features::default();
    let mut kept = Vec::new();
    for &(ref place, feature) in &all {
        if options.filters.iter().all(|filter| matches(feature, filter)) {
            let geometry =
                if feature["type"] == "Feature" { &feature["geometry"] } else { feature };
            add(&mut features, place, geometry, options).map_err(|error| error.at(place))?;
            kept.push(feature);
        } else {
            features.skip("features that --where leaves out");
        }
    }
    if kept.is_empty() && !all.is_empty() {
        return Err(nothing_matches(all.iter().map(|&(_, feature)| feature), options));
    }
    features.warnings.extend(FLOOR_KEYS.iter().filter_map(|key| mixed_floors(&kept, key)));
    let coordinates = options.coordinates.unwrap_or_else(|| implied(&root["crs"], &mut features));
    features.into_world(coordinates, options)
}

/// A property as text, unless it is missing, null or empty.
fn property(feature: &Value, key: &str) -> Option<String> {
    match &feature["properties"][key] {
        Value::Null => None,
        Value::String(text) => Some(text.clone()).filter(|text| !text.is_empty()),
        other => Some(other.to_string()),
    }
}

fn matches(feature: &Value, (key, wanted): &(String, Option<String>)) -> bool {
    let number = |text: &str| text.parse::<f64>().ok();
    property(feature, key).is_some_and(|value| {
        wanted.as_ref().is_none_or(|wanted| {
            *wanted == value || number(wanted).is_some_and(|n| Some(n) == number(&value))
        })
    })
}

fn values<'a>(features: impl Iterator<Item = &'a Value>, key: &str) -> Vec<String> {
    let distinct: BTreeSet<_> = features.filter_map(|feature| property(feature, key)).collect();
    distinct.iter().take(12).map(|value| excerpt(value)).collect()
}

fn nothing_matches<'a>(
    all: impl Iterator<Item = &'a Value> + Clone,
    options: &ReadOptions,
) -> ImportError {
    let keys = all
        .clone()
        .filter_map(|feature| feature["properties"].as_object())
        .flat_map(|map| map.keys());
    let keys: BTreeSet<_> = keys.map(String::as_str).collect();
    let hint = |(key, _): &(String, _)| match values(all.clone(), key) {
        none if none.is_empty() => format!(
            "; none has `{key}`{}",
            suggestion(key, keys.iter().copied()).unwrap_or_default()
        ),
        some => format!("; `{key}` takes {}", some.join(", ")),
    };
    ImportError::new(format!(
        "no feature matches --where{}",
        options.filters.iter().map(hint).collect::<String>()
    ))
}

fn mixed_floors(features: &[&Value], key: &str) -> Option<String> {
    let floors = values(features.iter().copied(), key);
    (floors.len() > 1).then(|| {
        format!("it mixes floors ({}); pick one with --where {key}=VALUE", floors.join(", "))
    })
}

/// Longitude and latitude, unless a legacy `crs` names a projection or the numbers rule them out.
fn implied(crs: &Value, features: &mut Features) -> Coordinates {
    let fits = features.extent().is_none_or(fits_globe);
    let name = crs["properties"]["name"]
        .as_str()
        .map(str::to_owned)
        .unwrap_or_else(|| crs["properties"]["code"].to_string());
    let code = name.rsplit([':', '/']).next().unwrap_or_default();
    // EPSG keeps its geographic systems between 4000 and 4999, with some projections among them.
    let is_geographic =
        code.starts_with("CRS") || code.parse().is_ok_and(|code: u32| (4000..5000).contains(&code));
    if crs.is_null() && !fits {
        features.warnings.push("its numbers are not degrees, so they are taken as planar".into());
    }
    if fits && (crs.is_null() || is_geographic) { Coordinates::LonLat } else { Coordinates::Planar }
}

fn add(
    features: &mut Features,
    place: &str,
    geometry: &Value,
    options: &ReadOptions,
) -> Result<(), ImportError> {
    let coordinates = &geometry["coordinates"];
    let rings = |polygon: &Value| each(polygon, "ring", line);
    match geometry["type"].as_str() {
        _ if geometry.is_null() => features.skip("features with no geometry"),
        Some("Point" | "MultiPoint") => features.skip("points"),
        Some("LineString") => features.add_line(line(coordinates)?, options)?,
        Some("Polygon") => features.add_polygon(place, rings(coordinates)?)?,
        Some("MultiLineString") => {
            each(coordinates, "line", |part| features.add_line(line(part)?, options))?;
        }
        Some("MultiPolygon") => {
            each(coordinates, "polygon", |part| features.add_polygon(place, rings(part)?))?;
        }
        Some("GeometryCollection") => {
            each(&geometry["geometries"], "geometry", |part| add(features, place, part, options))?;
        }
        Some("Topology") => {
            return Err(ImportError::new("this is TopoJSON; convert it to GeoJSON"));
        }
        Some(other) => {
            return Err(ImportError::new(format!(
                "{} is not a type of GeoJSON geometry",
                excerpt(other)
            )));
        }
        None => return Err(ImportError::new("it has no `type`")),
    }
    Ok(())
}

fn list(value: &Value) -> Result<&Vec<Value>, ImportError> {
    value.as_array().ok_or_else(|| {
        ImportError::new(format!("expected a list, found {}", excerpt(&value.to_string())))
    })
}

fn each<T>(
    value: &Value,
    name: &str,
    mut read: impl FnMut(&Value) -> Result<T, ImportError>,
) -> Result<Vec<T>, ImportError> {
    let items = list(value)?.iter().enumerate();
    items
        .map(|(index, item)| read(item).map_err(|error| error.at(format_args!("{name} {index}"))))
        .collect()
}

/// Heights, and anything after them, are left out.
fn line(value: &Value) -> Result<Vec<Xy>, ImportError> {
    each(value, "point", |point| {
        let position = point[0].as_f64().zip(point[1].as_f64()).map(Xy::from);
        position.ok_or_else(|| {
            ImportError::new(format!("expected two numbers, found {}", excerpt(&point.to_string())))
        })
    })
}
