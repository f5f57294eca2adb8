//! One cell's crossing costs, as its regressions predict them and as they measure.

use std::ops::Range;

use super::plr::{CellModel, Plr};
use crate::query::States;

/// The cost of crossing one cell, between every two of some states on its border.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crossings {
    /// The states on the border.
    pub probes: States,
    /// The probes on each portal, or each side of a box.
    pub sides: Vec<Range<usize>>,
    /// Row by row: the crossing from probe `i` to probe `j` is at `i * probes.len() + j`.
    pub pairs: Vec<Crossing>,
}

/// One way across a cell. It costs the same in both directions.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Crossing {
    /// The cost that the cell's regression gives, where the crossing exists.
    pub predicted: Option<f64>,
    /// The cost that the cell's teacher finds: exact for points and discs, and otherwise that of
    /// a short search. `None` if an end is blocked, or the cell does not join the two.
    pub measured: Option<f64>,
    /// The cost if nothing were in the way.
    pub free: f64,
    /// A number for the linear piece that serves it, unique in the cell. Along one portal of a mesh
    /// the way is straight, and there is none.
    pub leaf: Option<u32>,
}

impl Crossings {
    /// The table of what `measure` gives for each two probes, the lower first: the free cost, and
    /// the real one. Each is its own prediction so far.
    pub(crate) fn measure(
        probes: States,
        sides: Vec<Range<usize>>,
        mut measure: impl FnMut([usize; 2]) -> (f64, Option<f64>),
    ) -> Self {
        let count = probes.len();
        let mut table = Self { probes, sides, pairs: vec![Crossing::default(); count * count] };
        for pair in (0..count).flat_map(|low| (low..count).map(move |high| [low, high])) {
            let (free, measured) = measure(pair);
            table.set(pair, Crossing { predicted: measured, measured, free, leaf: None });
        }
        table
    }

    /// Fills in the predictions of a model that has a regression for each of these pairs of sides.
    /// `unit` is the cost on the lattice of one unit of cost.
    pub(crate) fn predict<const D: usize>(
        mut self,
        model: &CellModel,
        unit: f64,
        side_pairs: impl Iterator<Item = (usize, usize)>,
        variables: impl Fn([usize; 2]) -> [f64; D],
    ) -> Option<Self> {
        let (mut tokens, mut plr, mut first_leaf) =
            (model.tokens.iter().copied(), Plr::default(), 0);
        for (one, other) in side_pairs {
            plr.read(&mut tokens)?;
            for low in self.sides[one].clone() {
                for high in self.sides[other].clone().filter(|&high| high >= low) {
                    let (leaf, quanta) = plr.locate(variables([low, high]));
                    let known = self.pairs[low * self.probes.len() + high];
                    let cost = known.free + (quanta * f64::from(model.quantum) / unit).max(0.0);
                    let (predicted, leaf) = (known.measured.and(Some(cost)), first_leaf + leaf);
                    self.set([low, high], Crossing { predicted, leaf: Some(leaf as u32), ..known });
                }
            }
            first_leaf += 2 * plr.leaf_count();
        }
        Some(self)
    }

    pub(crate) fn set(&mut self, [one, other]: [usize; 2], crossing: Crossing) {
        let count = self.probes.len();
        (self.pairs[one * count + other], self.pairs[other * count + one]) = (crossing, crossing);
    }
}
