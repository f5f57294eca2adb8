//! What GeoJSON and WKT have in common: polygons and lines, in a plane or on the globe.

use std::collections::BTreeMap;

use plrc_core::internal::lattice::{Span, Xy, ring_edges, surround};

use super::options::{Coordinates, ReadOptions};
use crate::error::ImportError;
use crate::limits;
use crate::world::{Area, Drawing, World};

/// The share of their extent that is added around the features on each side.
const MARGIN: f64 = 0.05;

/// The most that one flat projection may distort lengths.
const MAX_DISTORTION: f64 = 0.01;

/// The geometry of a file.
#[derive(Default)]
pub(super) struct Features {
    /// Each with the place where it was found, its outer ring and its holes.
    polygons: Vec<(String, Vec<Vec<Xy>>)>,
    lines: Vec<Vec<Xy>>,
    /// How many were skipped, for each reason.
    skipped: BTreeMap<&'static str, usize>,
    vertices: usize,
    pub warnings: Vec<String>,
}

impl Features {
    pub fn skip(&mut self, what: &'static str) {
        *self.skipped.entry(what).or_default() += 1;
    }

    pub fn add_polygon(&mut self, place: &str, rings: Vec<Vec<Xy>>) -> Result<(), ImportError> {
        rings.iter().try_for_each(|ring| self.count(ring))?;
        match rings.first() {
            Some(outer) if !Area::is_flat(outer) => self.polygons.push((place.to_owned(), rings)),
            _ => self.skip("polygons with no area"),
        }
        Ok(())
    }

    pub fn add_line(&mut self, line: Vec<Xy>, options: &ReadOptions) -> Result<(), ImportError> {
        self.count(&line)?;
        match options.wall_width {
            Some(_) if line.len() > 1 => self.lines.push(line),
            Some(_) => self.skip("lines with no length"),
            None => self.skip("lines (--wall-width makes them walls)"),
        }
        Ok(())
    }

    fn count(&mut self, points: &[Xy]) -> Result<(), ImportError> {
        self.vertices += points.len();
        limits::check_vertices(self.vertices)?;
        let is_usable = points.as_flattened().iter().all(|v| v.abs() < Area::MAX_COORDINATE);
        if is_usable { Ok(()) } else { Err(ImportError::new("a coordinate is out of range")) }
    }

    /// The least and the greatest corner, if there is any point.
    pub fn extent(&self) -> Option<[Xy; 2]> {
        let rings = self.polygons.iter().flat_map(|(_, rings)| rings).chain(&self.lines);
        extent(rings.flatten())
    }

    pub fn into_world(
        mut self,
        coordinates: Coordinates,
        options: &ReadOptions,
    ) -> Result<World, ImportError> {
        let skipped: Vec<_> =
            self.skipped.iter().map(|(what, count)| format!("skipped {what}: {count}")).collect();
        let Some([low, high]) = self.extent() else {
            let reasons: String = skipped.iter().map(|reason| format!("; {reason}")).collect();
            return Err(ImportError::new(format!("it holds no polygon to use{reasons}")));
        };
        let stretch = if coordinates == Coordinates::LonLat {
            metres_per_degree([low, high])?
        } else {
            [1.0; 2]
        };
        self.warnings.extend(skipped);
        self.warnings.extend(swallowing(&self.polygons).filter(|_| !options.walkable));

        let width = options.wall_width.unwrap_or(0.0);
        let sides = [0, 1].map(|axis| (high[axis] - low[axis]) * stretch[axis]);
        // A single straight wall has no extent across it.
        let across = |side: f64| if side > 0.0 { side } else { sides[0].max(sides[1]) };
        let margin = [0, 1].map(|axis| (MARGIN * across(sides[axis]) + width) / stretch[axis]);
        let bounds = [[0, 1].map(|i| low[i] - margin[i]), [0, 1].map(|i| high[i] + margin[i])];
        let mut drawing = Drawing::new(bounds, stretch, !options.walkable)?;
        let areas = self.polygons.into_iter().map(|(_, mut rings)| {
            let holes = rings.split_off(1);
            Area::Polygon { outer: rings.concat(), holes }
        });
        drawing.paint_all(areas.collect(), options.walkable);
        for piece in self.lines.iter().flat_map(|line| line.windows(2)) {
            drawing.paint(&wall([piece[0], piece[1]], width, stretch), false);
        }
        Ok(World { warnings: self.warnings, ..drawing.finish() })
    }
}

fn extent<'a>(points: impl Iterator<Item = &'a Xy>) -> Option<[Xy; 2]> {
    let grow = |[low, high]: [Xy; 2], [p, _]: [Xy; 2]| {
        [[0, 1].map(|i| low[i].min(p[i])), [0, 1].map(|i| high[i].max(p[i]))]
    };
    points.map(|&p| [p, p]).reduce(grow)
}

/// Whether a box could be in degrees.
pub(super) fn fits_globe([low, high]: [Xy; 2]) -> bool {
    low[0] >= -180.0 && high[0] <= 360.0 && low[1] >= -90.0 && high[1] <= 90.0
}

/// On the WGS 84 ellipsoid, at the middle of the box.
fn metres_per_degree([low, high]: [Xy; 2]) -> Result<Xy, ImportError> {
    const RADIUS: f64 = 6_378_137.0;
    const ECCENTRICITY_SQUARED: f64 = 6.694_379_990_14e-3;
    let [width, height] = [0, 1].map(|axis| high[axis] - low[axis]);
    let latitude = ((low[1] + high[1]) / 2.0).to_radians();
    let (sin, cos) = libm::sincos(latitude);
    // Parallels shrink towards the pole, and a straight line along one is not the shortest way.
    let shrinking = (libm::cos(latitude.abs() + height.to_radians() / 2.0) / cos - 1.0).abs();
    let bending = width.max(height).to_radians().powi(2) / 8.0;
    if !fits_globe([low, high]) || cos < 0.01 || shrinking.max(bending) > MAX_DISTORTION {
        return Err(ImportError::new(format!(
            "it spans {width:.1}° by {height:.1}°, too much for one flat projection; cut out a smaller \
             area, project it first, or give --planar to take the numbers as plain lengths"
        )));
    }
    let w = 1.0 - ECCENTRICITY_SQUARED * sin * sin;
    Ok([RADIUS * cos / w.sqrt(), RADIUS * (1.0 - ECCENTRICITY_SQUARED) / (w * w.sqrt())]
        .map(f64::to_radians))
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

/// A warning if the largest polygon holds most of the others, as the outline of a site does.
fn swallowing(polygons: &[(String, Vec<Vec<Xy>>)]) -> Option<String> {
    let size =
        |ring: &[Xy]| extent(ring.iter()).map_or(0.0, |[a, b]| (b[0] - a[0]) * (b[1] - a[1]));
    let (index, (place, rings)) =
        polygons.iter().enumerate().max_by(|a, b| size(&a.1.1[0]).total_cmp(&size(&b.1.1[0])))?;
    let holds = |&p: &Xy| surround(rings.iter().flat_map(|ring| ring_edges(ring)), p);
    let others = polygons.iter().enumerate().filter(|&(other, _)| other != index);
    let tested: Vec<_> =
        others.step_by(polygons.len() / 500 + 1).map(|(_, (_, rings))| rings[0][0]).collect();
    let share = 100 * tested.iter().filter(|p| holds(p)).count() / tested.len().max(1);
    (tested.len() > 1 && share > 50).then(|| {
        format!("{place} covers {share}% of the other polygons, and blocks all within it; pick the obstacles with --where, or give --walkable")
    })
}
