//! Places a query's start or goal in the mesh.

use super::complex::{End, Position};
use super::filter::Filter;
use super::mesh::{Mesh, Site};
use crate::geometry::{CONTACT, Point, Xy, gap};

/// Why a position has no place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Unplaced {
    Blocked,
    /// Free, but in a nook too small for the mesh to hold.
    Stranded,
}

impl Filter<'_> {
    pub(super) fn place(&self, state: Position, snap: f64) -> Result<End, Unplaced> {
        self.place_as_given(state).or_else(|unplaced| {
            let reach = snap * self.meshed.frame.scale;
            let end = self.nearest(state, reach, &|_| true).ok_or(unplaced)?;
            Ok(End { snapped: true, ..end })
        })
    }

    /// The state if it is free, or else the nearest free one within `distance`.
    pub fn snap(&self, state: Position, distance: f64) -> Option<Xy> {
        match self.place_as_given(state) {
            Err(Unplaced::Blocked) => Some(self.place(state, distance).ok()?.state.xy),
            _ => Some(state.xy),
        }
    }

    /// Where a free state lies in the mesh.
    #[inline]
    pub fn site_of(&self, state: Position) -> Option<Site> {
        Some(self.place_as_given(state).ok()?.site)
    }

    /// For each of a user's states, the site where all its ways begin, if it has just one and lies on it.
    pub fn only_sites(&self, states: &[&[f64]], snap: f64) -> Vec<Option<Site>> {
        let only_site = |state: &&[f64]| {
            let end = self.place(self.meshed.position("state", state).ok()?, snap).ok()?;
            let is_plain =
                end.step_in.is_none() && self.meshed.mesh.other_sides(end.site).is_empty();
            is_plain.then_some(end.site)
        };
        states.iter().map(only_site).collect()
    }

    /// A site, and where obstacles touch at it, one on each other side that is open.
    pub(super) fn sides(&self, site: Site) -> Vec<Site> {
        let mut sides = self.meshed.mesh.other_sides(site);
        sides.retain(|side| self.is_open(side.triangle));
        sides.push(site);
        sides
    }

    /// Where obstacles touch at a state: a position a hair to each side of it. Elsewhere there are none.
    pub fn beside_pinch(&self, state: Position) -> Vec<Xy> {
        let (meshed, mesh) = (self.meshed, &self.meshed.mesh);
        let sides = self.site_of(state).map_or(Vec::new(), |site| self.sides(site));
        let mut positions = Vec::new();
        for side in sides.iter().filter(|_| sides.len() > 1) {
            let point =
                inwards(mesh, *side).find(|site| site.point != side.point).unwrap_or(*side).point;
            positions.push(meshed.to_world(point, mesh.cell_of(side.triangle)).xy);
        }
        positions
    }

    /// The end nearest to a position on its floor, among those that `start` may have a path to.
    pub(super) fn nearest_reachable(&self, start: End, state: Position) -> Option<End> {
        let (mesh, is_reached) = (&self.meshed.mesh, self.reach(start.site));
        let is_whole = |triangle| {
            mesh.corners(triangle).iter().all(|&point| is_reached(Site { point, triangle }))
        };
        self.nearest(state, f64::INFINITY, &is_whole)
    }

    /// Whether the robot may be in a triangle when it is on some floor.
    fn is_usable(&self, triangle: usize, floor: usize) -> bool {
        self.is_open(triangle) && self.meshed.mesh.ground_of(triangle).floor == floor
    }

    /// The nearest end on the border of the accepted triangles. Where the world's numbers are too coarse to
    /// name its site, it moves inwards until they name a free position, so that it is accepted when it is
    /// given back.
    fn nearest(&self, state: Position, reach: f64, accept: &dyn Fn(usize) -> bool) -> Option<End> {
        let (meshed, mesh) = (self.meshed, &self.meshed.mesh);
        let accept = |triangle| self.is_usable(triangle, state.floor) && accept(triangle);
        let site = mesh.nearest_site(meshed.to_lattice(state), reach, &accept)?;
        let end = |site: Site| {
            let state = meshed.to_world(site.point, mesh.cell_of(site.triangle));
            End { state, site, step_in: None, snapped: false }
        };
        let mut ends = inwards(mesh, site).map(end);
        Some(ends.find(|end| self.place_as_given(end.state).is_ok()).unwrap_or_else(|| end(site)))
    }

    fn place_as_given(&self, state: Position) -> Result<End, Unplaced> {
        let position = self.meshed.to_lattice(state);
        match self.meshed.mesh.locate(Point::round(position)) {
            Some(site) if self.is_usable(site.triangle, state.floor) => {
                Ok(End { state, site, step_in: None, snapped: false })
            }
            _ => self.place_from_margin(state, position),
        }
    }

    /// A free position can lie just outside the mesh: by rounding, or where a disc touches a
    /// corner that the mesh goes around in straight pieces.
    fn place_from_margin(&self, state: Position, position: Xy) -> Result<End, Unplaced> {
        if !self.is_clear([position; 2]) {
            return Err(Unplaced::Blocked);
        }
        let joins = |site: &Site| {
            self.is_usable(site.triangle, state.floor)
                && self.is_clear([position, site.point.to_f64()])
        };
        let meshed = self.meshed;
        if let Some(site) =
            meshed.mesh.sites_near(position, meshed.robot.mesh_margin()).into_iter().find(joins)
        {
            let step_in = Some(gap(position, site.point.to_f64())).filter(|&d| d > CONTACT);
            return Ok(End { state, site, step_in, snapped: false });
        }
        let is_on_floor = meshed.zoning.floors.get(state.floor).is_none_or(|floor| {
            (0..2).all(|axis| {
                (floor.bounds[0][axis]..=floor.bounds[1][axis]).contains(&state.xy[axis])
            })
        });
        if meshed.outline.is_some() && is_on_floor && self.walls().enclose(Point::round(position)) {
            Err(Unplaced::Stranded)
        } else {
            Err(Unplaced::Blocked)
        }
    }

    /// Whether the world's own walls allow the straight way between two lattice positions. A point
    /// has only the mesh's walls, and is asked only about ways that are within rounding of the mesh.
    fn is_clear(&self, way: [Xy; 2]) -> bool {
        self.meshed.outline.is_none()
            || self.meshed.robot.clearance_along(way, self.walls(), 1.0) > 0.0
    }

    /// Whether the world's own walls prove the straight way between two positions of a floor free.
    pub(super) fn certifies(&self, way: [Xy; 2], floor: usize) -> bool {
        self.meshed.outline.is_some()
            && self.is_clear(way.map(|xy| self.meshed.to_lattice(Position { xy, floor })))
    }
}

/// A site, and then others ever further towards the middle of its triangle.
fn inwards(mesh: &Mesh, site: Site) -> impl Iterator<Item = Site> {
    let [a, b, c] = mesh.corners(site.triangle);
    let middle = a.towards(b, 0.5).towards(c, 1.0 / 3.0);
    let shares = std::iter::successors(Some(1e-9), |t| Some(4.0 * t).filter(|&t| t < 1.0));
    let shares = [0.0].into_iter().chain(shares);
    shares.map(move |t| mesh.site_beside(site.triangle, site.point.towards(middle, t)))
}
