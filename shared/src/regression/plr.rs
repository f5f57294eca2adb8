//! Piecewise linear regressions over the unit cube, as blobs store them.
//!
//! A regression is a binary space partition in preorder. A split halves its box, so no bounds are
//! stored, and a leaf holds whole multiples of a quantum that its cell chooses.

use serde::{Deserialize, Serialize};

/// Bounds the recursion on a damaged blob. Real regressions are far shallower.
pub const MAX_DEPTH: usize = 40;

const CONSTANT: i32 = 0;
const PLANE: i32 = 1;
const SPLIT: i32 = 2;
const KINDS: i32 = 3;

/// What one cell learned: for each pair of stretches of its border, in order, a regression of the
/// crossing's excess over the free metric, in the positions along the two.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct CellModel {
    /// The unit of the regressions' values, as a cost on the lattice.
    pub quantum: f32,
    /// The regressions, one after another.
    pub tokens: Vec<i32>,
}

/// A linear piece, in quanta.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leaf<const D: usize> {
    /// The value at the centre of its box.
    pub centre: i32,
    /// The rise across its box, along each axis.
    pub rise: [i32; D],
}

impl<const D: usize> Leaf<D> {
    /// The value at `x`, given relative to the leaf's own box.
    #[inline]
    pub fn value(&self, x: [f64; D]) -> f64 {
        let slopes = self.rise.iter().zip(x).map(|(&rise, x)| f64::from(rise) * (x - 0.5));
        f64::from(self.centre) + slopes.sum::<f64>()
    }
}

/// One node of the partition.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node<const D: usize> {
    /// A box with one linear piece.
    Leaf(Leaf<D>),
    /// A box halved across this axis. The lower half comes first.
    Split(usize),
}

impl<const D: usize> Node<D> {
    /// Appends the node's tokens. A flat leaf takes one, which is most often a single byte.
    pub fn write(self, tokens: &mut Vec<i32>) {
        match self {
            Self::Split(axis) => tokens.push(axis as i32 * KINDS + SPLIT),
            Self::Leaf(leaf) if leaf.rise == [0; D] => tokens.push(leaf.centre * KINDS + CONSTANT),
            Self::Leaf(leaf) => {
                tokens.push(leaf.centre * KINDS + PLANE);
                tokens.extend(leaf.rise);
            }
        }
    }

    fn read(tokens: &mut impl Iterator<Item = i32>) -> Option<Self> {
        let head = tokens.next()?;
        let mut leaf = Leaf { centre: head.div_euclid(KINDS), rise: [0; D] };
        match head.rem_euclid(KINDS) {
            SPLIT => return usize::try_from(leaf.centre).ok().filter(|&a| a < D).map(Self::Split),
            PLANE => {
                for rise in &mut leaf.rise {
                    *rise = tokens.next()?;
                }
            }
            _ => {}
        }
        Some(Self::Leaf(leaf))
    }
}

/// Moves `x` into the half of its box that holds it, and says whether that is the upper half.
#[inline]
pub fn enter_half<const D: usize>(x: &mut [f64; D], axis: usize) -> bool {
    let upper = x[axis] >= 0.5;
    x[axis] = 2.0 * x[axis] - f64::from(u8::from(upper));
    upper
}

/// A decoded regression in `D` variables.
#[derive(Debug, Default)]
pub struct Plr<const D: usize> {
    /// In preorder, each split with the index of its upper half.
    nodes: Vec<(Node<D>, usize)>,
}

impl<const D: usize> Plr<D> {
    /// The regression that these tokens are, with none left over.
    pub fn from_tokens(tokens: &[i32]) -> Option<Self> {
        let (mut plr, mut tokens) = (Self { nodes: Vec::new() }, tokens.iter().copied());
        plr.read(&mut tokens)?;
        tokens.next().is_none().then_some(plr)
    }

    /// Becomes the next regression among the tokens, or gives `None` if they hold none.
    pub fn read(&mut self, tokens: &mut impl Iterator<Item = i32>) -> Option<()> {
        self.nodes.clear();
        self.read_subtree(tokens, MAX_DEPTH)
    }

    fn read_subtree(
        &mut self,
        tokens: &mut impl Iterator<Item = i32>,
        depth_left: usize,
    ) -> Option<()> {
        let (this, node) = (self.nodes.len(), Node::read(tokens)?);
        self.nodes.push((node, 0));
        if let Node::Split(_) = node {
            self.read_subtree(tokens, depth_left.checked_sub(1)?)?;
            self.nodes[this].1 = self.nodes.len();
            self.read_subtree(tokens, depth_left - 1)?;
        }
        Some(())
    }

    /// How many linear pieces it has.
    pub fn leaf_count(&self) -> usize {
        self.nodes.len().div_ceil(2)
    }

    /// Its nodes in preorder, each split with the index of its upper half.
    pub fn nodes(&self) -> &[(Node<D>, usize)] {
        &self.nodes
    }

    /// The value in quanta at a point of the unit cube.
    #[inline]
    pub fn value(&self, x: [f64; D]) -> f64 {
        self.locate(x).1
    }

    /// The value in quanta at a point of the unit cube, and its slope along each axis.
    #[inline]
    pub fn value_and_slope(&self, mut x: [f64; D]) -> (f64, [f64; D]) {
        let (mut at, mut zoom) = (0, [1.0; D]);
        loop {
            match self.nodes[at] {
                (Node::Leaf(leaf), _) => {
                    return (
                        leaf.value(x),
                        std::array::from_fn(|i| zoom[i] * f64::from(leaf.rise[i])),
                    );
                }
                (Node::Split(axis), upper) => {
                    zoom[axis] *= 2.0;
                    at = if enter_half(&mut x, axis) { upper } else { at + 1 }
                }
            }
        }
    }

    /// A number for the leaf that holds a point, below twice their count, and the value there.
    #[inline]
    pub fn locate(&self, mut x: [f64; D]) -> (usize, f64) {
        let mut at = 0;
        loop {
            match self.nodes[at] {
                (Node::Leaf(leaf), _) => return (at, leaf.value(x)),
                (Node::Split(axis), upper) => {
                    at = if enter_half(&mut x, axis) { upper } else { at + 1 }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_has_its_own_piece() {
        let mut tokens = Vec::new();
        Node::<2>::Split(1).write(&mut tokens);
        Node::Leaf(Leaf { centre: -7, rise: [0, 0] }).write(&mut tokens);
        Node::Leaf(Leaf { centre: 10, rise: [4, -2] }).write(&mut tokens);
        let mut plr = Plr::<2>::default();
        plr.read(&mut tokens.into_iter()).unwrap();
        assert_eq!(plr.leaf_count(), 2);
        assert_eq!(plr.value([0.9, 0.4]), -7.0);
        assert_eq!(plr.value([1.0, 0.5]), 13.0);
    }

    #[test]
    fn endless_truncated_and_misdirected_trees_are_refused() {
        let mut plr = Plr::<2>::default();
        assert!(plr.read(&mut std::iter::repeat(SPLIT)).is_none());
        assert!(plr.read(&mut [PLANE, 1].into_iter()).is_none());
        assert!(plr.read(&mut [2 * KINDS + SPLIT, 0, 0].into_iter()).is_none());
    }
}
