//! From two states to a checked path: place, route, refine.

use super::complex::{End, Position};
use super::end::Unplaced;
use super::filter::Filter;
use super::margin::widen;
use super::mesh::{Edge, Site};
use super::refine::{Refiner, Way};
use super::route::Router;
use crate::geometry::{Point, Xy};
use crate::graph::Search;
use crate::query::{Budget, LinkTaken, Options, Plan, Status};
use crate::sampling::ROOMIER;

/// The memory that queries reuse.
#[derive(Debug, Default)]
pub struct Scratch {
    pub(super) router: Router,
    pub(super) refiner: Refiner,
    /// Twice the area of each cell, once a random state has been asked for.
    pub(super) cell_areas: Vec<f64>,
}

impl Scratch {
    /// The part that serves a grid's boundary graph too.
    pub fn search(&mut self) -> &mut Search {
        &mut self.router.search
    }

    /// The cheapest path between two sites of a world without links, and the edges that it crosses.
    pub fn shortest(
        &mut self,
        filter: &Filter,
        [start, goal]: [Site; 2],
        budget: &mut Budget,
    ) -> Option<(&[Point], &[Edge])> {
        self.router.route(filter, start, goal, budget)?;
        let way = self.refiner.refine(filter, &self.router, [start, goal])?;
        Some((&way.points, way.gates()))
    }

    /// Answers a query.
    pub fn plan(&mut self, filter: &Filter, ends: [Position; 2], options: &Options) -> Plan {
        let [start, goal] = ends.map(|state| filter.place(state, options.snap));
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
                ..self.best_of_sides(filter, start, goal, options)
            },
            Err(Unplaced::Blocked) => Plan::empty(Status::GoalBlocked),
            Err(Unplaced::Stranded) => Plan::empty(Status::NotFound),
        };
        if options.nearest
            && plan.status != Status::Found
            && let Some(end) = filter.nearest_reachable(start, ends[1])
            && let Ok(nearest) =
                self.connect(filter, [start, end], options, &mut options.allowance())
        {
            plan = Plan { status: Status::Nearest, ..nearest };
        }
        Plan { start_snapped: start.snapped, ..plan }
    }

    /// An end where two obstacles touch may leave to either side.
    fn best_of_sides(&mut self, filter: &Filter, start: End, goal: End, options: &Options) -> Plan {
        let sides = |end: End| {
            let others = filter.meshed.mesh.other_sides(end.site).into_iter();
            let sites =
                [end.site].into_iter().chain(others.filter(|site| filter.is_open(site.triangle)));
            sites.map(move |site| End { site, ..end })
        };
        let pairs = sides(start).flat_map(|start| sides(goal).map(move |goal| [start, goal]));
        let plans = pairs.map(|ends| {
            let mut budget = options.allowance();
            let plan = self.connect(filter, ends, options, &mut budget);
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
        filter: &Filter,
        ends @ [start, goal]: [End; 2],
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Plan, Status> {
        let meshed = filter.meshed;
        if !filter.reach(start.site)(goal.site) {
            return Err(Status::NoPath);
        }
        let margin = meshed.frame.length_to_lattice(options.margin);
        // With a margin, the passages on the way matter too, and only a route tells them.
        let is_direct = margin == 0.0
            && meshed.is_even()
            && !filter.has_obstacles()
            && meshed.mesh.sees(start.site, goal.site);
        let mut plan = Plan::empty(Status::Found);
        if is_direct {
            self.router.entries.clear();
            let line = unfold(filter, ends, &[start.site.point, goal.site.point]);
            plan.estimate = Some(meshed.frame.length(&line));
            if !options.estimate_only {
                let on_floor = |xy| Position { xy, ..start.state };
                (plan.cost, plan.path) =
                    (plan.estimate, meshed.states(line.into_iter().map(on_floor)));
            }
        } else {
            let between = self.router.route(filter, start.site, goal.site, budget);
            let between = between.filter(|_| !budget.is_exhausted()).ok_or(Status::NotFound)?;
            let steps_in: f64 = start.step_in.into_iter().chain(goal.step_in).sum();
            plan.estimate = Some((between + steps_in) / meshed.frame.scale);
        }
        let entries = &self.router.entries;
        if options.waypoints {
            let route = entries.iter().map(|&slot| meshed.sample_at(slot));
            plan.waypoints =
                meshed.states([start.state].into_iter().chain(route).chain([goal.state]));
        }
        if options.estimate_only || is_direct {
            return Ok(plan);
        }
        let crossed = entries.iter().map(|&slot| &meshed.mesh.cells()[meshed.graph.cell_of(slot)]);
        if !budget.spend(crossed.map(|cell| cell.triangles.len()).sum()) {
            return Err(Status::NotFound);
        }
        let way = self.refiner.refine(filter, &self.router, [start.site, goal.site]);
        way.and_then(|way| report(filter, ends, way, margin, plan)).ok_or(Status::NotFound)
    }
}

/// Gives a plan a way as its path, and measures that. `None` if it runs against a one-way zone.
fn report(
    filter: &Filter,
    [start, goal]: [End; 2],
    way: &Way,
    margin: f64,
    mut plan: Plan,
) -> Option<Plan> {
    let meshed = filter.meshed;
    let (mut path, mut total) = (Vec::with_capacity(way.points.len() + 2), 0.0);
    let (mut from, mut first) = (start, 0);
    for jump in way.jumps.iter().map(Some).chain([None]) {
        let (last, to) =
            jump.map_or((way.points.len(), goal), |&(last, end)| (last, meshed.link_ends[end]));
        let mut walk = unfold(filter, [from, to], &way.points[first..last]);
        if margin > 0.0 {
            walk = keep_margin(filter, [from, to], walk, way.gates(), margin);
        }
        if !way.jumps.is_empty() {
            walk.dedup();
        }
        total += filter.cost(&walk, from.state.floor);
        path.extend(walk.into_iter().map(|xy| Position { xy, ..from.state }));
        if let Some(&(last, end)) = jump {
            let link = &meshed.zoning.links[end / 2];
            plan.links.push(LinkTaken { name: link.name.clone(), index: path.len() - 1 });
            (from, first, total) = (meshed.link_ends[end ^ 1], last, total + link.cost);
        }
    }
    (plan.cost, plan.path) = (Some(total), meshed.states(path.into_iter()));
    total.is_finite().then_some(plan)
}

/// Moves a path through some gates, or one about as short through wider passages, away from the walls.
fn keep_margin(
    filter: &Filter,
    ends: [End; 2],
    cheapest: Vec<Xy>,
    gates: &[Edge],
    margin: f64,
) -> Vec<Xy> {
    let (meshed, [start, goal]) = (filter.meshed, ends);
    let (floor, mut roomier) = (start.state.floor, None);
    let frame = &meshed.frames[floor];
    if meshed.is_even() {
        let limit = ROOMIER * frame.length(&cheapest) * frame.scale;
        let way = meshed.mesh.roomier([start.site, goal.site], gates, 2.0 * margin, limit);
        let way = way
            .filter(|way| way.corridor.gates().iter().all(|gate| filter.is_open(gate.triangle())));
        roomier = way.map(|way| unfold(filter, ends, &way.points));
    }
    let path: Vec<_> =
        roomier.as_ref().unwrap_or(&cheapest).iter().map(|&xy| frame.to_lattice(xy)).collect();
    let widened = widen(&meshed.robot, filter.walls(), &path, margin, meshed.terrain.is_some());
    let inner = widened[1..widened.len() - 1].iter().map(|&corner| frame.to_world(corner));
    let path: Vec<_> = [start.state.xy].into_iter().chain(inner).chain([goal.state.xy]).collect();
    if meshed.terrain.is_none() || filter.cost(&path, floor).is_finite() { path } else { cheapest }
}

/// A path between the ends' sites, as one on their floor between their states.
fn unfold(filter: &Filter, [start, goal]: [End; 2], points: &[Point]) -> Vec<Xy> {
    let skipped = |end: End| usize::from(end.step_in.is_none());
    let (inner, floor) = (&points[skipped(start)..points.len() - skipped(goal)], start.state.floor);
    let mut path = Vec::with_capacity(inner.len() + 2);
    path.push(start.state.xy);
    path.extend(inner.iter().map(|point| filter.meshed.frames[floor].to_world(point.to_f64())));
    path.push(goal.state.xy);
    // A step into the mesh is a kink, and goes where the true walls and the ground allow it.
    let is_kink = |legs: &[Xy]| {
        let straight = [legs[0], legs[2]];
        filter.certifies(straight, floor)
            && (filter.meshed.terrain.is_none()
                || filter.cost(&straight, floor) <= filter.cost(legs, floor))
    };
    if start.step_in.is_some() && is_kink(&path[..3]) {
        path.remove(1);
    }
    if goal.step_in.is_some() && is_kink(&path[path.len() - 3..]) {
        path.remove(path.len() - 2);
    }
    path
}
