//! Searches the boundary graph for the portals that a vehicle should pass.

use std::ops::Range;

use super::complex::Vehicle;
use super::guide::{Gate, Guide};
use crate::meshed::mesh::{Corridor, Mesh, Site};
use crate::meshed::{Filter, Meshed, Reach, Scratch, Tracer};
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
    /// The cost between the ends inside their cell, if they share one.
    local: Option<f64>,
    tracer: Tracer,
}

impl Router {
    /// The inscribed disc's cheapest path between two sites on one component.
    pub fn shortest(
        &mut self,
        filter: &Filter,
        sites: [Site; 2],
        budget: &mut Budget,
    ) -> Option<Guide> {
        let (points, edges) = self.disc.shortest(filter, sites, budget)?;
        Some(Guide::new(&filter.meshed.mesh, points, edges).on(filter.meshed.terrain.as_deref()))
    }

    /// Measures from each end to the samples around its cell.
    pub fn attach(&mut self, disc: &Meshed, [start, goal]: [Site; 2]) {
        let [home, away] = [start, goal].map(|site| disc.mesh.cell_of(site.triangle));
        disc.measure_from(&mut self.from_start, &[home], start, None);
        disc.measure_to(&mut self.from_goal, &[away], goal);
        let target = (home == away).then_some(goal);
        self.local =
            target.and_then(|goal| self.tracer.cost_within_cell(&disc.mesh, [start, goal]));
    }

    /// The cheapest route between the attached ends that makes none of the `excluded` crossings.
    pub fn route(
        &mut self,
        vehicle: &Vehicle,
        filter: &Filter,
        goal: Site,
        excluded: &[Crossing],
        budget: &mut Budget,
    ) -> Option<Route> {
        let (samples, graph) = (&vehicle.disc.samples, &vehicle.graph);
        let is_open = |crossing: Crossing| !excluded.contains(&crossing);
        let slots =
            |[entry, exit]: &Crossing| Some([(*entry)?, (*exit)?].map(|p| samples.of_portal(p)));
        let removed: Vec<[Range<usize>; 2]> = excluded.iter().filter_map(slots).collect();
        let seeds = self.from_start.reached();
        let seeds = seeds.filter(|&(slot, _)| is_open([None, Some(samples.portal_of(slot))]));
        let heuristic = vehicle.disc.heuristic(goal.point, &mut self.from_goal.reached());
        let local = self.local.filter(|_| is_open([None, None]));
        let (mut best, mut last) = (local.map_or(f32::INFINITY, |cost| cost as f32), None);
        let search = self.disc.search();
        let passages = |slot| filter.lets_through(slot).then(|| graph.beyond(slot));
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

    /// The cheapest path between two sites that leaves its cells through these slots. A vehicle's cells
    /// have no holes, so they say how it passes every obstacle.
    pub fn guide_along(
        &mut self,
        filter: &Filter,
        ends: [Site; 2],
        exits: &[usize],
    ) -> Option<Guide> {
        let (Meshed { mesh, samples, terrain, .. }, tracer) = (filter.meshed, &mut self.tracer);
        let (mut triangle, mut points) = (ends[0].triangle, Vec::new());
        tracer.clear();
        for &exit in exits {
            let edge = mesh.portals()[samples.portal_of(exit)];
            tracer.corridor.follow_tree(mesh, triangle, edge.triangle());
            tracer.cross_portal(mesh, samples.portal_of(exit), samples.points()[exit]);
            triangle = mesh.twin(edge)?.triangle();
        }
        tracer.corridor.follow_tree(mesh, triangle, ends[1].triangle);
        tracer.pull(filter, ends, &mut points)?;
        Some(Guide::new(mesh, &points, tracer.corridor.gates()).on(terrain.as_deref()))
    }
}

/// The crossing that a guide is making at a distance along it.
pub fn crossing_at(mesh: &Mesh, guide: &Guide, along: f64) -> Crossing {
    let passed = guide.portals().take_while(|&(_, at)| at < along).last();
    let next = guide.portals().find(|&(_, at)| at >= along);
    [passed.map(|(portal, _)| mesh.portal_twin(portal)), next.map(|(portal, _)| portal)]
}

/// Every crossing that passes the guide's narrowest gate within `reach` of a distance along it. Zones cut
/// cells small, so that many crossings share one gap.
pub fn crossings_near(mesh: &Mesh, guide: &Guide, along: f64, reach: f64) -> Vec<Crossing> {
    let is_gap = |gate: &&Gate| (gate.along - along).abs() <= reach && gate.width <= reach;
    let narrowest = guide.gates.iter().filter(is_gap).min_by(|a, b| a.width.total_cmp(&b.width));
    let Some(&Gate { edge, portal, .. }) = narrowest else { return Vec::new() };
    let portals = mesh.cells()[mesh.cell_of(edge.triangle())].portals.clone();
    if portal.is_some() {
        return portals.map(|entry| [Some(entry), portal]).collect();
    }
    let (mut corridor, mut crossings) = (Corridor::default(), Vec::new());
    for (entry, exit) in
        portals.clone().flat_map(|entry| portals.clone().map(move |exit| (entry, exit)))
    {
        corridor.clear();
        corridor.follow_tree(
            mesh,
            mesh.portals()[entry].triangle(),
            mesh.portals()[exit].triangle(),
        );
        if corridor.gates().contains(&edge) {
            crossings.push([Some(entry), Some(exit)]);
        }
    }
    crossings
}
