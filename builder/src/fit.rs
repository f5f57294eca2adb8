//! Fits a piecewise linear regression: least squares in a box, halved until the error is small.

use nalgebra::{SMatrix, SVector};
use plrc_core::internal::{CellModel, Leaf, Node, enter_half};

const MAX_DEPTH: usize = 24;

/// Keeps every token within `i32`.
const MAX_QUANTA: f64 = (1 << 28) as f64;

/// A measured value at a point of the unit cube.
#[derive(Clone, Copy, Debug)]
pub struct Example<const D: usize> {
    pub at: [f64; D],
    pub value: f64,
}

/// Appends a regression that splits until no example is further off than `tolerance` quanta, or
/// than rounding allows. It suits exact measurements, in quanta. The examples are left reordered and rescaled.
pub fn within<const D: usize>(tolerance: f64, examples: &mut [Example<D>], tokens: &mut Vec<i32>) {
    split_to_tolerance(tolerance.max(1.0), MAX_DEPTH, examples, tokens);
}

fn split_to_tolerance<const D: usize>(
    tolerance: f64,
    room: usize,
    examples: &mut [Example<D>],
    tokens: &mut Vec<i32>,
) {
    let moments = Moments::of(examples.iter());
    let (flat, plane) = (moments.flat(), moments.plane());
    let is_within = |leaf: &Leaf<D>, limit| {
        examples.iter().all(|e| (leaf.value(e.at) - e.value).abs() <= limit)
    };
    // A flat leaf is a third of the size, but its error is a bias, so it must earn its place.
    if is_within(&flat, (tolerance / 2.0).max(1.0)) {
        return Node::Leaf(flat).write(tokens);
    }
    if is_within(&plane, tolerance) || room == 0 {
        return Node::Leaf(plane).write(tokens);
    }
    let axis = best_axis(examples);
    Node::<D>::Split(axis).write(tokens);
    for half in halve(examples, axis) {
        split_to_tolerance(tolerance, room - 1, half, tokens);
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
    room: usize,
    examples: &mut [Example<D>],
    tokens: &mut Vec<i32>,
) -> f64 {
    let moments = Moments::of(examples.iter());
    let [flat, plane] = [(moments.flat(), 1), (moments.plane(), 1 + D)]
        .map(|(leaf, tokens)| (leaf, moments.squared_error(&leaf) + price * tokens as f64));
    let (leaf, leaf_total) = if flat.1 <= plane.1 { flat } else { plane };
    // A split takes three tokens at the least.
    if leaf_total > 3.0 * price && room > 0 {
        let (start, axis) = (tokens.len(), best_axis(examples));
        Node::<D>::Split(axis).write(tokens);
        let halves =
            halve(examples, axis).map(|half| grow_and_prune(price, room - 1, half, tokens));
        let total = price + halves[0] + halves[1];
        if total < leaf_total {
            return total;
        }
        tokens.truncate(start);
    }
    Node::Leaf(leaf).write(tokens);
    leaf_total
}

/// Fits a regression by asking for new examples in each box, and halving its longest side. It
/// suits a function that can be measured anywhere, and whose slope matters too.
pub struct Splitting<const D: usize> {
    /// The error at which a box is left whole.
    pub tolerance: f64,
    /// The most splits.
    pub depth: u32,
    /// The unit of the result, unless that would make its numbers too large.
    pub quantum: f64,
    /// The real lengths of the unit cube's sides.
    pub sides: [f64; D],
}

/// Gives the examples in a box, between two corners, each relative to that box. They are none where
/// the box is of no use, and `None` where too little is known to make it a piece.
pub trait Sampler<const D: usize>: FnMut([[f64; D]; 2]) -> Option<Vec<Example<D>>> {}

impl<const D: usize, F: FnMut([[f64; D]; 2]) -> Option<Vec<Example<D>>>> Sampler<D> for F {}

impl<const D: usize> Splitting<D> {
    /// `None` if too little is known of the whole cube.
    pub fn fit(&self, sample: &mut impl Sampler<D>) -> Option<CellModel> {
        let whole = [[0.0; D], [1.0; D]];
        let examples = sample(whole)?;
        let most = examples.iter().fold(0.0, |most, example| example.value.max(most));
        let mut model = CellModel {
            quantum: self.quantum.max(4.0 * most / MAX_QUANTA) as f32,
            tokens: Vec::new(),
        };
        self.split(whole, examples, self.depth, sample, &mut model);
        Some(model)
    }

    fn split(
        &self,
        area: [[f64; D]; 2],
        mut examples: Vec<Example<D>>,
        room: u32,
        sample: &mut impl Sampler<D>,
        model: &mut CellModel,
    ) {
        let quantum = f64::from(model.quantum);
        examples.iter_mut().for_each(|example| example.value /= quantum);
        let (plane, limit) =
            (Moments::of(examples.iter()).plane(), (self.tolerance / quantum).max(2.0));
        if room > 0
            && examples
                .iter()
                .any(|example| (plane.value(example.at) - example.value).abs() > limit)
        {
            let length = |axis: usize| self.sides[axis] * (area[1][axis] - area[0][axis]);
            let axis = (0..D).max_by(|&a, &b| length(a).total_cmp(&length(b))).unwrap_or(0);
            let (mut lower, mut upper, middle) =
                (area, area, (area[0][axis] + area[1][axis]) / 2.0);
            (lower[1][axis], upper[0][axis]) = (middle, middle);
            if let Some(below) = sample(lower)
                && let Some(above) = sample(upper)
            {
                Node::<D>::Split(axis).write(&mut model.tokens);
                self.split(lower, below, room - 1, sample, model);
                return self.split(upper, above, room - 1, sample, model);
            }
        }
        Node::Leaf(plane).write(&mut model.tokens);
    }
}

fn quanta(value: f64) -> i32 {
    value.clamp(-MAX_QUANTA, MAX_QUANTA).round() as i32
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

/// The sums that least squares needs, with positions taken from the centre of the box.
struct Moments<const D: usize> {
    count: f64,
    x: SVector<f64, D>,
    y: f64,
    xx: SMatrix<f64, D, D>,
    xy: SVector<f64, D>,
    yy: f64,
}

impl<const D: usize> Moments<D> {
    fn of<'a>(examples: impl Iterator<Item = &'a Example<D>>) -> Self {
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

    fn flat(&self) -> Leaf<D> {
        Leaf { centre: quanta(self.y / self.count.max(1.0)), rise: [0; D] }
    }

    fn plane(&self) -> Leaf<D> {
        let count = self.count.max(1.0);
        // The ridge gives no slope along an axis on which the examples do not vary.
        let spread = self.xx - self.x * self.x.transpose() / count + SMatrix::identity() * 1e-6;
        let trend = self.xy - self.x * self.y / count;
        let rise =
            spread.cholesky().map_or(SVector::zeros(), |factors| factors.solve(&trend)).map(quanta);
        let centre = quanta((self.y - rise.cast::<f64>().dot(&self.x)) / count);
        Leaf { centre, rise: rise.into() }
    }

    fn squared_error(&self, leaf: &Leaf<D>) -> f64 {
        let (centre, rise) = (f64::from(leaf.centre), SVector::from(leaf.rise.map(f64::from)));
        let predicted =
            centre * (centre * self.count + 2.0 * rise.dot(&self.x)) + rise.dot(&(self.xx * rise));
        self.yy - 2.0 * (centre * self.y + rise.dot(&self.xy)) + predicted
    }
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
        within(tolerance, &mut examples, &mut tokens);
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
