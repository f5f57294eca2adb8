//! Drives across one cell again, to compare its regressions with.

use super::complex::Vehicle;
use super::teacher::Teacher;
use crate::meshed::portal_pairs;
use crate::problem::Problem;
use crate::regression::{CellModel, Crossing, Crossings, Plr};

/// Each crossing is a search, so fewer are measured than for a disc.
const MAX_PROBES: usize = 64;

impl Vehicle {
    /// See [`Complex::crossings`](crate::Complex::crossings).
    pub fn crossings(
        &self,
        problem: &Problem,
        cell: usize,
        disc_model: &CellModel,
        wanted: usize,
    ) -> Option<Crossings> {
        let (mesh, model) = (&self.disc.mesh, &self.excess[cell]);
        let unit = problem.cost_unit() / mesh.grounds()[mesh.cells()[cell].ground].cost;
        let (mut table, places) = self.disc.crossings(cell, disc_model, wanted.min(MAX_PROBES))?;
        table.probes = problem.states(places.iter().map(|&(portal, t)| self.state_on(portal, t)));
        let mut teacher = Teacher::new(mesh, &self.footprint, problem.space());
        let (mut tokens, mut plr) = (model.tokens.iter().copied(), Plr::<2>::default());
        let quantum = f64::from(model.quantum);
        let add = |cost: Option<f64>, excess: Option<f64>| Some(cost? + excess? / unit);
        for (one, other) in portal_pairs(0..table.sides.len()) {
            plr.read(&mut tokens)?;
            for from in table.sides[one].clone() {
                for to in table.sides[other].clone() {
                    let disc = table.pairs[from * places.len() + to];
                    let learned = plr.value([places[from].1, places[to].1]) * quantum;
                    let predicted = add(disc.predicted, (learned >= 0.0).then_some(learned));
                    let measured = add(disc.measured, teacher.excess([places[from], places[to]]));
                    table.set([from, to], Crossing { predicted, measured, ..disc });
                }
            }
        }
        Some(table)
    }
}
