//! Evaluates a regression between all the samples of two sides at once.
//!
//! Each variable belongs to one of the two sides. So a leaf serves some rows and some columns, and
//! its value is a term for the row plus a term for the column: no pair walks the tree.

use super::boundary::{Boundary, Side};
use super::grid::OnFace;
use crate::regression::{Node, Plr, enter_half};

/// A row or a column, with its place in the current box.
type Line = (usize, OnFace);

/// Reusable memory, and the latest values.
#[derive(Default)]
pub struct Table {
    /// In quanta, with a row for each sample of the first side.
    pub values: Vec<f64>,
    width: usize,
    /// Stacks of the rows and of the columns in each box on the way down.
    lines: [Vec<Line>; 2],
    terms: Vec<(usize, f64)>,
}

impl Table {
    pub fn fill<const D: usize>(&mut self, plr: &Plr<D>, boundary: &Boundary, sides: [&Side; 2]) {
        for (lines, side) in self.lines.iter_mut().zip(sides) {
            lines.clear();
            lines.extend(side.slots.clone().map(|slot| boundary.sample(slot).on_face).enumerate());
        }
        self.width = self.lines[1].len();
        self.values.resize(self.lines[0].len() * self.width, 0.0);
        self.descend(plr.nodes(), 0, [0, 0]);
    }

    /// Fills in the subtree at `node`, whose lines are those from `first` on.
    fn descend<const D: usize>(
        &mut self,
        nodes: &[(Node<D>, usize)],
        node: usize,
        first: [usize; 2],
    ) {
        match nodes[node] {
            (Node::Leaf(leaf), _) => {
                let term = |side: usize, &(index, at): &Line| {
                    let rise =
                        |along: usize| f64::from(leaf.rise[2 * along + side]) * (at[along] - 0.5);
                    (index, (0..D / 2).map(rise).sum::<f64>())
                };
                self.terms.clear();
                self.terms.extend(self.lines[1][first[1]..].iter().map(|line| term(1, line)));
                for (row, own) in self.lines[0][first[0]..].iter().map(|line| term(0, line)) {
                    let (values, base) =
                        (&mut self.values[row * self.width..], f64::from(leaf.centre) + own);
                    self.terms.iter().for_each(|&(column, term)| values[column] = base + term);
                }
            }
            (Node::Split(variable), upper) => {
                let (side, end) = (variable % 2, self.lines[variable % 2].len());
                for (is_upper, child) in [(false, node + 1), (true, upper)] {
                    for line in first[side]..end {
                        let (index, mut at) = self.lines[side][line];
                        if enter_half(&mut at, variable / 2) == is_upper {
                            self.lines[side].push((index, at));
                        }
                    }
                    let mut first = first;
                    first[side] = end;
                    self.descend(nodes, child, first);
                    self.lines[side].truncate(end);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Grid, Layout};
    use super::*;
    use crate::regression::Leaf;
    use crate::robot::Axes;

    #[test]
    fn every_entry_is_what_the_regression_gives_for_that_pair() {
        let axes = Axes::joints(&[[0.0, 1.0]; 3]);
        let layout =
            Layout { cells: [2, 2, 1, 1], strata: [5, 4, 3, 1], milestones: 0, radius: 0.0 };
        let grid = Grid::new(layout, &axes).unwrap();
        let strata = grid.faces().map(|face| grid.strata(face)).sum::<usize>();
        let offsets: Vec<_> = (0..strata).map(|index| (index % 7) as u8).collect();
        let boundary = Boundary::new(&grid, &offsets).unwrap();

        let leaf = |n: i32| Node::Leaf(Leaf { centre: 100 * n, rise: [n, -7, 2 * n, 13] });
        let split = Node::Split;
        let nodes = [
            split(1),
            split(2),
            leaf(1),
            split(2),
            leaf(2),
            leaf(3),
            split(0),
            split(3),
            leaf(4),
            leaf(5),
            leaf(6),
        ];
        let (mut tokens, mut plr, mut table) = (Vec::new(), Plr::<4>::default(), Table::default());
        nodes.into_iter().for_each(|node| node.write(&mut tokens));
        plr.read(&mut tokens.into_iter()).unwrap();
        assert_eq!(boundary.side_pairs(0).count(), 3);
        for sides @ [one, other] in boundary.side_pairs(0) {
            table.fill(&plr, &boundary, sides);
            for ([from, to], at) in boundary.crossings(sides) {
                let entry = (from - one.slots.start) * other.slots.len() + to - other.slots.start;
                assert!((table.values[entry] - plr.value(at)).abs() < 1e-9);
            }
        }
    }
}
