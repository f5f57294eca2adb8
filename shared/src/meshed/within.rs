//! All that lies within a cost of a start, as polygons.
//!
//! Without zones, a wavefront from the start and from each link in range gives the exact cost everywhere.
//! With them, each point of the outline is a query.

use super::complex::Position;
use super::filter::Filter;
use super::mesh::{Edge, Site, View, Wavefront};
use super::query::Scratch;
use crate::geometry::{Contour, EXTENT, Point, Rect, Ring, Slope};
use crate::query::{Budget, Region};

/// A floor's outline is traced in steps of which it should be this many wide. It is traced again if it turns
/// out to be under half as many.
const STEPS: f64 = 64.0;

/// The least step, as a share of the lattice.
const FINEST: f64 = 1e-5;

/// A wavefront goes this many times as far as the limit, so that costs are right on both sides of that.
const OVERSHOOT: f64 = 1.1;

/// A triangle that may be partly within the limit.
struct Facet {
    triangle: usize,
    corners: [(Point, f64); 3],
    /// What the wavefronts see of it; nothing in a world with zones.
    views: Vec<View>,
}

/// One query.
struct Isochrone<'a> {
    scratch: &'a mut Scratch,
    filter: &'a Filter<'a>,
    /// The start, on each side that it has.
    starts: Vec<Site>,
    /// Those, and the ends of the links in range, with their costs.
    origins: Vec<(Site, f64)>,
    limit: f64,
    least_rate: f64,
}

impl Scratch {
    /// See [`Planner::within`](crate::Planner::within).
    pub fn within(
        &mut self,
        filter: &Filter,
        from: Position,
        cost: f64,
        snap: f64,
    ) -> Option<Vec<Region>> {
        let meshed = filter.meshed;
        let starts = filter.sides(filter.place(from, snap).ok()?.site);
        let mut isochrone = Isochrone {
            scratch: self,
            filter,
            origins: starts.iter().map(|&site| (site, 0.0)).collect(),
            starts,
            limit: (cost * meshed.frame.scale).min(1e300),
            least_rate: meshed.terrain.as_ref().map_or(1.0, |terrain| terrain.least_rate),
        };
        for end in meshed.link_ends.iter().filter(|end| filter.is_open(end.site.triangle)) {
            let cost = isochrone.planned_cost(end.site);
            if cost <= isochrone.limit {
                isochrone.origins.push((end.site, cost));
            }
        }
        let facets =
            if meshed.zoning.zones.is_empty() { isochrone.light() } else { isochrone.flood() };
        let mut regions = Vec::new();
        for (floor, frame) in meshed.frames.iter().enumerate() {
            let rings = frame.rings_to_world(&isochrone.trace(&facets, floor));
            regions.extend((!rings.is_empty()).then_some(Region { floor, rings }));
        }
        Some(regions)
    }
}

impl Isochrone<'_> {
    /// The facets that the wavefronts reach.
    fn light(&mut self) -> Vec<Facet> {
        let (mesh, mut wavefront, mut seen) =
            (&self.filter.meshed.mesh, Wavefront::default(), Vec::new());
        for &(origin, cost) in &self.origins {
            wavefront.roam(mesh, origin, OVERSHOOT * self.limit - cost, |triangle, view| {
                let mut view = *view;
                view.cost += cost;
                seen.push((triangle, view));
            });
        }
        seen.sort_by_cached_key(|&(triangle, _)| triangle as u64);
        let facet = |seen: &[(usize, View)]| {
            self.facet(seen[0].0, seen.iter().map(|&(_, view)| view).collect())
        };
        seen.chunk_by(|a, b| a.0 == b.0).map(facet).collect()
    }

    /// The facets that are joined to an origin by others.
    fn flood(&mut self) -> Vec<Facet> {
        let (filter, mesh) = (self.filter, &self.filter.meshed.mesh);
        let (mut is_seen, mut facets) = (vec![false; mesh.triangle_count()], Vec::new());
        let mut pending: Vec<_> = self.origins.iter().map(|(origin, _)| origin.triangle).collect();
        while let Some(triangle) = pending.pop() {
            if std::mem::replace(&mut is_seen[triangle], true) || !filter.is_open(triangle) {
                continue;
            }
            let (facet, limit, mut is_beyond) =
                (self.facet(triangle, Vec::new()), self.limit, false);
            self.with_slope(&facet, &mut |slope| is_beyond = slope.exceeds(&facet.corners, limit));
            if !is_beyond {
                let twins = Edge::around(triangle).into_iter().filter_map(|edge| mesh.twin(edge));
                pending.extend(twins.map(Edge::triangle));
                facets.push(facet);
            }
        }
        facets
    }

    fn facet(&mut self, triangle: usize, views: Vec<View>) -> Facet {
        let corners = self.filter.meshed.mesh.corners(triangle);
        let corners = corners.map(|point| (point, self.cost(Site { point, triangle }, &views)));
        Facet { triangle, corners, views }
    }

    /// The outline on one floor.
    fn trace(&mut self, facets: &[Facet], floor: usize) -> Vec<Ring> {
        let meshed = self.filter.meshed;
        let is_on_floor = |triangle: usize| meshed.mesh.ground_of(triangle).floor == floor;
        let finest = FINEST * f64::from(EXTENT);
        let mut width = (2.0 * self.limit / self.least_rate).min(meshed.frame.longer_side());
        let mut window = Rect { min: Point::default(), max: Point::new(EXTENT, EXTENT) };
        loop {
            let step = (width / STEPS).max(finest);
            let mut contour = Contour::new(self.limit, step, window);
            for facet in facets.iter().filter(|facet| is_on_floor(facet.triangle)) {
                self.with_slope(facet, &mut |slope| contour.add(facet.corners, slope));
            }
            let (rings, origins) = (contour.rings(), self.origins.iter().map(|(origin, _)| origin));
            let origins =
                origins.filter(|origin| is_on_floor(origin.triangle)).map(|origin| origin.point);
            let mut points =
                origins.chain(rings.iter().flatten().copied()).map(Point::to_f64).peekable();
            if points.peek().is_none() {
                return rings;
            }
            window = Rect::covering(points, step);
            let size = window.max - window.min;
            width = size.x.max(size.y).into();
            if step == finest || width >= (STEPS / 2.0 + 2.0) * step {
                return rings;
            }
        }
    }

    fn with_slope(
        &mut self,
        Facet { triangle, views, .. }: &Facet,
        task: &mut dyn FnMut(&mut Slope),
    ) {
        let (mesh, least_rate) = (&self.filter.meshed.mesh, self.least_rate);
        let origins: Vec<_> = if views.is_empty() {
            self.origins.iter().map(|&(origin, cost)| (origin.point, cost)).collect()
        } else {
            views.iter().map(|view| (view.root, view.cost)).collect()
        };
        let ground = mesh.ground_of(*triangle);
        let steepest = if ground.directions.is_empty() { ground.cost } else { f64::INFINITY };
        let cost = &mut |point| self.cost(mesh.site_beside(*triangle, point), views);
        task(&mut Slope { cost, steepest, origins: &origins, least_rate });
    }

    fn cost(&mut self, site: Site, views: &[View]) -> f64 {
        if views.is_empty() {
            return self.planned_cost(site);
        }
        let seen = views.iter().filter(|view| view.includes(site.point));
        seen.map(|view| view.cost + view.root.distance(site.point))
            .fold(OVERSHOOT * self.limit, f64::min)
    }

    fn planned_cost(&mut self, goal: Site) -> f64 {
        let (filter, Scratch { router, refiner, .. }) = (self.filter, &mut *self.scratch);
        let mut least = f64::INFINITY;
        for &start in &self.starts {
            if filter.reach(start)(goal)
                && let Some(estimate) = router.route(filter, start, goal, &mut Budget::unlimited())
            {
                let cost =
                    refiner.refine(filter, router, [start, goal]).map(|way| way.cost(filter));
                least = least.min(cost.filter(|cost| cost.is_finite()).unwrap_or(estimate));
            }
        }
        least
    }
}
