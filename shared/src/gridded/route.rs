//! Searches the boundary graph between two attached ends, and refines each crossing.

use std::ops::Range;

use super::attach::Attachment;
use super::complex::Gridded;
use crate::graph::{LANES, Search};
use crate::problem::{ConfigSpace, Solution};
use crate::query::{Options, Refiner};
use crate::robot::{Leg, Robot, State, append, reversed};
use crate::sampling::{optimise_locally, shorten};

/// The paper's optimiser also minimises each crossing, as it never shortens the whole path.
const MINIMISING_STEPS: u64 = 20_000;

/// What one query has learned about crossings.
pub struct Router<'a> {
    complex: &'a Gridded,
    search: &'a mut Search,
    options: &'a Options,
    /// Crossings that the regressions promised, but no refiner could make.
    invalidated: Vec<[Range<usize>; 2]>,
    refined: Vec<([usize; 2], Vec<Leg>)>,
}

impl<'a> Router<'a> {
    pub fn new(complex: &'a Gridded, search: &'a mut Search, options: &'a Options) -> Self {
        Self { complex, search, options, invalidated: Vec::new(), refined: Vec::new() }
    }

    /// The first of the best few `routes` that can be refined.
    pub fn solve(
        &mut self,
        space: &mut ConfigSpace,
        ends: &mut [Attachment; 2],
        routes: usize,
    ) -> Option<Solution> {
        for _ in 0..routes {
            let (estimate, entries) = self.route(space, ends)?;
            let legs = if self.options.estimate_only {
                Some(Vec::new())
            } else {
                self.refine(space, ends, &entries)
            };
            if let Some(legs) = legs {
                let state = |&slot: &usize| self.complex.boundary.sample(slot).state;
                let mut waypoints: Vec<_> = entries.iter().map(state).collect();
                waypoints.dedup();
                return Some(Solution { estimate, waypoints, legs });
            }
        }
        None
    }

    /// Keeps later routes out of the cell in which a crossing cost the most above its prediction.
    /// `None` if nothing was crossed.
    pub fn avoid_worst_cell(&mut self, robot: &dyn Robot) -> Option<()> {
        let Gridded { boundary, graph, .. } = self.complex;
        let surprises = self.refined.drain(..).map(|([from, to], legs)| {
            (robot.cost(&legs) - f64::from(graph.cost(from, to)), graph.cell_of(from))
        });
        let (_, cell) = surprises.max_by(|a, b| a.0.total_cmp(&b.0))?;
        self.invalidated.push([boundary.slots(cell), boundary.slots(cell)]);
        Some(())
    }

    /// The best route that the regressions know of: its predicted cost, and the slots through which it
    /// enters its cells.
    fn route(
        &mut self,
        space: &mut ConfigSpace,
        [start, goal]: &mut [Attachment; 2],
    ) -> Option<(f64, Vec<usize>)> {
        let (Gridded { boundary, graph, .. }, robot) = (self.complex, space.robot);
        if !goal.reaches_boundary() {
            return None;
        }
        let seeds = start.seeds();
        let target: State = *goal.tree.state(0);
        let ahead = |slot: usize| robot.lower_bound(&boundary.sample(slot).state, &target) as f32;
        let heuristic =
            |_, vector: usize| std::array::from_fn(|lane| ahead(vector * LANES + lane)).into();
        let (mut best, mut last) = (f32::INFINITY, None);
        self.search.run(graph, seeds.into_iter(), &self.invalidated, heuristic, |entry, cost| {
            goal.catch_up(space, entry);
            let total = cost + goal.cost(boundary.index(entry));
            if total < best {
                (best, last) = (total, Some(entry));
            }
            if space.budget().spend(4) { best } else { f32::NEG_INFINITY }
        });
        let mut entries: Vec<_> = self.search.retrace(graph, last?).collect();
        entries.reverse();
        (!space.budget().is_exhausted()).then_some((best.into(), entries))
    }

    /// A free path along the route. A crossing that fails is invalidated, and the answer is `None`.
    fn refine(
        &mut self,
        space: &mut ConfigSpace,
        [start, goal]: &[Attachment; 2],
        entries: &[usize],
    ) -> Option<Vec<Leg>> {
        let complex = self.complex;
        let sample = |entry: Option<&usize>| entry.map(|&slot| complex.boundary.index(slot));
        let mut path = Vec::new();
        append(&mut path, reversed(&start.way_back(space, sample(entries.first())?)));
        for pair in entries.windows(2) {
            let crossing = [pair[0], complex.graph.twin(pair[1])];
            if !self.refined.iter().any(|(known, _)| *known == crossing) {
                let Some(legs) = self.cross(space, crossing) else {
                    self.invalidated.push(crossing.map(|slot| slot..slot + 1));
                    return None;
                };
                self.refined.push((crossing, legs));
            }
            let (_, legs) = self.refined.iter().find(|(known, _)| *known == crossing)?;
            append(&mut path, legs.iter().copied());
        }
        append(&mut path, goal.way_back(space, sample(entries.last())?));
        Some(path)
    }

    fn cross(&self, space: &mut ConfigSpace, [from, to]: [usize; 2]) -> Option<Vec<Leg>> {
        let Gridded { grid, boundary, graph, .. } = self.complex;
        let [start, end] = [from, to].map(|slot| &boundary.sample(slot).state);
        let Options { refiner, plain, .. } = *self.options;
        let direct = if refiner == Refiner::Roadmap {
            space.connect(start, end).map(|motion| motion.to_vec())
        } else {
            let limit = 1.5 * f64::from(graph.cost(from, to)) + grid.axes.scale;
            let mut found = optimise_locally(space, start, end, limit);
            if let Some(legs) = found.as_mut().filter(|legs| plain && legs.len() > 1) {
                shorten(space, legs, MINIMISING_STEPS);
            }
            found
        };
        if direct.is_some() || refiner == Refiner::Optimiser {
            return direct;
        }
        let cell = graph.cell_of(from);
        let first = boundary.slots(cell).start;
        self.complex.roadmap(space, cell).search(space, [from - first, to - first])
    }
}
