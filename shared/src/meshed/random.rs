//! A random position that has a path from a given one.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::complex::Position;
use super::filter::Filter;
use super::mesh::{Cell, Mesh, Site};
use super::query::Scratch;
use crate::geometry::{EXTENT, Point, orient};
use crate::query::{Options, Status};

/// The most positions that are drawn. Only one-way zones make a draw fail.
const DRAWS: usize = 1000;

impl Scratch {
    /// See [`Planner::random_state`](crate::Planner::random_state).
    pub fn random_state(
        &mut self,
        filter: &Filter,
        from: Position,
        options: &Options,
    ) -> Option<Vec<f64>> {
        let (meshed, mesh) = (filter.meshed, &filter.meshed.mesh);
        let start = filter.place(from, options.snap).ok()?;
        let area = |triangle: usize| {
            let [a, b, c] = mesh.corners(triangle);
            orient(a, b, c) as f64
        };
        if self.cell_areas.is_empty() {
            self.cell_areas.extend(
                mesh.cells().iter().map(|cell| cell.triangles.clone().map(area).sum::<f64>()),
            );
        }
        let (is_reached, mut random) =
            (filter.reach(start.site), Pcg32::seed_from_u64(options.seed));
        let has_flow = mesh.grounds().iter().any(|ground| !ground.directions.is_empty());
        let component = mesh.component_of(start.site.triangle);
        for _ in 0..DRAWS {
            let weight = |index: usize| {
                let cell = &mesh.cells()[index];
                let is_in = cell.component == component
                    && (meshed.zoning.is_empty() || is_reached(downstream(mesh, cell)));
                if is_in { self.cell_areas[index] } else { 0.0 }
            };
            let cell = pick(0..mesh.cells().len(), &weight, random.random())?;
            let triangle = pick(mesh.cells()[cell].triangles.clone(), &area, random.random())?;
            let [a, b, c] = mesh.corners(triangle);
            let point = a.towards(b.towards(c, random.random()), random.random::<f64>().sqrt());
            let site = mesh.site_beside(triangle, point);
            let to = meshed.to_world(site.point, cell);
            // Among one-way zones, only a path proves that there is one.
            let mut has_path = || {
                self.plan(filter, [start.state, to], &Options::default()).status == Status::Found
            };
            if is_reached(site) && (!has_flow || has_path()) {
                return Some(meshed.state(to));
            }
        }
        None
    }
}

/// A site that stands for all of a cell: it is further along any one-way zone than the world reaches.
fn downstream(mesh: &Mesh, cell: &Cell) -> Site {
    let flow = mesh.grounds()[cell.ground].directions.first().unwrap_or(&[0.0; 2]);
    Site {
        point: Point::round(flow.map(|part| 2.0 * f64::from(EXTENT) * part)),
        triangle: cell.triangles.start,
    }
}

/// The index at a fraction of the total weight.
fn pick(
    mut indices: std::ops::Range<usize>,
    weight: &dyn Fn(usize) -> f64,
    fraction: f64,
) -> Option<usize> {
    let (wanted, mut total) = (fraction * indices.clone().map(weight).sum::<f64>(), 0.0);
    indices.find(|&index| {
        total += weight(index);
        total > wanted
    })
}
