//! Fits a piecewise linear regression: least squares in a box, halved until the error is small.

use nalgebra::{SMatrix, SVector};
use plrc_core::internal::{Leaf, Node, enter_half};

const MAX_DEPTH: usize = 24;

/// Keeps every token within `i32`.
const MAX_QUANTA: f64 = (1 << 28) as f64;

/// A measured value, in quanta, at a point of the unit cube.
#[derive(Clone, Copy, Debug)]
pub struct Example<const D: usize> {
    pub at: [f64; D],
    pub value: f64,
}

/// A way to fit.
#[derive(Clone, Copy)]
pub struct Fit {
    tolerance: f64,
    depth: usize,
}

impl Fit {
    /// Splits until no example is further off than `tolerance` quanta, or than rounding allows.
    pub fn within(tolerance: f64) -> Self {
        Self { tolerance: tolerance.max(1.0), depth: 0 }
    }

    /// Appends the regression's tokens. The examples are left reordered and rescaled.
    pub fn write<const D: usize>(self, examples: &mut [Example<D>], tokens: &mut Vec<i32>) {
        let plane = least_squares(examples);
        let mean = examples.iter().map(|e| e.value).sum::<f64>() / examples.len().max(1) as f64;
        let flat = Leaf { centre: quanta(mean), rise: [0; D] };
        let worst = |leaf: &Leaf<D>| errors(leaf, examples).fold(0.0, f64::max);
        // A flat leaf is a third of the size, but its error is a bias, so it must earn its place.
        if worst(&flat) <= (self.tolerance / 2.0).max(1.0) {
            return Node::Leaf(flat).write(tokens);
        }
        if worst(&plane) <= self.tolerance || self.depth == MAX_DEPTH {
            return Node::Leaf(plane).write(tokens);
        }
        let scores = (0..D).map(|axis| (error_after_split(examples, axis), axis));
        let axis = scores.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, axis)| axis);
        Node::<D>::Split(axis).write(tokens);
        for half in halve(examples, axis) {
            Self { depth: self.depth + 1, ..self }.write(half, tokens);
        }
    }
}

fn quanta(value: f64) -> i32 {
    value.clamp(-MAX_QUANTA, MAX_QUANTA).round() as i32
}

fn errors<const D: usize>(leaf: &Leaf<D>, examples: &[Example<D>]) -> impl Iterator<Item = f64> {
    examples.iter().map(|example| (leaf.value(example.at) - example.value).abs())
}

/// The examples of the lower and the upper half, each rescaled to its own box.
fn halve<const D: usize>(examples: &mut [Example<D>], axis: usize) -> [&mut [Example<D>]; 2] {
    let mut lower = 0;
    for i in 0..examples.len() {
        if !enter_half(&mut examples[i].at, axis) {
            examples.swap(lower, i);
            lower += 1;
        }
    }
    examples.split_at_mut(lower).into()
}

fn error_after_split<const D: usize>(examples: &[Example<D>], axis: usize) -> f64 {
    let mut examples = examples.to_vec();
    let halves = halve(&mut examples, axis);
    if halves.iter().any(|half| half.is_empty()) {
        return f64::INFINITY;
    }
    let squared = |half: &[_]| errors(&least_squares(half), half).map(|e| e * e).sum::<f64>();
    halves.into_iter().map(|half| squared(half)).sum()
}

fn least_squares<const D: usize>(examples: &[Example<D>]) -> Leaf<D> {
    let count = examples.len().max(1) as f64;
    let centroid = examples.iter().map(|e| SVector::from(e.at)).sum::<SVector<f64, D>>() / count;
    let mean = examples.iter().map(|e| e.value).sum::<f64>() / count;
    // The ridge gives no slope along an axis on which the examples do not vary.
    let mut spread = SMatrix::<f64, D, D>::identity() * 1e-9;
    let mut trend = SVector::<f64, D>::zeros();
    for example in examples {
        let offset = SVector::from(example.at) - centroid;
        spread += offset * offset.transpose();
        trend += offset * (example.value - mean);
    }
    let slope = spread.cholesky().map_or(SVector::zeros(), |factors| factors.solve(&trend));
    let rise: [i32; D] = slope.map(quanta).into();
    let at_centroid = Leaf { centre: 0, rise }.value(centroid.into());
    Leaf { centre: quanta(mean - at_centroid), rise }
}

#[cfg(test)]
mod tests {
    use plrc_core::internal::Plr;

    use super::*;

    /// The fit's leaves, and its worst error on a grid finer than the one that it saw.
    fn fit(f: impl Fn([f64; 2]) -> f64, tolerance: f64) -> (usize, f64) {
        let grid = |n: u32| {
            (0..=n).flat_map(move |i| {
                (0..=n).map(move |j| [i, j].map(|k| f64::from(k) / f64::from(n)))
            })
        };
        let mut examples: Vec<_> = grid(64).map(|at| Example { at, value: f(at) }).collect();
        let (mut tokens, mut plr) = (Vec::new(), Plr::default());
        Fit::within(tolerance).write(&mut examples, &mut tokens);
        plr.read(&mut tokens.into_iter()).unwrap();
        (plr.leaf_count(), grid(97).map(|at| (plr.value(at) - f(at)).abs()).fold(0.0, f64::max))
    }

    #[test]
    fn a_plane_takes_one_leaf_and_a_fold_two() {
        let (leaves, error) = fit(|[x, y]| 300.0 * x - 80.0 * y + 7.0, 1.0);
        assert!(leaves == 1 && error < 1e-9);
        let (leaves, error) = fit(|[_, y]| 400.0 * (y - 0.5).abs(), 1.0);
        assert!(leaves == 2 && error < 1e-9);
    }

    #[test]
    fn a_cone_is_fitted_to_its_tolerance_between_the_examples_too() {
        for tolerance in [200.0, 50.0, 20.0] {
            let (_, error) = fit(|[x, y]| 2000.0 * (x + 0.1).hypot(y + 0.1), tolerance);
            assert!(error < 1.5 * tolerance, "{error} at {tolerance}");
        }
    }
}
