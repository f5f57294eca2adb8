//! Well-known text: any number of geometries, each perhaps with PostGIS's `SRID=n;` before it.
//! They stand alone, or in a column of a table.

use wkt::Wkt;
use wkt::types::{LineString, Point, Polygon};

use super::crs::Crs;
use super::features::Features;
use super::properties::Properties;
use super::selection::Nature;
use super::shape::Shape;
use super::wkt_table::Table;
use crate::error::ImportError;
use crate::import::options::ReadOptions;
use crate::import::text::excerpt;
use crate::limits;
use crate::world::World;

const SEPARATORS: [char; 3] = ['(', ')', ','];

pub fn read(text: &str, options: &ReadOptions) -> Result<World, ImportError> {
    let mut features = Features::new(options);
    if let Some(table) = Table::find(text) {
        table.each_row(|line, properties, geometry| {
            add(&mut features, line, properties, geometry)
        })?;
        return features.into_world();
    }
    let (mut rest, mut line) = (text, 1);
    loop {
        let start = rest.trim_start_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
        if start.is_empty() {
            return features.into_world();
        }
        let (geometry, after) = start.split_at(end_of_geometry(start));
        line += rest[..rest.len() - start.len()].matches('\n').count();
        add(&mut features, line, &Properties::default(), geometry)?;
        (line, rest) = (line + geometry.matches('\n').count(), after);
    }
}

fn bracket(byte: u8) -> isize {
    isize::from(byte == b'(') - isize::from(byte == b')')
}

/// Where the first geometry ends: at its last bracket, or at an `EMPTY` outside any.
fn end_of_geometry(text: &str) -> usize {
    let (bytes, mut depth) = (text.as_bytes(), 0);
    let is_last = |&end: &usize| {
        depth += bracket(bytes[end - 1]);
        let last_word = &bytes[end.saturating_sub(5)..end];
        depth == 0 && (bytes[end - 1] == b')' || last_word.eq_ignore_ascii_case(b"EMPTY"))
    };
    (1..=bytes.len()).find(is_last).unwrap_or(bytes.len())
}

fn add(
    features: &mut Features,
    line: usize,
    properties: &Properties,
    geometry: &str,
) -> Result<(), ImportError> {
    let (place, geometry) = (format!("line {line}"), geometry.trim().to_ascii_uppercase());
    let stated = geometry.strip_prefix("SRID=").and_then(|rest| rest.split_once(';'));
    let (srid, bare) = stated.unwrap_or(("", &geometry));
    features.state_crs(Crs::named(srid)).map_err(|error| error.at(&place))?;
    features.add(&place, properties, Nature::Unknown, || {
        if bare.is_empty() { Ok(Vec::new()) } else { parse(bare).map(|parsed| shapes(&parsed)) }
    })
}

fn parse(geometry: &str) -> Result<Wkt, ImportError> {
    limits::check_nesting(geometry.bytes().map(bracket))?;
    limits::check_vertices(geometry.bytes().filter(|&byte| byte == b',').count())?;
    let unreadable = |cause| ImportError::new(format!("{cause}, in {}", excerpt(geometry)));
    if !geometry[end_of_geometry(geometry)..].is_empty() {
        return Err(unreadable("text follows the geometry"));
    }
    geometry.parse().or_else(|cause| {
        without_heights(geometry)
            .and_then(|flat| flat.parse().ok())
            .ok_or_else(|| unreadable(cause))
    })
}

/// PostGIS writes heights and measures with no `Z` or `ZM` to announce them. Every position must have
/// as many numbers, or a missing comma would pass for them.
fn without_heights(geometry: &str) -> Option<String> {
    let (mut flat, mut dimensions) = (String::new(), None);
    for piece in geometry.split_inclusive(SEPARATORS) {
        let content = piece.trim_end_matches(SEPARATORS);
        let words: Vec<_> = content.split_whitespace().collect();
        if words.is_empty() || words.iter().any(|word| word.parse::<f64>().is_err()) {
            flat.push_str(piece);
        } else if *dimensions.get_or_insert(words.len()) == words.len()
            && matches!(words.len(), 3 | 4)
        {
            flat.extend([words[0], " ", words[1], &piece[content.len()..]]);
        } else {
            return None;
        }
    }
    Some(flat)
}

fn shapes(geometry: &Wkt) -> Vec<Shape> {
    let position = |point: &Point| point.coord().map(|c| [c.x, c.y]);
    let points = |line: &LineString| line.coords().iter().map(|c| [c.x, c.y]).collect::<Vec<_>>();
    let polygon = |polygon: &Polygon| Shape::polygon(polygon.rings().iter().map(points).collect());
    match geometry {
        Wkt::Point(one) => vec![Shape::points(position(one).into_iter().collect())],
        Wkt::MultiPoint(all) => {
            vec![Shape::points(all.points().iter().filter_map(position).collect())]
        }
        Wkt::LineString(one) => vec![Shape::line(points(one))],
        Wkt::MultiLineString(all) => {
            all.line_strings().iter().map(points).map(Shape::line).collect()
        }
        Wkt::Polygon(one) => vec![polygon(one)],
        Wkt::MultiPolygon(all) => all.polygons().iter().map(polygon).collect(),
        Wkt::GeometryCollection(all) => all.geometries().iter().flat_map(shapes).collect(),
    }
}
