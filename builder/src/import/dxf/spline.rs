//! Splines, given by knots and control points or by points to pass through.

use kurbo::{BezPath, Line, ParamCurveNearest, Point, Shape};

use super::records::Fields;
use crate::error::ImportError;
use crate::import::curves::polyline;
use crate::limits;

/// AutoCAD's own limit is 25.
const MAX_DEGREE: usize = 25;

/// How far its straight pieces may stray, as a share of the spline's size.
const FLATNESS: f64 = 2e-5;

/// A non-uniform rational B-spline.
struct Nurbs {
    degree: usize,
    knots: Vec<f64>,
    /// Each as its weighted x and y, and its weight.
    controls: Vec<[f64; 3]>,
}

/// An entity and a hatch's edge give the degree and the weights under different codes.
pub fn path(fields: Fields, [degree, weight]: [i32; 2]) -> Result<BezPath, ImportError> {
    let weights = fields.numbers(weight).chain(std::iter::repeat(1.0));
    let spline = Nurbs {
        degree: fields.number_or(degree, 3.0) as usize,
        knots: fields.numbers(40).collect(),
        controls: fields.points(10).zip(weights).map(|(p, w)| [p.x * w, p.y * w, w]).collect(),
    };
    let Nurbs { degree, knots, controls } = &spline;
    if controls.is_empty() {
        return Ok(through(&Vec::from_iter(fields.points(11))));
    }
    let is_sound = (1..=MAX_DEGREE.min(controls.len() - 1)).contains(degree)
        && knots.len() == controls.len() + degree + 1
        && knots.is_sorted()
        && controls.iter().all(|control| control[2] > 0.0);
    if !is_sound {
        return Err(ImportError::new("a spline's degree, knots and control points do not agree"));
    }
    let tolerance = FLATNESS * polyline(fields.points(10), false).bounding_box().size().max_side();
    let mut points = Vec::new();
    for span in (*degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]) {
        if points.is_empty() {
            points.push(spline.at(span, knots[span]));
        }
        spline.flatten(span, [knots[span], knots[span + 1]], tolerance, 0, &mut points);
        limits::check_vertices(points.len())?;
    }
    Ok(polyline(points, false))
}

impl Nurbs {
    /// By de Boor's algorithm.
    fn at(&self, span: usize, t: f64) -> Point {
        let first = span - self.degree;
        let mut row = self.controls[first..=span].to_vec();
        for round in 1..=self.degree {
            for j in (round..=self.degree).rev() {
                let (from, to) = (self.knots[first + j], self.knots[span + 1 + j - round]);
                let share = (t - from) / (to - from);
                row[j] = [0, 1, 2].map(|i| (1.0 - share) * row[j - 1][i] + share * row[j][i]);
            }
        }
        let [x, y, weight] = row[self.degree];
        Point::new(x / weight, y / weight)
    }

    fn flatten(
        &self,
        span: usize,
        [from, to]: [f64; 2],
        tolerance: f64,
        depth: u8,
        points: &mut Vec<Point>,
    ) {
        let at = |share: f64| self.at(span, from + share * (to - from));
        let chord = Line::new(at(0.0), self.at(span, to));
        let strays = |share| chord.nearest(at(share), 0.0).distance_sq.sqrt() > tolerance;
        if depth < 8 && [0.25, 0.5, 0.75].into_iter().any(strays) {
            for half in [[from, from.midpoint(to)], [from.midpoint(to), to]] {
                self.flatten(span, half, tolerance, depth + 1, points);
            }
        } else {
            points.push(chord.p1);
        }
    }
}

/// The natural cubic spline through some points, with chord lengths as its parameter, as in CAD.
fn through(points: &[Point]) -> BezPath {
    let mut points = points.to_vec();
    points.dedup();
    let chords: Vec<_> = points.windows(2).map(|ends| ends[1] - ends[0]).collect();
    // The tangents solve a tridiagonal system, by one sweep forward and one back.
    let (mut uppers, mut tangents) = (Vec::<f64>::new(), Vec::<kurbo::Vec2>::new());
    for index in 0..points.len() {
        let sides = [index.checked_sub(1), Some(index)].map(|side| chords.get(side?));
        let [lower, upper] = sides.map(|side| side.map_or(0.0, |chord| 1.0 / chord.length()));
        let sum: kurbo::Vec2 = sides.into_iter().flatten().map(|&c| 3.0 * c / c.hypot2()).sum();
        let pivot = 2.0 * (lower + upper) - lower * uppers.last().unwrap_or(&0.0);
        tangents.push((sum - lower * tangents.last().copied().unwrap_or_default()) / pivot);
        uppers.push(upper / pivot);
    }
    for index in (0..chords.len()).rev() {
        tangents[index] = tangents[index] - uppers[index] * tangents[index + 1];
    }
    let mut path = polyline(points.first().copied(), false);
    for (index, chord) in chords.iter().enumerate() {
        let (reach, end) = (chord.length() / 3.0, points[index + 1]);
        path.curve_to(
            points[index] + reach * tangents[index],
            end - reach * tangents[index + 1],
            end,
        );
    }
    path
}
