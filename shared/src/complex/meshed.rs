//! The method for points and discs.

use super::method::{CellShape, Info, Method, Mover};
use crate::format::LoadError;
use crate::geometry::{Frame, Point, Ring};
use crate::meshed::{Filter, Meshed};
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
        QueryError::check_query(ends, self.zoning.state_len(2), options)?;
        let ends = [self.position("start", ends[0])?, self.position("goal", ends[1])?];
        Ok(router.disc.plan(&Filter::new(self, options)?, ends, options))
    }

    fn mover(&self, options: &Options) -> Result<Mover<'_>, QueryError> {
        QueryError::check_options(options)?;
        Filter::new(self, options).map(Mover::Disc)
    }

    fn snap(&self, state: &[f64], distance: f64) -> Result<Option<Vec<f64>>, QueryError> {
        let filter = Filter::new(self, &Options::default())?;
        let snapped = filter.snap(self.position("state", state)?, distance);
        Ok(snapped.map(|position| [&position[..], &state[2..]].concat()))
    }

    fn cell_at(&self, state: &[f64]) -> Option<usize> {
        let site = Filter::open(self).site_of(self.position("state", state).ok()?)?;
        Some(self.mesh.cell_of(site.triangle))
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

    fn samples_at(&self, _: &Frame, slots: &[usize]) -> States {
        self.states(slots.iter().map(|&slot| self.sample_at(slot)))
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
        self.mesh.outline()
    }

    fn prepare(&self) {
        self.prepare();
    }

    fn check(&self) -> Result<(), LoadError> {
        self.check()
    }
}
