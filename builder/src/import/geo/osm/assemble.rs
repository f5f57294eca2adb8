//! Makes features of an extract's nodes, ways and multipolygons.

use std::collections::HashMap;

use plrc_core::internal::lattice::{Xy, ring_edges};

use super::extract::{Extract, Relation, Way, key};
use super::gates::Gates;
use super::tags;
use crate::error::ImportError;
use crate::import::geo::features::Features;
use crate::import::geo::properties::Properties;
use crate::import::geo::selection::Nature;
use crate::import::geo::shape::{Kind, Shape};
use crate::limits;

/// Some shapes, and whether the file holds all of them. What it holds of an area that is not whole
/// is lines, so that those sides still block.
type Geometry = (Vec<Shape>, bool);

pub fn add_all(extract: &Extract, features: &mut Features) -> Result<(), ImportError> {
    let gates = Gates::find(extract)?;
    for (id, position, tags) in &extract.nodes {
        let geometry = |_| Ok((vec![Shape::points(vec![*position])], true));
        add(features, &format!("node {id}"), tags, geometry)?;
    }
    for Way { id, vertices, tags } in &extract.ways {
        // One with no tags is only a part of a relation.
        if tags.iter().next().is_none() {
            continue;
        }
        let is_closed = vertices.len() > 3 && vertices.first() == vertices.last();
        let area = |_| {
            Ok(match extract.stretches(vertices)? {
                (ring, true) => (vec![Shape::polygon(ring)], true),
                (sides, false) => (lines(sides), false),
            })
        };
        let line = |nature| {
            let (stretches, is_whole) = extract.stretches(vertices)?;
            Ok((walls(stretches, nature, &gates), is_whole))
        };
        let place = format!("way {id}");
        if !is_closed || !tags::is_area(tags) {
            add(features, &place, tags, line)?;
        } else if let Some([inside, fence]) = tags::fenced(tags) {
            add(features, &place, &inside, area)?;
            add(features, &place, &fence, line)?;
        } else {
            add(features, &place, tags, area)?;
        }
    }
    for relation @ Relation { id, tags, .. } in &extract.relations {
        let (place, area) = (format!("relation {id}"), |_| multipolygon(extract, relation));
        if !tags.is_one_of("type", &["multipolygon"]) {
            features.skip("relations that are not multipolygons");
        } else if let Some([inside, fence]) = tags::fenced(tags) {
            add(features, &place, &inside, area)?;
            add(features, &place, &fence, |nature| {
                let (shapes, is_whole) = multipolygon(extract, relation)?;
                let rings = shapes.into_iter().flat_map(|shape| shape.parts).collect();
                Ok((walls(rings, nature, &gates), is_whole))
            })?;
        } else {
            add(features, &place, tags, area)?;
        }
    }
    Ok(())
}

fn add(
    features: &mut Features,
    place: &str,
    tags: &Properties,
    geometry: impl FnOnce(Nature) -> Result<Geometry, ImportError>,
) -> Result<(), ImportError> {
    let (nature, mut lack) = (tags::nature(tags), None);
    features.add(place, tags, nature, || {
        let (shapes, is_whole) = geometry(nature)?;
        lack = (!is_whole).then_some(if shapes.is_empty() {
            "ways and multipolygons whose nodes are not in the file (Overpass adds them with `out geom`)"
        } else {
            "the insides and the missing parts of what the file holds only partly"
        });
        Ok(shapes)
    })?;
    lack.into_iter().for_each(|what| features.skip(what));
    Ok(())
}

fn lines(stretches: Vec<Vec<Xy>>) -> Vec<Shape> {
    stretches.into_iter().map(Shape::line).collect()
}

fn walls(stretches: Vec<Vec<Xy>>, nature: Nature, gates: &Gates) -> Vec<Shape> {
    let Nature::Obstacle { width } = nature else { return lines(stretches) };
    lines(stretches.iter().flat_map(|stretch| gates.cut(stretch, width)).collect())
}

fn multipolygon(extract: &Extract, relation: &Relation) -> Result<Geometry, ImportError> {
    let (mut pieces, mut is_whole, mut vertices) = ([Vec::new(), Vec::new()], true, 0);
    for member in &relation.members {
        let (stretches, has_all) = extract.stretches(extract.vertices_of(member))?;
        vertices += stretches.iter().map(Vec::len).sum::<usize>();
        limits::check_vertices(vertices)?;
        pieces[usize::from(member.is_inner)].extend(stretches);
        is_whole &= has_all;
    }
    let is_closed = |line: &Vec<Xy>| line.first() == line.last();
    let [(mut rings, mut sides), (mut holes, inner_sides)] =
        pieces.map(|pieces| joined(pieces).into_iter().partition::<Vec<_>, _>(is_closed));
    // A hole whose outline is missing must not be taken for an area.
    if rings.is_empty() || !sides.is_empty() {
        sides.append(&mut holes);
    }
    sides.extend(inner_sides);
    is_whole &= sides.is_empty();
    for (rings, sign) in [(&mut rings, 1.0), (&mut holes, -1.0)] {
        rings
            .iter_mut()
            .filter(|ring| sign * twice_area(ring) < 0.0)
            .for_each(|ring| ring.reverse());
    }
    let mut shapes = lines(sides);
    rings.append(&mut holes);
    shapes.extend((!rings.is_empty()).then_some(Shape { kind: Kind::Wound, parts: rings }));
    Ok((shapes, is_whole))
}

/// Joins lines end to end, whichever way they run, until each closes or nothing continues it.
fn joined(mut pieces: Vec<Vec<Xy>>) -> Vec<Vec<Xy>> {
    let mut ending_at = HashMap::<_, Vec<usize>>::new();
    for (index, piece) in pieces.iter().enumerate().filter(|(_, p)| p.first() != p.last()) {
        for &end in piece.first().into_iter().chain(piece.last()) {
            ending_at.entry(key(end)).or_default().push(index);
        }
    }
    let mut lines = Vec::new();
    for first in 0..pieces.len() {
        let mut line = std::mem::take(&mut pieces[first]);
        while let [start, .., end] = line[..]
            && start != end
            && let Some(next) = ending_at.get_mut(&key(end)).and_then(Vec::pop)
        {
            // A piece that is used already is empty, and adds nothing.
            let mut piece = std::mem::take(&mut pieces[next]);
            if piece.first() != Some(&end) {
                piece.reverse();
            }
            line.extend(piece.into_iter().skip(1));
        }
        lines.extend((!line.is_empty()).then_some(line));
    }
    lines
}

/// Positive for a ring that runs counter-clockwise.
fn twice_area(ring: &[Xy]) -> f64 {
    ring_edges(ring).map(|[a, b]| (a[0] - b[0]) * (a[1] + b[1] - 2.0 * ring[0][1])).sum()
}
