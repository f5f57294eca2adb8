//! Measures a slice of one cell's crossings again, to compare its regressions with.

use super::boundary::variables;
use super::complex::Gridded;
use super::grid::{Face, OnFace};
use super::training::TrainingSet;
use crate::problem::Problem;
use crate::regression::{CellModel, Crossings};
use crate::robot::State;

impl Gridded {
    /// See [`Complex::crossings`](crate::Complex::crossings).
    pub fn crossings(
        &self,
        problem: &Problem,
        cell: usize,
        model: &CellModel,
        wanted: usize,
    ) -> Option<Crossings> {
        let count = self.boundary.sides[cell].len();
        let each = wanted.checked_div(count)?.max(2);
        let (states, places): (Vec<_>, Vec<_>) = self.probes(cell, each).unzip();

        let (mut space, unit) = (problem.space(), problem.cost_unit());
        let free: Vec<_> = (0..states.len()).filter(|&i| space.is_free(&states[i])).collect();
        let mut roadmap = self.roadmap(&mut space, cell);
        roadmap.states.splice(..0, free.iter().map(|&probe| states[probe]));
        let training = TrainingSet::learn(&mut space, &roadmap, 0..free.len());
        let measure = |pair: [usize; 2]| {
            let excess = match pair.map(|probe| free.binary_search(&probe)) {
                [Ok(low), Ok(high)] if low == high => Some(0.0),
                [Ok(low), Ok(high)] => training.excess([low, high]),
                _ => None,
            };
            let metric = problem.robot.distance(&states[pair[0]], &states[pair[1]]);
            (metric / unit, excess.map(|excess| (metric + f64::from(excess)) / unit))
        };
        let sides = (0..count).map(|side| side * each..(side + 1) * each).collect();
        let table = Crossings::measure(problem.states(states.iter().copied()), sides, measure);

        let pairs = (0..count).flat_map(|low| (low..count).map(move |high| (low, high)));
        let at = |pair: [usize; 2]| pair.map(|probe| places[probe]);
        match self.grid.axes.count {
            2 => table.predict::<2>(model, unit, pairs, |pair| variables(at(pair))),
            3 => table.predict::<4>(model, unit, pairs, |pair| variables(at(pair))),
            _ => table.predict::<6>(model, unit, pairs, |pair| variables(at(pair))),
        }
    }

    /// A row of states along each side of a cell.
    fn probes(&self, cell: usize, each: usize) -> impl Iterator<Item = (State, OnFace)> {
        self.boundary.sides[cell].iter().flat_map(move |side| {
            let cells = [cell.min(side.beyond), cell.max(side.beyond)];
            let face = Face { axis: side.facing / 2, cells };
            let through = 0.25 * face.axis as f64 + self.grid.shift(2);
            let second = 0.5 + if self.grid.axes.has_heading() { through } else { 0.0 };
            let places = (0..each).map(move |i| [(i as f64 + 0.5) / each as f64, second, 0.5]);
            places.map(move |place| (self.grid.state_on(face, place), place))
        })
    }
}
