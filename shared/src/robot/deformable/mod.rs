//! A round robot whose boundary is a Fourier series.

mod contour;
#[cfg(feature = "planners")]
mod model;

use super::kind::{Kind, beside};
use super::model::Robot;
use super::validate::{RobotError, USE_SLASHDP, positive, require};
use crate::geometry::{Frame, Xy};
use contour::Contour;

const MAX_HARMONICS: usize = 16;

pub struct Spec<'a> {
    pub radius: f64,
    pub scales: &'a [f64],
}

impl Kind for Spec<'_> {
    fn name(&self) -> String {
        format!("deformable robot of radius {}", self.radius)
    }

    fn state_len(&self) -> usize {
        2 + 2 * self.scales.len()
    }

    fn validate(&self) -> Result<(), RobotError> {
        positive("radius", self.radius)?;
        let count = self.scales.len();
        let cause = || format!("needs 1 to {MAX_HARMONICS} numbers, but has {count}");
        require((1..=MAX_HARMONICS).contains(&count), "scales", cause)?;
        self.scales.iter().try_for_each(|&scale| {
            require(scale > 0.0 && scale <= 1.0, "scales", || {
                format!("must be above 0 and at most 1, not {scale}")
            })
        })
    }

    fn figure(&self, stretch: Xy, number: &dyn Fn(usize) -> f64) -> Vec<Xy> {
        let amplitudes: Vec<_> = (2..self.state_len()).map(number).collect();
        let place = |corner| beside([number(0), number(1)], 0.0, corner, stretch);
        Contour::new(self.radius, self.scales).corners(&amplitudes).map(place).collect()
    }

    /// With few axes, it can only be round.
    fn on_lattice(&self, frame: &Frame) -> Box<dyn Robot> {
        super::disc::Spec { radius: Some(self.radius) }.on_lattice(frame)
    }

    fn measure(&self, change: &mut [f64], length: f64) -> [f64; 2] {
        [change.iter().skip(2).fold(length, |so_far, &change| libm::hypot(so_far, change)), 0.0]
    }

    fn finest_measure(&self) -> f64 {
        self.radius / 100.0
    }

    fn check_few_axes(&self) -> Result<(), RobotError> {
        require(false, "kind", || {
            format!("is deformable, which no complex, field or cover serves; {USE_SLASHDP}")
        })
    }

    #[cfg(feature = "planners")]
    fn articulated(&self, frame: &Frame) -> Option<Box<dyn super::articulated::Articulated>> {
        Some(Box::new(model::Deformable::new(self.radius, self.scales, frame)))
    }
}
