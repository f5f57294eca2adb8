//! Finds a vehicle's path between two free states: route, follow, try the alternatives, shorten.

use super::complex::{IMPASSABLE, Vehicle};
use super::follow::{Effort, End, follow, turning_cost};
use super::guide::{Attempt, Guide};
use super::loops::Loops;
use super::route::{Route, Router, crossing_at, crossings_near};
use super::{lattice, roomy};
use crate::geometry::{Point, Span};
use crate::meshed::Filter;
use crate::meshed::mesh::Site;
use crate::problem::{ConfigSpace, Solution};
use crate::robot::{Gears, Leg, State};
use crate::sampling::{ROOMIER, optimise_locally, polish};

/// The steps that a search may be stuck for in the first round. Each later one has `GROWTH` times as many.
const PATIENCE: u64 = 120_000;
const GROWTH: u64 = 4;

/// The search for a loop takes this many times a round's patience, where a guide was stuck.
const LOOP_STEPS: u64 = 40;

/// The most routes that one round follows.
const ROUTES: usize = 4;

/// Two guides whose corners lie this near, as a share of the robot's scale, are one way.
const ALIKE: f64 = 0.02;

/// The rounds in which a body tries a lattice, each twice as fine as the last.
const LATTICES: u32 = 3;

/// Another route is followed only if it might save this share of the cost.
const WORTHWHILE: f64 = 0.01;

/// A path that costs this many times the disc's, beyond what its ends may need, is a gross detour.
/// The shorter ways then get another round.
const DETOUR: f64 = 1.15;

/// A path that costs this many times its lower bound is mostly manoeuvres. These can be made in many
/// ways, so the search is repeated a few times, within some steps.
const MANOEUVRES: f64 = 1.08;
/// The same where gears add to the cost of every manoeuvre.
const GEARED_MANOEUVRES: f64 = 1.5;
const REPEATS: usize = 3;
const REPEAT_STEPS: u64 = 40_000;

/// Ends whose path costs less than this many times the robot's scale are also joined by the local optimiser.
const NEAR: f64 = 3.5;

/// A path that costs this many times the best is not worth shortening.
const HOPELESS: f64 = 1.2;

/// One query.
struct Query<'a, 'b> {
    vehicle: &'a Vehicle,
    filter: &'a Filter<'a>,
    space: &'a mut ConfigSpace<'b>,
    states: [State; 2],
    sites: [Site; 2],
    router: &'a mut Router,
    /// The disc's own way.
    shortest: &'a Guide,
    ends: [End; 2],
    loops: Option<Loops>,
    round: u32,
    paths: Vec<Solution>,
    /// The cost of the best of them, and its guide.
    least: f64,
    best_guide: Option<Guide>,
    /// The cost of the cheapest guide that gave a path.
    shortest_followed: f64,
    /// A route whose estimate is this high is not worth following.
    worthwhile: f64,
    /// Each guide that was tried, and whether it gave a path.
    tried: Vec<(Guide, bool)>,
}

/// How far a query goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Persistence {
    /// It stops at the regressions' estimate.
    Estimate,
    /// It gives up after one round.
    Once,
    /// It tries ever harder, until the budget ends.
    Budget,
}

impl Vehicle {
    /// A path between two free states, or `None` if it found none.
    pub fn connect(
        &self,
        filter: &Filter,
        space: &mut ConfigSpace,
        router: &mut Router,
        states: [State; 2],
        persistence: Persistence,
    ) -> Option<Solution> {
        let sites = self.sites_of(filter, &states)?;
        let shortest = router.shortest(filter, sites, space.budget())?;
        router.attach(&self.disc, sites);
        let route = router.route(self, filter, sites[1], &[], space.budget())?;
        let waypoints = route.exits.iter().map(|&exit| self.state_at(exit)).collect();
        let guide = router.guide_along(filter, sites, &route.exits)?;
        let is_passable = route.estimate
            < guide.cost() + space.least_rate() * IMPASSABLE * space.robot.axes().scale / 2.0;
        let crossings = if is_passable { route.estimate } else { guide.cost() };
        let estimate = crossings + turning_cost(space, &self.footprint, &guide, states);
        if persistence == Persistence::Estimate {
            return is_passable.then_some(Solution { estimate, waypoints, legs: Vec::new() });
        }

        let mut query = Query {
            vehicle: self,
            filter,
            ends: End::pair(space, states, &shortest),
            loops: space.robot.is_forward_only_car().then(|| Loops::new(states, sites)),
            space,
            states,
            sites,
            router,
            shortest: &shortest,
            round: 0,
            paths: Vec::new(),
            least: f64::INFINITY,
            best_guide: None,
            shortest_followed: f64::INFINITY,
            worthwhile: f64::INFINITY,
            tried: Vec::new(),
        };
        query.search(Some(route));
        if query.paths.is_empty() {
            query.follow_roomy();
        }
        while persistence == Persistence::Budget && query.needs_another_round() {
            query.another_round();
        }
        query.vary();
        let Query { mut paths, least, .. } = query;
        router.last = Some((sites, shortest));
        paths.retain(|path| path.estimate <= HOPELESS * least);
        paths.dedup_by(|a, b| a.estimate == b.estimate);
        polish(space, paths).map(|path| Solution { estimate, waypoints, ..path })
    }

    /// A path through wider passages than the shortest way has, where that lacks room for this margin.
    pub fn roomier(
        &self,
        filter: &Filter,
        space: &mut ConfigSpace,
        router: &mut Router,
        states: [State; 2],
        margin: f64,
    ) -> Option<Solution> {
        let sites = self.sites_of(filter, &states)?;
        let shortest = match router.last.take() {
            Some((known, shortest)) if known == sites => shortest,
            _ => router.shortest(filter, sites, space.budget())?,
        };
        let (mesh, footprint) = (&self.disc.mesh, &self.footprint);
        let edges: Vec<_> = shortest.gates.iter().map(|gate| gate.edge).collect();
        let way = mesh.roomier(sites, &edges, 2.0 * margin, ROOMIER * shortest.length())?;
        let guide = Guide::new(mesh, &way.points, way.corridor.gates()).on(space.terrain);
        // Shortening would pull the path back through the narrow passage, so that is barred wall to wall.
        let [right, left] = mesh.ends(way.avoided).map(Point::to_f64);
        let (Span { pose, length }, radius) = (Span::new(right, left), footprint.disc.radius);
        let [right, left] = [-radius, length + radius].map(|along| pose.place([along, 0.0]));
        space.barrier = Some(Span::new(right, left));
        let effort = Effort::new(PATIENCE / 4, f64::INFINITY);
        let attempt = if space.robot.is_holonomic() {
            lattice::search(space, footprint, &guide, Some(states), 0, effort.limit)
        } else {
            let mut ends = End::pair(space, states, &guide);
            follow(space, footprint, &guide, &mut ends, effort)
        };
        polish(space, vec![Solution::along(space, attempt.ok()?.legs)])
    }
}

impl Query<'_, '_> {
    /// One round: the best routes from this one on, the disc's own way, and any loop.
    fn search(&mut self, route: Option<Route>) {
        self.follow_routes(route);
        // The regressions may have been wrong about the disc's own way, if that is much shorter.
        if self.shortest.cost() * (1.0 + 2.0 * WORTHWHILE) < self.shortest_followed {
            self.follow(self.shortest, self.shortest.cost(), self.patience() / 4);
        }
        self.seek_loops();
    }

    /// Seeks a forward-only car's way round, where it has no path or only a gross detour.
    fn seek_loops(&mut self) {
        let is_needed = self.least > DETOUR * self.shortest.cost() + 2.0 * self.scale();
        let is_stuck = self.paths.is_empty() || self.tried.iter().any(|(_, gave_path)| !gave_path);
        let steps = self.patience().saturating_mul(if is_stuck { LOOP_STEPS } else { 1 });
        if let Some(loops) = self.loops.as_mut().filter(|_| is_needed)
            && let Some(legs) =
                loops.search(self.vehicle, self.filter, self.space, self.router, steps, self.least)
        {
            self.keep(legs);
        }
    }

    fn scale(&self) -> f64 {
        self.space.robot.axes().scale
    }

    fn patience(&self) -> u64 {
        // A car that cannot manoeuvre gains little by staying where it is stuck.
        let first = if self.loops.is_some() { PATIENCE / 12 } else { PATIENCE };
        first.saturating_mul(GROWTH.saturating_pow(self.round))
    }

    fn needs_another_round(&mut self) -> bool {
        let length = |path: &Solution| path.legs.iter().map(|leg| leg.length).sum::<f64>();
        let is_detour = self.paths.iter().map(length).fold(f64::INFINITY, f64::min)
            > DETOUR * self.shortest.length() + 4.0 * self.scale();
        let has_failed = self.tried.iter().any(|(_, gave_path)| !gave_path);
        let is_needed = self.paths.is_empty() || is_detour && has_failed && self.round == 0;
        let is_hopeless =
            self.loops.as_ref().is_some_and(|loops| loops.is_exhausted || !self.paths.is_empty());
        is_needed && !is_hopeless && self.space.budget().spend(100)
    }

    fn another_round(&mut self) {
        let steps = self.patience().saturating_mul(GROWTH);
        for end in &mut self.ends {
            if let End::Exact(end) = end {
                end.escape(self.space, steps);
            }
        }
        self.tried.retain(|(_, gave_path)| *gave_path);
        self.round += 1;
        let route =
            self.router.route(self.vehicle, self.filter, self.sites[1], &[], self.space.budget());
        self.search(route);
    }

    /// Follows the best route. Where that is stuck, or dearer than predicted, it follows the best that
    /// avoids the crossing to blame, and so on.
    fn follow_routes(&mut self, mut next: Option<Route>) {
        let (vehicle, goal, mut excluded) = (self.vehicle, self.sites[1], Vec::new());
        let mut followed = 0;
        while let Some(route) = next.filter(|route| route.estimate < self.worthwhile)
            && let Some(guide) = self.router.guide_along(self.filter, self.sites, &route.exits)
            && let Some(hardest) = self.follow(&guide, route.estimate, self.patience())
        {
            excluded.push(crossing_at(&vehicle.disc.mesh, &guide, hardest));
            if self.space.terrain.is_some() {
                excluded.extend(crossings_near(
                    &vehicle.disc.mesh,
                    &guide,
                    hardest,
                    vehicle.footprint.diameter,
                ));
            }
            followed += 1;
            if followed == ROUTES || route.estimate >= self.worthwhile {
                return;
            }
            next = self.router.route(vehicle, self.filter, goal, &excluded, self.space.budget());
        }
    }

    /// Keeps any path along a guide, and gives the place where it was hardest to follow; `None` if the
    /// guide has been tried.
    fn follow(&mut self, guide: &Guide, estimate: f64, patience: u64) -> Option<f64> {
        if self.tried.iter().any(|(tried, _)| tried.is_like(guide, ALIKE * self.scale())) {
            return None;
        }
        let attempt = self.attempt(guide, patience);
        self.tried.push((guide.clone(), attempt.is_ok()));
        let path = match attempt {
            Ok(path) => path,
            Err(along) => return Some(along),
        };
        // Another route can save little more than this one lost in its hardest place.
        let saving = 1.5 * path.loss - WORTHWHILE * guide.length();
        self.worthwhile = self.worthwhile.min(estimate + saving).min(self.space.cost(&path.legs));
        self.shortest_followed = self.shortest_followed.min(guide.cost());
        if self.keep(path.legs) {
            self.best_guide = Some(guide.clone());
        }
        Some(path.hardest)
    }

    fn attempt(&mut self, guide: &Guide, patience: u64) -> Attempt {
        // Shortening may yet put a slightly dearer path first.
        let limit = self.as_length(guide, 1.03 * self.least + 0.5 * self.scale());
        let footprint = &self.vehicle.footprint;
        if self.space.robot.is_holonomic() && self.round < LATTICES {
            let attempt =
                lattice::search(self.space, footprint, guide, Some(self.states), self.round, limit);
            match attempt {
                // The lattice knows nothing of the ground, so its path is only one more candidate.
                Ok(path) if self.space.terrain.is_some() => _ = self.keep(path.legs),
                Err(_) if self.round > 0 => {}
                attempt => return attempt,
            }
        }
        // Once there is a path, the other routes get less time to beat it.
        let patience =
            if self.paths.is_empty() || self.round > 0 { patience } else { patience / 3 };
        follow(self.space, footprint, guide, &mut self.ends, Effort::new(patience, limit))
    }

    /// The most that a path along a guide may measure, as if on even ground, if it is to cost less than this.
    fn as_length(&self, guide: &Guide, cost: f64) -> f64 {
        match self.space.terrain {
            Some(terrain) => guide.length() + (cost - guide.cost()).max(0.0) / terrain.least_rate,
            None => cost,
        }
    }

    fn follow_roomy(&mut self) {
        let Some(guide) = roomy::guide(&self.vehicle.roomy, self.space, self.states) else {
            return;
        };
        let followed = self.attempt(&guide, self.patience()).ok().map(|path| path.legs);
        if let Some(legs) = followed.or_else(|| roomy::drive(self.space, &guide, self.states)) {
            self.keep(legs);
        }
    }

    /// Adds other ways to make the best path's manoeuvres.
    fn vary(&mut self) {
        let ([start, goal], scale) = (self.states, self.scale());
        let lower_bound =
            self.shortest.cost().max(self.space.least_rate() * self.space.distance(&start, &goal));
        if let Some(guide) = self.best_guide.take().filter(|_| !self.space.robot.is_holonomic()) {
            let deadline = self.space.budget().spent() + REPEAT_STEPS;
            let is_plain = self.space.robot.gears() == Gears::default();
            let enough = lower_bound * if is_plain { MANOEUVRES } else { GEARED_MANOEUVRES };
            let (footprint, noise) = (&self.vehicle.footprint, 0.2 * scale);
            for _ in 0..REPEATS {
                if self.least < enough || self.space.budget().spent() > deadline {
                    break;
                }
                let effort = Effort {
                    noise,
                    ..Effort::new(REPEAT_STEPS / 2, self.as_length(&guide, HOPELESS * self.least))
                };
                if let Ok(path) = follow(self.space, footprint, &guide, &mut self.ends, effort) {
                    self.keep(path.legs);
                }
            }
        }
        if ((1.0 + WORTHWHILE) * lower_bound..NEAR * scale).contains(&self.least)
            && let Some(legs) = optimise_locally(self.space, &start, &goal, HOPELESS * self.least)
        {
            self.keep(legs);
        }
    }

    /// Adds a path, and says whether it is the best so far.
    fn keep(&mut self, legs: Vec<Leg>) -> bool {
        let path = Solution::along(self.space, legs);
        let is_best = path.estimate < self.least;
        self.least = self.least.min(path.estimate);
        if path.estimate.is_finite() {
            self.paths.push(path);
        }
        is_best
    }
}
