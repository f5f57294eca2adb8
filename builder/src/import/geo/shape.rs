//! The geometry of a feature.

use plrc_core::internal::lattice::{Span, Xy, ring_edges, surround};

use crate::world::{Area, interior_point};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One part, of any number of points.
    Points,
    /// One part.
    Line,
    /// An outer ring, and then its holes.
    Polygon,
    /// Rings in any order, whose holes wind the other way than their outlines.
    #[cfg_attr(not(any(feature = "osm", feature = "shapefile")), expect(dead_code))]
    Wound,
}

#[derive(Clone, Debug)]
pub struct Shape {
    pub kind: Kind,
    pub parts: Vec<Vec<Xy>>,
}

impl Shape {
    pub fn points(points: Vec<Xy>) -> Self {
        Self { kind: Kind::Points, parts: vec![points] }
    }

    pub fn line(points: Vec<Xy>) -> Self {
        Self { kind: Kind::Line, parts: vec![points] }
    }

    pub fn polygon(rings: Vec<Vec<Xy>>) -> Self {
        Self { kind: Kind::Polygon, parts: rings }
    }

    pub fn is_area(&self) -> bool {
        matches!(self.kind, Kind::Polygon | Kind::Wound)
    }

    /// Why it covers nothing, if that is so.
    pub fn flaw(&self) -> Option<&'static str> {
        let is_flat = |ring: &Vec<Xy>| Area::is_flat(ring);
        match self.kind {
            Kind::Points if self.len() == 0 => Some("points"),
            Kind::Line if self.len() < 2 => Some("lines with no length"),
            Kind::Polygon if self.parts.iter().take(1).all(is_flat) => {
                Some("polygons with no area")
            }
            Kind::Wound if self.parts.iter().all(is_flat) => Some("polygons with no area"),
            _ => None,
        }
    }

    pub fn len(&self) -> usize {
        self.parts.iter().map(Vec::len).sum()
    }

    pub fn vertices(&self) -> impl Iterator<Item = Xy> {
        self.parts.iter().flatten().copied()
    }

    pub fn transform(&mut self, change: impl Fn(Xy) -> Xy) {
        self.parts.iter_mut().flatten().for_each(|p| *p = change(*p));
    }

    pub fn holds(&self, position: Xy) -> bool {
        self.is_area() && surround(self.parts.iter().flat_map(|ring| ring_edges(ring)), position)
    }

    /// A position inside an area, or the first of any other shape.
    pub fn anchor(&self) -> Option<Xy> {
        if self.is_area() { interior_point(&self.parts) } else { self.vertices().next() }
    }

    /// What an area covers, or a line that is `width` wide.
    pub fn into_areas(self, width: f64, stretch: Xy) -> Vec<Area> {
        match self.kind {
            Kind::Points => Vec::new(),
            Kind::Line => {
                let pieces = self.parts.iter().flat_map(|line| line.windows(2));
                pieces.map(|piece| wall([piece[0], piece[1]], width, stretch)).collect()
            }
            Kind::Wound if self.parts.len() > 1 => {
                vec![Area::Filled { rings: self.parts, even_odd: false }]
            }
            Kind::Polygon | Kind::Wound => {
                let mut rings = self.parts.into_iter();
                let outer = rings.next().unwrap_or_default();
                vec![Area::Polygon { outer, holes: rings.collect() }]
            }
        }
    }
}

/// The least and the greatest corner, if there is any point.
pub fn extent(points: impl Iterator<Item = Xy>) -> Option<[Xy; 2]> {
    let grow = |[low, high]: [Xy; 2], [p, _]: [Xy; 2]| {
        [[0, 1].map(|i| low[i].min(p[i])), [0, 1].map(|i| high[i].max(p[i]))]
    };
    points.map(|p| [p, p]).reduce(grow)
}

/// A stretch of wall with rounded ends, so that the stretches of one line leave no gap.
fn wall([from, to]: [Xy; 2], width: f64, stretch: Xy) -> Area {
    let span = Span::new([0.0; 2], [0, 1].map(|axis| (to[axis] - from[axis]) * stretch[axis]));
    let corner = |index: u8| {
        let (end, step) = (index / 5, index % 5);
        let (sin, cos) = libm::sincos(f64::from(4 * end + step) * std::f64::consts::FRAC_PI_4);
        let along = if end == 0 { span.length } else { 0.0 };
        let offset = span.pose.place([along + sin * width / 2.0, -cos * width / 2.0]);
        [0, 1].map(|axis| from[axis] + offset[axis] / stretch[axis])
    };
    Area::Polygon { outer: (0..10).map(corner).collect(), holes: Vec::new() }
}
