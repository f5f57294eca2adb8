//! The boundary of a deformable robot: a Fourier series, sampled as a polygon.

use std::f64::consts::TAU;

use crate::geometry::{Pose, Xy};

/// The boundary never comes nearer to the centre than this share of the radius.
const THINNEST: f64 = 0.1;

/// One corner's direction from the centre, and how far each amplitude moves it along that.
pub struct Spoke {
    pub direction: Xy,
    pub gains: Vec<f64>,
}

/// Eight corners for each harmonic, and at least 32.
pub struct Contour {
    pub radius: f64,
    pub spokes: Vec<Spoke>,
}

impl Contour {
    pub fn new(radius: f64, scales: &[f64]) -> Self {
        let count = (8 * scales.len()).max(32);
        let spoke = |index: usize| {
            let angle = TAU * index as f64 / count as f64;
            let wave = |harmonic: i32| Pose::new([0.0; 2], f64::from(harmonic) * angle).axis;
            let gains = (1..).zip(scales).flat_map(|(k, scale)| wave(k).map(|v| v * scale));
            Spoke { direction: wave(1), gains: gains.collect() }
        };
        Self { radius, spokes: (0..count).map(spoke).collect() }
    }

    /// The corners, relative to the centre.
    pub fn corners(&self, amplitudes: &[f64]) -> impl Iterator<Item = Xy> {
        self.spokes.iter().map(|spoke| {
            let length = (self.radius + spoke.stretch(amplitudes)).max(THINNEST * self.radius);
            spoke.direction.map(|v| v * length)
        })
    }
}

impl Spoke {
    /// What these amplitudes add to its length.
    pub fn stretch(&self, amplitudes: &[f64]) -> f64 {
        self.gains.iter().zip(amplitudes).map(|(gain, amplitude)| gain * amplitude).sum()
    }
}
