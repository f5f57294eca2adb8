//! Turns a route into a taut, checked path.
//!
//! Each crossing is planned again inside its own cell, but only to learn which way it passes the
//! obstacles. The whole way is then pulled taut at once, so no kink stays at a boundary sample.

use super::complex::Meshed;
use super::mesh::{Corridor, Edge, Funnel, Site, Wavefront};
use super::route::Router;
use crate::geometry::Point;

/// Scratch memory for refinement, and the latest path.
#[derive(Debug, Default)]
pub(super) struct Refiner {
    wavefront: Wavefront,
    corridor: Corridor,
    funnel: Funnel,
    candidate: Vec<Point>,
    path: Vec<Point>,
    /// The corridor that the path runs through.
    taken: Corridor,
}

impl Refiner {
    /// The path for the router's latest route, ends included.
    pub fn refine(
        &mut self,
        meshed: &Meshed,
        router: &Router,
        start: Site,
        goal: Site,
    ) -> Option<&[Point]> {
        self.path.clear();
        if let Some(trail) = router.local {
            self.corridor.clear();
            self.corridor.cross_reversed(&meshed.mesh, router.from_start.retrace(trail));
            self.offer(meshed, start, goal);
        }
        if let (Some(&first), Some(&last)) = (router.entries.first(), router.entries.last()) {
            self.follow_route(meshed, router, first, last);
            self.offer(meshed, start, goal);
        }
        (!self.path.is_empty()).then_some(&self.path)
    }

    /// The latest path, and the edges that it crosses.
    pub fn latest(&self) -> (&[Point], &[Edge]) {
        (&self.path, self.taken.gates())
    }

    fn follow_route(&mut self, meshed: &Meshed, router: &Router, first: usize, last: usize) {
        let Meshed { mesh, samples, graph, .. } = meshed;
        let portal = |slot: usize| mesh.portals()[samples.portal_of(slot)];
        let (from_start, from_goal) = (&router.from_start, &router.from_goal);
        self.corridor.clear();
        self.corridor.cross_reversed(mesh, from_start.retrace(from_start.trail(graph.twin(first))));
        self.corridor.cross(mesh, portal(graph.twin(first)));
        for pair in router.entries.windows(2) {
            let (entry, exit) = (pair[0], graph.twin(pair[1]));
            let site = |slot| mesh.site_beside(portal(slot).triangle(), samples.points()[slot]);
            self.cross_cell(meshed, site(entry), site(exit));
            self.corridor.cross(mesh, portal(exit));
        }
        for edge in from_goal.retrace(from_goal.trail(last)).filter_map(|edge| mesh.twin(edge)) {
            self.corridor.cross(mesh, edge);
        }
    }

    fn cross_cell(&mut self, Meshed { mesh, .. }: &Meshed, from: Site, to: Site) {
        let cell = mesh.cell_of(from.triangle);
        if mesh.cells()[cell].has_holes
            && let Some((_, trail)) =
                self.wavefront.spread(mesh, &[cell], from, Some(to), |_, _| {})
        {
            self.corridor.cross_reversed(mesh, self.wavefront.retrace(trail));
        } else {
            self.corridor.follow_tree(mesh, from.triangle, to.triangle);
        }
    }

    /// Pulls the corridor taut, and keeps the result if it is the shortest so far.
    fn offer(&mut self, meshed: &Meshed, start: Site, goal: Site) {
        let Some(points) = self.funnel.pull(&meshed.mesh, &self.corridor, start, goal) else {
            return;
        };
        self.candidate.clear();
        self.candidate.extend(points);
        let measure =
            |path: &[Point]| path.windows(2).map(|leg| leg[0].distance(leg[1])).sum::<f64>();
        if self.path.is_empty() || measure(&self.candidate) < measure(&self.path) {
            std::mem::swap(&mut self.path, &mut self.candidate);
            std::mem::swap(&mut self.taken, &mut self.corridor);
        }
    }
}
