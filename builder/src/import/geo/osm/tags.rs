//! What OpenStreetMap's tags mean for something that moves on the ground. Widths are in metres.

use crate::import::geo::properties::Properties;
use crate::import::geo::selection::Nature;

/// Of a fence, and of the known sides of an area that the file holds only a part of.
const THIN: f64 = 0.3;

const FOOTWAYS: &[&str] = &["footway", "path", "steps", "cycleway", "bridleway", "corridor"];
const LANES: &[&str] = &["service", "track", "pedestrian", "living_street"];

/// Barriers that let people through.
const GATES: &[&str] = &[
    "gate",
    "entrance",
    "lift_gate",
    "swing_gate",
    "sliding_gate",
    "wicket_gate",
    "kissing_gate",
    "hampshire_gate",
    "stile",
    "turnstile",
    "cycle_barrier",
    "cattle_grid",
    "toll_booth",
    "sally_port",
];

/// Keys that make an area of a closed way, even if it is also a barrier.
const AREA_KEYS: [&str; 7] =
    ["building", "landuse", "leisure", "amenity", "water", "tourism", "power"];

pub fn nature(tags: &Properties) -> Nature {
    let is_buried = tags.is_one_of("location", &["underground"]);
    let is_raised = number(tags, "building:min_level").is_some_and(|level| level >= 1.0);
    let is_building =
        tags.affirms("building") && !tags.is_one_of("building", &["roof", "carport"]) && !is_raised;
    let is_water = tags.is_one_of("natural", &["water", "coastline"])
        || tags.is_one_of("waterway", &["riverbank", "dock"])
        || tags.is_one_of("landuse", &["reservoir", "basin"])
        || tags.is_one_of("leisure", &["swimming_pool"]);
    let channel = match tags.known("waterway") {
        Some("river" | "canal") => Some(10.0),
        Some("stream" | "ditch" | "drain") => Some(1.5),
        _ => None,
    };
    let is_open_water =
        (is_water || channel.is_some()) && !tags.affirms("tunnel") && !tags.affirms("covered");
    let is_barrier =
        tags.affirms("barrier") && !tags.is_one_of("barrier", &["kerb"]) && !is_open_gate(tags);
    let is_passage = tags.is_one_of("tunnel", &["building_passage"])
        || (tags.affirms("covered")
            && !tags.affirms("tunnel")
            && number(tags, "layer").is_none_or(|n| n == 0.0));
    match road_width(tags) {
        _ if is_buried => Nature::Harmless,
        Some(width) if !is_building && (is_passage || tags.affirms("bridge")) => {
            Nature::Opening { width }
        }
        _ if is_building
            || is_open_water
            || is_barrier
            || tags.is_one_of("natural", &["cliff"]) =>
        {
            Nature::Obstacle { width: width(tags).or(channel).unwrap_or(THIN) }
        }
        _ => Nature::Harmless,
    }
}

/// Of a road or a path that exists.
pub fn road_width(tags: &Properties) -> Option<f64> {
    let usual = match tags.known("highway")? {
        "proposed" | "construction" | "no" => return None,
        kind if FOOTWAYS.contains(&kind) => 2.0,
        kind if LANES.contains(&kind) => 3.5,
        _ => 6.0,
    };
    Some(width(tags).unwrap_or(usual))
}

pub fn is_open_gate(tags: &Properties) -> bool {
    (tags.is_one_of("barrier", GATES) || tags.affirms("entrance")) && !is_shut(tags)
}

pub fn is_shut(tags: &Properties) -> bool {
    tags.affirms("locked") || tags.is_one_of("access", &["no", "private"])
}

/// Whether a way that ends where it starts is an area, and not a loop.
pub fn is_area(tags: &Properties) -> bool {
    let is_linear =
        ["highway", "barrier", "railway", "waterway"].iter().any(|key| tags.affirms(key))
            || tags.is_one_of("natural", &["coastline", "cliff", "tree_row"])
            || tags.is_one_of("indoor", &["wall"]);
    match tags.known("area") {
        Some(area) => area != "no",
        None => !is_linear || is_more_than_a_barrier(tags),
    }
}

fn is_more_than_a_barrier(tags: &Properties) -> bool {
    AREA_KEYS.iter().any(|key| tags.affirms(key))
        || tags.is_one_of("natural", &["water", "wood", "scrub", "grassland", "wetland", "heath"])
        || tags.is_one_of("waterway", &["riverbank", "dock"])
        || tags.is_one_of("railway", &["platform"])
}

/// The tags of an area, and of the barrier around it, where one way is both: a fenced park.
pub fn fenced(tags: &Properties) -> Option<[Properties; 2]> {
    let only = |is_kept: fn(&str) -> bool| {
        let mut kept = Properties::default();
        tags.iter()
            .filter(|(key, _)| is_kept(key))
            .for_each(|(key, value)| kept.insert(key, value));
        kept
    };
    (tags.affirms("barrier") && is_more_than_a_barrier(tags))
        .then(|| [only(|key| key != "barrier"), only(|key| ["barrier", "level"].contains(&key))])
}

fn number(tags: &Properties, key: &str) -> Option<f64> {
    tags.known(key)?.trim_end_matches(['m', ' ']).parse().ok()
}

fn width(tags: &Properties) -> Option<f64> {
    number(tags, "width").filter(|width| (0.01..=100.0).contains(width))
}
