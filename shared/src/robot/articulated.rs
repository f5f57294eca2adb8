//! What SLASHDP needs of a robot that changes its shape.

use super::model::Robot;
use crate::collision::DistanceMap;
use crate::geometry::Walls;

/// A robot of any number of axes, with a soft cost that rises near the walls.
pub trait Articulated: Robot<Vec<f64>> {
    /// The distances to the walls, wherever it can reach.
    fn distance_map(&self, walls: &Walls) -> DistanceMap;

    /// The cost at a state, of 1 or more. Its gradient is added to `gradient`, if that is given.
    fn soft_cost(&self, map: &DistanceMap, state: &[f64], gradient: Option<&mut [f64]>) -> f64;

    /// The furthest that a change of state moves any of its points.
    fn displacement(&self, change: &[f64]) -> f64;

    /// The displacement by which a path may stray from the direct way.
    fn roam(&self) -> f64;

    /// How far to vary each number of a state, to see the cost within this displacement.
    fn spread(&self, roam: f64) -> Vec<f64>;
}
