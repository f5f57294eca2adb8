//! Footprint collision checks.

use std::f64::consts::FRAC_1_SQRT_2;

use super::car::Car;
use super::distance_grid::{DistanceGrid, QUANTUM};
use super::pose::Pose;

/// The most by which a position's distance to the walls differs from its pixel's.
const SLACK: f64 = FRAC_1_SQRT_2 + QUANTUM;

pub struct CollisionChecker {
    pub car: Car,
    pub grid: DistanceGrid,
}

impl CollisionChecker {
    pub fn new(car: Car) -> Self {
        let reach = car.footprint.cover_radius + SLACK + QUANTUM;
        Self { grid: DistanceGrid::new(&car.outline, car.world_size, reach), car }
    }

    /// Where the grid leaves doubt, the polygon decides, so pixels close no narrow gap.
    pub fn is_free(&self, pose: &Pose) -> bool {
        let footprint = &self.car.footprint;
        let distance = |point| self.grid.distance(pose.place(point));
        if distance(footprint.centre) < footprint.inscribed_radius - SLACK {
            return false;
        }
        footprint.cover.iter().all(|&disc| distance(disc) >= footprint.cover_radius + SLACK)
            || !self.car.overlaps_wall(pose)
    }

    /// The length of the Reeds-Shepp curve between two poses, if it is free.
    pub fn connect(&self, from: &Pose, to: &Pose) -> Option<f64> {
        self.car.steer(from, to, |pose| self.is_free(pose))
    }
}
