//! Finds a path between two free states: attach, search, refine, shorten.

use super::attach::Attachment;
use super::complex::Gridded;
use super::null_space::null_space_detour;
use super::route::Router;
use crate::graph::Search;
use crate::problem::{ConfigSpace, Solution};
use crate::query::{Options, Refiner};
use crate::robot::{Leg, State};
use crate::sampling::{HybridAStar, optimise_briefly, polish};
use crate::sort_key;

/// The nodes that a cramped end's tree first grows by. Each later round doubles it.
const FIRST_GROWTH: usize = 24;

/// How many of the samples around them an arm's start and goal try at once, as a share of those that
/// take no detour. The search tells the goal which others matter.
const SHARES: [f64; 2] = [1.0, 0.25];

/// A path within this factor of the free metric has no rival worth seeking.
const UNBEATABLE: f64 = 1.01;

/// A path that costs this many times its estimate was misjudged, so up to so many other routes are tried.
const MISJUDGED: f64 = 1.02;
const OTHER_ROUTES: usize = 2;

/// The local optimiser tries once for each time that a path's cost goes into this many times the
/// robot's scale, up to so many times. The shorter a path, the more a wrong way adds to it.
const NEAR: f64 = 9.0;
const LOCAL_TRIES: usize = 8;

/// A candidate that costs more than this many times the best is not worth shortening.
const HOPELESS: f64 = 1.3;

/// Routes refined in one round, before the ends' trees grow further.
const ROUTES_PER_ROUND: usize = 4;

impl Gridded {
    /// The path, or `None` if the budget ran out or the search ran dry.
    pub fn connect(
        &self,
        space: &mut ConfigSpace,
        search: &mut Search,
        [start, goal]: [State; 2],
        options: &Options,
    ) -> Option<Solution> {
        if options.plain {
            // The paper's query: each end joins its cell's roadmap, and the route is refined as it stands.
            let found =
                Query::new(self, space, search, [start, goal], options).paths(space, usize::MAX);
            return found.into_iter().flatten().min_by(|a, b| a.estimate.total_cmp(&b.estimate));
        }
        // Whoever names a refiner wants to see its work.
        if options.refiner == Refiner::Both
            && let Some(legs) = null_space_detour(space, &start, &goal)
        {
            return Some(Solution::along(space, legs));
        }
        let mut query = Query::new(self, space, search, [start, goal], options);
        let mut candidates = query.candidates(space);
        let estimate = candidates.iter().map(|found| found.estimate).min_by(f64::total_cmp)?;
        if options.estimate_only {
            return candidates.into_iter().find(|found| found.estimate == estimate);
        }
        candidates.retain(|found| found.estimate <= HOPELESS * estimate);
        candidates.sort_by_cached_key(|found| sort_key::of_float(found.estimate));
        candidates.dedup_by(|a, b| a.estimate == b.estimate);
        let best = polish(space, candidates)?;
        Some(Solution { estimate, ..query.challenge(space, best, estimate) })
    }
}

/// The cheaper of a shortened path and the best of its rivals, once they are shortened too.
fn cheaper(space: &mut ConfigSpace, best: Solution, rivals: Vec<Solution>) -> Solution {
    polish(space, rivals)
        .filter(|rival| space.cost(&rival.legs) < space.cost(&best.legs))
        .unwrap_or(best)
}

/// The two ends of a query, and the ways between them.
struct Query<'a> {
    ends: [Attachment<'a>; 2],
    router: Router<'a>,
    /// The cheapest known way on which the two ends' trees meet, with no boundary sample between.
    meeting: Option<Vec<Leg>>,
}

impl<'a> Query<'a> {
    fn new(
        complex: &'a Gridded,
        space: &mut ConfigSpace,
        search: &'a mut Search,
        [start, goal]: [State; 2],
        options: &'a Options,
    ) -> Self {
        let is_thorough = options.plain || space.robot.axes().has_position;
        let shares = if is_thorough { [f64::INFINITY; 2] } else { SHARES };
        let attach = |(ends, share)| Attachment::new(complex, space, ends, options.plain, share);
        let ends = [([start, goal], shares[0]), ([goal, start], shares[1])].map(attach);
        let mut this = Self { ends, router: Router::new(complex, search, options), meeting: None };
        // The roadmap of the start's cell may have led to the goal already.
        if let Some(node) = this.ends[0].at_other_end {
            this.meet(space, [node, HybridAStar::ROOT]);
        }
        this
    }

    /// The path through the boundary, by one of the best few `routes`, and that on which the trees meet.
    fn paths(&mut self, space: &mut ConfigSpace, routes: usize) -> [Option<Solution>; 2] {
        let met = self.meeting.clone().map(|legs| Solution::along(space, legs));
        [self.router.solve(space, &mut self.ends, routes), met]
    }

    /// Free paths, not yet shortened. The ends' trees grow in rounds until there is one.
    fn candidates(&mut self, space: &mut ConfigSpace) -> Vec<Solution> {
        // An arm has nowhere to park, and seldom needs more than a few nodes to get clear.
        let first = if space.robot.axes().has_position { FIRST_GROWTH } else { FIRST_GROWTH / 3 };
        let mut growth = self.ends.each_ref().map(|end| if end.is_cramped { first } else { 1 });
        let mut candidates = Vec::new();
        for round in 0.. {
            let grew = self.grow(space, growth);
            let had_candidate = !candidates.is_empty();
            candidates.extend(self.paths(space, ROUTES_PER_ROUND).into_iter().flatten());
            // What the trees find first is seldom their best, so a hard query gets another round.
            if (!candidates.is_empty() && (round == 0 || had_candidate)) || !grew {
                break;
            }
            growth = [FIRST_GROWTH << round.min(24); 2];
        }
        candidates
    }

    /// Seeks a cheaper path than a shortened one, whose route had this `estimate`, on other sides of
    /// the obstacles. Shortening seldom crosses any.
    fn challenge(
        &mut self,
        space: &mut ConfigSpace,
        mut best: Solution,
        estimate: f64,
    ) -> Solution {
        let [start, goal] = self.ends.each_ref().map(|end| *end.tree.state(HybridAStar::ROOT));
        let (floor, scale) = (UNBEATABLE * space.distance(&start, &goal), space.robot.axes().scale);
        for _ in 0..OTHER_ROUTES {
            let cost = space.cost(&best.legs);
            if cost < floor.max(MISJUDGED * estimate)
                || self.router.avoid_worst_cell(space.robot).is_none()
            {
                break;
            }
            let other = self.router.solve(space, &mut self.ends, ROUTES_PER_ROUND);
            let rivals = other.into_iter().filter(|other| other.estimate < HOPELESS * estimate);
            best = cheaper(space, best, rivals.collect());
        }
        let cost = space.cost(&best.legs);
        if cost < floor {
            return best;
        }
        // Near ends can be joined in many ways that boundary samples are too coarse to tell apart.
        let mut rivals = Vec::new();
        for _ in 0..LOCAL_TRIES.min((NEAR * scale / cost) as usize) {
            let local = optimise_briefly(space, &start, &goal, (HOPELESS * cost).max(cost + scale));
            rivals.extend(local.map(|legs| Solution::along(space, legs)));
        }
        cheaper(space, best, rivals)
    }

    /// Grows both trees, and says whether there is any point in more.
    fn grow(&mut self, space: &mut ConfigSpace, growth: [usize; 2]) -> bool {
        let mut grew = false;
        for side in [0, 1] {
            for _ in 0..growth[side] {
                let Some(node) = self.ends[side].grow(space) else { break };
                if space.budget().is_exhausted() {
                    return false;
                }
                let near = self.ends[1 - side].node_near(space, *self.ends[side].tree.state(node));
                for other in near.into_iter().chain([HybridAStar::ROOT]) {
                    self.meet(space, if side == 0 { [node, other] } else { [other, node] });
                }
                grew = true;
            }
        }
        grew
    }

    /// Tries to join a node of each tree, and keeps the way if it is the cheapest so far.
    fn meet(&mut self, space: &mut ConfigSpace, nodes: [usize; 2]) {
        let limit = self.meeting.as_deref().map_or(f64::INFINITY, |best| space.robot.cost(best));
        if let Some(path) = self.ends[0].tree.join(space, &self.ends[1].tree, nodes, limit) {
            self.meeting = Some(path);
        }
    }
}
