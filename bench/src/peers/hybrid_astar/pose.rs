//! Where a car is, and which way it faces.

use plrc_core::internal::lattice::Xy;

#[derive(Clone, Copy)]
pub struct Pose {
    /// Of the rear axle's centre.
    pub position: Xy,
    pub heading: f64,
    /// The heading's cosine and sine, kept because every collision check needs them.
    pub direction: Xy,
}

impl Pose {
    pub fn new(position: Xy, heading: f64) -> Self {
        let (sin, cos) = heading.sin_cos();
        Self { position, heading, direction: [cos, sin] }
    }

    /// Where a point of the car's frame lies on the grid.
    pub fn place(&self, [ahead, left]: Xy) -> Xy {
        let ([x, y], [cos, sin]) = (self.position, self.direction);
        [x + ahead * cos - left * sin, y + ahead * sin + left * cos]
    }
}
