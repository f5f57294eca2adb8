//! A path as GeoJSON (RFC 7946).

use serde::Serialize;

use super::playback::resample;
use crate::geometry::Xy;
use crate::query::{Plan, QueryError};
use crate::robot::RobotSpec;

/// A path that serialises as a GeoJSON `FeatureCollection`, which is empty if the plan has no path.
///
/// It has a `LineString` for each stretch between links and for each link, in order, and then a `Point`
/// for each stop. These are their properties:
///
/// | Property | Meaning |
/// |---|---|
/// | `kind` | `path`, `link` or `stop` |
/// | `total_cost` | The cost of the whole plan |
/// | `name` | A link's, if it has one |
/// | `floor`, `to_floor` | In a world with floors: where it lies or starts, and where a link ends |
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "type", rename = "FeatureCollection")]
pub struct GeoJson {
    features: Vec<Feature>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "type")]
struct Feature {
    properties: Properties,
    geometry: Geometry,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct Properties {
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    total_cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    floor: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to_floor: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "type")]
enum Geometry {
    Point { coordinates: Xy },
    LineString { coordinates: Vec<Xy> },
}

/// See [`Complex::geojson`](crate::Complex::geojson). This needs no complex, which a page's window lacks.
pub fn geojson(
    robot: &RobotSpec,
    stretch: Xy,
    has_floors: bool,
    plan: &Plan,
) -> Result<GeoJson, QueryError> {
    let has_positions = plan.path.iter().all(|state| state.len() >= 2);
    if stretch == [1.0; 2] || matches!(robot, RobotSpec::Arm { .. }) || !has_positions {
        return Err(QueryError::NotLonLat);
    }
    let floor = |state: &[f64]| state.get(2).filter(|_| has_floors).map(|&floor| floor as usize);
    let feature = |kind, first: &[f64], geometry| {
        let (total_cost, floor) = (plan.cost, floor(first));
        let properties = Properties { kind, total_cost, name: None, floor, to_floor: None };
        Feature { properties, geometry }
    };
    // Only what turns is cut, and no robot that turns takes links, so their indices still hold.
    let track = resample(robot, stretch, plan, f64::INFINITY);
    let states: Vec<_> = track.iter().collect();
    let (mut features, mut first) = (Vec::new(), 0);
    for link in plan.links.iter().map(Some).chain([None]) {
        let end = link.map_or(states.len(), |link| link.index + 1);
        if let Some(walk @ [start, _, ..]) = states.get(first..end) {
            features.push(feature("path", start, line(walk)));
        }
        if let Some(link) = link
            && let Some(jump @ [from, to]) = states.get(link.index..=end)
        {
            let mut feature = feature("link", from, line(jump));
            feature.properties.name.clone_from(&link.name);
            feature.properties.to_floor = floor(to);
            features.push(feature);
        }
        first = end;
    }
    for stop in plan.via.iter().filter_map(|&index| plan.path.iter().nth(index)) {
        features.push(feature("stop", stop, Geometry::Point { coordinates: [stop[0], stop[1]] }));
    }
    Ok(GeoJson { features })
}

/// The line through two or more states. A turn on the spot adds no position to it.
fn line(states: &[&[f64]]) -> Geometry {
    let mut coordinates: Vec<_> = states.iter().map(|state| [state[0], state[1]]).collect();
    coordinates.dedup();
    if let [only] = coordinates[..] {
        coordinates.push(only);
    }
    Geometry::LineString { coordinates }
}
