//! Measures one cell's crossings again, to compare its regressions with.

use super::complex::Meshed;
use super::decode::portal_pairs;
use super::reach::Reach;
use super::samples::Samples;
use crate::query::States;
use crate::regression::{CellModel, Crossings};

impl Meshed {
    /// See [`Complex::crossings`](crate::Complex::crossings). Also gives each probe's portal, and its
    /// fraction of the way along that.
    pub fn crossings(
        &self,
        cell: usize,
        model: &CellModel,
        wanted: usize,
    ) -> Option<(Crossings, Vec<(usize, f64)>)> {
        let mesh = &self.mesh;
        let unit = self.frame.scale / mesh.grounds()[mesh.cells()[cell].ground].cost;
        let portals = mesh.cells()[cell].portals.clone();
        // By the root of its length, so that a narrow door still shows beside a wide opening.
        let share = |portal: usize| {
            let [a, b] = mesh.portal_ends(portal);
            a.distance(b).sqrt()
        };
        let total: f64 = portals.clone().map(share).sum();
        let mut counts = vec![1; mesh.portals().len()];
        for portal in portals.clone() {
            counts[portal] = (wanted as f64 * share(portal) / total).round().max(2.0) as usize;
        }
        let probes = Samples::new(mesh, &counts);
        let places: Vec<_> = portals
            .clone()
            .flat_map(|portal| probes.along(portal).map(move |(_, t)| (portal, t)))
            .collect();
        let first = probes.of_cell(cell).start;
        let point = |probe: usize| probes.points()[first + probe];
        let positions = (0..places.len()).map(|probe| self.frame.to_world(point(probe).to_f64()));
        let sides = portals.clone().map(|portal| probes.of_portal(portal));
        let sides = sides.map(|slots| slots.start - first..slots.end - first).collect();

        let mut reach = Reach::default();
        let measure = |[from, to]: [usize; 2]| {
            if from == to {
                reach.measure_across(mesh, &probes, first + from);
            }
            let measured = Some(f64::from(reach.cost(first + to))).filter(|cost| cost.is_finite());
            (point(from).distance(point(to)) / unit, measured.map(|cost| cost / unit))
        };
        let table = Crossings::measure(States::of_positions(positions.collect()), sides, measure);
        let variables = |pair: [usize; 2]| pair.map(|probe| places[probe].1);
        Some((table.predict(model, unit, portal_pairs(0..portals.len()), variables)?, places))
    }
}
