//! The disc, and the point as a disc of no radius.

use super::Robot;
use crate::geometry::{CONTACT, Walls, gap};

/// A round robot that moves in straight lines.
#[derive(Clone, Copy, Debug)]
pub struct Disc {
    /// In lattice units.
    pub radius: f64,
}

impl Disc {
    /// The mesh rounds corners with tangents at most this angle apart.
    pub const ARC_STEP: f64 = std::f64::consts::TAU / 24.0;

    /// How far a free centre can lie outside the mesh, whose corners stand proud of the true arcs.
    pub fn mesh_margin(&self) -> f64 {
        self.radius * (1.0 / libm::cos(Self::ARC_STEP / 2.0) - 1.0) + CONTACT
    }
}

impl Robot for Disc {
    type State = [f64; 2];
    type Motion = [[f64; 2]; 2];

    #[inline]
    fn distance(&self, from: [f64; 2], to: [f64; 2]) -> f64 {
        gap(from, to)
    }

    fn steer(&self, from: [f64; 2], to: [f64; 2]) -> Self::Motion {
        [from, to]
    }

    fn state_at(&self, &[from, to]: &Self::Motion, cost: f64) -> [f64; 2] {
        let t = if cost > 0.0 { cost / gap(from, to) } else { 0.0 };
        [0, 1].map(|axis| from[axis] + t * (to[axis] - from[axis]))
    }

    fn clearance(&self, centre: [f64; 2], walls: &Walls, enough: f64) -> f64 {
        walls.distance(centre, self.radius + enough) - self.radius + CONTACT
    }

    fn speed_bound(&self) -> f64 {
        1.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point;

    #[test]
    fn certify_sees_a_speck_between_the_ends() {
        let speck = [[50_000, 900], [50_000, 901], [50_001, 901]];
        let walls = Walls::new(&[speck.map(|[x, y]| Point::new(x, y)).to_vec()]);
        let passes = |radius| Disc { radius }.certify([0.0, 0.0], [100_000.0, 0.0], &walls);
        assert!(passes(880.0));
        assert!(!passes(920.0));
    }

    #[test]
    fn steering_ends_at_its_target_with_the_metric_s_cost() {
        let disc = Disc { radius: 1.0 };
        let (from, to) = ([1.0, 2.0], [4.0, 6.0]);
        assert_eq!(disc.distance(from, to), 5.0);
        assert_eq!(disc.state_at(&disc.steer(from, to), 5.0), to);
        assert_eq!(disc.state_at(&disc.steer(from, from), 0.0), from);
    }
}
