//! PRM* (Karaman and Frazzoli): one roadmap over the whole world, with no cells and no shortening.

use crate::planners::interface::motion_planner;
use crate::problem::{ConfigSpace, Problem, Scene, Solution};
use crate::query::{Options, Plan, QueryError};
use crate::robot::{Robot, RobotError, State};
use crate::sampling::{Aim, Edge, Index, Roadmap, cheapest_way};
use crate::sort_key;

/// The states that the index proposes for each neighbour.
const PROPOSALS: usize = 6;

/// A roadmap of random states, each joined to its nearest. All its edges are checked as it is built, so a
/// query checks only those that join its ends. It is the baseline of the regression complex's paper.
pub struct PrmStar {
    scene: Scene,
    problem: Problem,
    states: Vec<State>,
    index: Index,
    /// The motions that leave each state.
    edges: Vec<Vec<Edge>>,
    /// Whether its steps or the stop signal ended its building, so that more of either might do better.
    is_cut_short: bool,
}

impl PrmStar {
    /// Joins up to `milestones` states, or as many as it has when the options' stop signal comes. It takes
    /// their seed too. It refuses a robot of many axes.
    pub fn new(scene: &Scene, milestones: usize, options: &Options) -> Result<Self, RobotError> {
        Self::within(scene, milestones, u64::MAX, options)
    }

    /// As [`new`](Self::new), but it also stops growing after this many `steps`. The options' own budget
    /// is for a query, and plays no part.
    pub fn within(
        scene: &Scene,
        milestones: usize,
        steps: u64,
        options: &Options,
    ) -> Result<Self, RobotError> {
        scene.robot.check_few_axes()?;
        let problem = Problem::of(scene);
        let options = options.clone().budget(steps);
        let mut space = problem.space_within(options.allowance_after(0), options.seed);
        let (axes, is_symmetric) = (problem.robot.axes(), problem.robot.gears().is_symmetric());
        let mut drawn = Roadmap::default();
        drawn.add_milestones(&mut space, &[axes.low, axes.high], milestones);
        let (mut states, mut index, mut edges) =
            (drawn.states, Index::new(axes), Vec::<Vec<Edge>>::new());
        let times = if is_symmetric { 1 } else { 2 };
        while edges.len() < states.len() && !space.budget().is_exhausted() {
            let this = edges.len();
            let mut edge = |from: usize, to: usize| {
                let motion = space.connect(&states[from], &states[to])?;
                Some(Edge { to, distance: problem.robot.cost(&motion), is_checked: true })
            };
            edges.push(Vec::new());
            for other in neighbours(&*problem.robot, &index, &states, &states[this], times) {
                let out = edge(this, other);
                let back = if is_symmetric {
                    out.map(|out| Edge { to: this, ..out })
                } else {
                    edge(other, this)
                };
                edges[this].extend(out);
                edges[other].extend(back);
            }
            index.add(&states[this]);
        }
        states.truncate(edges.len());
        let is_cut_short = space.budget().is_exhausted();
        Ok(Self { scene: scene.clone(), problem, states, index, edges, is_cut_short })
    }

    /// How many states it has.
    pub fn milestones(&self) -> usize {
        self.states.len()
    }

    /// The cheapest way through the roadmap.
    pub fn plan_with(
        &self,
        from: &[f64],
        to: &[f64],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        let plan = self.problem.plan(
            [from, to],
            options,
            &|_| false,
            &mut |space, ends, aim| match aim {
                Aim::Goal => self.connect(space, ends),
                Aim::Nearest | Aim::Roomier(_) => None,
            },
        )?;
        Ok(Plan { out_of_budget: plan.out_of_budget || self.is_cut_short, ..plan })
    }

    fn connect(&self, space: &mut ConfigSpace, ends: [State; 2]) -> Option<Solution> {
        let [start, goal] = [self.milestones(), self.milestones() + 1];
        // Most near states take a loop to reach where reversing is dear, and an end's edges are checked lazily.
        let times = if space.robot.gears().is_symmetric() { 1 } else { 10 };
        let [entries, exits] =
            ends.map(|end| neighbours(space.robot, &self.index, &self.states, &end, times));
        let state = |index: usize| self.states.get(index).unwrap_or_else(|| &ends[index - start]);
        let edges = |space: &mut ConfigSpace, of: usize| {
            let mut unchecked = |&to: &usize| Edge {
                to,
                distance: space.distance(state(of), state(to)),
                is_checked: false,
            };
            let Some(edges) = self.edges.get(of) else {
                return Some(entries.iter().map(unchecked).collect());
            };
            let exit = exits.contains(&of).then(|| unchecked(&goal));
            Some(edges.iter().copied().chain(exit).collect())
        };
        let legs = cheapest_way(space, goal + 1, state, [start, goal], edges)?;
        Some(Solution::along(space, legs))
    }
}

/// The nearest states by the robot's own metric: half as many again as optimality needs, `times` over.
/// The index has another metric, so it only proposes them.
fn neighbours(
    robot: &dyn Robot,
    index: &Index,
    states: &[State],
    state: &State,
    times: usize,
) -> Vec<usize> {
    let count = times * 3 * index.star() / 2;
    let mut near = index.nearest(state, PROPOSALS * count);
    near.sort_by_cached_key(|&other| {
        let (out, back) =
            (robot.distance(state, &states[other]), || robot.distance(&states[other], state));
        sort_key::of_float(if robot.gears().is_symmetric() { out } else { out.min(back()) })
    });
    near.truncate(count);
    near
}

motion_planner!(PrmStar::plan_with);

impl std::fmt::Debug for PrmStar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("PrmStar").field("milestones", &self.milestones()).finish_non_exhaustive()
    }
}
