//! Finds the unrefined route: attaches both ends to their cells' borders, and searches between.

use super::complex::Meshed;
use super::filter::Filter;
use super::mesh::{Site, Trail};
use super::reach::Reach;
use crate::geometry::{closest_on_segment, gap};
use crate::graph::Search;
use crate::query::Budget;

/// From closer than this many sample spacings, a portal's samples would force a visible detour.
/// The end then attaches through that portal, to the far border of the next cell.
const TOO_CLOSE: f64 = 1.0;

/// The most cells that an end attaches through.
const MAX_REGION: usize = 4;

/// Scratch memory for routing, and the latest route.
#[derive(Debug, Default)]
pub(super) struct Router {
    regions: [Vec<usize>; 2],
    pub search: Search,
    pub from_start: Reach,
    pub from_goal: Reach,
    /// For ends in neighbouring cells: the exact way between them that stays in those.
    pub local: Option<Trail>,
    /// The slots through which the route enters its cells. Empty if `local` is better.
    pub entries: Vec<usize>,
}

impl Router {
    /// The predicted cost of the best route, in lattice units.
    pub fn route(
        &mut self,
        filter: &Filter,
        start: Site,
        goal: Site,
        budget: &mut Budget,
    ) -> Option<f64> {
        let meshed @ Meshed { mesh, samples, graph, districts, landmarks, .. } = filter.meshed;
        let target = self.choose_regions(meshed, start, goal).then_some(goal);
        let load = |region: &[usize]| {
            region.iter().map(|&cell| mesh.cells()[cell].triangles.len()).sum::<usize>()
        };
        if !budget.spend(load(&self.regions[0]) + load(&self.regions[1])) {
            return None;
        }
        let local = meshed.measure_from(&mut self.from_start, &self.regions[0], start, target);
        self.local = local.map(|(_, trail)| trail);
        self.entries.clear();

        let slack = || sampling_error(meshed, &self.regions[0]);
        let mut best = local.map_or(f32::INFINITY, |(cost, _)| (cost + slack()) as f32);
        let to_beat = best;
        let promising = |&(slot, cost): &(usize, f32)| {
            let rest = || landmarks.least_rate * samples.points()[slot].distance(goal.point);
            local.is_none() || cost + (rest() as f32) < to_beat
        };
        let seeds = || self.from_start.reached().filter(promising);
        let passages = districts.passages(graph, &self.regions);
        let mut last_entry = None;
        if seeds().next().is_some() {
            meshed.measure_to(&mut self.from_goal, &self.regions[1], goal);
            let heuristic = meshed.heuristic(goal.point, &mut self.from_goal.reached());
            self.search.forget();
            let open = |slot| passages(slot).filter(|_| filter.lets_through(slot));
            self.search.run_shared(graph, &open, &mut seeds(), &heuristic, &mut |entry, cost| {
                let total = cost + self.from_goal.cost(entry);
                if total < best {
                    (best, last_entry) = (total, Some(entry));
                }
                if budget.spend(2) { best } else { f32::NEG_INFINITY }
            });
        }
        let Some(last_entry) = last_entry else { return local.map(|(cost, _)| cost) };
        self.entries.extend(self.search.retrace_through(passages, last_entry));
        if self.entries.iter().any(|&entry| districts.lower(entry).is_some()) {
            self.unpack(meshed, budget)?;
        }
        self.entries.reverse();
        Some(local.map_or(f64::INFINITY, |(cost, _)| cost).min(best.into()))
    }

    /// Replaces each district among the entries, which run backwards, with its cells.
    fn unpack(&mut self, meshed: &Meshed, budget: &mut Budget) -> Option<()> {
        let Meshed { samples, graph, districts, .. } = meshed;
        for entry in std::mem::take(&mut self.entries) {
            let Some(entry) = districts.lower(entry) else {
                self.entries.push(entry);
                continue;
            };
            let (exit, settled) = (graph.twin(*self.entries.last()?), self.search.settled().len());
            let heuristic =
                meshed.heuristic(samples.points()[exit], &mut [(exit, 0.0)].into_iter());
            let inner = districts.unpack(graph, &mut self.search, [entry, exit], heuristic)?;
            self.entries.extend(inner.chain([entry]));
            budget.spend(2 * (self.search.settled().len() - settled)).then_some(())?;
        }
        Some(())
    }

    /// Picks the cells that each end attaches through. Where they meet, both ends share them all,
    /// and the answer is `true`.
    fn choose_regions(&mut self, meshed: &Meshed, start: Site, goal: Site) -> bool {
        let [around_start, around_goal] = &mut self.regions;
        surround(meshed, start, around_start);
        surround(meshed, goal, around_goal);
        let mesh = &meshed.mesh;
        let meets_goal = |&cell: &usize| {
            let neighbours = mesh.cells()[cell].portals.clone().map(|p| mesh.cell_beyond(p));
            neighbours.chain([cell]).any(|cell| around_goal.contains(&cell))
        };
        let meet = mesh.ground_index(start.triangle) == mesh.ground_index(goal.triangle)
            && around_start.iter().any(meets_goal);
        if meet {
            around_goal.retain(|cell| !around_start.contains(cell));
            around_start.extend_from_slice(around_goal);
            around_goal.clone_from(around_start);
        }
        meet
    }
}

/// How much too dear a route that slips over a region's border and back may seem, since it must do so
/// at samples.
fn sampling_error(Meshed { mesh, samples, .. }: &Meshed, region: &[usize]) -> f64 {
    let mut error: f64 = 0.0;
    for portal in region.iter().flat_map(|&cell| mesh.cells()[cell].portals.clone()) {
        let edge = mesh.portals()[portal];
        if mesh.refracts(edge)
            && let [first, second, ..] = samples.points()[samples.of_portal(portal)]
        {
            error = error.max(2.0 * mesh.ground_of(edge.triangle()).cost * first.distance(second));
        }
    }
    error
}

/// The site's cell, and the neighbours on the same ground whose portals are too close to it.
pub(super) fn surround(Meshed { mesh, samples, .. }: &Meshed, site: Site, region: &mut Vec<usize>) {
    let (home, position) = (mesh.cell_of(site.triangle), site.point.to_f64());
    region.clear();
    region.push(home);
    for portal in mesh.cells()[home].portals.clone() {
        let points = &samples.points()[samples.of_portal(portal)];
        let [first, second, ..] = *points else { continue };
        let nearest = closest_on_segment([first, points[points.len() - 1]], position);
        if gap(position, nearest) < TOO_CLOSE * first.distance(second) {
            let beyond = mesh.cell_beyond(portal);
            let is_alike = mesh.cells()[beyond].ground == mesh.cells()[home].ground;
            if is_alike && region.len() < MAX_REGION && !region.contains(&beyond) {
                region.push(beyond);
            }
        }
    }
}
