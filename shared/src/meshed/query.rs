//! From two states to a checked path: place, route, refine.

use super::complex::Meshed;
use super::end::{End, Unplaced};
use super::margin::widen;
use super::mesh::{Edge, Site};
use super::refine::Refiner;
use super::route::Router;
use crate::geometry::{Point, Xy};
use crate::graph::Search;
use crate::query::{Budget, Options, Plan, States, Status};
use crate::sampling::ROOMIER;

/// The memory that queries reuse.
#[derive(Debug, Default)]
pub struct Scratch {
    router: Router,
    refiner: Refiner,
}

impl Scratch {
    /// The part that serves a grid's boundary graph too.
    pub fn search(&mut self) -> &mut Search {
        &mut self.router.search
    }

    /// The shortest path between two sites on one component, and the edges that it crosses.
    pub fn shortest(
        &mut self,
        meshed: &Meshed,
        [start, goal]: [Site; 2],
        budget: &mut Budget,
    ) -> Option<(&[Point], &[Edge])> {
        self.router.route(meshed, start, goal, budget)?;
        self.refiner.refine(meshed, &self.router, start, goal)?;
        Some(self.refiner.latest())
    }

    /// Answers a query.
    pub fn plan(&mut self, meshed: &Meshed, ends: [Xy; 2], options: &Options) -> Plan {
        let [start, goal] = ends.map(|state| meshed.place(state, options.snap));
        let Ok(start) = start else {
            let is_blocked = [start, goal].map(|end| matches!(end, Err(Unplaced::Blocked)));
            return Plan::empty(match is_blocked {
                [true, _] => Status::StartBlocked,
                [_, true] => Status::GoalBlocked,
                _ => Status::NotFound,
            });
        };
        let mut plan = match goal {
            Ok(goal) => Plan {
                goal_snapped: goal.snapped,
                ..self.best_of_sides(meshed, start, goal, options)
            },
            Err(Unplaced::Blocked) => Plan::empty(Status::GoalBlocked),
            Err(Unplaced::Stranded) => Plan::empty(Status::NotFound),
        };
        if options.nearest
            && plan.status != Status::Found
            && let Some(end) = meshed.nearest_reachable(start, ends[1])
            && let Ok(nearest) = self.connect(meshed, start, end, options, &mut options.allowance())
        {
            plan = Plan { status: Status::Nearest, ..nearest };
        }
        Plan { start_snapped: start.snapped, ..plan }
    }

    /// An end where two obstacles touch may leave to either side.
    fn best_of_sides(&mut self, meshed: &Meshed, start: End, goal: End, options: &Options) -> Plan {
        let sides = |end: End| {
            [end.site]
                .into_iter()
                .chain(meshed.mesh.other_sides(end.site))
                .map(move |site| End { site, ..end })
        };
        let pairs = sides(start).flat_map(|start| sides(goal).map(move |goal| (start, goal)));
        let plans = pairs.map(|(start, goal)| {
            let mut budget = options.allowance();
            let plan = self.connect(meshed, start, goal, options, &mut budget);
            Plan { out_of_budget: budget.is_exhausted(), ..plan.unwrap_or_else(Plan::empty) }
        });
        let cost = |plan: &Plan| {
            plan.cost.or(plan.estimate).unwrap_or(if plan.status == Status::NoPath {
                f64::INFINITY
            } else {
                f64::MAX
            })
        };
        plans
            .min_by(|a, b| cost(a).total_cmp(&cost(b)))
            .unwrap_or_else(|| Plan::empty(Status::NotFound))
    }

    fn connect(
        &mut self,
        meshed: &Meshed,
        start: End,
        goal: End,
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Plan, Status> {
        if meshed.mesh.component_of(start.site.triangle)
            != meshed.mesh.component_of(goal.site.triangle)
        {
            return Err(Status::NoPath);
        }
        let line = [start.site.point, goal.site.point];
        let margin = meshed.frame.length_to_lattice(options.margin);
        // With a margin, the passages on the way matter too, and only a route tells them.
        let direct = margin == 0.0 && meshed.mesh.sees(start.site, goal.site);
        let mut plan = Plan::empty(Status::Found);
        let entries = if direct {
            plan.estimate = Some(meshed.frame.length(&unfold(meshed, start, &line, goal)));
            &[][..]
        } else {
            let between = self
                .router
                .route(meshed, start.site, goal.site, budget)
                .filter(|_| !budget.is_exhausted())
                .ok_or(Status::NotFound)?;
            let steps_in: f64 = start.step_in.into_iter().chain(goal.step_in).sum();
            plan.estimate = Some((between + steps_in) / meshed.frame.scale);
            &self.router.entries
        };
        if options.waypoints {
            let position =
                |&slot: &usize| meshed.frame.to_world(meshed.samples.points()[slot].to_f64());
            let route = [start.state].into_iter().chain(entries.iter().map(position));
            plan.waypoints = States::of_positions(route.chain([goal.state]).collect());
        }
        if !options.estimate_only {
            let points = if direct {
                &line
            } else {
                let crossed =
                    entries.iter().map(|&slot| &meshed.mesh.cells()[meshed.graph.cell_of(slot)]);
                if !budget.spend(crossed.map(|cell| cell.triangles.len()).sum()) {
                    return Err(Status::NotFound);
                }
                let refined = self.refiner.refine(meshed, &self.router, start.site, goal.site);
                refined.ok_or(Status::NotFound)?
            };
            let mut path = unfold(meshed, start, points, goal);
            if margin > 0.0 {
                path = self.keep_margin(meshed, [start, goal], path, margin);
            }
            plan.cost = Some(meshed.frame.length(&path));
            plan.path = States::of_positions(path);
        }
        Ok(plan)
    }

    /// Moves the latest path, or one about as short through wider passages, away from the walls.
    fn keep_margin(
        &self,
        meshed: &Meshed,
        [start, goal]: [End; 2],
        shortest: Vec<Xy>,
        margin: f64,
    ) -> Vec<Xy> {
        let (frame, (_, gates)) = (&meshed.frame, self.refiner.latest());
        let limit = ROOMIER * frame.length(&shortest) * frame.scale;
        let roomier = meshed.mesh.roomier([start.site, goal.site], gates, 2.0 * margin, limit);
        let path = roomier.map_or(shortest, |way| unfold(meshed, start, &way.points, goal));
        let path: Vec<_> = path.into_iter().map(|state| frame.to_lattice(state)).collect();
        let widened = widen(&meshed.robot, meshed.world_walls(), &path, margin);
        let inner = widened[1..widened.len() - 1].iter().map(|&corner| frame.to_world(corner));
        [start.state].into_iter().chain(inner).chain([goal.state]).collect()
    }
}

/// A path between the ends' sites, as one in the world between their states.
fn unfold(meshed: &Meshed, start: End, points: &[Point], goal: End) -> Vec<[f64; 2]> {
    let skipped = |end: End| usize::from(end.step_in.is_none());
    let inner = &points[skipped(start)..points.len() - skipped(goal)];
    let mut path = Vec::with_capacity(inner.len() + 2);
    path.push(start.state);
    path.extend(inner.iter().map(|point| meshed.frame.to_world(point.to_f64())));
    path.push(goal.state);
    // A step into the mesh is a kink, and goes where the true walls allow it.
    if start.step_in.is_some() && meshed.certifies(path[0], path[2]) {
        path.remove(1);
    }
    if goal.step_in.is_some() && meshed.certifies(goal.state, path[path.len() - 3]) {
        path.remove(path.len() - 2);
    }
    path
}
