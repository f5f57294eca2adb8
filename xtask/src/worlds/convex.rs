//! Convex polygons that can be cut along a line.

use super::world::{Point, Ring};

#[derive(Clone)]
pub struct Convex(pub Ring);

impl Convex {
    /// The part where `dot(point, direction) <= limit`, which may be empty.
    pub fn below(&self, direction: Point, limit: f64) -> Self {
        let mut kept = Vec::new();
        for (a, b) in self.edges() {
            let (over_a, over_b) = (dot(a, direction) - limit, dot(b, direction) - limit);
            if over_a <= 0.0 {
                kept.push(a);
            }
            if (over_a <= 0.0) != (over_b <= 0.0) {
                let share = over_a / (over_a - over_b);
                kept.push([0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis])));
            }
        }
        Self(kept)
    }

    /// The parts on each side of a gap centred where `dot(point, direction) == at`.
    pub fn split(&self, direction: Point, at: f64, gap: f64) -> [Self; 2] {
        [self.below(direction, at - gap / 2.0), self.below(direction.map(|x| -x), -at - gap / 2.0)]
    }

    /// Where the polygon begins along a direction, and how far it extends.
    pub fn span(&self, direction: Point) -> (f64, f64) {
        let along = || self.0.iter().map(|&point| dot(point, direction));
        let least = along().fold(f64::INFINITY, f64::min);
        (least, along().fold(f64::NEG_INFINITY, f64::max) - least)
    }

    pub fn area(&self) -> f64 {
        self.edges().map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>().abs() / 2.0
    }

    fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        self.0.iter().copied().zip(self.0.iter().copied().cycle().skip(1))
    }
}

pub fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}
