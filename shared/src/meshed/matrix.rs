//! A cost matrix by one search for each source. Each route is the one that a single query takes.

use super::filter::Filter;
use super::mesh::Site;
use super::query::Scratch;
use super::survey::{Finding, Survey, Target};
use super::taut_tree::TautTree;
use crate::query::Options;

/// A route that costs at most this many times the straight line may have missed it.
const NEARLY_STRAIGHT: f64 = 1.1;

/// A search with no heuristic takes as long as the root of the number of cells, over this, single queries.
const BREAK_EVEN: usize = 3;

impl Scratch {
    /// Writes the costs from some sources to some targets, which are infinite where there is no path. It
    /// leaves out those that need a single query, or are quicker by one.
    pub fn fill_matrix(
        &mut self,
        filter: &Filter,
        [mut sources, mut targets]: [Vec<Option<Site>>; 2],
        options: &Options,
        rows: &mut [Vec<Option<f64>>],
    ) {
        let (meshed, mesh) = (filter.meshed, &filter.meshed.mesh);
        let is_mirrored = meshed.is_even() && sources.len() > targets.len();
        if is_mirrored {
            std::mem::swap(&mut sources, &mut targets);
        }
        if (BREAK_EVEN * targets.len()).saturating_pow(2) < mesh.cells().len() {
            return;
        }
        let is_plain = meshed.is_even() && meshed.zoning.zones.is_empty();
        let may_go_straight = meshed.is_even() && !filter.has_obstacles();
        let mut tree = TautTree::new(meshed, targets.len());
        let mut survey = Survey::new(filter, &meshed.graph, targets);
        for (from, source) in sources.into_iter().enumerate() {
            let Some(source) = source else { continue };
            survey.run(
                &mut self.router,
                source,
                usize::MAX,
                &|last| last,
                &mut options.allowance(),
            );
            tree.plant(source);
            for (to, target) in survey.targets.iter().enumerate() {
                let cost = match target.finding {
                    Finding::Route(estimate, _) if options.estimate_only => Some(estimate.into()),
                    Finding::Route(_, entry) if is_plain => {
                        tree.length(&mut self.router, to, target, entry)
                    }
                    Finding::Route(_, entry) => self.refined_cost(filter, source, target, entry),
                    Finding::Beyond(f32::INFINITY) => Some(f64::INFINITY),
                    _ => None,
                };
                let (Some(mut cost), Some(goal)) = (cost, target.site) else { continue };
                let line = source.point.distance(goal.point);
                if may_go_straight
                    && cost != line
                    && cost < NEARLY_STRAIGHT * line
                    && mesh.sees(source, goal)
                {
                    cost = line;
                }
                let (row, column) = if is_mirrored { (to, from) } else { (from, to) };
                rows[row][column] = Some(cost / meshed.frame.scale);
            }
        }
    }

    /// Refines one route of the latest search by itself, as zones and links need.
    fn refined_cost(
        &mut self,
        filter: &Filter,
        source: Site,
        target: &Target,
        entry: usize,
    ) -> Option<f64> {
        let (meshed, router, goal) = (filter.meshed, &mut self.router, target.site?);
        meshed.measure_to(&mut router.from_goal, &target.region, goal);
        router.local = None;
        router.entries.clear();
        router.entries.extend(router.search.retrace(&meshed.graph, entry));
        router.entries.reverse();
        Some(self.refiner.refine(filter, router, [source, goal])?.cost(filter))
            .filter(|cost| cost.is_finite())
    }
}
