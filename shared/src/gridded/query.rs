//! Finds a path between two free states: attach, search, refine, shorten.

use super::attach::Attachment;
use super::complex::Gridded;
use super::null_space::null_space_detour;
use super::route::{Route, Router};
use crate::graph::Search;
use crate::problem::{ConfigSpace, Solution};
use crate::query::{Options, Refiner};
use crate::robot::{Leg, State};
use crate::sampling::{HybridAStar, optimise_locally, polish};
use crate::sort_key;

/// The nodes that a cramped end's tree first grows by. Each later round doubles it.
const FIRST_GROWTH: usize = 24;

/// The local optimiser also tries, so many times, to connect ends whose route costs less than this
/// many times the robot's scale.
const NEAR: f64 = 4.0;
const LOCAL_TRIES: usize = 3;

/// A candidate that costs more than this many times the best is not worth shortening.
const HOPELESS: f64 = 1.3;

/// Routes refined in one round, before the ends' trees grow further.
const ROUTES_PER_ROUND: usize = 4;

/// The cheapest known way on which the two ends' trees meet, with no boundary sample between.
type Meeting = Option<Vec<Leg>>;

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
            return self.connect_plainly(space, search, [start, goal], options);
        }
        // Whoever names a refiner wants to see its work.
        if options.refiner == Refiner::Both
            && let Some(legs) = null_space_detour(space, &start, &goal)
        {
            return Some(Solution::along(space.robot, legs));
        }
        let mut candidates = self.candidates(space, search, [start, goal], options);
        let estimate = candidates.iter().map(|found| found.estimate).min_by(f64::total_cmp)?;
        if options.estimate_only {
            return candidates.into_iter().find(|found| found.estimate == estimate);
        }
        // Near ends can be joined in many ways that boundary samples are too coarse to tell apart.
        if estimate < NEAR * space.robot.axes().scale {
            let robot = space.robot;
            let local = (0..LOCAL_TRIES)
                .filter_map(|_| optimise_locally(space, &start, &goal, HOPELESS * estimate));
            candidates.extend(local.map(|legs| Solution::along(robot, legs)));
        }
        candidates.retain(|found| found.estimate <= HOPELESS * estimate);
        candidates.sort_by_cached_key(|found| sort_key::of_float(found.estimate));
        candidates.dedup_by(|a, b| a.estimate == b.estimate);
        polish(space, candidates).map(|found| Solution { estimate, ..found })
    }

    /// The paper's query: each end joins its cell's roadmap, and the route is refined as it stands.
    fn connect_plainly(
        &self,
        space: &mut ConfigSpace,
        search: &mut Search,
        [start, goal]: [State; 2],
        options: &Options,
    ) -> Option<Solution> {
        let ends = [(start, goal), (goal, start)]
            .map(|(end, other)| Attachment::by_roadmap(self, space, end, other));
        let meeting = first_meeting(space, &ends);
        let mut router = Router::new(self, search, options);
        let routed = self.through_boundary(space, &mut router, &ends, usize::MAX, options);
        let candidates =
            routed.into_iter().chain(meeting.map(|legs| Solution::along(space.robot, legs)));
        candidates.min_by(|a, b| a.estimate.total_cmp(&b.estimate))
    }

    /// Free paths, not yet shortened. The ends' trees grow in rounds until there is one.
    fn candidates(
        &self,
        space: &mut ConfigSpace,
        search: &mut Search,
        [start, goal]: [State; 2],
        options: &Options,
    ) -> Vec<Solution> {
        let mut ends = [(start, goal), (goal, start)]
            .map(|(end, other)| Attachment::new(self, space, end, other));
        let mut router = Router::new(self, search, options);
        let mut growth = ends.each_ref().map(|end| if end.is_cramped { FIRST_GROWTH } else { 1 });
        let (mut candidates, mut meeting) = (Vec::new(), first_meeting(space, &ends));
        for round in 0.. {
            let grew = self.grow(space, &mut ends, growth, &mut meeting);
            let had_candidate = !candidates.is_empty();
            candidates.extend(self.through_boundary(
                space,
                &mut router,
                &ends,
                ROUTES_PER_ROUND,
                options,
            ));
            candidates.extend(meeting.clone().map(|legs| Solution::along(space.robot, legs)));
            // What the trees find first is seldom their best, so a hard query gets another round.
            if (!candidates.is_empty() && (round == 0 || had_candidate)) || !grew {
                break;
            }
            growth = [FIRST_GROWTH << round.min(24); 2];
        }
        candidates
    }

    /// Grows both trees, and says whether there is any point in more.
    fn grow(
        &self,
        space: &mut ConfigSpace,
        ends: &mut [Attachment; 2],
        growth: [usize; 2],
        meeting: &mut Meeting,
    ) -> bool {
        let mut grew = false;
        for side in [0, 1] {
            for _ in 0..growth[side] {
                let Some(node) = ends[side].grow(self, space) else { break };
                if space.budget().is_exhausted() {
                    return false;
                }
                let near = ends[1 - side].node_near(space, *ends[side].tree.state(node));
                for other in near.into_iter().chain([HybridAStar::ROOT]) {
                    meet(
                        space,
                        ends,
                        if side == 0 { [node, other] } else { [other, node] },
                        meeting,
                    );
                }
                grew = true;
            }
        }
        grew
    }

    /// The first of the best few `routes` that can be refined.
    fn through_boundary(
        &self,
        space: &mut ConfigSpace,
        router: &mut Router,
        ends: &[Attachment; 2],
        routes: usize,
        options: &Options,
    ) -> Option<Solution> {
        for _ in 0..routes {
            let route @ Route { estimate, .. } = router.route(space, ends)?;
            let legs = if options.estimate_only {
                Some(Vec::new())
            } else {
                router.refine(space, ends, &route)
            };
            if let Some(legs) = legs {
                let mut waypoints: Vec<_> =
                    route.entries.iter().map(|&slot| self.boundary.sample(slot).state).collect();
                waypoints.dedup();
                return Some(Solution { estimate, waypoints, legs });
            }
        }
        None
    }
}

/// The way that attaching the start has found already, if its cell's roadmap led to the goal.
fn first_meeting(space: &mut ConfigSpace, ends: &[Attachment; 2]) -> Meeting {
    let mut meeting = None;
    meet(space, ends, [ends[0].at_other_end?, HybridAStar::ROOT], &mut meeting);
    meeting
}

/// Tries to join a node of each tree, and keeps the way if it is the cheapest so far.
fn meet(
    space: &mut ConfigSpace,
    [start, goal]: &[Attachment; 2],
    nodes: [usize; 2],
    best: &mut Meeting,
) {
    let limit = best.as_deref().map_or(f64::INFINITY, |best| space.robot.cost(best));
    if let Some(path) = start.tree.join(space, &goal.tree, nodes, limit) {
        *best = Some(path);
    }
}
