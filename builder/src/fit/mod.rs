//! Fits a piecewise linear regression: least squares in a box, halved until the error is small.

mod moments;
mod splitting;

use plrc_core::internal::regression::{Leaf, Node, enter_half};

pub use moments::Example;
use moments::Moments;
pub use splitting::Splitting;

const MAX_DEPTH: usize = 24;

/// The error that an example may have: some quanta, and a share of its own value on top.
#[derive(Clone, Copy)]
pub struct Tolerance {
    pub quanta: f64,
    pub share: f64,
    /// How many times that a sloped leaf may be off. Its errors have both signs, and so mostly cancel.
    pub slack: f64,
}

/// Appends a regression that splits until no example is further off than the tolerance, or
/// than rounding allows. It suits exact measurements, in quanta. The examples are left reordered
/// and rescaled.
pub fn within<const D: usize>(
    tolerance: Tolerance,
    examples: &mut [Example<D>],
    tokens: &mut Vec<i32>,
) {
    split_to_tolerance(tolerance, MAX_DEPTH, examples, tokens);
}

fn split_to_tolerance<const D: usize>(
    tolerance: Tolerance,
    depth_left: usize,
    examples: &mut [Example<D>],
    tokens: &mut Vec<i32>,
) {
    let moments = Moments::of(examples.iter());
    let is_within = |leaf: &Leaf<D>, strictness: f64| {
        let limit =
            |value: f64| (strictness * (tolerance.quanta + tolerance.share * value)).max(1.0);
        examples.iter().all(|e| (leaf.value(e.at) - e.value).abs() <= limit(e.value))
    };
    let (flat, plane) = (moments.flat(), moments.plane());
    // A flat leaf is a third of the size, but its error is a bias, so it must earn its place.
    for (leaf, strictness) in [(flat, 0.5), (plane, tolerance.slack)] {
        if is_within(&leaf, strictness) {
            let least = examples.iter().map(|e| e.value).fold(f64::INFINITY, f64::min);
            return Node::Leaf(coarsen(leaf, tolerance.share * least)).write(tokens);
        }
    }
    if depth_left == 0 {
        return Node::Leaf(plane).write(tokens);
    }
    let axis = best_axis(examples);
    Node::<D>::Split(axis).write(tokens);
    for half in halve(examples, axis) {
        split_to_tolerance(tolerance, depth_left - 1, half, tokens);
    }
}

/// Rounds a leaf to multiples of a power of two up to `step`, since fewer different numbers compress better.
/// An error in a rise moves the values only half as far.
fn coarsen<const D: usize>(Leaf { centre, rise }: Leaf<D>, step: f64) -> Leaf<D> {
    let round = |quanta: i32, step: f64| {
        let step = f64::from(1 << (step.clamp(1.0, 1e6) as u32).ilog2());
        ((f64::from(quanta) / step).round() * step) as i32
    };
    Leaf { centre: round(centre, step), rise: rise.map(|rise| round(rise, 2.0 * step)) }
}

/// Appends a regression of flat leaves, each within a quantum or two of its examples. It suits a few
/// rough measurements, as it never predicts less than the least of them.
pub fn in_steps<const D: usize>(examples: &mut [Example<D>], tokens: &mut Vec<i32>) {
    let flat = Moments::of(examples.iter()).flat();
    let is_within = examples.iter().all(|e| (flat.value(e.at) - e.value).abs() <= 2.0);
    let divides =
        |axis: usize| examples.iter().any(|e| (e.at[axis] >= 0.5) != (examples[0].at[axis] >= 0.5));
    match (0..D).find(|&axis| !is_within && divides(axis)) {
        Some(axis) => {
            Node::<D>::Split(axis).write(tokens);
            for half in halve(examples, axis) {
                in_steps(half, tokens);
            }
        }
        None => Node::Leaf(flat).write(tokens),
    }
}

/// Appends the regression that keeps a token only where it saves `price` in squared error. It suits
/// noisy measurements with steps in them. The examples are left reordered and rescaled.
pub fn at_price<const D: usize>(price: f64, examples: &mut [Example<D>], tokens: &mut Vec<i32>) {
    grow_and_prune(price, MAX_DEPTH, examples, tokens);
}

/// Returns the squared error plus the price of the tokens.
fn grow_and_prune<const D: usize>(
    price: f64,
    depth_left: usize,
    examples: &mut [Example<D>],
    tokens: &mut Vec<i32>,
) -> f64 {
    let moments = Moments::of(examples.iter());
    let [flat, plane] = [(moments.flat(), 1), (moments.plane(), 1 + D)]
        .map(|(leaf, tokens)| (leaf, moments.squared_error(&leaf) + price * tokens as f64));
    let (leaf, leaf_total) = if flat.1 <= plane.1 { flat } else { plane };
    // A split takes three tokens at the least.
    if leaf_total > 3.0 * price && depth_left > 0 {
        let (start, axis) = (tokens.len(), best_axis(examples));
        Node::<D>::Split(axis).write(tokens);
        let halves =
            halve(examples, axis).map(|half| grow_and_prune(price, depth_left - 1, half, tokens));
        let total = price + halves[0] + halves[1];
        if total < leaf_total {
            return total;
        }
        tokens.truncate(start);
    }
    Node::Leaf(leaf).write(tokens);
    leaf_total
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

/// The axis across which two planes fit best.
fn best_axis<const D: usize>(examples: &[Example<D>]) -> usize {
    let error = |axis: usize| -> f64 {
        let half =
            |upper: bool| Moments::of(examples.iter().filter(|e| (e.at[axis] >= 0.5) == upper));
        let error = |half: Moments<D>| {
            if half.count > 0.0 { half.squared_error(&half.plane()) } else { f64::INFINITY }
        };
        error(half(false)) + error(half(true))
    };
    (0..D)
        .map(|axis| (error(axis), axis))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(0, |(_, axis)| axis)
}

#[cfg(test)]
mod tests {
    use plrc_core::internal::regression::Plr;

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
        within(Tolerance { quanta: tolerance, share: 0.0, slack: 1.0 }, &mut examples, &mut tokens);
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
