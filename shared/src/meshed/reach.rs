//! Exact costs from one site to the samples around it.

use std::ops::Range;

use super::mesh::{Cell, Edge, Ground, Mesh, Observer, Scope, Site, Trail, View, Wavefront};
use super::samples::Samples;
use crate::geometry::{Point, Span};

/// Scratch memory for the measurement, and its latest result.
#[derive(Debug, Default)]
pub struct Reach {
    wavefront: Wavefront,
    /// The portals that lead out of the region, and the ends of links inside it.
    border: Vec<usize>,
    /// The slots of each cell of the region.
    cells: Vec<Range<usize>>,
    /// For those slots, one cell after another; infinite off the border.
    costs: Vec<f32>,
    trails: Vec<Trail>,
    reached: Vec<(usize, f32)>,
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
        let Self { wavefront, border, cells, costs, trails, reached } = self;
        let (points, Scope { region, flow, .. }) = (samples.points(), scope);
        let rate = ground.map_or(1.0, |ground| ground.cost);
        border.clear();
        cells.clear();
        costs.clear();
        reached.clear();
        for &cell in region {
            cells.push(samples.of_cell(cell));
            costs.resize(costs.len() + samples.of_cell(cell).len(), f32::INFINITY);
            let Cell { portals, triangles, .. } = &mesh.cells()[cell];
            border.extend(
                portals.clone().filter(|&portal| !region.contains(&mesh.cell_beyond(portal))),
            );
            border.extend(samples.links_in(triangles.clone()));
        }
        trails.resize(costs.len(), Trail::default());
        let has_links = border.iter().any(|&portal| samples.link_end(portal).is_some());

        let (known, ways) = (as_cells(costs), as_cells(trails));
        let offer = |slot: usize, view: &View, through: Point, rest: f64| {
            if view.includes(through) {
                let cost = (rate * (view.cost + view.root.distance(through)) + rest) as f32;
                let at = place(cells, slot);
                if cost < known[at].get() && flow.allows(through - view.root) {
                    known[at].set(cost);
                    ways[at].set(view.trail);
                }
            }
        };
        let mut on_portal = |portal: usize, view: &View| {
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
        let mut on_links = |triangle: usize, view: &View| {
            for portal in samples.links_in(triangle..triangle + 1) {
                let (slot, end) = (samples.of_portal(portal).start, samples.link_end(portal));
                offer(slot, view, points[slot], end.map_or(0.0, |(_, end)| end.toll));
            }
        };
        let on_triangle = has_links.then_some(&mut on_links as Observer);
        let direct = wavefront.spread(mesh, scope, source, Some(&mut on_portal), on_triangle);

        // Rounding can put a sample just outside every view; it is then reached along its portal,
        // forwards or else back.
        for slots in border.iter().map(|&portal| samples.of_portal(portal)) {
            let (first, points) = (place(cells, slots.start), &points[slots.clone()]);
            let (costs, trails) = (&mut costs[first..][..points.len()], &mut trails[first..]);
            let steps = if costs.contains(&f32::INFINITY) { points.len() - 1 } else { 0 };
            for step in 0..2 * steps {
                let [from, to] = if step < steps {
                    [step, step + 1]
                } else {
                    [2 * steps - step, 2 * steps - step - 1]
                };
                if costs[to] == f32::INFINITY && flow.allows(points[to] - points[from]) {
                    costs[to] = costs[from] + (rate * points[from].distance(points[to])) as f32;
                    trails[to] = trails[from];
                }
            }
            reached.extend(slots.zip(costs.iter().copied()).filter(|(_, cost)| cost.is_finite()));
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
        self.costs.get(place(&self.cells, slot)).copied().unwrap_or(f32::INFINITY)
    }

    /// The slots that were reached, with their costs.
    pub fn reached(&self) -> impl Iterator<Item = (usize, f32)> {
        self.reached.iter().copied()
    }

    /// The way to a slot that was reached.
    pub fn trail(&self, slot: usize) -> Trail {
        self.trails[place(&self.cells, slot)]
    }

    /// The edges that a trail crosses, last first.
    pub fn retrace(&self, trail: Trail) -> impl Iterator<Item = Edge> {
        self.wavefront.retrace(trail)
    }
}

/// A slot's place among those of some cells; past the end if it is not one of them.
#[inline]
fn place(cells: &[Range<usize>], slot: usize) -> usize {
    let mut before = 0;
    for slots in cells {
        if slots.contains(&slot) {
            return before + (slot - slots.start);
        }
        before += slots.len();
    }
    before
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
    let [right, left] = mesh.portal_ends(portal);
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
