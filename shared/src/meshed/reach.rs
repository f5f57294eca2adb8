//! Exact distances from one site to the samples around it.

use super::mesh::{Edge, Mesh, Site, Trail, Wavefront};
use super::samples::Samples;

/// Scratch memory for the measurement, and its latest result.
#[derive(Debug, Default)]
pub struct Reach {
    wavefront: Wavefront,
    /// The portals that lead out of the region.
    border: Vec<usize>,
    /// For every slot; infinite off the border.
    costs: Vec<f32>,
    trails: Vec<Trail>,
}

impl Reach {
    /// Measures from `source` to each sample on the border of `region`, without leaving it.
    /// With a `target`, it returns the way there, and skips samples that cannot improve on that.
    pub fn measure(
        &mut self,
        mesh: &Mesh,
        samples: &Samples,
        region: &[usize],
        source: Site,
        target: Option<Site>,
    ) -> Option<(f64, Trail)> {
        let Self { wavefront, border, costs, trails } = self;
        let points = samples.points();
        costs.resize(points.len(), f32::INFINITY);
        trails.resize(points.len(), Trail::default());
        border.drain(..).for_each(|portal| costs[samples.of_portal(portal)].fill(f32::INFINITY));
        let portals = region.iter().flat_map(|&cell| mesh.cells()[cell].portals.clone());
        border.extend(portals.filter(|&portal| !region.contains(&mesh.cell_beyond(portal))));

        let direct = wavefront.spread(mesh, region, source, target, |portal, view| {
            for slot in samples.of_portal(portal).filter(|&slot| view.includes(points[slot])) {
                let cost = (view.cost + view.root.distance(points[slot])) as f32;
                if cost < costs[slot] {
                    (costs[slot], trails[slot]) = (cost, view.trail);
                }
            }
        });

        // Rounding can put a sample just outside every view; it is then reached along its portal.
        for slots in border.iter().map(|&portal| samples.of_portal(portal)) {
            let forwards = slots.clone().skip(1).map(|slot| (slot - 1, slot));
            for (from, to) in forwards.clone().chain(forwards.rev().map(|(a, b)| (b, a))) {
                if costs[to] == f32::INFINITY {
                    costs[to] = costs[from] + points[from].distance(points[to]) as f32;
                    trails[to] = trails[from];
                }
            }
        }
        direct
    }

    /// Measures from one of a cell's slots to all of them, inside the cell.
    pub fn measure_across(&mut self, mesh: &Mesh, samples: &Samples, slot: usize) {
        let triangle = mesh.portals()[samples.portal_of(slot)].triangle();
        let source = mesh.site_beside(triangle, samples.points()[slot]);
        self.measure(mesh, samples, &[mesh.cell_of(triangle)], source, None);
    }

    /// The distance to a slot; infinite if it is not on the border.
    #[inline]
    pub fn cost(&self, slot: usize) -> f32 {
        self.costs[slot]
    }

    /// The slots that were reached, with their distances.
    pub fn reached(&self, samples: &Samples) -> impl Iterator<Item = (usize, f32)> {
        let slots = self.border.iter().flat_map(|&portal| samples.of_portal(portal));
        slots.map(|slot| (slot, self.costs[slot])).filter(|(_, cost)| cost.is_finite())
    }

    /// The way to a slot that was reached.
    pub fn trail(&self, slot: usize) -> Trail {
        self.trails[slot]
    }

    /// The edges that a trail crosses, last first.
    pub fn retrace(&self, trail: Trail) -> impl Iterator<Item = Edge> {
        self.wavefront.retrace(trail)
    }
}
