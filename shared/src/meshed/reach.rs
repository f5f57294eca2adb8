//! Exact costs from one site to the samples around it.

use super::mesh::{Cell, Edge, Ground, Mesh, Scope, Site, Trail, View, Wavefront};
use super::samples::Samples;
use crate::geometry::{Point, Span};

/// Scratch memory for the measurement, and its latest result.
#[derive(Debug, Default)]
pub struct Reach {
    wavefront: Wavefront,
    /// The portals that lead out of the region, and the ends of links inside it.
    border: Vec<usize>,
    /// For every slot; infinite off the border.
    costs: Vec<f32>,
    trails: Vec<Trail>,
}

impl Reach {
    /// Measures from `source` to each sample on the border of the scope's region, which lies on some
    /// `ground`. With none it measures lengths. It returns the way to the scope's target.
    pub fn measure(
        &mut self,
        mesh: &Mesh,
        samples: &Samples,
        scope: Scope,
        source: Site,
        ground: Option<&Ground>,
    ) -> Option<(f64, Trail)> {
        let Self { wavefront, border, costs, trails } = self;
        let (points, Scope { region, flow, .. }) = (samples.points(), scope);
        let rate = ground.map_or(1.0, |ground| ground.cost);
        costs.resize(points.len(), f32::INFINITY);
        trails.resize(points.len(), Trail::default());
        border.drain(..).for_each(|portal| costs[samples.of_portal(portal)].fill(f32::INFINITY));
        for &cell in region {
            let Cell { portals, triangles, .. } = &mesh.cells()[cell];
            border.extend(
                portals.clone().filter(|&portal| !region.contains(&mesh.cell_beyond(portal))),
            );
            border.extend(samples.links_in(triangles.clone()));
        }
        let has_links = border.iter().any(|&portal| samples.link_end(portal).is_some());

        let (known, ways) = (as_cells(costs), as_cells(trails));
        let offer = |slot: usize, view: &View, through: Point, rest: f64| {
            if view.includes(through) {
                let cost = (rate * (view.cost + view.root.distance(through)) + rest) as f32;
                if cost < known[slot].get() && flow.allows(through - view.root) {
                    known[slot].set(cost);
                    ways[slot].set(view.trail);
                }
            }
        };
        let on_portal = |portal: usize, view: &View| {
            for slot in samples.of_portal(portal) {
                offer(slot, view, points[slot], 0.0);
            }
            if let Some((through, beyond)) =
                ground.and_then(|ground| critical_points(mesh, portal, ground, view.root))
            {
                for (slot, through) in
                    samples.of_portal(portal).flat_map(|slot| through.map(|at| (slot, at)))
                {
                    offer(slot, view, through, beyond * through.distance(points[slot]));
                }
            }
        };
        let on_links = |triangle: usize, view: &View| {
            for portal in samples.links_in(triangle..triangle + 1) {
                let (slot, end) = (samples.of_portal(portal).start, samples.link_end(portal));
                offer(slot, view, points[slot], end.map_or(0.0, |(_, end)| end.toll));
            }
        };
        let direct = wavefront.spread(mesh, scope, source, on_portal, |triangle, view| {
            if has_links {
                on_links(triangle, view);
            }
        });

        // Rounding can put a sample just outside every view; it is then reached along its portal.
        for slots in border.iter().map(|&portal| samples.of_portal(portal)) {
            let forwards = slots.clone().skip(1).map(|slot| (slot - 1, slot));
            for (from, to) in forwards.clone().chain(forwards.rev().map(|(a, b)| (b, a))) {
                if costs[to] == f32::INFINITY && flow.allows(points[to] - points[from]) {
                    costs[to] = costs[from] + (rate * points[from].distance(points[to])) as f32;
                    trails[to] = trails[from];
                }
            }
        }
        direct.map(|(length, trail)| (rate * length, trail))
    }

    /// Measures lengths from one of a cell's slots to all of them, inside the cell and in any direction.
    pub fn measure_across(&mut self, mesh: &Mesh, samples: &Samples, slot: usize) {
        let source = samples.site(mesh, slot);
        let scope = Scope { region: &[mesh.cell_of(source.triangle)], ..Scope::default() };
        self.measure(mesh, samples, scope, source, None);
    }

    /// The cost to a slot; infinite if it is not on the border.
    #[inline]
    pub fn cost(&self, slot: usize) -> f32 {
        self.costs[slot]
    }

    /// The slots that were reached, with their costs.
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

/// Where a portal leads to cheaper ground, the best way from `root` to a far sample meets it at the critical
/// angle and runs along it. This gives the two places for that, and the cost of a unit of length beyond.
#[inline]
fn critical_points(
    mesh: &Mesh,
    portal: usize,
    ground: &Ground,
    root: Point,
) -> Option<([Point; 2], f64)> {
    if mesh.grounds().len() == 1 {
        return None;
    }
    let beyond = &mesh.grounds()[mesh.cells()[mesh.cell_beyond(portal)].ground];
    if beyond.cost >= ground.cost || !beyond.directions.is_empty() || !ground.directions.is_empty()
    {
        return None;
    }
    let [right, left] = mesh.ends(mesh.portals()[portal]);
    let (Span { pose, length }, sine) =
        (Span::new(right.to_f64(), left.to_f64()), beyond.cost / ground.cost);
    let [along, height] = pose.view(root.to_f64());
    let aside = height * sine / (1.0 - sine * sine).sqrt();
    let place = |along: f64| right.towards(left, (along / length).clamp(0.0, 1.0));
    Some(([place(along - aside), place(along + aside)], beyond.cost))
}

/// Lets two closures write to the same list.
fn as_cells<T>(list: &mut [T]) -> &[std::cell::Cell<T>] {
    std::cell::Cell::from_mut(list).as_slice_of_cells()
}
