//! Fits a regression to a function that can be asked anywhere.

use plrc_core::internal::regression::{CellModel, Node};

use super::moments::{Example, MAX_QUANTA, Moments};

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
        depth_left: u32,
        sample: &mut impl Sampler<D>,
        model: &mut CellModel,
    ) {
        let quantum = f64::from(model.quantum);
        for example in examples.iter_mut() {
            example.value /= quantum;
        }
        let (plane, limit) =
            (Moments::of(examples.iter()).plane(), (self.tolerance / quantum).max(2.0));
        if depth_left > 0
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
                self.split(lower, below, depth_left - 1, sample, model);
                return self.split(upper, above, depth_left - 1, sample, model);
            }
        }
        Node::Leaf(plane).write(&mut model.tokens);
    }
}
