//! Searches the boundary graph for the portals that a vehicle should pass.

use std::ops::Range;

use super::complex::Vehicle;
use super::guide::Guide;
use crate::meshed::mesh::{Corridor, Funnel, Mesh, Site};
use crate::meshed::{Reach, Scratch};
use crate::query::Budget;

/// One step of a route across a cell: the portal through which it enters, and that through which it
/// leaves, both as that cell has them. The start and the goal stand for themselves as `None`.
pub type Crossing = [Option<usize>; 2];

/// An unrefined route.
pub struct Route {
    /// What the regressions predict for it.
    pub estimate: f64,
    /// The slots through which it leaves its cells.
    pub exits: Vec<usize>,
}

/// Scratch memory for routing.
#[derive(Debug, Default)]
pub struct Router {
    /// What a disc's query uses, with the search that both share.
    pub disc: Scratch,
    /// The sites that this query last connected, and the disc's shortest way between them.
    pub last: Option<([Site; 2], Guide)>,
    from_start: Reach,
    from_goal: Reach,
    /// The distance between the ends inside their cell, if they share one.
    local: Option<f64>,
    corridor: Corridor,
    funnel: Funnel,
}

impl Router {
    /// The inscribed disc's shortest path between two sites on one component.
    pub fn shortest(
        &mut self,
        vehicle: &Vehicle,
        sites: [Site; 2],
        budget: &mut Budget,
    ) -> Option<Guide> {
        let (points, edges) = self.disc.shortest(&vehicle.disc, sites, budget)?;
        Some(Guide::new(&vehicle.disc.mesh, points, edges))
    }

    /// Measures from each end to the samples around its cell.
    pub fn attach(&mut self, vehicle: &Vehicle, [start, goal]: [Site; 2]) {
        let (mesh, samples) = (&vehicle.disc.mesh, &vehicle.disc.samples);
        let [home, away] = [start, goal].map(|site| mesh.cell_of(site.triangle));
        self.from_start.measure(mesh, samples, &[home], start, None);
        self.from_goal.measure(mesh, samples, &[away], goal, None);
        self.local = None;
        if home == away {
            self.local = self.guide(mesh, start, [], goal).map(|guide| guide.length());
        }
    }

    /// The cheapest route between the attached ends that makes none of the `excluded` crossings.
    pub fn route(
        &mut self,
        vehicle: &Vehicle,
        goal: Site,
        excluded: &[Crossing],
        budget: &mut Budget,
    ) -> Option<Route> {
        let (samples, graph) = (&vehicle.disc.samples, &vehicle.graph);
        let is_open = |crossing: Crossing| !excluded.contains(&crossing);
        let slots =
            |[entry, exit]: &Crossing| Some([(*entry)?, (*exit)?].map(|p| samples.of_portal(p)));
        let removed: Vec<[Range<usize>; 2]> = excluded.iter().filter_map(slots).collect();
        let seeds = self.from_start.reached(samples);
        let seeds = seeds.filter(|&(slot, _)| is_open([None, Some(samples.portal_of(slot))]));
        let heuristic =
            vehicle.disc.landmarks.heuristic(goal.point, self.from_goal.reached(samples));
        let local = self.local.filter(|_| is_open([None, None]));
        let (mut best, mut last) = (local.map_or(f32::INFINITY, |cost| cost as f32), None);
        let search = self.disc.search();
        let passages = |slot| Some(graph.beyond(slot));
        search.run_through(graph, passages, seeds, &removed, heuristic, |entry, cost| {
            let total = cost + self.from_goal.cost(entry);
            if total < best && is_open([Some(samples.portal_of(entry)), None]) {
                (best, last) = (total, Some(entry));
            }
            if budget.spend(2) { best } else { f32::NEG_INFINITY }
        });
        let entries = last.into_iter().flat_map(|last| search.retrace(graph, last));
        let mut exits: Vec<_> = entries.map(|entry| graph.twin(entry)).collect();
        exits.reverse();
        (best.is_finite() && !budget.is_exhausted())
            .then_some(Route { estimate: best.into(), exits })
    }

    /// The taut path along a route between two sites.
    pub fn guide_along(
        &mut self,
        vehicle: &Vehicle,
        [start, goal]: [Site; 2],
        route: &Route,
    ) -> Option<Guide> {
        let portals = route.exits.iter().map(|&exit| vehicle.disc.samples.portal_of(exit));
        self.guide(&vehicle.disc.mesh, start, portals, goal)
    }

    /// The taut path between two sites that leaves its cells through these portals. A vehicle's
    /// cells have no holes, so there is just one.
    pub fn guide(
        &mut self,
        mesh: &Mesh,
        start: Site,
        exits: impl IntoIterator<Item = usize>,
        goal: Site,
    ) -> Option<Guide> {
        self.corridor.clear();
        let mut triangle = start.triangle;
        for exit in exits {
            let edge = mesh.portals()[exit];
            self.corridor.follow_tree(mesh, triangle, edge.triangle());
            self.corridor.cross(mesh, edge);
            triangle = mesh.twin(edge)?.triangle();
        }
        self.corridor.follow_tree(mesh, triangle, goal.triangle);
        let points: Vec<_> = self.funnel.pull(mesh, &self.corridor, start, goal)?.collect();
        Some(Guide::new(mesh, &points, self.corridor.gates()))
    }
}

/// The crossing that a guide is making at a distance along it.
pub fn crossing_at(mesh: &Mesh, guide: &Guide, along: f64) -> Crossing {
    let passed = guide.portals().take_while(|&(_, at)| at < along).last();
    let next = guide.portals().find(|&(_, at)| at >= along);
    [passed.map(|(portal, _)| mesh.portal_twin(portal)), next.map(|(portal, _)| portal)]
}
