//! Least squares in one box.

use nalgebra::{SMatrix, SVector};
use plrc_core::internal::regression::Leaf;

/// A measured value at a point of the unit cube.
#[derive(Clone, Copy, Debug)]
pub struct Example<const D: usize> {
    pub at: [f64; D],
    pub value: f64,
}

/// Keeps every token within `i32`.
pub const MAX_QUANTA: f64 = (1 << 28) as f64;

fn quanta(value: f64) -> i32 {
    value.clamp(-MAX_QUANTA, MAX_QUANTA).round() as i32
}

/// The sums that least squares needs, with positions taken from the centre of the box.
pub struct Moments<const D: usize> {
    pub count: f64,
    x: SVector<f64, D>,
    y: f64,
    xx: SMatrix<f64, D, D>,
    xy: SVector<f64, D>,
    yy: f64,
}

impl<const D: usize> Moments<D> {
    pub fn of<'a>(examples: impl Iterator<Item = &'a Example<D>>) -> Self {
        let zeros = SVector::zeros();
        let mut sums =
            Self { count: 0.0, x: zeros, y: 0.0, xx: SMatrix::zeros(), xy: zeros, yy: 0.0 };
        for &Example { at, value: y } in examples {
            let x = SVector::from(at.map(|v| v - 0.5));
            sums.count += 1.0;
            sums.x += x;
            sums.y += y;
            sums.xx.ger(1.0, &x, &x, 1.0);
            sums.xy += x * y;
            sums.yy += y * y;
        }
        sums
    }

    pub fn flat(&self) -> Leaf<D> {
        Leaf { centre: quanta(self.y / self.count.max(1.0)), rise: [0; D] }
    }

    pub fn plane(&self) -> Leaf<D> {
        let count = self.count.max(1.0);
        // The ridge gives no slope along an axis on which the examples do not vary.
        let spread = self.xx - self.x * self.x.transpose() / count + SMatrix::identity() * 1e-6;
        let trend = self.xy - self.x * self.y / count;
        let rise =
            spread.cholesky().map_or(SVector::zeros(), |factors| factors.solve(&trend)).map(quanta);
        let centre = quanta((self.y - rise.cast::<f64>().dot(&self.x)) / count);
        Leaf { centre, rise: rise.into() }
    }

    pub fn squared_error(&self, leaf: &Leaf<D>) -> f64 {
        let (centre, rise) = (f64::from(leaf.centre), SVector::from(leaf.rise.map(f64::from)));
        let predicted =
            centre * (centre * self.count + 2.0 * rise.dot(&self.x)) + rise.dot(&(self.xx * rise));
        self.yy - 2.0 * (centre * self.y + rise.dot(&self.xy)) + predicted
    }
}
