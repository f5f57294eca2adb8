//! From two states to a checked path: place, route, refine.

mod end;
mod plan;
mod refine;
mod route;

pub use plan::{Options, Plan, QueryError, States, Status};

use crate::complex::{Complex, Parts};
use crate::geometry::Point;
use end::{End, Unplaced};
use refine::{Refiner, length};
use route::Router;

/// Answers queries on one [`Complex`]. It keeps its scratch memory between them, so make one for
/// each thread and reuse it.
#[derive(Debug)]
pub struct Planner {
    complex: Complex,
    router: Router,
    refiner: Refiner,
}

impl Planner {
    /// A planner that shares this complex.
    pub fn new(complex: &Complex) -> Self {
        Self { complex: complex.clone(), router: Router::default(), refiner: Refiner::default() }
    }

    /// Plans between two states with the default [`Options`].
    pub fn plan(&mut self, from: &[f64], to: &[f64]) -> Result<Plan, QueryError> {
        self.plan_with(from, to, &Options::default())
    }

    /// Plans between two states. Only a malformed query is an error; a blocked end or an
    /// unreachable goal is a [`Status`].
    pub fn plan_with(
        &mut self,
        from: &[f64],
        to: &[f64],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        let (from, to) = (position("start", from)?, position("goal", to)?);
        if options.snap.is_nan() || options.snap < 0.0 {
            return Err(QueryError::SnapDistance);
        }
        let [start, goal] = [from, to].map(|state| self.complex.0.place(state, options.snap));
        let mut plan = match (start, goal) {
            (Ok(start), Ok(goal)) => self.connect(start, goal, options).unwrap_or_else(Plan::empty),
            (Err(Unplaced::Blocked), _) => Plan::empty(Status::StartBlocked),
            (_, Err(Unplaced::Blocked)) => Plan::empty(Status::GoalBlocked),
            _ => Plan::empty(Status::NotFound),
        };
        plan.start_snapped = start.is_ok_and(|end| end.snapped);
        plan.goal_snapped = goal.is_ok_and(|end| end.snapped);
        Ok(plan)
    }

    fn connect(&mut self, start: End, goal: End, options: &Options) -> Result<Plan, Status> {
        let parts = &*self.complex.0;
        let island = |end: End| parts.mesh.cells()[parts.mesh.cell_of(end.site.triangle)].island;
        if island(start) != island(goal) {
            return Err(Status::NoPath);
        }
        let line = [start.site.point, goal.site.point];
        let direct = parts.mesh.sees(start.site, goal.site);
        let mut plan = Plan::empty(Status::Found);
        let entries = if direct {
            plan.estimate = Some(length(unfold(parts, start, &line, goal).into_iter()));
            &[][..]
        } else {
            let between =
                self.router.route(parts, start.site, goal.site).ok_or(Status::NotFound)?;
            let steps_in: f64 = start.step_in.into_iter().chain(goal.step_in).sum();
            plan.estimate = Some((between + steps_in) / parts.frame.scale);
            &self.router.entries
        };
        if options.waypoints {
            let position =
                |&slot: &usize| parts.frame.to_world(parts.samples.points()[slot].to_f64());
            let route = [start.state].into_iter().chain(entries.iter().map(position));
            plan.waypoints = States::of_positions(route.chain([goal.state]).collect());
        }
        if !options.estimate_only {
            let points = if direct {
                &line
            } else {
                let refined = self.refiner.refine(parts, &self.router, start.site, goal.site);
                refined.ok_or(Status::NotFound)?
            };
            let path = unfold(parts, start, points, goal);
            plan.cost = Some(length(path.iter().copied()));
            plan.path = States::of_positions(path);
        }
        Ok(plan)
    }
}

/// A path between the ends' sites, as one in the world between their states.
fn unfold(parts: &Parts, start: End, points: &[Point], goal: End) -> Vec<[f64; 2]> {
    let skipped = |end: End| usize::from(end.step_in.is_none());
    let inner = &points[skipped(start)..points.len() - skipped(goal)];
    let mut path = Vec::with_capacity(inner.len() + 2);
    path.push(start.state);
    path.extend(inner.iter().map(|point| parts.frame.to_world(point.to_f64())));
    path.push(goal.state);
    // A step into the mesh is a kink, and goes where the true walls allow it.
    if start.step_in.is_some() && parts.certifies(path[0], path[2]) {
        path.remove(1);
    }
    if goal.step_in.is_some() && parts.certifies(goal.state, path[path.len() - 3]) {
        path.remove(path.len() - 2);
    }
    path
}

fn position(end: &'static str, state: &[f64]) -> Result<[f64; 2], QueryError> {
    match *state {
        [x, y] if x.is_finite() && y.is_finite() => Ok([x, y]),
        [_, _] => Err(QueryError::NotFinite { end }),
        _ => Err(QueryError::StateLength { end, expected: 2, found: state.len() }),
    }
}
