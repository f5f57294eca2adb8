//! Well-known text: any number of geometries, each perhaps with PostGIS's `SRID=n;` before it.

use plrc_core::internal::lattice::Xy;
use wkt::Wkt;
use wkt::types::{LineString, Polygon};

use super::features::{Features, fits_globe};
use super::options::{Coordinates, ReadOptions};
use super::text::excerpt;
use crate::error::ImportError;
use crate::limits;
use crate::world::World;

fn bracket(character: char) -> isize {
    isize::from(character == '(') - isize::from(character == ')')
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<World, ImportError> {
    limits::check_nesting(text.chars().map(bracket))?;
    let (mut features, mut stated) = (Features::default(), None);
    let (text, mut line) = (text.to_ascii_uppercase(), 1);
    let mut rest = &text[..];
    loop {
        let start = rest.trim_start_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
        if start.is_empty() {
            break;
        }
        let (mut geometry, after) = start.split_at(end_of_geometry(start));
        line += rest[..rest.len() - start.len()].matches('\n').count();
        let place = format!("line {line}");
        (line, rest) = (line + geometry.matches('\n').count(), after);
        if let Some((srid, bare)) = geometry.strip_prefix("SRID=").and_then(|g| g.split_once(';')) {
            stated =
                Some(if srid.trim() == "4326" { Coordinates::LonLat } else { Coordinates::Planar });
            geometry = bare;
        }
        let unreadable = |cause| ImportError::new(format!("{cause}, in {}", excerpt(geometry)));
        let parsed = geometry.parse::<Wkt>().map_err(unreadable);
        parsed
            .and_then(|parsed| add(&mut features, &place, &parsed, options))
            .map_err(|error| error.at(&place))?;
    }
    let coordinates = options.coordinates.or(stated);
    let looks_like_degrees = |extent @ [low, high]: [Xy; 2]| {
        let span = (high[0] - low[0]).max(high[1] - low[1]);
        fits_globe(extent) && span < 0.5 && low[0].abs().max(low[1].abs()) > 10.0 * span.max(0.1)
    };
    if coordinates.is_none() && features.extent().is_some_and(looks_like_degrees) {
        return Err(ImportError::new(
            "its numbers may be longitude and latitude; give --lon-lat or --planar",
        ));
    }
    features.into_world(coordinates.unwrap_or(Coordinates::Planar), options)
}

/// Where the first geometry ends: at its last bracket, or at an `EMPTY` outside any.
fn end_of_geometry(text: &str) -> usize {
    let mut depth = 0;
    let is_last = |&(index, character): &(usize, char)| {
        depth += bracket(character);
        depth == 0 && (character == ')' || (character == 'Y' && text[..index].ends_with("EMPT")))
    };
    text.char_indices().find(is_last).map_or(text.len(), |(index, _)| index + 1)
}

fn add(
    features: &mut Features,
    place: &str,
    geometry: &Wkt,
    options: &ReadOptions,
) -> Result<(), ImportError> {
    let points = |line: &LineString| line.coords().iter().map(|c| [c.x, c.y]).collect::<Vec<_>>();
    let rings = |polygon: &Polygon| polygon.rings().iter().map(points).collect();
    match geometry {
        Wkt::Point(_) | Wkt::MultiPoint(_) => {
            features.skip("points");
            Ok(())
        }
        Wkt::LineString(line) => features.add_line(points(line), options),
        Wkt::Polygon(polygon) => features.add_polygon(place, rings(polygon)),
        Wkt::MultiLineString(all) => {
            all.line_strings().iter().try_for_each(|line| features.add_line(points(line), options))
        }
        Wkt::MultiPolygon(all) => all
            .polygons()
            .iter()
            .try_for_each(|polygon| features.add_polygon(place, rings(polygon))),
        Wkt::GeometryCollection(all) => {
            all.geometries().iter().try_for_each(|part| add(features, place, part, options))
        }
    }
}
