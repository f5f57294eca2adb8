//! One search from a source to many targets.

use super::complex::Meshed;
use super::filter::Filter;
use super::mesh::Site;
use super::query::Scratch;
use super::route::{Router, surround};
use crate::graph::Graph;
use crate::query::{Budget, Options};

/// A path is taken to cost at least this share of its estimate. Short ones have been seen at 96%.
const TRUSTED: f64 = 0.9;

/// A search for the cheapest target goes on to this many times the cost of the first that it finds.
const FURTHER: f64 = 1.25;

/// What a search learned of one target.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Finding {
    /// It has no site, or is so near the source that the way need pass no sample.
    Unsought,
    /// Its route is predicted to cost at least this, which is infinite where it has none.
    Beyond(f32),
    /// The predicted cost of its best route, and the slot through which that enters its last cell.
    Route(f32, usize),
}

pub(super) struct Target {
    pub site: Option<Site>,
    /// The cells that it attaches through.
    pub region: Vec<usize>,
    pub finding: Finding,
}

/// The way to a target through one cell of its region.
struct Approach {
    target: usize,
    /// The cost from each slot of the cell. It is measured when a search first gets there.
    costs: Vec<f32>,
}

/// Targets that are attached once, for searches from any number of sources.
pub(super) struct Survey<'a> {
    filter: &'a Filter<'a>,
    graph: &'a Graph,
    pub targets: Vec<Target>,
    /// For each cell.
    approaches: Vec<Vec<Approach>>,
}

impl<'a> Survey<'a> {
    pub fn new(filter: &'a Filter, graph: &'a Graph, sites: Vec<Option<Site>>) -> Self {
        let (mut targets, mut approaches) = (Vec::new(), Vec::new());
        approaches.resize_with(filter.meshed.mesh.cells().len(), Vec::new);
        for (target, site) in sites.into_iter().enumerate() {
            let mut region = Vec::new();
            if let Some(site) = site {
                surround(filter.meshed, site, &mut region);
            }
            for &cell in &region {
                approaches[cell].push(Approach { target, costs: Vec::new() });
            }
            targets.push(Target { site, region, finding: Finding::Unsought });
        }
        Self { filter, graph, targets, approaches }
    }

    /// Searches until it has routes to the `wanted` number of targets, or to all. It then goes on to
    /// the cost that `horizon` gives for the dearest of those.
    pub fn run(
        &mut self,
        router: &mut Router,
        source: Site,
        wanted: usize,
        horizon: &dyn Fn(f32) -> f32,
        budget: &mut Budget,
    ) {
        let (filter, graph, mut region) = (self.filter, self.graph, Vec::new());
        let meshed @ Meshed { samples, .. } = filter.meshed;
        surround(meshed, source, &mut region);
        let mut missing = self.choose_targets(source, &region).min(wanted);
        if missing == 0 {
            return;
        }
        let Router { search, from_start, from_goal, .. } = router;
        meshed.measure_from(from_start, &region, source, None);
        let (mut dearest, mut bound) = (0.0_f32, f32::INFINITY);
        let mut arrive = |entry: usize, cost: f32| {
            let cell = graph.cell_of(entry);
            for Approach { target, costs } in &mut self.approaches[cell] {
                let Target { site: Some(site), region, finding: Finding::Route(best, last) } =
                    &mut self.targets[*target]
                else {
                    continue;
                };
                if costs.is_empty() {
                    meshed.measure_to(from_goal, region, *site);
                    costs.extend(samples.of_cell(cell).map(|slot| from_goal.cost(slot)));
                }
                let total = cost + costs[entry - samples.of_cell(cell).start];
                if total < *best {
                    if best.is_infinite() && missing > 0 {
                        (missing, dearest) = (missing - 1, dearest.max(total));
                        bound = if missing == 0 { horizon(dearest) } else { bound };
                    }
                    (*best, *last) = (total, entry);
                }
            }
            bound = if budget.spend(2) { bound } else { bound.min(cost) };
            bound
        };
        let passages = |slot| filter.lets_through(slot).then(|| graph.beyond(slot));
        search.flood(graph, &passages, &mut from_start.reached(), &mut arrive);
        for Target { finding, .. } in &mut self.targets {
            if matches!(*finding, Finding::Route(cost, _) if cost > bound || cost.is_infinite()) {
                *finding = Finding::Beyond(bound);
            }
        }
    }

    /// Gives each target that needs the search a route of infinite cost, and counts those.
    fn choose_targets(&mut self, source: Site, region: &[usize]) -> usize {
        let (mesh, is_reached) = (&self.filter.meshed.mesh, self.filter.reach(source));
        let sought = Finding::Route(f32::INFINITY, 0);
        for Target { site, finding, .. } in &mut self.targets {
            *finding = match *site {
                Some(site) if is_reached(site) => sought,
                Some(_) => Finding::Beyond(f32::INFINITY),
                None => Finding::Unsought,
            };
        }
        for &home in region {
            let neighbours =
                mesh.cells()[home].portals.clone().map(|portal| mesh.cell_beyond(portal));
            for approach in neighbours.chain([home]).flat_map(|cell| &self.approaches[cell]) {
                let finding = &mut self.targets[approach.target].finding;
                if *finding == sought {
                    *finding = Finding::Unsought;
                }
            }
        }
        self.targets.iter().filter(|target| target.finding == sought).count()
    }
}

impl Scratch {
    /// For each goal, a cost in the world's units that the path to it is very unlikely to beat. The search
    /// runs on the mesh's own graph or a vehicle's, whose costs may be `slack` too high on the lattice.
    pub fn least_costs(
        &mut self,
        filter: &Filter,
        graph: Option<&Graph>,
        start: Option<Site>,
        goals: Vec<Option<Site>>,
        slack: f64,
        options: &Options,
    ) -> Vec<f64> {
        let Some(start) = start else { return vec![0.0; goals.len()] };
        let Meshed { mesh, landmarks, frame, graph: own, .. } = filter.meshed;
        let slack = slack * mesh.grounds().iter().fold(0.0, |most, ground| ground.cost.max(most));
        let mut survey = Survey::new(filter, graph.unwrap_or(own), goals);
        // A vehicle's manoeuvres at the two ends may cost several times the slack.
        let horizon = |first: f32| (FURTHER * f64::from(first) + 4.0 * slack) as f32;
        survey.run(&mut self.router, start, 1, &horizon, &mut options.allowance());
        let least = |&Target { site, finding, .. }: &Target| {
            let line =
                site.map_or(0.0, |goal| landmarks.least_rate * start.point.distance(goal.point));
            let estimate = match finding {
                Finding::Unsought => 0.0,
                Finding::Beyond(cost) | Finding::Route(cost, _) => TRUSTED * f64::from(cost),
            };
            (line.max(estimate) - slack) / frame.scale
        };
        survey.targets.iter().map(least).collect()
    }
}
