//! Turns a route into a taut, checked path.
//!
//! Each crossing is planned again inside its own cell, but only to learn which way it passes the
//! obstacles. The whole way is then pulled taut at once, so no kink stays at a boundary sample.

use super::filter::Filter;
use super::mesh::{Corridor, Edge, Funnel, Mesh, Refraction, Site, Wavefront};
use super::reach::Reach;
use super::route::Router;
use super::samples::Samples;
use crate::geometry::Point;

/// Collects a corridor from cell to cell, and finds the cheapest path through it.
#[derive(Debug, Default)]
pub struct Tracer {
    pub corridor: Corridor,
    /// A point on each of its gates at which the ground changes.
    crossings: Vec<Point>,
    wavefront: Wavefront,
    funnel: Funnel,
    refraction: Refraction,
}

impl Tracer {
    /// Starts again.
    pub fn clear(&mut self) {
        self.corridor.clear();
        self.crossings.clear();
    }

    /// Goes the shortest way between two slots of one cell.
    pub fn cross_cell(&mut self, mesh: &Mesh, samples: &Samples, slots: [usize; 2]) {
        let [from, to] = slots.map(|slot| samples.triangle(mesh, slot));
        if mesh.cells()[mesh.cell_of(from)].has_holes
            && let sites = slots.map(|slot| samples.site(mesh, slot))
            && let Some((_, trail)) =
                self.wavefront.shortest(mesh, sites, mesh.ground_of(from).flow())
        {
            self.corridor.cross_reversed(mesh, self.wavefront.retrace(trail));
        } else {
            self.corridor.follow_tree(mesh, from, to);
        }
    }

    /// The cost of the cheapest way between two sites that stays in their one cell.
    pub fn cost_within_cell(&mut self, mesh: &Mesh, ends: [Site; 2]) -> Option<f64> {
        let ground = mesh.ground_of(ends[0].triangle);
        Some(ground.cost * self.wavefront.shortest(mesh, ends, ground.flow())?.0)
    }

    /// Leaves a cell through a point of a portal.
    pub fn cross_portal(&mut self, mesh: &Mesh, portal: usize, point: Point) {
        let edge = mesh.portals()[portal];
        self.corridor.cross(mesh, edge);
        if mesh.refracts(edge) {
            self.crossings.push(point);
        }
    }

    /// Goes from a slot to the goal that it was measured from.
    pub fn follow_back(&mut self, mesh: &Mesh, from_goal: &Reach, slot: usize) {
        for edge in from_goal.retrace(from_goal.trail(slot)).filter_map(|edge| mesh.twin(edge)) {
            self.corridor.cross(mesh, edge);
        }
    }

    /// Appends the cheapest path through the corridor, ends included, if one passes its check.
    pub fn pull(&mut self, filter: &Filter, ends: [Site; 2], path: &mut Vec<Point>) -> Option<()> {
        let mesh = &filter.meshed.mesh;
        if filter.meshed.zoning.zones.is_empty() {
            path.extend(self.funnel.pull(mesh, self.corridor.gates(), ends[0], ends[1])?);
            return Some(());
        }
        let is_open = |triangle| filter.is_open(triangle);
        self.refraction.pull(mesh, &mut self.corridor, ends, &self.crossings, &is_open, path)
    }
}

/// A path between two sites.
#[derive(Debug, Default)]
pub(super) struct Way {
    pub points: Vec<Point>,
    /// For each link that it takes: how many of the points come before that, and the end that it leaves from.
    pub jumps: Vec<(usize, usize)>,
    /// The corridor that it runs through, after any links.
    corridor: Corridor,
}

impl Way {
    /// The edges that it crosses.
    pub fn gates(&self) -> &[Edge] {
        self.corridor.gates()
    }

    /// Its cost on the lattice, closely enough to compare it with another.
    pub fn cost(&self, filter: &Filter) -> f64 {
        let (meshed, mut total) = (filter.meshed, 0.0);
        for (index, leg) in self.points.windows(2).enumerate() {
            total += match (
                self.jumps.iter().find(|&&(before, _)| before == index + 1),
                &meshed.terrain,
            ) {
                (Some((_, end)), _) => meshed.zoning.links[end / 2].cost * meshed.frame.scale,
                (None, Some(terrain)) => {
                    filter.line_cost(terrain, [leg[0].to_f64(), leg[1].to_f64()])
                }
                (None, None) => leg[0].distance(leg[1]),
            };
        }
        total
    }
}

/// Scratch memory for refinement, and the latest path.
#[derive(Debug, Default)]
pub(super) struct Refiner {
    tracer: Tracer,
    candidate: Way,
    pub way: Way,
}

impl Refiner {
    /// Finds the way for the router's latest route.
    pub fn refine(&mut self, filter: &Filter, router: &Router, ends: [Site; 2]) -> Option<&Way> {
        self.way.points.clear();
        if let Some(trail) = router.local {
            self.begin();
            self.tracer
                .corridor
                .cross_reversed(&filter.meshed.mesh, router.from_start.retrace(trail));
            self.offer(filter, ends);
        }
        if let Some(start) = self.follow_route(filter, router, ends[0]) {
            self.offer(filter, [start, ends[1]]);
        }
        (!self.way.points.is_empty()).then_some(&self.way)
    }

    fn begin(&mut self) {
        self.tracer.clear();
        self.candidate.points.clear();
        self.candidate.jumps.clear();
    }

    /// Collects the route's corridor from its last link on, and gives the site where that begins.
    fn follow_route(&mut self, filter: &Filter, router: &Router, mut start: Site) -> Option<Site> {
        let (mesh, samples, graph) =
            (&filter.meshed.mesh, &filter.meshed.samples, &filter.meshed.graph);
        let (Router { from_start, from_goal, entries, .. }, last) =
            (router, *router.entries.last()?);
        self.begin();
        let tracer = &mut self.tracer;
        tracer
            .corridor
            .cross_reversed(mesh, from_start.retrace(from_start.trail(graph.twin(entries[0]))));
        for (index, &entry) in entries.iter().enumerate() {
            let exit = graph.twin(entry);
            if index > 0 {
                tracer.cross_cell(mesh, samples, [entries[index - 1], exit]);
            }
            if let Some((end, link)) = samples.link_end(samples.portal_of(exit)) {
                tracer.pull(filter, [start, link.site], &mut self.candidate.points)?;
                tracer.clear();
                self.candidate.jumps.push((self.candidate.points.len(), end));
                start = samples.site(mesh, entry);
            } else {
                tracer.cross_portal(mesh, samples.portal_of(exit), samples.points()[exit]);
            }
        }
        tracer.follow_back(mesh, from_goal, last);
        Some(start)
    }

    /// Pulls the corridor taut, and keeps the result if it is the cheapest so far.
    fn offer(&mut self, filter: &Filter, ends: [Site; 2]) {
        if self.tracer.pull(filter, ends, &mut self.candidate.points).is_some()
            && (self.way.points.is_empty() || self.candidate.cost(filter) < self.way.cost(filter))
        {
            std::mem::swap(&mut self.candidate.corridor, &mut self.tracer.corridor);
            std::mem::swap(&mut self.way, &mut self.candidate);
        }
    }
}
