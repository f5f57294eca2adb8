//! The method for points and discs.

use super::method::{CellShape, Info, Method};
use crate::geometry::{Frame, Point, Ring};
use crate::meshed::Meshed;
use crate::query::{Options, Plan, QueryError, States};
use crate::regression::{CellModel, Crossings};
use crate::vehicle::Router;

impl Method for Meshed {
    fn plan(
        &self,
        router: &mut Router,
        ends: [&[f64]; 2],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        QueryError::check_query(ends, 2, options)?;
        Ok(router.disc.plan(self, ends.map(|end| [end[0], end[1]]), options))
    }

    fn snap(&self, state: &[f64], distance: f64) -> Option<Vec<f64>> {
        self.snap([state[0], state[1]], distance).map(Vec::from)
    }

    fn cell_at(&self, state: &[f64]) -> Option<usize> {
        self.cell_at([state[0], state[1]])
    }

    fn cells(&self, frame: &Frame) -> Vec<CellShape> {
        let Self { mesh, samples, .. } = self;
        let in_world = |point: Point| frame.to_world(point.to_f64());
        let shapes = mesh.cells().iter().map(|cell| {
            let edges = mesh.portals()[cell.portals.clone()].iter();
            let slots = cell.portals.clone().flat_map(|portal| samples.of_portal(portal));
            CellShape {
                rings: frame.rings_to_world(&mesh.trace(cell.triangles.clone())),
                portals: edges.map(|&edge| mesh.ends(edge).map(in_world)).collect(),
                samples: slots.map(|slot| in_world(samples.points()[slot])).collect(),
                neighbours: cell.portals.clone().map(|portal| mesh.cell_beyond(portal)).collect(),
            }
        });
        shapes.collect()
    }

    fn samples_at(&self, frame: &Frame, slots: &[usize]) -> States {
        let in_world = |&slot: &usize| frame.to_world(self.sample_at(slot).to_f64());
        States::of_positions(slots.iter().map(in_world).collect())
    }

    fn count(&self, blank: Info) -> Info {
        let Self { mesh, samples, .. } = self;
        let sides = mesh.portals().len();
        Info {
            islands: mesh.component_count(),
            cells: mesh.cells().len(),
            portals: sides / 2,
            samples: (0..sides).map(|side| samples.of_portal(side).len()).sum::<usize>() / 2,
            leaves: self.leaves,
            triangles: mesh.triangle_count(),
            ..blank
        }
    }

    fn crossings(&self, cell: usize, model: &CellModel, probes: usize) -> Option<Crossings> {
        self.crossings(cell, model, probes).map(|(table, _)| table)
    }

    fn outline(&self) -> Vec<Ring> {
        self.mesh.trace(0..self.mesh.triangle_count())
    }
}
