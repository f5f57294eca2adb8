//! Signed distances to the walls on a grid, and the cost that rewards clearance.

use crate::geometry::{Point, Walls, Xy};

/// The comfortable clearance, in decay lengths. Touching a wall costs `1 + e` to this power.
const COMFORT: f64 = 6.0;

/// Past this many decay lengths, a wall adds under a thousandth to the cost.
const HORIZON: f64 = 13.0;

/// How much faster the cost rises inside an obstacle than at its edge.
const INSIDE: f64 = 8.0;

const MAX_SIDE: f64 = 768.0;

pub struct DistanceMap {
    /// The length over which the cost falls by the factor e.
    pub decay: f64,
    origin: Xy,
    spacing: f64,
    counts: [usize; 2],
    /// Row by row; negative inside obstacles.
    distances: Vec<f32>,
}

impl DistanceMap {
    /// Covers a box. Within `comfort` of a wall, the cost is more than 2.
    pub fn new(walls: &Walls, [low, high]: [Xy; 2], comfort: f64) -> Self {
        let (decay, size) = (comfort / COMFORT, [high[0] - low[0], high[1] - low[1]]);
        let spacing = (decay / 2.0).max(size[0].max(size[1]) / MAX_SIDE);
        let counts = size.map(|side| (side / spacing) as usize + 2);
        let measure = |node: usize| {
            let place = [node % counts[0], node / counts[0]];
            let p = [0, 1].map(|axis| low[axis] + spacing * place[axis] as f64);
            let distance = walls.distance(p, HORIZON * decay) as f32;
            if walls.enclose(Point::round(p)) { distance } else { -distance }
        };
        let distances = (0..counts[0] * counts[1]).map(measure).collect();
        Self { decay, origin: low, spacing, counts, distances }
    }

    /// The clearance at which the cost is 2.
    pub fn comfort(&self) -> f64 {
        COMFORT * self.decay
    }

    /// The distance at a position, and its gradient.
    #[inline]
    pub fn at(&self, p: Xy) -> (f64, Xy) {
        let [(column, x), (row, y)] = [0, 1].map(|axis| {
            let along = ((p[axis] - self.origin[axis]) / self.spacing).max(0.0);
            let index = (along as usize).min(self.counts[axis] - 2);
            (index, (along - index as f64).min(1.0))
        });
        let first = row * self.counts[0] + column;
        let [a, b, c, d] = [0, 1, self.counts[0], self.counts[0] + 1]
            .map(|i| f64::from(self.distances[first + i]));
        let (below, above) = (a + x * (b - a), c + x * (d - c));
        let rise = [(b - a) + y * (d - c - b + a), above - below];
        (below + y * rise[1], rise.map(|rise| rise / self.spacing))
    }

    /// The cost at this clearance, and its derivative.
    #[inline]
    pub fn penalty(&self, clearance: f64) -> (f64, f64) {
        let excess = libm::exp(COMFORT - clearance.max(0.0) / self.decay);
        if clearance >= 0.0 {
            (1.0 + excess, -excess / self.decay)
        } else {
            let slope = -INSIDE * excess / self.decay;
            (1.0 + excess + slope * clearance, slope)
        }
    }
}
