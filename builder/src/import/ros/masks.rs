//! Nav2's keep-out and speed masks, as zones.

use std::collections::BTreeSet;
use std::path::Path;

use plrc_core::Zone;

use super::metadata::{Metadata, OCCUPIED};
use super::occupancy;
use crate::error::ImportError;
use crate::import::companions::Companions;
use crate::import::options::ReadOptions;
use crate::limits;
use crate::overlay::intersection;
use crate::world::{Area, World};

/// The `base` and the `multiplier` of Nav2's own speed masks, in which darker is slower.
const USUAL_SPEED_SCALE: [f64; 2] = [100.0, -1.0];

/// Lays the masks that the options name over a map.
pub fn lay_over(
    world: &mut World,
    companions: &mut Companions,
    options: &ReadOptions,
) -> Result<(), ImportError> {
    if let Some(path) = &options.keepout_mask {
        lay(world, path, companions, keepout_zone).map_err(|error| error.in_file(path))?;
    }
    if let Some(path) = &options.speed_mask {
        let scale = options.speed_scale.unwrap_or(USUAL_SPEED_SCALE);
        lay(world, path, companions, |percent| speed_zone(percent, scale))
            .map_err(|error| error.in_file(path))?;
    }
    Ok(())
}

/// Nav2 only discourages a partly occupied pixel, by up to twice its length.
fn keepout_zone(percent: u8) -> Option<Zone> {
    let mut zone = Zone::default();
    if percent == OCCUPIED {
        (zone.name, zone.closed) = (Some("keepout".into()), true);
    } else {
        zone.cost = Some(1.0 + f64::from(percent) / 50.0);
    }
    Some(zone)
}

/// To Nav2, a limit of 0 or one outside 0 to 100% is no limit.
fn speed_zone(percent: u8, [base, multiplier]: [f64; 2]) -> Option<Zone> {
    let (mut zone, limit) = (Zone::default(), base + multiplier * f64::from(percent));
    zone.cost = Some(100.0 / limit);
    (limit > 0.0 && limit < 100.0).then_some(zone)
}

/// Adds a zone for each occupancy above 0 that the mask holds.
fn lay(
    world: &mut World,
    path: &Path,
    companions: &mut Companions,
    zone_of: impl Fn(u8) -> Option<Zone>,
) -> Result<(), ImportError> {
    const UNKNOWN: u8 = u8::MAX;
    let metadata = Metadata::parse(&companions.read(path)?)?;
    let mask = occupancy::with_image(&metadata, path, companions, |image| {
        occupancy::pixels(image, |grey| grey.and_then(|g| metadata.percent(g)).unwrap_or(UNKNOWN))
    })?;
    let mut levels = BTreeSet::new();
    levels.extend(mask.cells.iter().copied().filter(|percent| (1..=OCCUPIED).contains(percent)));
    let (first, mut vertices) = (world.zoning.zones.len(), 0);
    for level in levels {
        let Some(zone) = zone_of(level) else { continue };
        let rings = mask.outline(metadata.placement(), |percent| percent == level)?;
        let area = Area::Filled { rings, even_odd: true };
        vertices += area.vertices();
        limits::check_vertices(vertices)?;
        let mut rings = area.on_lattice(&world.frame);
        if zone.closed {
            // Masks are painted on a copy of the map, whose every wall would become a door.
            rings = intersection(&rings, &world.free);
        }
        world.add_zone_on_lattice(&zone, &rings)?;
    }

    let mut warnings = Vec::from_iter(metadata.warning());
    if let unknown @ 1.. = mask.count(|percent| percent == UNKNOWN) {
        warnings.push(format!("skipped unknown pixels: {unknown}"));
    }
    if world.zoning.zones[first..].iter().all(|zone| zone.rings.is_empty()) {
        warnings.push("it marks nothing on this map; check its `origin` and its `mode`".into());
    }
    world.warnings.extend(warnings.iter().map(|text| format!("{}: {text}", path.display())));
    Ok(())
}
